//! A texture environment as the `glTexEnv` calls that set it.
//!
//! The fixed pipeline makes these calls and the inspector prints them, so what the reader sees is
//! what the driver got.

use std::fmt;

use glam::Vec4;

use super::{Argument, Combiner, Env, Operand, Operation, Source, Stage};

/// One of OpenGL's constants: its name and its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GlName(pub &'static str, pub u32);

pub(crate) const TEXTURE_ENV: u32 = 0x2300;
pub(crate) const TEXTURE_ENV_COLOR: u32 = 0x2201;
const TEXTURE_ENV_MODE: GlName = GlName("GL_TEXTURE_ENV_MODE", 0x2200);

const REPLACE: GlName = GlName("GL_REPLACE", 0x1E01);
const MODULATE: GlName = GlName("GL_MODULATE", 0x2100);
const ADD: GlName = GlName("GL_ADD", 0x0104);

/// The parameters of one half of `GL_COMBINE`.
struct Half {
    operation: GlName,
    sources: [GlName; 3],
    operands: [GlName; 3],
    scale: GlName,
}

const RGB: Half = Half {
    operation: GlName("GL_COMBINE_RGB", 0x8571),
    sources: [
        GlName("GL_SOURCE0_RGB", 0x8580),
        GlName("GL_SOURCE1_RGB", 0x8581),
        GlName("GL_SOURCE2_RGB", 0x8582),
    ],
    operands: [
        GlName("GL_OPERAND0_RGB", 0x8590),
        GlName("GL_OPERAND1_RGB", 0x8591),
        GlName("GL_OPERAND2_RGB", 0x8592),
    ],
    scale: GlName("GL_RGB_SCALE", 0x8573),
};

const ALPHA: Half = Half {
    operation: GlName("GL_COMBINE_ALPHA", 0x8572),
    sources: [
        GlName("GL_SOURCE0_ALPHA", 0x8588),
        GlName("GL_SOURCE1_ALPHA", 0x8589),
        GlName("GL_SOURCE2_ALPHA", 0x858A),
    ],
    operands: [
        GlName("GL_OPERAND0_ALPHA", 0x8598),
        GlName("GL_OPERAND1_ALPHA", 0x8599),
        GlName("GL_OPERAND2_ALPHA", 0x859A),
    ],
    scale: GlName("GL_ALPHA_SCALE", 0x0D1C),
};

/// One call on the active texture unit. It prints as C.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EnvCall {
    /// `glTexEnvi(GL_TEXTURE_ENV, parameter, value)`
    Name(GlName, GlName),
    /// `glTexEnvf(GL_TEXTURE_ENV, parameter, value)`
    Number(GlName, f32),
    /// `glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, colour)`
    Colour(Vec4),
}

// ANCHOR: env_calls
/// Every call that `stage` depends on. A unit remembers its last settings, whatever texture is
/// bound, so even values that are OpenGL's defaults are set again.
pub fn env_calls(stage: &Stage) -> Vec<EnvCall> {
    let mut calls = vec![EnvCall::Name(TEXTURE_ENV_MODE, stage.env.gl_name())];
    if let Env::Combine(combine) = stage.env {
        push_combiner(&mut calls, &RGB, combine.rgb);
        let arguments = combine.alpha.arguments.map(Argument::alpha);
        push_combiner(&mut calls, &ALPHA, Combiner { arguments, ..combine.alpha });
    }
    if stage.arithmetic().sources().any(|source| source == Source::Constant) {
        calls.push(EnvCall::Colour(stage.constant));
    }
    calls
}

fn push_combiner(calls: &mut Vec<EnvCall>, half: &Half, combiner: Combiner) {
    calls.push(EnvCall::Name(half.operation, operation_name(combiner.operation)));
    for (index, argument) in combiner.used_arguments().iter().enumerate() {
        calls.push(EnvCall::Name(half.sources[index], source_name(argument.source)));
        calls.push(EnvCall::Name(half.operands[index], operand_name(argument.operand)));
    }
    calls.push(EnvCall::Number(half.scale, combiner.scale.factor().into()));
}
// ANCHOR_END: env_calls

impl Env {
    pub(crate) fn gl_name(self) -> GlName {
        match self {
            Self::Replace => REPLACE,
            Self::Modulate => MODULATE,
            Self::Decal => GlName("GL_DECAL", 0x2101),
            Self::Blend => GlName("GL_BLEND", 0x0BE2),
            Self::Add => ADD,
            Self::Combine(_) => GlName("GL_COMBINE", 0x8570),
        }
    }
}

fn operation_name(operation: Operation) -> GlName {
    match operation {
        Operation::Replace => REPLACE,
        Operation::Modulate => MODULATE,
        Operation::Add => ADD,
        Operation::AddSigned => GlName("GL_ADD_SIGNED", 0x8574),
        Operation::Subtract => GlName("GL_SUBTRACT", 0x84E7),
        Operation::Interpolate => GlName("GL_INTERPOLATE", 0x8575),
        Operation::Dot3Rgb => GlName("GL_DOT3_RGB", 0x86AE),
        Operation::Dot3Rgba => GlName("GL_DOT3_RGBA", 0x86AF),
    }
}

fn source_name(source: Source) -> GlName {
    match source {
        Source::Texture => GlName("GL_TEXTURE", 0x1702),
        Source::Previous => GlName("GL_PREVIOUS", 0x8578),
        Source::Primary => GlName("GL_PRIMARY_COLOR", 0x8577),
        Source::Constant => GlName("GL_CONSTANT", 0x8576),
        Source::Texture0 => GlName("GL_TEXTURE0", glow::TEXTURE0),
        Source::Texture1 => GlName("GL_TEXTURE1", glow::TEXTURE1),
        Source::Texture2 => GlName("GL_TEXTURE2", glow::TEXTURE2),
        Source::Texture3 => GlName("GL_TEXTURE3", glow::TEXTURE3),
    }
}

fn operand_name(operand: Operand) -> GlName {
    match operand {
        Operand::Colour => GlName("GL_SRC_COLOR", glow::SRC_COLOR),
        Operand::OneMinusColour => GlName("GL_ONE_MINUS_SRC_COLOR", glow::ONE_MINUS_SRC_COLOR),
        Operand::Alpha => GlName("GL_SRC_ALPHA", glow::SRC_ALPHA),
        Operand::OneMinusAlpha => GlName("GL_ONE_MINUS_SRC_ALPHA", glow::ONE_MINUS_SRC_ALPHA),
    }
}

impl fmt::Display for EnvCall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(parameter, value) => {
                write!(f, "glTexEnvi(GL_TEXTURE_ENV, {}, {});", parameter.0, value.0)
            }
            Self::Number(parameter, value) => {
                write!(f, "glTexEnvf(GL_TEXTURE_ENV, {}, {value:?}f);", parameter.0)
            }
            Self::Colour(colour) => {
                let [r, g, b, a] = colour.to_array();
                write!(
                    f,
                    "glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (GLfloat[]){{{r}, {g}, {b}, {a}}});"
                )
            }
        }
    }
}
