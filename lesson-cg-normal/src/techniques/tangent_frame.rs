//! Where the tangent frame comes from: the mesh, in `frame.glsl`, or `derivative_frame.glsl`.

use glam::Vec3;
use lesson_core::files::Files;
use lesson_core::probe::{Step, Values};
use lesson_core::settings::{Need, Setting};

use super::Technique;
use super::lightmap::Lightmap;
use crate::cases::{Case, Cases, VIEW};
use crate::maps::Drawable;
use crate::model::Tangents;
use crate::passes::Surface;
use crate::settings::{SURFACE, Shown};
use crate::shaders::Recipe;

pub struct TangentFrame {
    pub tangents: Tangents,
}

impl Default for TangentFrame {
    fn default() -> Self {
        Self { tangents: Tangents::Auto }
    }
}

impl TangentFrame {
    fn wants_derivatives(&self, case: Case) -> bool {
        self.tangents == Tangents::Derivatives && case.is_main_side
    }
}

fn frame_shows(case: Case) -> Need {
    use Shown::{Bitangent, Handedness, Light, Tangent, Tbn};
    let is_bumpy_light = case.has_lamps() && case.lightmap == Lightmap::Bumpy;
    let lighting = Need::that(is_bumpy_light || case.mistakes.lit_at_vertices(), VIEW);
    (case.frame_shapes_bumps().or(case.shows(&[Tangent, Bitangent, Handedness, Light, Tbn])))
        .or(lighting.and(case.lighting()))
}

impl Technique for TangentFrame {
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        vec![
            Setting::choice("tangents", &mut self.tangents)
                .help("auto is the file's own, or else MikkTSpace; derivatives stores none")
                .key('T')
                .group(SURFACE)
                .needs(cases.any(frame_shows)),
        ]
    }

    fn describe(&self, case: &mut Case) {
        let needs_stored = case.has_lamps() || case.mistakes.lit_at_vertices();
        case.derives_frame =
            self.wants_derivatives(*case) && case.extensible_shader().holds() && !needs_stored;
    }

    fn notices(&self, case: Case, _: &[Drawable], files: &Files) {
        if self.wants_derivatives(case) && !case.derives_frame {
            files.notice(
                "--tangents derivatives has no effect here: combiners, shaders of format 1, \
                 lighting at the vertices and lightmaps all use the stored tangent frames",
            );
        }
    }

    fn label(&self, case: Case) -> Option<&'static str> {
        self.wants_derivatives(case).then_some("derivatives")
    }

    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        if surface.case.derives_frame {
            recipe.replace("frame", "derivative_frame");
        }
    }

    fn explain_normal(&self, values: &Values) -> Option<Vec<Step>> {
        let (tbn, _) = (values.mat3("tbn").filter(|_| values.is_used("tbn"))?, values.get("e1")?);
        let step = |name: &str, axis: Vec3, sum: &str| {
            Step::new(name, &axis.to_array()).formula(format!("({sum}) / D, made a unit vector"))
        };
        Some(vec![
            step("T", tbn.x_axis, "Δv₂ e₁ - Δv₁ e₂"),
            step("B", tbn.y_axis, "Δu₁ e₂ - Δu₂ e₁"),
        ])
    }
}
