//! The classic mistakes, and the Cg tutorial's lighting at the vertices, within which two are made.
//! Their GLSL is in `mistake_*.glsl` and `cg_*.glsl`.

use lesson_core::settings::{Need, Setting};

use super::Technique;
use crate::cases::{Case, Cases, VIEW};
use crate::mode::Path;
use crate::passes::Surface;
use crate::settings::{MISTAKES, Shown};
use crate::shaders::Recipe;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Mistakes {
    pub published_inverse: bool,
    pub ignore_handedness: bool,
    pub wrong_green: bool,
    pub unnormalised_light: bool,
    light_at_vertices: bool,
}

impl Mistakes {
    pub fn lit_at_vertices(self) -> bool {
        self.light_at_vertices || self.published_inverse || self.unnormalised_light
    }
}

fn moving_light(case: Case) -> Need {
    Need::that(!case.has_lamps(), "a lightmap is baked in the stored tangent frames")
}

fn handedness(case: Case) -> Need {
    let is_seen = case.shows(&[Shown::Bitangent, Shown::Handedness, Shown::Light]);
    (moving_light(case).and(case.frame_shapes_bumps().or(is_seen)))
        .and(Need::that(!case.derives_frame, "--tangents derivatives stores no handedness"))
        .and(Need::that(case.part.is_mirrored, "no UVs are mirrored; try --mesh mirrored"))
}

/// Whether it would show that the light is taken into tangent space at the vertices.
fn vertex_light(case: Case) -> Need {
    let has_bumps = Need::that(case.path != Path::VertexLighting, "this mode has no bumps");
    let is_seen = case.lighting().or(case.shows(&[Shown::Light]));
    let is_seen = is_seen.or(case.picture().and(Need::that(case.shows_bumps_in_the_dark, VIEW)));
    (moving_light(case).and(case.in_tangent_space()).and(has_bumps))
        .and(is_seen.or(case.parallax().and(case.heights())))
}

fn light_at_vertices(case: Case) -> Need {
    let Mistakes { published_inverse, unnormalised_light, .. } = case.mistakes;
    let is_new = case.extensible_shader().holds() && !published_inverse && !unnormalised_light;
    vertex_light(case).and(Need::that(is_new, "this picture is lit at the vertices anyway"))
}

impl Technique for Mistakes {
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        let settings = [
            Setting::switch("published-inverse", &mut self.published_inverse)
                .help("Use the Cg tutorial's inverse TBN")
                .key('1')
                .needs(cases.on_main_side(vertex_light)),
            Setting::switch("ignore-handedness", &mut self.ignore_handedness)
                .help("Take B = N×T even where the texture is mirrored")
                .key('2')
                .needs(cases.on_main_side(handedness)),
            Setting::switch("wrong-green", &mut self.wrong_green)
                .help("Read green the other way up")
                .key('3')
                .needs(cases.on_main_side(|case| case.any_normal_map().or(case.detail()))),
            Setting::switch("unnormalised", &mut self.unnormalised_light)
                .help("Normalise the light vector at the vertices only")
                .key('4')
                .needs(cases.on_main_side(|case| case.shader().and(vertex_light(case)))),
            Setting::switch("light-at-vertices", &mut self.light_at_vertices)
                .help("Take the light into tangent space at the vertices, as the Cg tutorial does")
                .key('5')
                .needs(cases.on_main_side(light_at_vertices)),
        ];
        settings.map(|setting| setting.group(MISTAKES)).into()
    }

    fn describe(&self, case: &mut Case) {
        if case.is_main_side && case.has_lamps() {
            // The light was baked in the stored tangent frames, and must be read in them.
            case.mistakes.wrong_green = self.wrong_green;
        } else if case.is_main_side {
            case.mistakes = *self;
        }
    }

    fn label(&self, _: Case) -> Option<&'static str> {
        let has_mistake = Self { light_at_vertices: false, ..*self } != Self::default();
        let otherwise = self.light_at_vertices.then_some("lit at the vertices");
        has_mistake.then_some("with the mistake").or(otherwise)
    }

    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        let mistakes = surface.case.mistakes;
        if mistakes.ignore_handedness {
            recipe.switch("HAS_MISTAKE_HANDEDNESS").add_to_vertex("mistake_handedness");
        }
        // An object-space or a projected map has no tangent space to take the light into.
        if !mistakes.lit_at_vertices() || !surface.case.in_tangent_space().holds() {
            return;
        }
        let inverse = if mistakes.published_inverse { "mistake_inverse" } else { "cg_inverse" };
        recipe.switch("HAS_CG_VERTEX").add_to_vertex(inverse).add_to_vertex("cg_vertex");
        recipe.replace("vectors", "cg_vectors").remove("frame");
        if mistakes.unnormalised_light {
            recipe.switch("HAS_MISTAKE_UNNORMALISED").add("mistake_unnormalised_light");
            recipe.add_to_vertex("normalize_or_z").add_to_vertex("mistake_unnormalised");
        }
    }
}
