//! What a model's file says about a surface.

use glam::{Affine2, Vec3, Vec4Swizzles};
use lesson_core::Shared;
use lesson_core::pass::Wrap;
use lesson_core::pixels::{Format, Heights, Image};

#[derive(Clone, Debug, PartialEq)]
pub struct Material {
    /// Multiplies the base texture, or stands alone.
    pub tint: Vec3,
    pub base: Option<Shared<Image>>,
    pub bumps: Bumps,
    pub wrap: Wrap,
    /// Applied to the mesh's texture coordinates as it is loaded.
    pub uv_transform: Affine2,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Bumps {
    pub normal: Option<Shared<Image>>,
    pub heights: Option<Shared<Heights>>,
}

impl Default for Material {
    fn default() -> Self {
        Self {
            tint: Vec3::ONE,
            base: None,
            bumps: Bumps::default(),
            wrap: Wrap::Repeat,
            uv_transform: Affine2::IDENTITY,
        }
    }
}

/// `normals` with their lean multiplied by `strength`.
pub fn strengthened(normals: Shared<Image>, strength: f32) -> Shared<Image> {
    if strength == 1.0 {
        return normals;
    }
    let size = normals.size();
    Shared::new(Image::from_fn(size.width, size.height, Format::Rgb, |uv| {
        let normal = (normals.sample(uv, Wrap::Clamp).xyz() * 2.0 - 1.0)
            * Vec3::new(strength, strength, 1.0);
        (normal.normalize_or(Vec3::Z) * 0.5 + 0.5).extend(1.0)
    }))
}
