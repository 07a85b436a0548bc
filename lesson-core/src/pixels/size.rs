//! Widths and heights in pixels.

use std::fmt;
use std::str::FromStr;

/// The size of a frame or an image, written `640x480`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    /// Pixels across.
    pub width: u32,
    /// Pixels up.
    pub height: u32,
}

impl Size {
    /// The longest side of a frame.
    pub const MAX_FRAME_SIDE: u32 = 16_384;

    /// A size of `width` by `height`.
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    /// Width over height.
    pub fn aspect(self) -> f32 {
        self.width as f32 / self.height as f32
    }

    /// The size of the next mipmap level.
    pub(crate) fn halved(self) -> Self {
        Self::new((self.width / 2).max(1), (self.height / 2).max(1))
    }

    /// The number of pixels.
    pub fn area(self) -> usize {
        self.width as usize * self.height as usize
    }
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let side = |text: &str| {
            text.trim().parse().ok().filter(|side| (1..=Self::MAX_FRAME_SIDE).contains(side))
        };
        text.split_once(['x', 'X'])
            .and_then(|(width, height)| Some(Self::new(side(width)?, side(height)?)))
            .ok_or_else(|| {
                format!("expected WIDTHxHEIGHT, each from 1 to {}", Self::MAX_FRAME_SIDE)
            })
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_is_two_sides_within_the_limit() {
        let size: Size = " 16384 X 4".parse().unwrap();
        assert_eq!((size.to_string(), size.aspect()), ("16384x4".into(), 4096.0));
        for bad in ["", "640", "640x", "0x1", "1x16385", "-1x1", "1.5x2", "1x2x3"] {
            assert!(bad.parse::<Size>().is_err(), "{bad}");
        }
    }

    #[test]
    fn halving_rounds_down_but_not_to_nothing() {
        assert_eq!(Size::new(7, 12).halved(), Size::new(3, 6));
        assert_eq!(Size::new(1, 1).halved(), Size::new(1, 1));
    }
}
