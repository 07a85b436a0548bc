//! Slopes straight from the height map, with no normal map: `height_bumps.glsl`.

use glam::vec2;
use lesson_core::pass::Texture;
use lesson_core::settings::Setting;

use super::Technique;
use crate::cases::{Case, Cases};
use crate::passes::Surface;
use crate::settings::BUMPS_TODAY;
use crate::shaders::Recipe;

#[derive(Default)]
pub struct HeightBumps {
    is_on: bool,
}

impl Technique for HeightBumps {
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        let need = |case: Case| case.extensible_shader().and(case.bumps()).and(case.heights());
        vec![
            Setting::switch("height-bumps", &mut self.is_on)
                .help("Find the slopes in the shader, from the height map, with no normal map")
                .group(BUMPS_TODAY)
                .needs(cases.on_main_side(need)),
        ]
    }

    fn describe(&self, case: &mut Case) {
        case.would_read_heights =
            self.is_on && case.is_main_side && case.extensible_shader().holds();
        case.bumps_are_from_heights = case.would_read_heights && case.part.has_heights;
    }

    fn label(&self, _: Case) -> Option<&'static str> {
        self.is_on.then_some("from heights")
    }

    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        let Surface { case, drawable, settings, .. } = surface;
        let Some(heights) = drawable.heights().filter(|_| case.bumps_are_from_heights) else {
            return;
        };
        let texture = Texture::heights("height map", heights.texels.clone());
        let depth = settings.depth * drawable.material.bump_strength;
        recipe
            .replace("normal_map", "height_bumps")
            .sampler("fine_height_map", surface.sampled_as(heights, texture))
            .uniform("bump_depth", depth * vec2(1.0, heights.texels.size().aspect()));
    }
}
