//! Six square images that are looked up by direction.

use glam::{Vec2, Vec3, Vec4, vec3};

use super::{Format, Image};

/// The faces of a cube map in OpenGL's order: +x, -x, +y, -y, +z, -z.
#[derive(Clone, Debug)]
pub struct CubeMap([Image; 6]);

impl CubeMap {
    /// Paints a cube map with faces of `side` texels. `paint` gets each texel's unit direction.
    pub fn from_fn(side: u32, format: Format, mut paint: impl FnMut(Vec3) -> Vec4) -> Self {
        Self(std::array::from_fn(|face| {
            Image::from_fn(side, side, format, |uv| paint(direction(face, uv).normalize()))
        }))
    }

    /// The six faces.
    pub fn faces(&self) -> &[Image; 6] {
        &self.0
    }
}

/// The face table of the OpenGL specification, read backwards. It comes from RenderMan, which is
/// why t runs downward on the four sides.
fn direction(face: usize, uv: Vec2) -> Vec3 {
    let (s, t) = (uv * 2.0 - 1.0).into();
    match face {
        0 => vec3(1.0, -t, -s),
        1 => vec3(-1.0, -t, s),
        2 => vec3(s, 1.0, t),
        3 => vec3(s, -1.0, -t),
        4 => vec3(s, -t, 1.0),
        _ => vec3(-s, -t, -1.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From the specification: the face that a direction picks, and the s and t that it gives.
    fn look_up(direction: Vec3) -> (usize, Vec2) {
        let Vec3 { x, y, z } = direction / direction.abs().max_element();
        let faces = [(x, -z, -y), (-x, z, -y), (y, x, z), (-y, x, -z), (z, x, -y), (-z, -x, -y)];
        let face = faces.iter().position(|(major, ..)| *major == 1.0).unwrap();
        (face, Vec2::new(faces[face].1, faces[face].2) * 0.5 + 0.5)
    }

    #[test]
    fn every_face_is_painted_where_opengl_looks() {
        let uv = Vec2::new(0.125, 0.75);
        for face in 0..6 {
            assert_eq!(look_up(direction(face, uv)), (face, uv));
        }
    }
}
