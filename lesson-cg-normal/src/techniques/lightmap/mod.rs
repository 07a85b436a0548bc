//! Light that is baked along three directions: `lightmap.glsl`, `flat_lightmap.glsl`, `lamps.glsl`.

mod baking;
pub mod combiners;
mod lamps;

use bakers::{BASIS, Lamp};
use glam::{Mat3, Quat, Vec3};
use lesson_core::files::Files;
use lesson_core::pass::{Filter, Input, Texture, Wrap};
use lesson_core::pixels::Image;
use lesson_core::probe::{Step, Values, numbers};
use lesson_core::settings::{Choice, Need, Setting};
use lesson_core::{Shared, choices};

pub use self::baking::Baked;
use self::lamps::Lamps;
use super::Technique;
use crate::cache::FrameCache;
use crate::cases::{Case, Cases, VIEW};
use crate::maps::{Drawable, NormalSpace};
use crate::mode::{LightmapPath, Path};
use crate::passes::Surface;
use crate::probe::{Explanation, written};
use crate::settings::BAKED_LIGHT;
use crate::shaders::Recipe;

const NAMES: [&str; 3] = ["first lightmap", "second lightmap", "third lightmap"];

choices! {
    #[derive(Default)]
    pub enum Lightmap {
        #[default]
        Bumpy = "bumpy",
        Flat = "flat",
        /// No lightmap at all: the truth.
        Direct = "direct",
    }
}

pub struct BakedLight {
    kind: Lightmap,
    lamps: Lamps,
    turn: f32,
    texels: usize,
}

impl Default for BakedLight {
    fn default() -> Self {
        Self { kind: Lightmap::Bumpy, lamps: Lamps::default(), turn: 0.0, texels: 32 }
    }
}

impl BakedLight {
    /// In object space.
    pub fn lamps(&self) -> Vec<Lamp> {
        let turn = Quat::from_rotation_z(self.turn.to_radians());
        self.lamps.0.iter().map(|&lamp| Lamp { position: turn * lamp.position, ..lamp }).collect()
    }

    /// The part's lightmaps, if `case` reads any.
    pub fn bake(
        &self,
        case: Case,
        drawable: &Drawable,
        attenuation: f32,
        files: &Files,
        cache: &FrameCache,
    ) -> Option<Baked> {
        (case.has_lamps() && case.lightmap != Lightmap::Direct)
            .then(|| baking::bake(drawable, self.texels, &self.lamps(), attenuation, files, cache))
    }
}

fn lamps_show(case: Case) -> Need {
    let is_seen = case.lighting().or(Need::that(case.has_markers, VIEW));
    Need::that(case.has_lamps(), "this mode has no lamps; try --mode lightmap").and(is_seen)
}

fn texture(surface: &Surface<'_>, name: &'static str, map: &Shared<Image>) -> Texture {
    // Mipmaps would mix the patches of triangles that have nothing to do with each other.
    let filter = if surface.filter == Filter::Mipmap { Filter::Linear } else { surface.filter };
    Texture::new(name, map.clone()).filter(filter).wrap(Wrap::Clamp)
}

