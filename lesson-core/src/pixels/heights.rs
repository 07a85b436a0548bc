//! Height maps at the precision of their files.

use super::{Format, Image, Size};

/// A height map with sixteen bits a texel, bottom row first.
///
/// A slope is the difference of two nearly equal heights. Rounding them to eight bits first would
/// turn a gentle ramp into a staircase.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heights {
    size: Size,
    values: Vec<u16>,
    /// Whether the file looked like a normal map, before its colours were lost.
    pub(crate) from_normal_map: bool,
}

impl Heights {
    /// Wraps `values`, where 65535 is the highest.
    ///
    /// # Panics
    /// If the size is empty, or the values do not fill it exactly.
    pub fn new(size: Size, values: Vec<u16>) -> Self {
        assert!(size.area() > 0 && values.len() == size.area(), "values in a {size} height map");
        Self { size, values, from_normal_map: false }
    }

    /// Its width and height.
    pub fn size(&self) -> Size {
        self.size
    }

    /// Row `y`, counted from the bottom.
    pub fn row(&self, y: u32) -> &[u16] {
        let width = self.size.width as usize;
        &self.values[y as usize * width..][..width]
    }

    /// The heights rounded to eight bits, for use as a texture.
    pub fn to_image(&self) -> Image {
        let bytes = self.values.iter().map(|&value| ((u32::from(value) + 128) / 257) as u8);
        Image::new(self.size, Format::Luminance, bytes.collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_count_from_the_bottom_and_round_to_the_nearest_byte() {
        let heights = Heights::new(Size::new(2, 3), vec![0, 128, 129, 25_700, 65_406, 65_407]);
        assert_eq!([heights.row(1), heights.row(2)], [[129, 25_700], [65_406, 65_407]]);
        assert_eq!(heights.to_image().bytes(), [0, 0, 1, 100, 254, 255]);
    }
}
