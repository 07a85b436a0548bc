//! Specular anti-aliasing, by Toksvig's method: `specular_aa.glsl`.

use glam::Vec3;
use lesson_core::probe::{Step, Values, numbers};
use lesson_core::settings::Setting;

use super::Technique;
use super::specular::has_highlight;
use crate::cases::{Case, Cases};
use crate::mode::Mode;
use crate::passes::Surface;
use crate::probe::{Explanation, Sum, checked};
use crate::settings::BUMPS_TODAY;
use crate::shaders::Recipe;

#[derive(Default)]
pub struct SpecularAa {
    is_on: bool,
}

impl SpecularAa {
    /// It needs a highlight to widen, and a normal map to measure.
    fn applies(&self, case: Case) -> bool {
        let has_highlight = case.mode_is(Mode::has_highlight);
        self.is_on && case.is_main_side && has_highlight && !case.bumps_are_from_heights
    }
}

impl Technique for SpecularAa {
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        let need = |case: Case| {
            case.extensible_shader().and(has_highlight(case)).and(case.reads_normals())
        };
        vec![
            Setting::switch("specular-aa", &mut self.is_on)
                .help("Widen and dim the highlight where the bumps are too small to see")
                .key('K')
                .group(BUMPS_TODAY)
                .needs(cases.on_main_side(need)),
        ]
    }

    fn describe(&self, case: &mut Case) {
        case.needs_exact_normals = self.applies(*case);
    }

    fn label(&self, _: Case) -> Option<&'static str> {
        self.is_on.then_some("anti-aliased")
    }

    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        if self.applies(surface.case) {
            recipe.switch("HAS_SPECULAR_AA").add("specular_aa");
        }
    }

    fn explain_light(&self, values: &Values, so_far: &mut Explanation) -> Option<()> {
        let variance = values.float("variance")?;
        let divisor = Sum::of("σ²", Vec3::splat(variance));
        so_far.sum.join("{a} / (1 + {b})", divisor, |a, b| a / (1.0 + b));

        let ((_, gloss), (_, shininess)) = (so_far.gloss?, so_far.shininess?);
        let (wider, expected) = (values.float("wider")?, 1.0 / (1.0 / shininess + variance));
        let sum = format!("1 / (1 / {} + {})", numbers(&[shininess]), numbers(&[variance]));
        so_far.steps.extend([
            Step::new("σ²", &[variance]).formula("(1 - ℓ) / ℓ, for each map"),
            checked("s′", &[wider], &[expected], "1 / (1/s + σ²)", sum),
        ]);
        so_far.gloss = Some(("dimmed gloss", gloss * (1.0 + wider) / (1.0 + shininess)));
        so_far.shininess = Some(("s′", wider));
        Some(())
    }
}
