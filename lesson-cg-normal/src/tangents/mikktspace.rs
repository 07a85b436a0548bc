//! The tangents that baking tools assume, from the `bevy_mikktspace` crate.

use bevy_mikktspace::{Geometry, TangentSpace};
use glam::{Vec3, Vec4};
use lesson_core::mesh::Mesh;

use super::Tbn;

/// `mesh` with MikkTSpace tangents. A vertex is split where its triangles get different ones.
pub fn with_mikktspace_tangents(mut mesh: Mesh) -> Mesh {
    // MikkTSpace takes handedness from the winding, and some files wind against their normals.
    for triangle in &mut mesh.triangles {
        let [a, b, c] = triangle.map(|vertex| mesh.positions[vertex as usize]);
        let outward: Vec3 = triangle.iter().map(|&vertex| mesh.normals[vertex as usize]).sum();
        if (b - a).cross(c - a).dot(outward) < 0.0 {
            triangle.swap(1, 2);
        }
    }
    let mut corners = Corners { mesh: &mesh, tangents: vec![Vec4::W; 3 * mesh.triangles.len()] };
    // Its error type has no values.
    let _ = bevy_mikktspace::generate_tangents(&mut corners);
    let tangents = corners.tangents;
    share_between_corners(mesh, &tangents)
}

fn share_between_corners(mut mesh: Mesh, corner_tangents: &[Vec4]) -> Mesh {
    let mut triangles = std::mem::take(&mut mesh.triangles);
    mesh.tangents = mesh
        .normals
        .iter()
        .map(|&normal| Tbn::around(normal, Vec3::ZERO, false).to_vertex())
        .collect();
    // Only the newest copy of a vertex is tried, which keeps this linear at the tip of a fine cone.
    let mut newest_copy: Vec<Option<u32>> = vec![None; mesh.positions.len()];
    for (corner, raw) in triangles.as_flattened_mut().iter_mut().zip(corner_tangents) {
        let vertex = *corner as usize;
        let tangent = Tbn::around(mesh.normals[vertex], raw.truncate(), raw.w < 0.0).to_vertex();
        match newest_copy[vertex] {
            None => (mesh.tangents[vertex], newest_copy[vertex]) = (tangent, Some(*corner)),
            Some(_) if mesh.tangents[vertex] == tangent => {}
            Some(copy) if mesh.tangents[copy as usize] == tangent => *corner = copy,
            Some(_) => {
                *corner = mesh.push_vertex(
                    mesh.positions[vertex],
                    mesh.normals[vertex],
                    mesh.uvs[vertex],
                );
                mesh.tangents.push(tangent);
                newest_copy[vertex] = Some(*corner);
            }
        }
    }
    Mesh { triangles, ..mesh }
}

struct Corners<'a> {
    mesh: &'a Mesh,
    tangents: Vec<Vec4>,
}

impl Corners<'_> {
    fn vertex(&self, face: usize, corner: usize) -> usize {
        self.mesh.triangles[face][corner] as usize
    }
}

impl Geometry for Corners<'_> {
    fn num_faces(&self) -> usize {
        self.mesh.triangles.len()
    }

    fn num_vertices_of_face(&self, _: usize) -> usize {
        3
    }

    fn position(&self, face: usize, corner: usize) -> [f32; 3] {
        self.mesh.positions[self.vertex(face, corner)].into()
    }

    fn normal(&self, face: usize, corner: usize) -> [f32; 3] {
        self.mesh.normals[self.vertex(face, corner)].into()
    }

    fn tex_coord(&self, face: usize, corner: usize) -> [f32; 2] {
        self.mesh.uvs[self.vertex(face, corner)].into()
    }

    fn set_tangent(&mut self, space: Option<TangentSpace>, face: usize, corner: usize) {
        if let Some(space) = space {
            self.tangents[3 * face + corner] = space.tangent_encoded().into();
        }
    }
}
