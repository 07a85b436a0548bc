//! Parallax occlusion that strides through a cone map: `fast_occlusion.glsl` and `fast_shadow.glsl`.

use glam::vec2;
use lesson_core::{Shared, progress};

use super::Technique;
use crate::maps::Landscape;
use crate::mode::{Mode, Path};
use crate::passes::Surface;
use crate::shaders::Recipe;

#[derive(Default)]
pub struct FastOcclusion;

impl Technique for FastOcclusion {
    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        if surface.case.path != Path::Shader(Mode::FastOcclusion) || surface.case.is_projected {
            return;
        }
        recipe.add_after("height_map", &["cones"]);
        recipe.replace("parallax", "fast_occlusion").replace("shadow", "fast_shadow");

        let Some(Landscape { mut map, .. }) = surface.landscape() else { return };
        let (heights, edges) = (&map.texels, map.wrap);
        let make = || progress::during("making the cone map", || bakers::cone_map(heights, edges));
        // A cone map is the same at every depth, so it is made only once.
        map.texels = surface.cache.get("cones", (heights.clone(), edges), || Shared::new(make()));
        // Only level 0 is ever read, so it needs no mipmaps.
        let (cones, size) = (surface.texture("cone map", &map), map.texels.size());
        let filter = cones.sampling.enlarging.unwrap_or(cones.sampling.filter);
        recipe.sampler("height_map", cones.filter(filter));
        recipe.uniform("cone_map_size", vec2(size.width as f32, size.height as f32));
    }
}
