//! The bumpy lightmap's sum with no shader.

use bakers::BASIS;
use glam::{Vec3, vec3};
use lesson_core::Shared;
use lesson_core::pass::BlendFactor::{DstColor, One, SrcColor};
use lesson_core::pass::Operation::{Dot3Rgb, Modulate};
use lesson_core::pass::{Argument, Combiner, Coordinates, Depth, Env, Pass, Scale, Stage};
use lesson_core::pixels::Image;

use super::{Baked, Lightmap, NAMES, texture};
use crate::maps::NormalSpace;
use crate::mode::LightmapPath;
use crate::passes::Surface;

pub fn passes(surface: &Surface<'_>, path: LightmapPath) -> Vec<Pass> {
    let baked = surface.baked.expect("the scene bakes for every path of the combiners");
    let is_flat = surface.case.lightmap == Lightmap::Flat
        || surface.drawable.normal_space == NormalSpace::Object;
    let colour = (surface.settings.light_colour * surface.tint(false)).extend(1.0);
    let times_base = (surface.pass("× base × 2").colour(colour).stage(surface.base_stage()))
        .blend(DstColor, SrcColor)
        .depth(Depth::Equal);

    let mut passes = if is_flat || path == LightmapPath::Flat {
        let light = stage(surface, baked, "lightmap", &baked.light.flat);
        vec![surface.pass("lightmap").stage(light), times_base]
    } else if path == LightmapPath::ThreePasses {
        let doubled = Combiner::new(Modulate, &[Argument::PREVIOUS, Argument::PRIMARY]);
        let with_base = |pass: Pass| {
            let name = format!("{} × base × 2", pass.name);
            (pass.named(name).colour(colour).stage(surface.base_stage()))
                .stage(Stage::combine(surface.base(), doubled.times(Scale::Two)))
        };
        shares(surface, baked).map(with_base).into()
    } else {
        shares(surface, baked).into_iter().chain([times_base]).collect()
    };
    passes.extend(surface.ambient_pass());
    passes
}

/// Three passes that add up to half of the light.
fn shares(surface: &Surface<'_>, baked: &Baked) -> [Pass; 3] {
    let normals = surface.normals().finished(surface.cache);
    let normal_map = surface.texture("normal map", &normals.map);
    // A combiner cannot flip the map's green, but flipping the direction's has the same effect.
    let green = vec3(1.0, surface.green_sign(&normals), 1.0);
    // ANCHOR: shares
    [0, 1, 2].map(|i| {
        let direction: Vec3 = green * BASIS[i];
        let dot3 = Combiner::new(Dot3Rgb, &[Argument::TEXTURE, Argument::CONSTANT]);
        let share =
            Stage::combine(normal_map.clone(), dot3).constant((direction * 0.5 + 0.5).extend(1.0));
        let times_light = stage(surface, baked, NAMES[i], &baked.light.bumpy[i]);
        let pass = surface.pass(&format!("(n · b{}) × {}", i + 1, NAMES[i]));
        let pass = pass.stage(share).stage(times_light);
        if i == 0 { pass } else { pass.blend(One, One).depth(Depth::Equal) }
    })
    // ANCHOR_END: shares
}

fn stage(surface: &Surface<'_>, baked: &Baked, name: &'static str, map: &Shared<Image>) -> Stage {
    let uvs = baked.uvs.iter().map(|uv| uv.extend(0.0)).collect();
    Stage::new(texture(surface, name, map), Env::Modulate).at(Coordinates::PerVertex(uvs))
}
