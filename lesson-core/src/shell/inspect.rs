//! A pass in words: its formula, its state, the period's calls and today's GLSL.

use crate::glsl;
use crate::pass::{Combiner, Coordinates, Pass, Primary, ShaderFile, Shading, Stage, env_calls};

/// A titled piece of text, for a fixed-width font.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// Its heading.
    pub title: &'static str,
    /// Its lines.
    pub text: String,
}

/// Everything that the inspector says about `pass`.
pub fn inspect(pass: &Pass) -> Vec<Note> {
    let note = |title: &'static str, text: String| Note { title, text };
    let state = note("State", state(pass));
    match &pass.shading {
        Shading::Stages(stages) => vec![
            note("Formula", formula(pass.primary, stages)),
            state,
            note("glTexEnv calls", calls(stages)),
            note("Fragment shader", glsl::fragment_shader(stages)),
            note("Vertex shader", glsl::vertex_shader(pass.primary, stages)),
        ],
        Shading::Program(program) => vec![
            state,
            note("Fragment shader", listing(&program.fragment)),
            note("Vertex shader", listing(&program.vertex)),
        ],
    }
}

fn state(pass: &Pass) -> String {
    let blend = pass.blend.map_or("glDisable(GL_BLEND)".into(), |blend| blend.to_string());
    let culling = if pass.cull_back_faces { "\nglEnable(GL_CULL_FACE)" } else { "" };
    format!("{blend}\n{}{culling}", pass.depth)
}

fn formula(primary: Primary, stages: &[Stage]) -> String {
    let mut lines = vec![match primary {
        Primary::Colour(colour) => format!("primary = {colour}"),
        Primary::Lit { .. } => "primary = 0.08 + 0.8 × max(N·L, 0)".into(),
    }];
    for (unit, stage) in stages.iter().enumerate() {
        let source = match stage.coordinates {
            Coordinates::Mesh => "",
            Coordinates::PerVertex(_) => ", computed coordinates",
            Coordinates::ObjectLinear(_) => ", object-linear",
            Coordinates::EyeLinear(_) => ", eye-linear",
            Coordinates::SphereMap => ", sphere-mapped",
            Coordinates::Reflection => ", by reflection",
        };
        let moved = if stage.matrix.is_some() { ", through a matrix" } else { "" };
        let combine = stage.arithmetic();
        lines.push(format!("unit {unit}: {}{source}{moved}", stage.texture.name));
        lines.push(format!("  rgb = {}", combine.rgb.formula()));
        let alpha = combine.dot_product_in_alpha().unwrap_or(combine.alpha).formula();
        if alpha != Combiner::KEEP.formula() {
            lines.push(format!("  alpha = {alpha}"));
        }
    }
    lines.join("\n")
}

fn calls(stages: &[Stage]) -> String {
    let unit = |(unit, stage): (usize, &Stage)| {
        let calls: Vec<String> = env_calls(stage).iter().map(ToString::to_string).collect();
        format!("glActiveTexture(GL_TEXTURE{unit});\n{}", calls.join("\n"))
    };
    stages.iter().enumerate().map(unit).collect::<Vec<String>>().join("\n\n")
}

fn listing(files: &[ShaderFile]) -> String {
    files
        .iter()
        .map(|file| format!("// ---- {}\n{}", file.name, file.text))
        .collect::<Vec<String>>()
        .join("\n")
}
