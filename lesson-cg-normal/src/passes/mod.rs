//! The passes that draw one part of the model, by each path.

pub mod glass;
pub mod markers;
mod shader;

use glam::{Mat4, Vec2, Vec3, vec3};
use lesson_core::pass::BlendFactor::One;
use lesson_core::pass::{
    Coordinates, Depth, Env, Filter, Pass, Stage, Texture, Transform, perspective, rotation,
};
use lesson_core::pixels::Image;
use model_files::{Map, to_srgb};

use crate::cache::FrameCache;
use crate::cases::Case;
use crate::maps::{Drawable, Landscape, Normals, WHITE};
use crate::mode::Path;
use crate::settings::Settings;
use crate::shaders::Shaders;
use crate::techniques::dot3;
use crate::techniques::lightmap::{self, Baked};

const MESH_CENTRE: Vec3 = vec3(0.0, 0.0, -40.0);

pub fn transform(rotate: Vec2, zoom: f32, aspect: f32) -> Transform {
    Transform {
        projection: Mat4::from_scale(vec3(zoom, zoom, 1.0))
            * perspective(45.0, aspect, 1.0, 1000.0),
        model_view: Mat4::from_translation(MESH_CENTRE) * rotation(rotate),
    }
}

/// One part of the model, on one side of the split.
pub struct Surface<'a> {
    pub settings: &'a Settings,
    pub case: Case,
    pub transform: Transform,
    pub filter: Filter,
    pub drawable: &'a Drawable,
    /// Its lightmaps, where the path reads them.
    pub baked: Option<&'a Baked>,
    pub cache: &'a FrameCache,
    pub shaders: &'a Shaders,
}

impl Surface<'_> {
    pub fn passes(&self) -> Vec<Pass> {
        match self.case.path {
            Path::Shader(mode) => vec![self.shaded(mode)],
            Path::Dot3 { one_pass } => dot3::passes(self, one_pass),
            Path::Lightmap(path) => lightmap::combiners::passes(self, path),
            Path::VertexLighting => vec![
                self.pass("base × vertex light")
                    .lit_from(self.settings.light_in_eye_space)
                    .stage(self.base_stage()),
            ],
        }
    }

    pub fn pass(&self, name: &str) -> Pass {
        let part = &self.drawable.part;
        Pass::new(name, part.mesh.clone(), self.transform).cull_back_faces(!part.two_sided)
    }

    pub fn in_object_space(&self, point_in_eye_space: Vec3) -> Vec3 {
        self.transform.model_view.inverse().transform_point3(point_in_eye_space)
    }

    /// For the combiners, which have no unit to spare for it.
    pub fn ambient_pass(&self) -> Option<Pass> {
        let ambient = (self.settings.ambient * self.tint(false)).extend(1.0);
        (self.settings.ambient > 0.0).then(|| {
            let pass = self.pass("+ base × ambient").colour(ambient).stage(self.base_stage());
            pass.blend(One, One).depth(Depth::Equal)
        })
    }

    pub fn normals(&self) -> Normals {
        let mut normals = self.drawable.normals(self.settings.depth, self.cache);
        if self.case.is_main_side && self.drawable.has_bumps() {
            normals.map.texels =
                self.settings.techniques.compression.apply(normals.map.texels, self.cache);
        }
        normals
    }

    pub fn landscape(&self) -> Option<Landscape> {
        self.drawable.landscape(self.settings.depth, self.cache)
    }

    pub fn green_sign(&self, normals: &Normals) -> f32 {
        let stated = if normals.green_applies { self.settings.green.sign() } else { 1.0 };
        if self.case.mistakes.wrong_green { -stated } else { stated }
    }

    /// The material's colour, for sums that are done in linear light or on sRGB numbers.
    pub fn tint(&self, linear: bool) -> Vec3 {
        let colour = self.drawable.material.colour.truncate();
        if linear { colour } else { colour.map(to_srgb) }
    }

    pub fn base(&self) -> Texture {
        self.texture("base", self.drawable.material.base.as_ref().unwrap_or(&WHITE))
    }

    pub fn base_stage(&self) -> Stage {
        let stage = Stage::new(self.base(), Env::Modulate);
        match &self.drawable.part.base_uvs {
            Some(uvs) => {
                stage.at(Coordinates::PerVertex(uvs.iter().map(|uv| uv.extend(0.0)).collect()))
            }
            None => stage,
        }
    }

    pub fn texture(&self, name: &'static str, map: &Map<Image>) -> Texture {
        self.sampled_as(map, Texture::new(name, map.texels.clone()))
    }

    /// The default filter leaves the choice to the model's file, and any other overrides it.
    pub fn sampled_as<T>(&self, map: &Map<T>, texture: Texture) -> Texture {
        let texture = texture.wrap_each(map.wrap);
        match self.filter {
            Filter::Mipmap => texture
                .filter(map.shrinking.unwrap_or(Filter::Mipmap))
                .enlarging(map.enlarging.unwrap_or(Filter::Linear)),
            chosen => texture.filter(chosen),
        }
    }
}
