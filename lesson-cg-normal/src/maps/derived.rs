//! The textures that depend on `--depth` or on the mode, made from a part's maps.

use glam::{Vec2, vec2};
use lesson_core::Shared;
use lesson_core::pixels::{Heights, Image};
use model_files::Map;

use super::built_in::FLAT;
use super::{Drawable, normal_maps, with_texels};
use crate::bake::{self, DEFAULT_DEPTH, Green};
use crate::cache::FrameCache;

#[derive(Clone)]
pub struct Normals {
    pub map: Map<Image>,
    /// What its slopes are still to be multiplied by.
    pub steepness: f32,
    /// Whether the map came from elsewhere, so that `--green` says how to read it.
    pub green_applies: bool,
}

pub struct Landscape {
    pub map: Map<Image>,
    /// From white to black, in units of u and of v.
    pub depth: Vec2,
    /// From the lowest ground to the highest, in texture widths.
    pub span: f32,
}

impl Drawable {
    pub fn normals(&self, depth: f32, cache: &FrameCache) -> Normals {
        let strength = self.material.bump_strength;
        match (&self.material.normal, &self.material.heights) {
            (Some(map), _) => {
                // A slope grows with the depth, so the tiles need no new map for a new one.
                let steepness = if self.has_tiles { depth / DEFAULT_DEPTH } else { strength };
                Normals { map: map.clone(), steepness, green_applies: true }
            }
            (None, Some(heights)) => {
                let (texels, depth, edges) = (&heights.texels, depth * strength, heights.wrap);
                let bake = || Shared::new(bake::with_edges(texels, depth, edges, Green::Up));
                let baked = cache.get("normals", (texels.clone(), depth.to_bits(), edges), bake);
                Normals { map: with_texels(heights, baked), steepness: 1.0, green_applies: false }
            }
            (None, None) => Normals { map: FLAT.clone(), steepness: 1.0, green_applies: false },
        }
    }

    pub fn landscape(&self, depth: f32, cache: &FrameCache) -> Option<Landscape> {
        let heights = self.heights()?;
        let (texels, range) =
            cache.get("heights", heights.texels.clone(), || rounded(&heights.texels));
        let depth = depth * self.material.bump_strength;
        Some(Landscape {
            map: with_texels(heights, texels),
            // The depth is in texture widths, and v counts in texture heights.
            depth: depth * vec2(1.0, heights.texels.size().aspect()),
            span: depth.abs() * range,
        })
    }
}

impl Normals {
    /// With the steepness worked into the texels, for whatever cannot apply it.
    pub fn finished(self, cache: &FrameCache) -> Self {
        let Self { mut map, steepness, green_applies } = self;
        if steepness != 1.0 {
            let steepen = || Shared::new(normal_maps::steepened(&map.texels, steepness));
            map.texels = cache.get("steepened", (map.texels.clone(), steepness.to_bits()), steepen);
        }
        Self { map, steepness: 1.0, green_applies }
    }
}

/// In eight bits, with the share of black to white that it uses.
fn rounded(heights: &Heights) -> (Shared<Image>, f32) {
    let image = heights.to_image();
    let widen = |(least, most): (u8, u8), &height: &u8| (least.min(height), most.max(height));
    let (least, most) = image.bytes().iter().fold((u8::MAX, 0), widen);
    (Shared::new(image), f32::from(most - least) / 255.0)
}
