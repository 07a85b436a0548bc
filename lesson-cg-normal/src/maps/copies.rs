//! A limit on the textures that are made from one picture, for materials that read it differently.

use std::collections::{HashMap, HashSet};

use lesson_core::Shared;
use lesson_core::pass::{Filter, Wrap};
use lesson_core::pixels::{Heights, Image, Size};
use model_files::Map;

use super::Drawable;

/// Eight more of a 4096 × 4096 picture.
pub const MOST_COPIED_TEXELS: usize = 1 << 27;

/// The bits of a strength, and a way to sample.
type Reading = (u32, [Wrap; 2], [Option<Filter>; 2]);

/// The texels in every texture but the first of each picture. Heights are baked anew for each
/// strength, and so are normals if nothing else can apply it, which `steepens` says.
pub fn copied_texels(parts: &[Drawable], steepens: bool) -> usize {
    let materials = || parts.iter().map(|drawable| &drawable.material);
    let images = materials().flat_map(|own| {
        let strength = if steepens { own.bump_strength } else { 1.0 };
        [(&own.base, 1.0), (&own.emissive_map, 1.0), (&own.normal, strength)]
    });
    let heights = materials()
        .map(|own| (&own.heights, if own.normal.is_none() { own.bump_strength } else { 1.0 }));
    copies(images, Image::size).saturating_add(copies(heights, Heights::size))
}

fn copies<'a, T: 'a>(
    maps: impl Iterator<Item = (&'a Option<Map<T>>, f32)>,
    size: fn(&T) -> Size,
) -> usize {
    let mut readings: HashMap<&Shared<T>, HashSet<Reading>> = HashMap::new();
    for (map, strength) in maps {
        if let Some(map) = map {
            let reading = (strength.to_bits(), map.wrap, [map.shrinking, map.enlarging]);
            readings.entry(&map.texels).or_default().insert(reading);
        }
    }
    let each =
        readings.iter().map(|(texels, ways)| size(texels).area().saturating_mul(ways.len() - 1));
    each.fold(0, usize::saturating_add)
}
