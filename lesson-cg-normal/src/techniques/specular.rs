//! The Blinn-Phong highlight: `specular.glsl`.

use glam::Vec3;
use lesson_core::probe::{Values, numbers};
use lesson_core::settings::{Need, Setting};

use super::Technique;
use crate::cases::{Case, Cases};
use crate::mode::Mode;
use crate::passes::Surface;
use crate::probe::{Explanation, checked, smoothstep};
use crate::settings::LIGHT;
use crate::shaders::Recipe;

pub struct Specular {
    gloss: f32,
    shininess: f32,
}

impl Default for Specular {
    fn default() -> Self {
        Self { gloss: 0.5, shininess: 48.0 }
    }
}

pub fn has_highlight(case: Case) -> Need {
    let otherwise = "this mode has no highlight; try --mode specular";
    Need::that(case.mode_is(Mode::has_highlight), otherwise).and(case.lighting())
}

impl Technique for Specular {
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        let has_gloss = Need::that(self.gloss > 0.0, "--gloss 0 leaves no highlight");
        vec![
            Setting::number("gloss", &mut self.gloss, 0.0..=1.0)
                .help("The highlight's brightness")
                .limits(0.0..=100.0)
                .group(LIGHT)
                .needs(cases.any(has_highlight)),
            Setting::number("shininess", &mut self.shininess, 1.0..=200.0)
                .help("The highlight's tightness")
                .limits(1.0..=10_000.0)
                .group(LIGHT)
                .needs(cases.any(has_highlight).and(has_gloss)),
        ]
    }

    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        recipe.uniform("gloss", self.gloss).uniform("shininess", self.shininess);
        if surface.case.mode_is(Mode::has_highlight) {
            recipe.switch("HAS_HIGHLIGHT").add_after("diffuse", &["specular"]);
        }
    }

    fn explain_light(&self, values: &Values, so_far: &mut Explanation) -> Option<()> {
        let cosine = values.vec3("n")?.dot(values.vec3("halfway")?).max(0.0);
        let ((gloss_name, gloss), (power, shininess)) = (so_far.gloss?, so_far.shininess?);
        // The reader's function includes the gloss, and the lesson's does not.
        let found =
            values.float("highlight()")? * if values.get("paint").is_some() { gloss } else { 1.0 };
        let fade = smoothstep(0.1, values.float("in_front").or(values.float("facing"))?);
        let mut formula = format!("{gloss_name} × (n·h)^{power}");
        let mut sum = format!("{} × {cosine:.5}^{}", numbers(&[gloss]), numbers(&[shininess]));
        if fade < 1.0 {
            formula += " × fade";
            sum += &format!(" × {}", numbers(&[fade]));
        }
        let expected = gloss * cosine.powf(shininess) * fade;
        so_far.steps.push(checked("highlight", &[found], &[expected], &formula, sum));
        so_far.sum.plus("highlight", Vec3::splat(found));
        Some(())
    }
}
