//! The meshes that the lessons draw.

use std::f32::consts::{PI, TAU};
use std::sync::LazyLock;

use glam::{Vec2, Vec3, vec2, vec3};

use crate::Shared;
use crate::mesh::Mesh;

const CORNERS: [Vec2; 4] = [vec2(0.0, 0.0), vec2(1.0, 0.0), vec2(1.0, 1.0), vec2(0.0, 1.0)];

// ANCHOR: faces
/// Each face's normal, the direction `s` in which its u grows, and the corner that it starts from.
/// Its v grows along normal × s.
const CUBE_FACES: [(Vec3, Vec3, usize); 6] = [
    (Vec3::Z, Vec3::X, 0),
    (Vec3::NEG_Z, Vec3::NEG_X, 1),
    (Vec3::Y, Vec3::X, 3),
    (Vec3::NEG_Y, Vec3::NEG_X, 2),
    (Vec3::X, Vec3::NEG_Z, 1),
    (Vec3::NEG_X, Vec3::Z, 0),
];

fn push_face(mesh: &mut Mesh, centre: Vec3, (normal, s, first): (Vec3, Vec3, usize)) {
    let t = normal.cross(s);
    let quad = std::array::from_fn(|corner| {
        let uv = CORNERS[(first + corner) % 4];
        mesh.tangents.push(s.extend(1.0));
        mesh.push_vertex(centre + (2.0 * uv.x - 1.0) * s + (2.0 * uv.y - 1.0) * t, normal, uv)
    });
    mesh.push_quad(quad);
}
// ANCHOR_END: faces

/// The cube from -1 to 1, with the whole texture on each face, and with tangents.
pub fn cube() -> Shared<Mesh> {
    static CUBE: LazyLock<Shared<Mesh>> = LazyLock::new(|| {
        let mut mesh = Mesh::default();
        for face @ (normal, ..) in CUBE_FACES {
            push_face(&mut mesh, normal, face);
        }
        Shared::new(mesh)
    });
    CUBE.clone()
}

/// The square from -1 to 1 that faces +z, with u along +x, and with tangents.
pub fn square() -> Shared<Mesh> {
    static SQUARE: LazyLock<Shared<Mesh>> = LazyLock::new(|| {
        let mut mesh = Mesh::default();
        push_face(&mut mesh, Vec3::ZERO, CUBE_FACES[0]);
        Shared::new(mesh)
    });
    SQUARE.clone()
}

/// The sphere of radius 1, with u around the y axis and v from pole to pole.
pub fn sphere() -> Shared<Mesh> {
    static SPHERE: LazyLock<Shared<Mesh>> = LazyLock::new(|| {
        Shared::new(surface(64, 32, |uv| {
            let (longitude, latitude) = ((uv.x - 0.5) * TAU, (uv.y - 0.5) * PI);
            let ring = latitude.cos().max(0.0);
            let normal = vec3(ring * longitude.sin(), latitude.sin(), ring * longitude.cos());
            (normal, normal)
        }))
    });
    SPHERE.clone()
}

/// A tube of radius 10 around a circle of radius 20 in the xy plane.
pub fn torus() -> Shared<Mesh> {
    static TORUS: LazyLock<Shared<Mesh>> = LazyLock::new(|| {
        Shared::new(surface(64, 32, |uv| {
            let (around_ring, around_tube) = (uv * TAU).into();
            let outward = vec3(around_ring.cos(), around_ring.sin(), 0.0);
            let normal = outward * around_tube.cos() + Vec3::Z * around_tube.sin();
            (outward * 20.0 + normal * 10.0, normal)
        }))
    });
    TORUS.clone()
}

/// A grid of `columns` by `rows` quads. `point` gives the position and normal at each uv.
pub fn surface(columns: u32, rows: u32, point: impl Fn(Vec2) -> (Vec3, Vec3)) -> Mesh {
    let mut mesh = Mesh::default();
    let vertex = |i: u32, j: u32| i * (rows + 1) + j;
    for i in 0..=columns {
        for j in 0..=rows {
            let uv = vec2(i as f32 / columns as f32, j as f32 / rows as f32);
            let (position, normal) = point(uv);
            mesh.push_vertex(position, normal, uv);
            if i < columns && j < rows {
                mesh.push_quad([
                    vertex(i, j),
                    vertex(i + 1, j),
                    vertex(i + 1, j + 1),
                    vertex(i, j + 1),
                ]);
            }
        }
    }
    mesh
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shape_is_wound_to_face_its_normals() {
        for mesh in [cube(), square(), sphere(), torus()] {
            assert!(mesh.is_consistent());
            for triangle in &mesh.triangles {
                let [a, b, c] = triangle.map(|vertex| mesh.positions[vertex as usize]);
                assert!((b - a).cross(c - a).dot(mesh.normals[triangle[0] as usize]) >= 0.0);
            }
        }
    }
}
