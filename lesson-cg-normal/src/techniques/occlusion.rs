//! Parallax occlusion mapping, with its shadows: `occlusion.glsl` and `shadow.glsl`.

use glam::Vec3;
use lesson_core::probe::{Values, numbers};

use super::Technique;
use crate::mode::Mode;
use crate::passes::Surface;
use crate::probe::{Explanation, checked, smoothstep};
use crate::shaders::Recipe;

#[derive(Default)]
pub struct Occlusion;

impl Technique for Occlusion {
    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        if surface.case.mode_is(Mode::marches) && !surface.case.is_projected {
            recipe.replace("parallax", "occlusion");
            recipe.switch("HAS_SHADOWS").add_after("parallax", &["horizon", "shadow"]);
        }
    }

    fn explain_light(&self, values: &Values, so_far: &mut Explanation) -> Option<()> {
        let (under, penumbra) = (values.float("deepest_under")?, values.float("PENUMBRA")?);
        let (found, expected) = (values.float("unshadowed()")?, 1.0 - smoothstep(penumbra, under));
        let formula = "1 - smoothstep(0, penumbra, deepest under)";
        let sum = format!("1 - smoothstep(0, {}, {})", numbers(&[penumbra]), numbers(&[under]));
        so_far.steps.push(checked("unshadowed", &[found], &[expected], formula, sum));
        so_far.sum.times("unshadowed", Vec3::splat(found));
        Some(())
    }
}
