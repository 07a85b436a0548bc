//! The texture environment: how a texel meets the colour so far.

use super::{Argument, Combine, Combiner, Operation};
use crate::pixels::Format;

/// `GL_TEXTURE_ENV_MODE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Env {
    /// The texel takes the colour's place.
    Replace,
    /// The texel multiplies the colour.
    Modulate,
    /// The texel covers the colour as far as its alpha says, like a sticker.
    Decal,
    /// The texel fades the colour toward the unit's constant.
    Blend,
    /// The texel is added to the colour.
    Add,
    /// Any sum that the combiners can do.
    Combine(Combine),
}

impl Env {
    // ANCHOR: as_combine
    /// The same arithmetic written as combiners: tables 3.22 and 3.23 of OpenGL 1.5. The five old
    /// modes leave alone whatever the texture's `format` does not have.
    pub fn as_combine(self, format: Format) -> Combine {
        use Operation::{Add, Interpolate, Modulate, Replace};
        let (texture, previous) = (Argument::TEXTURE, Argument::PREVIOUS);
        let replace = Combiner::new(Replace, &[texture]);
        let modulate = Combiner::new(Modulate, &[previous, texture]);

        let (rgb, alpha) = match (self, format) {
            (Self::Combine(combine), _) => return combine,
            (Self::Replace, _) => (replace, replace),
            (Self::Modulate, _) => (modulate, modulate),
            (Self::Add, _) => (Combiner::new(Add, &[previous, texture]), modulate),
            (Self::Blend, _) => {
                (Combiner::new(Interpolate, &[Argument::CONSTANT, previous, texture]), modulate)
            }
            (Self::Decal, Format::Rgb | Format::Rgba) => {
                (Combiner::new(Interpolate, &[texture, previous, texture.alpha()]), Combiner::KEEP)
            }
            // The specification leaves this undefined. Mesa changes nothing, and so do we.
            (Self::Decal, Format::Luminance | Format::Alpha) => (Combiner::KEEP, Combiner::KEEP),
        };
        match format {
            Format::Rgba => Combine { rgb, alpha },
            Format::Rgb | Format::Luminance => Combine { rgb, alpha: Combiner::KEEP },
            Format::Alpha => Combine { rgb: Combiner::KEEP, alpha },
        }
    }
    // ANCHOR_END: as_combine
}
