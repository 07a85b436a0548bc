//! An outline that follows the carving: `outline.glsl`.

use glam::Vec2;
use lesson_core::settings::{Need, Setting};

use super::Technique;
use crate::cases::{Case, Cases};
use crate::mode::Mode;
use crate::passes::Surface;
use crate::settings::BUMPS_TODAY;
use crate::shaders::Recipe;

#[derive(Default)]
pub struct Outline {
    is_on: bool,
}

fn follows_a_ray(case: Case) -> Need {
    let otherwise = "this mode follows no ray; try --mode fast-occlusion";
    Need::that(case.mode_is(Mode::marches), otherwise)
        .and(Need::that(!case.is_projected, "--triplanar has no parallax"))
}

impl Technique for Outline {
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        let need =
            |case: Case| case.extensible_shader().and(follows_a_ray(case)).and(case.heights());
        vec![
            Setting::switch("clip-outline", &mut self.is_on)
                .help("Draw nothing where the view ray runs off the edge of the texture")
                .group(BUMPS_TODAY)
                .needs(cases.on_main_side(need)),
        ]
    }

    fn label(&self, _: Case) -> Option<&'static str> {
        self.is_on.then_some("clipped")
    }

    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        if self.is_on && surface.case.is_main_side && follows_a_ray(surface.case).holds() {
            let mesh = &surface.drawable.part.mesh;
            let widen = |[least, most]: [Vec2; 2], &uv: &Vec2| [least.min(uv), most.max(uv)];
            let measure = || mesh.uvs.iter().fold([Vec2::MAX, Vec2::MIN], widen);
            let [least, most] = surface.cache.get("uv bounds", mesh.clone(), measure);
            recipe.switch("HAS_OUTLINE").add("outline");
            recipe.uniform("least_uv", least).uniform("most_uv", most);
        }
    }
}
