//! Parallax mapping: `parallax.glsl`, and `height_map.glsl`, which the two occlusions use too.

use glam::{Vec2, Vec3Swizzles};
use lesson_core::files::Files;
use lesson_core::probe::{Step, Values, numbers};

use super::Technique;
use crate::cases::Case;
use crate::maps::{Drawable, WHITE};
use crate::mode::Mode;
use crate::passes::Surface;
use crate::probe::{checked, parameter};
use crate::shaders::Recipe;

#[derive(Default)]
pub struct Parallax;

impl Technique for Parallax {
    fn notices(&self, case: Case, parts: &[Drawable], files: &Files) {
        if case.mode_is(Mode::needs_heights) && case.is_projected {
            files.notice(
                "parallax follows one set of UVs, so with --triplanar this mode looks like specular",
            );
        } else if case.mode_is(Mode::needs_heights) && !parts.iter().any(Drawable::has_heights) {
            files.notice(
                "there is no height map, so this mode looks like specular; --height gives it one",
            );
        }
    }

    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        let case = surface.case;
        if !case.mode_is(Mode::needs_heights) {
            return;
        }
        if !case.is_projected {
            recipe.switch("HAS_PARALLAX").add_after("light", &["height_map", "parallax"]);
        }
        let (texture, depth, span) = match surface.landscape() {
            Some(it) => (surface.texture("height map", &it.map), it.depth, it.span),
            // Level ground shifts nothing, and casts no shadow.
            None => (surface.texture("no height map", &WHITE), Vec2::ZERO, 0.0),
        };
        recipe.sampler("height_map", texture);
        recipe.uniform("depth", depth).uniform("landscape_span", span);
    }

    fn explain_normal(&self, values: &Values) -> Option<Vec<Step>> {
        let (uv, at) = (values.vec2("surface_uv")?, values.vec2("at")?);
        let guess = || Some(1.0 - values.all("height_map texel").next()?[0]);
        let (sunk, depth) = (values.float("ray").or_else(guess)?, parameter(values, "depth")?);
        let frame = values.mat3("square").or(values.mat3("tbn"))?;
        let eye = frame.transpose() * values.vec3("to_eye")?;
        let expected = uv - depth * sunk * eye.xy() / eye.z.max(0.1);
        let [uv, depth, sunk, along, up] =
            [&uv.to_array()[..], &[depth], &[sunk], &eye.xy().to_array(), &[eye.z.max(0.1)]]
                .map(numbers);
        let formula = match values.all("next").count() {
            _ if values.get("ray").is_none() => "uv - d (1 - H) V.xy / V.z".into(),
            steps => format!("uv - d × ray × V.xy / V.z, after {steps} steps"),
        };
        let sum = format!("{uv} - {depth} × {sunk} × {along} / {up}");
        Some(vec![checked("uv′", &at.to_array(), &expected.to_array(), &formula, sum)])
    }
}
