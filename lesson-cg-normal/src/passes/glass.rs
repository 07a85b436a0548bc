//! See-through parts. Blending is right only if what lies behind has been drawn already.

use glam::{Mat4, Vec3};
use lesson_core::Shared;
use lesson_core::mesh::Mesh;
use lesson_core::pass::BlendFactor::{OneMinusSrcAlpha, SrcAlpha};
use lesson_core::pass::{Depth, Pass, Shading};

use crate::cache::FrameCache;

/// From here up, a texel hides what is behind it.
const SOLID: f32 = 0.99;

/// The passes that draw `parts` with blending. They come after everything opaque.
pub fn passes(parts: Vec<Pass>, cache: &FrameCache) -> Vec<Pass> {
    // Many models mark a whole material as blended for the sake of a fringe. Drawing its solid
    // texels first, with their depth, keeps those right whatever the order.
    let mut passes: Vec<Pass> = parts.iter().filter_map(solid_texels).collect();
    let mut blended: Vec<(f32, Pass)> =
        parts.into_iter().map(|part| blended(part, cache)).collect();
    blended.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    passes.extend(blended.into_iter().map(|(_, pass)| pass));
    passes
}

/// The distance of its middle, and the pass with its triangles in order.
fn blended(mut pass: Pass, cache: &FrameCache) -> (f32, Pass) {
    let model_view = pass.transform.model_view;
    let key = (pass.mesh.clone(), model_view.to_cols_array().map(f32::to_bits));
    let distance;
    (pass.mesh, distance) = cache.get("sorted", key, || farthest_first(&pass.mesh, model_view));
    (distance, pass.blend(SrcAlpha, OneMinusSrcAlpha).depth(Depth::TestOnly))
}

fn solid_texels(pass: &Pass) -> Option<Pass> {
    let Shading::Program(program) = &pass.shading else { return None };
    // Of two values for one uniform, the later counts.
    let program = program.clone().uniform("least_alpha", SOLID);
    Some(pass.clone().named(format!("{}, where it is solid", pass.name)).program(program))
}

fn farthest_first(mesh: &Mesh, model_view: Mat4) -> (Shared<Mesh>, f32) {
    let distance = |triangle: &[u32; 3]| {
        let corners: Vec3 = triangle.iter().map(|&vertex| mesh.positions[vertex as usize]).sum();
        -model_view.transform_point3(corners / 3.0).z
    };
    let mut triangles: Vec<(f32, [u32; 3])> =
        mesh.triangles.iter().map(|triangle| (distance(triangle), *triangle)).collect();
    triangles.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    let middle = triangles.get(triangles.len() / 2).map_or(0.0, |&(distance, _)| distance);
    let triangles = triangles.into_iter().map(|(_, triangle)| triangle).collect();
    (Shared::new(Mesh { triangles, ..mesh.clone() }), middle)
}