impl Technique for BakedLight {
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        let lights = |case: Case| lamps_show(case).and(case.lighting());
        let is_baked = |case: Case| {
            Need::that(case.lightmap != Lightmap::Direct, "--lightmap direct bakes nothing")
        };
        let settings = [
            Setting::choice("lightmap", &mut self.kind)
                .help("Bake the light along three directions or along one, or light directly")
                .needs(cases.on_main_side(lights)),
            Setting::text("lamps", &mut self.lamps)
                .help("Up to eight, with / between them. They stand in the model's space, where it is 20 long, and are white unless given a colour")
                .placeholder("X,Y,Z[,R,G,B]/...")
                .needs(cases.any(lamps_show)),
            Setting::number("lamp-turn", &mut self.turn, -180.0..=180.0)
                .help("Turn the lamps about the model's z axis, in degrees, and bake again")
                .needs(cases.any(lamps_show)),
            Setting::count("lightmap-texels", &mut self.texels, 1..=128)
                .help("Lightmap texels along the model's longest side")
                .limits(1.0..=1024.0)
                .needs(cases.any(|case| lights(case).and(is_baked(case)))),
        ];
        settings.map(|setting| setting.group(BAKED_LIGHT)).into()
    }

    fn describe(&self, case: &mut Case) {
        if case.is_main_side && case.has_lamps() {
            case.lightmap = self.kind;
        }
    }

    fn notices(&self, case: Case, parts: &[Drawable], files: &Files) {
        let (Path::Lightmap(path), Lightmap::Bumpy) = (case.path, case.lightmap) else { return };
        if path == LightmapPath::Flat {
            files.notice(
                "a bumpy lightmap needs DOT3 and two texture units, so on this card it is flat",
            );
        }
        if parts.iter().any(|part| part.normal_space == NormalSpace::Object) {
            files.notice(
                "the combiners cannot take an object-space map into the lightmap's tangent space, \
                 so the lightmap is flat",
            );
        }
    }

    fn label(&self, case: Case) -> Option<&'static str> {
        (case.lightmap != Lightmap::Bumpy).then(|| case.lightmap.name())
    }

    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        if !surface.case.has_lamps() {
            return;
        }
        // The lamps fade, each by its own distance. The lesson's one light only lends its colour.
        recipe.uniform("attenuation", 0.0);
        let Some(Baked { uvs, light, .. }) = surface.baked else {
            for (index, lamp) in self.lamps().into_iter().enumerate() {
                recipe.uniform(format!("lamps[{index}].position"), lamp.position);
                recipe.uniform(format!("lamps[{index}].colour"), lamp.colour);
            }
            recipe.replace("diffuse", "lamps").uniform("lamp_count", self.lamps.0.len() as f32);
            recipe.uniform("lamp_attenuation", surface.settings.attenuation);
            return;
        };
        recipe.switch("HAS_LIGHTMAP").add_to_vertex("lightmap_vertex");
        recipe.input("lightmap_uv", Input::Vec2(uvs.clone()));
        if surface.case.lightmap == Lightmap::Flat {
            recipe.replace("diffuse", "flat_lightmap");
            recipe.sampler("lightmap", texture(surface, "lightmap", &light.flat));
        } else {
            recipe.replace("diffuse", "lightmap");
            recipe.uniform("basis", Mat3::from_cols(BASIS[0], BASIS[1], BASIS[2]));
            for (name, map) in NAMES.into_iter().zip(&light.bumpy) {
                recipe.sampler(name.replace(' ', "_"), texture(surface, name, map));
            }
        }
    }

    fn explain_light(&self, values: &Values, so_far: &mut Explanation) -> Option<()> {
        let Some(shares) = values.vec3("shares") else {
            let light = values.vec3("diffuse()").filter(|_| !values.is_used("to_light"))?;
            so_far.steps.push(Step::colour("light", light).formula("what all the lamps give"));
            so_far.sum.times("light", light);
            return Some(());
        };
        let half = |name: &str| values.vec3(&format!("{} texel", name.replace(' ', "_")));
        let maps = [half(NAMES[0])?, half(NAMES[1])?, half(NAMES[2])?].map(|half| 2.0 * half);
        let term = |i: usize| format!("{} × {}", numbers(&[shares[i]]), written(maps[i]));
        let light: Vec3 = (0..3).map(|i| shares[i] * maps[i]).sum();
        let total = Step::colour("light", light).formula("Σ share × M");
        so_far.steps.extend([
            Step::new("shares", &shares.to_array()).formula("max(m·b, 0), for each direction b"),
            total.working([0, 1, 2].map(term).join(" + ")),
        ]);
        so_far.sum.times("light", light);
        Some(())
    }
}
