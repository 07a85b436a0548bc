//! Each part's lightmaps, and the copy of its mesh that they lie on.

use bakers::{Atlas, BRIGHTEST, Lamp, Lightmaps};
use glam::Vec2;
use lesson_core::files::Files;
use lesson_core::mesh::Mesh;
use lesson_core::pixels::Image;
use lesson_core::{Shared, progress};
use model_files::{LONGEST_SIDE, Part, pick};

use crate::cache::FrameCache;
use crate::maps::Drawable;
use crate::tangents::Tbn;

#[derive(Clone)]
pub struct Light {
    pub bumpy: [Shared<Image>; 3],
    pub flat: Shared<Image>,
    is_clipped: bool,
}

pub struct Baked {
    /// The part, with three vertices of its own for each triangle.
    pub drawable: Drawable,
    /// Where those lie in the lightmaps.
    pub uvs: Shared<Vec<Vec2>>,
    pub light: Light,
}

pub fn bake(
    drawable: &Drawable,
    texels: usize,
    lamps: &[Lamp],
    attenuation: f32,
    files: &Files,
    cache: &FrameCache,
) -> Baked {
    let Part { mesh, colours, base_uvs, emissive_uvs, .. } = drawable.part.clone();
    let vertices = (mesh, colours, base_uvs, emissive_uvs);
    let part = cache.get("cut apart", vertices, || cut_apart(&drawable.part));

    let density = texels as f32 / LONGEST_SIDE;
    let (atlas, uvs) = cache.get("atlas", (part.mesh.clone(), texels), || {
        let atlas = progress::during("laying out the lightmap", || Atlas::new(&part.mesh, density));
        let uvs = Shared::new(atlas.uvs());
        (Shared::new(atlas), uvs)
    });
    if atlas.density < density {
        files.notice("the lightmap would be huge, so it is coarser than --lightmap-texels says");
    }

    let vectors = lamps.iter().flat_map(|lamp| [lamp.position, lamp.colour]);
    let numbers = vectors.flat_map(|vector| vector.to_array()).chain([attenuation]);
    let key = (atlas.clone(), Vec::from_iter(numbers.map(f32::to_bits)));
    let light = cache.get("lightmaps", key, || {
        let bake = || Lightmaps::bake(&part.mesh, &atlas, lamps, attenuation);
        let Lightmaps { bumpy, flat, is_clipped } = progress::during("baking the lamps", bake);
        Light { bumpy: bumpy.map(Shared::new), flat: Shared::new(flat), is_clipped }
    });
    if light.is_clipped {
        files.notice(format!(
            "a lightmap holds no light above {BRIGHTEST}, and these lamps give more; dim them"
        ));
    }
    let drawable = Drawable { part, material: drawable.material.clone(), ..*drawable };
    Baked { drawable, uvs, light }
}

/// Triangles that meet on the mesh lie apart in the atlas, so they can share no vertex.
fn cut_apart(part: &Part<Shared<Mesh>>) -> Part<Shared<Mesh>> {
    let corners = part.mesh.triangles.as_flattened();
    let mut mesh = Mesh {
        positions: pick(&part.mesh.positions, corners),
        normals: pick(&part.mesh.normals, corners),
        uvs: pick(&part.mesh.uvs, corners),
        tangents: pick(&part.mesh.tangents, corners),
        triangles: (0..corners.len() as u32).step_by(3).map(|at| [at, at + 1, at + 2]).collect(),
    };
    if !part.has_uvs {
        // Its tangents point anywhere. The three directions must not spin between two texels.
        for (vertex, tangent) in mesh.tangents.iter_mut().enumerate() {
            let first = vertex / 3 * 3;
            let edge = mesh.positions[first + 1] - mesh.positions[first];
            *tangent = Tbn::around(mesh.normals[vertex], edge, false).to_vertex();
        }
    }
    let mut cut = part.clone();
    cut.mesh = Shared::new(mesh);
    cut.colours = part.colours.as_ref().map(|list| Shared::new(pick(list, corners)));
    for uvs in [&mut cut.base_uvs, &mut cut.emissive_uvs] {
        *uvs = uvs.take().map(|list| Shared::new(pick(&list, corners)));
    }
    cut
}
