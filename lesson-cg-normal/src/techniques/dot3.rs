//! Normal mapping with no shader: the CPU is the vertex stage, and a combiner the dot product.

use std::sync::LazyLock;

use glam::{Mat3, Vec3, vec3};
use lesson_core::Shared;
use lesson_core::pass::BlendFactor::{DstColor, Zero};
use lesson_core::pass::Operation::{Dot3Rgb, Modulate};
use lesson_core::pass::{Argument, Combiner, Coordinates, Depth, Env, Pass, Stage, Texture};
use lesson_core::pixels::{CubeMap, Format};

use crate::maps::{NormalSpace, Normals};
use crate::passes::Surface;
use crate::tangents::Tbn;

// ANCHOR: cube_map
/// A combiner cannot normalise, but a cube map ignores the length of the vector that looks it up.
/// So each texel holds its own direction, as a colour.
static NORMALISER: LazyLock<Shared<CubeMap>> = LazyLock::new(|| {
    Shared::new(CubeMap::from_fn(64, Format::Rgb, |direction| (direction * 0.5 + 0.5).extend(1.0)))
});
// ANCHOR_END: cube_map

pub fn passes(surface: &Surface<'_>, one_pass: bool) -> Vec<Pass> {
    let light = (surface.settings.light_colour * surface.tint(false)).extend(1.0);
    let normals = surface.normals().finished(surface.cache);
    let (base, normal_map) = (surface.base_stage(), surface.texture("normal map", &normals.map));
    let to_light =
        Stage::new(Texture::cube("normalisation cube map", NORMALISER.clone()), Env::Replace)
            .at(Coordinates::PerVertex(light_vectors(surface, &normals)));
    let n_dot_l = Combiner::new(Dot3Rgb, &[Argument::TEXTURE, Argument::PREVIOUS]);
    let brightness =
        surface.pass("n · L").stage(to_light).stage(Stage::combine(normal_map, n_dot_l));

    let mut passes = if one_pass {
        let times_light = Stage::combine(
            surface.base(),
            Combiner::new(Modulate, &[Argument::PREVIOUS, Argument::PRIMARY]),
        );
        vec![brightness.named("n · L × base × light").colour(light).stage(base).stage(times_light)]
    } else {
        let colour = surface.pass("× base × light").colour(light).stage(base);
        vec![brightness, colour.blend(DstColor, Zero).depth(Depth::Equal)]
    };
    passes.extend(surface.ambient_pass());
    passes
}

/// What `cg_vertex.glsl` computes for the light, for every vertex, in every frame.
fn light_vectors(surface: &Surface<'_>, normals: &Normals) -> Vec<Vec3> {
    let (mesh, mistakes) = (&surface.drawable.part.mesh, surface.case.mistakes);
    let light = surface.in_object_space(surface.settings.light_in_eye_space);
    // A combiner cannot flip the map's green, but flipping the light's has the same effect.
    let green = vec3(1.0, surface.green_sign(normals), 1.0);
    let to_light = |vertex: usize| {
        let tangent = mesh.tangents[vertex];
        let tbn = Tbn::from_vertex(
            mesh.normals[vertex],
            if mistakes.ignore_handedness { tangent.with_w(1.0) } else { tangent },
        );
        let to_map_space = match surface.drawable.normal_space {
            NormalSpace::Object => Mat3::IDENTITY,
            NormalSpace::Tangent if mistakes.published_inverse => tbn.published_inverse(),
            NormalSpace::Tangent => tbn.inverse(),
        };
        green * (to_map_space * (light - mesh.positions[vertex]))
    };
    (0..mesh.positions.len()).map(to_light).collect()
}
