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
