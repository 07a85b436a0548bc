//! The demos, one to a file, and the camera and cube that they share.

pub mod combiners;
pub mod envmap;
pub mod lightmap;
pub mod multipass;
pub mod multitexture;
pub mod texture_matrix;

use std::path::Path;

use glam::{Mat4, Vec3, vec3};
use lesson_core::pass::{Pass, Texture, Transform, perspective};
use lesson_core::pixels::{Format, Size};
use lesson_core::shell::View;
use lesson_core::{Result, shapes};

use crate::baking::CUBE_HALF_WIDTH;
use crate::pictures::{BuiltIn, Pictures};
use crate::settings::Settings;

/// What a demo draws from.
pub struct Scene<'a> {
    pub settings: &'a Settings,
    pub view: &'a View<'a>,
    pub pictures: &'a mut Pictures,
}

/// World space to eye space, for a viewer who circles the origin and looks down on it.
pub fn orbit_view(settings: &Settings) -> Mat4 {
    let (sin, cos) = settings.orbit.to_radians().sin_cos();
    let eye = vec3(sin, 0.5, cos) * settings.distance;
    glam::camera::rh::view::look_at_mat4(eye, Vec3::ZERO, Vec3::Y)
}

fn transform(size: Size, model_view: Mat4) -> Transform {
    Transform { projection: perspective(54.0, size.aspect(), 1.0, 1000.0), model_view }
}

fn placed(centre: Vec3, scale: f32) -> Mat4 {
    Mat4::from_translation(centre) * Mat4::from_scale(Vec3::splat(scale))
}

impl Scene<'_> {
    /// The cube, for a pane of `size`, with no texture yet.
    fn cube(&self, size: Size) -> Pass {
        Pass::new(
            "cube",
            shapes::cube(),
            transform(size, orbit_view(self.settings) * placed(Vec3::ZERO, CUBE_HALF_WIDTH)),
        )
    }

    fn texture(
        &mut self,
        name: &'static str,
        path: Option<&Path>,
        built_in: BuiltIn,
        format: Option<Format>,
    ) -> Result<Texture> {
        let image = self.pictures.image(self.view.files, path, built_in, format)?;
        Ok(Texture::new(name, image).filter(self.view.filter))
    }

    /// What `--base` names, or else `built_in`.
    fn base(&mut self, built_in: BuiltIn) -> Result<Texture> {
        self.texture("base", self.settings.base.as_deref(), built_in, Some(Format::Rgb))
    }

    /// What `--second` names, or else `built_in`.
    fn second(&mut self, built_in: BuiltIn, format: Format) -> Result<Texture> {
        self.texture("second", self.settings.second.as_deref(), built_in, Some(format))
    }
}
