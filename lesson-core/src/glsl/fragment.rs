//! The fragment half: reading each unit's texel, then running the combiners in turn.

use super::{Lookup, assemble};
use crate::pass::{Argument, Combiner, Operation, Scale, Source, Stage};
use crate::pixels::Format;

/// Which half of a stage an expression is for.
#[derive(Clone, Copy, PartialEq)]
enum Half {
    Rgb,
    Alpha,
}

/// The fragment shader for a chain of stages.
pub fn fragment_shader(stages: &[Stage]) -> String {
    let mut declarations: Vec<String> = vec!["in vec4 primary;".into()];
    // Every texel is read first, because through the crossbar any stage may use any of them.
    let mut body: Vec<String> =
        stages.iter().enumerate().map(|(unit, stage)| texel(unit, stage)).collect();
    body.push("vec4 previous = primary;".into());

    for (unit, stage) in stages.iter().enumerate() {
        let sampler = if stage.texture.is_cube() { "samplerCube" } else { "sampler2D" };
        declarations.push(format!("in {} coordinate{unit};", Lookup::of(stage).glsl_type()));
        declarations.push(format!("uniform {sampler} unit{unit}; // {}", stage.texture.name));

        let combine = stage.arithmetic();
        if combine.sources().any(|source| source == Source::Constant) {
            declarations.push(format!("uniform vec4 constant{unit};"));
        }
        let rgb = expression(unit, combine.rgb, Half::Rgb);
        let alpha = match combine.dot_product_in_alpha() {
            Some(dot) => format!("({}).r", expression(unit, dot, Half::Rgb)),
            None => expression(unit, combine.alpha, Half::Alpha),
        };
        body.push(String::new());
        body.push(format!("// Unit {unit}: {}", stage.env.gl_name().0));
        body.push(format!("previous = clamp(vec4({rgb}, {alpha}), 0.0, 1.0);"));
    }
    declarations.push("out vec4 colour;".into());
    body.extend([String::new(), "colour = previous;".into()]);
    assemble(&declarations, &body)
}

/// Core profiles have no luminance or alpha textures. One channel is stored as red, and spread.
fn texel(unit: usize, stage: &Stage) -> String {
    let function =
        if matches!(Lookup::of(stage), Lookup::Projective) { "textureProj" } else { "texture" };
    let read = format!("{function}(unit{unit}, coordinate{unit})");
    match stage.texture.format() {
        Format::Luminance => format!("vec4 texel{unit} = vec4({read}.rrr, 1.0);"),
        Format::Alpha => format!("vec4 texel{unit} = vec4(0.0, 0.0, 0.0, {read}.r);"),
        Format::Rgb | Format::Rgba => format!("vec4 texel{unit} = {read};"),
    }
}

// ANCHOR: expression
fn expression(unit: usize, combiner: Combiner, half: Half) -> String {
    let [a, b, c] = combiner.arguments.map(|each| argument(unit, each, half));
    let sum = match combiner.operation {
        Operation::Replace => a,
        Operation::Modulate => format!("{a} * {b}"),
        Operation::Add => format!("{a} + {b}"),
        Operation::AddSigned => format!("{a} + {b} - 0.5"),
        Operation::Subtract => format!("{a} - {b}"),
        Operation::Interpolate => format!("mix({b}, {a}, {c})"),
        Operation::Dot3Rgb | Operation::Dot3Rgba => {
            format!("vec3(4.0 * dot({a} - 0.5, {b} - 0.5))")
        }
    };
    match combiner.scale {
        Scale::One => sum,
        scale => format!("{}.0 * ({sum})", scale.factor()),
    }
}
// ANCHOR_END: expression

fn argument(unit: usize, argument: Argument, half: Half) -> String {
    let source: String = match argument.source {
        Source::Previous => "previous".into(),
        Source::Primary => "primary".into(),
        Source::Constant => format!("constant{unit}"),
        texture => format!("texel{}", texture.crossbar_unit().unwrap_or(unit)),
    };
    let channels = match half {
        Half::Alpha => "a",
        Half::Rgb if argument.operand.reads_alpha() => "aaa",
        Half::Rgb => "rgb",
    };
    if argument.operand.inverts() {
        format!("(1.0 - {source}.{channels})")
    } else {
        format!("{source}.{channels}")
    }
}
