//! Triangles, and what is known at their corners.

use glam::{Vec2, Vec3, Vec4};

// ANCHOR: mesh
/// An indexed triangle mesh. The vertex lists all have one length, except that `tangents` is empty
/// until something needs them.
#[derive(Clone, Default, PartialEq)]
pub struct Mesh {
    /// Where each vertex is, in object space.
    pub positions: Vec<Vec3>,
    /// The unit vector out of the surface at each vertex.
    pub normals: Vec<Vec3>,
    /// The texture coordinate of each vertex. (0, 0) is the picture's bottom left.
    pub uvs: Vec<Vec2>,
    /// The unit direction in which u grows, and in `w` the handedness: v grows along w·N×T.
    pub tangents: Vec<Vec4>,
    /// Three vertex numbers each, anticlockwise as seen from outside.
    pub triangles: Vec<[u32; 3]>,
}
// ANCHOR_END: mesh

impl Mesh {
    /// Adds a vertex and returns its number.
    pub fn push_vertex(&mut self, position: Vec3, normal: Vec3, uv: Vec2) -> u32 {
        self.positions.push(position);
        self.normals.push(normal);
        self.uvs.push(uv);
        self.positions.len() as u32 - 1
    }

    /// Adds a quad as two triangles that share the diagonal from its first corner.
    pub fn push_quad(&mut self, [a, b, c, d]: [u32; 4]) {
        self.triangles.extend([[a, b, c], [a, c, d]]);
    }

    /// Whether the lists agree in length, and every triangle names vertices that exist.
    pub fn is_consistent(&self) -> bool {
        let count = self.positions.len();
        self.normals.len() == count
            && self.uvs.len() == count
            && (self.tangents.is_empty() || self.tangents.len() == count)
            && self.triangles.as_flattened().iter().all(|&vertex| (vertex as usize) < count)
    }
}

impl std::fmt::Debug for Mesh {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} triangles on {} vertices", self.triangles.len(), self.positions.len())
    }
}
