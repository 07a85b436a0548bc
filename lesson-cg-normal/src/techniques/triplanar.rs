//! Maps that are projected along x, y and z, and so need no UVs: `triplanar.glsl`.

use lesson_core::probe::{Step, Values, numbers};
use lesson_core::settings::{Need, Setting};
use model_files::LONGEST_SIDE;

use super::Technique;
use crate::cases::{Case, Cases, VIEW};
use crate::mode::Mode;
use crate::passes::Surface;
use crate::probe::parameter;
use crate::settings::{BUMPS_TODAY, Shown};
use crate::shaders::Recipe;

pub struct Triplanar {
    pub is_on: bool,
    repeats: f32,
    sharpness: f32,
}

impl Default for Triplanar {
    fn default() -> Self {
        Self { is_on: false, repeats: 2.0, sharpness: 8.0 }
    }
}

/// It turns parallax off, which the view of the UVs shows too.
fn would_show(case: Case) -> Need {
    let has_parallax = Need::that(case.mode_is(Mode::needs_heights), VIEW);
    case.extensible_shader().and(case.normal().or(case.shows(&[Shown::Uv]).and(has_parallax)))
}

fn projects(case: Case) -> Need {
    let base = case.colour().and(Need::that(case.part.base_is_projected, VIEW));
    let is_on = Need::that(case.is_projected, "nothing is projected; try --triplanar");
    case.extensible_shader().and(is_on).and(case.bumps().or(base))
}

impl Technique for Triplanar {
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        let settings = [
            Setting::switch("triplanar", &mut self.is_on)
                .help("Project the maps along x, y and z, which needs no UVs")
                .needs(cases.any(would_show)),
            Setting::number("triplanar-scale", &mut self.repeats, 0.5..=8.0)
                .help("How many times they repeat along the model's longest side")
                .limits(0.001..=10_000.0)
                .needs(cases.any(projects)),
            Setting::number("triplanar-sharpness", &mut self.sharpness, 1.0..=32.0)
                .help("How suddenly one projection gives way to the next")
                .limits(1.0..=100.0)
                .needs(cases.any(projects)),
        ];
        settings.map(|setting| setting.group(BUMPS_TODAY)).into()
    }

    fn describe(&self, case: &mut Case) {
        case.is_projected = self.is_on;
    }

    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        if self.is_on {
            recipe
                .switch("HAS_TRIPLANAR")
                .replace("read", "read_anywhere")
                .replace("tangent_space", "triplanar")
                .uniform("tile_width", LONGEST_SIDE / self.repeats)
                .uniform("sharpness", self.sharpness)
                .uniform("base_is_projected", surface.drawable.base_is_projected);
        }
    }

    fn explain_normal(&self, values: &Values) -> Option<Vec<Step>> {
        let weights = values.vec3("plane_weights()").or(values.vec3("weights"))?;
        let power = numbers(&[parameter(values, "sharpness")?]);
        Some(vec![
            Step::new("weights", &weights.to_array())
                .formula(format!("|N|^{power}, over their sum")),
            Step::new("G", values.get("uphill")?)
                .formula("Σ weight × (s.u U + s.v V), over three planes"),
        ])
    }
}
