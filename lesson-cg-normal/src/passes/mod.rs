//! The passes that draw one part of the model, by each path.

mod dot3;
pub mod markers;
mod shaded;

use glam::{Mat4, Vec3, vec3};
use lesson_core::Shared;
use lesson_core::mesh::Mesh;
use lesson_core::pass::{Env, Filter, Pass, Stage, Texture, Transform, perspective, rotation};
use lesson_core::pixels::Image;

use crate::maps::Maps;
use crate::mode::Path;
use crate::settings::{Mistakes, Settings};
use crate::shaders::Shaders;

const MESH_CENTRE: Vec3 = vec3(0.0, 0.0, -40.0);

pub fn transform(settings: &Settings, aspect: f32) -> Transform {
    Transform {
        projection: Mat4::from_scale(vec3(settings.zoom, settings.zoom, 1.0))
            * perspective(45.0, aspect, 1.0, 1000.0),
        model_view: Mat4::from_translation(MESH_CENTRE) * rotation(settings.rotate),
    }
}

/// One part of the model, on one side of the split.
pub struct Surface<'a> {
    pub settings: &'a Settings,
    pub mistakes: Mistakes,
    pub transform: Transform,
    pub filter: Filter,
    pub mesh: &'a Shared<Mesh>,
    pub maps: &'a Maps,
}

impl Surface<'_> {
    pub fn passes(&self, path: Path, shaders: &Shaders) -> Vec<Pass> {
        match path {
            Path::Shader(mode) => vec![self.shaded(mode, shaders)],
            Path::Dot3 { one_pass } => self.dot3(one_pass),
            Path::VertexLighting => {
                let base = Stage::new(self.base(), Env::Modulate);
                vec![
                    self.pass("base × vertex light")
                        .lit_from(self.settings.light_in_eye_space)
                        .stage(base),
                ]
            }
        }
    }

    fn pass(&self, name: &str) -> Pass {
        Pass::new(name, self.mesh.clone(), self.transform)
    }

    fn in_object_space(&self, point_in_eye_space: Vec3) -> Vec3 {
        self.transform.model_view.inverse().transform_point3(point_in_eye_space)
    }

    fn green_sign(&self) -> f32 {
        let stated = if self.maps.green_applies { self.settings.green.sign() } else { 1.0 };
        if self.mistakes.wrong_green { -stated } else { stated }
    }

    fn base(&self) -> Texture {
        self.texture("base", &self.maps.base)
    }

    fn normal_map(&self) -> Texture {
        self.texture("normal map", &self.maps.normal)
    }

    fn texture(&self, name: &'static str, image: &Shared<Image>) -> Texture {
        Texture::new(name, image.clone()).filter(self.filter).wrap(self.maps.wrap)
    }
}
