//! The modes that are shaders: one pass, with what every shader has and what each technique adds.

use glam::Vec3;
use lesson_core::pass::{Input, Pass, Texture};
use lesson_core::settings::Choice;
use model_files::Alpha;

use super::Surface;
use crate::maps::{Normals, WHITE};
use crate::mode::Mode;
use crate::shaders::Recipe;

impl Surface<'_> {
    pub(super) fn shaded(&self, mode: Mode) -> Pass {
        let (settings, mut recipe) = (self.settings, Recipe::default());
        let (normals, normal_map) = self.normal_texture("normal map", self.normals());
        recipe
            .choose("VIEW", settings.view)
            // Only the colour is ever sRGB. The other maps hold numbers.
            .sampler("base_map", self.base().srgb(settings.srgb))
            .sampler("normal_map", normal_map)
            .uniform("light_in_object_space", self.in_object_space(settings.light_in_eye_space))
            .uniform("eye_in_object_space", self.in_object_space(Vec3::ZERO))
            .uniform("green_sign", self.green_sign(&normals))
            .uniform("steepness", normals.steepness)
            .uniform("tint", self.tint(settings.srgb))
            // The lesson's own shapes have one side, so that a light can be put behind them.
            .uniform("two_sided", settings.shape().is_none())
            .uniform("light_colour", settings.light_colour)
            .uniform("ambient", settings.ambient)
            .uniform("attenuation", settings.attenuation)
            .uniform("srgb", settings.srgb);
        if mode != Mode::Flat {
            recipe.switch("HAS_BUMPS");
        }
        if self.case.reads_object_space() {
            recipe.replace("tangent_space", "object_space");
        }
        for technique in settings.techniques.all() {
            technique.shade(self, &mut recipe);
        }
        if self.needs_full_material() && !self.case.is_format_one {
            self.add_material(&mut recipe);
        }
        self.pass(mode.name()).program(self.shaders.program(recipe, mode, self.case))
    }

    /// The texture of `normals`, and what the shader has still to do to it.
    pub fn normal_texture(&self, name: &'static str, mut normals: Normals) -> (Normals, Texture) {
        if self.case.needs_finished_normals() {
            normals = normals.finished(self.cache);
        }
        let texture = if self.case.needs_exact_normals { Texture::normals } else { Texture::new };
        let texture = self.sampled_as(&normals.map, texture(name, normals.map.texels.clone()));
        (normals, texture)
    }

    fn needs_full_material(&self) -> bool {
        let material = &self.drawable.material;
        let is_tinted = material.base.is_some() && material.colour.truncate() != Vec3::ONE;
        is_tinted || self.drawable.part.base_uvs.is_some() || !self.drawable.extras().is_empty()
    }

    fn add_material(&self, recipe: &mut Recipe) {
        let (part, material) = (&self.drawable.part, &self.drawable.material);
        recipe.switch("HAS_MATERIAL").replace("paint", "material").add_to_vertex("material_vertex");
        let lists = [
            ("vertex_colour", "has_colours", part.colours.clone().map(Input::Vec4)),
            ("base_uv", "has_base_uvs", part.base_uvs.clone().map(Input::Vec2)),
            ("glow_uv", "has_glow_uvs", part.emissive_uvs.clone().map(Input::Vec2)),
        ];
        for (input, switch, list) in lists {
            recipe.uniform(switch, list.is_some());
            if let Some(list) = list {
                recipe.input(input, list);
            }
        }
        let glow = self.texture("emission", material.emissive_map.as_ref().unwrap_or(&WHITE));
        let least_alpha = if let Alpha::Mask(cutoff) = material.alpha { cutoff } else { f32::MIN };
        recipe
            .sampler("glow_map", glow.srgb(self.settings.srgb))
            .uniform("glow_factor", material.emissive)
            .uniform("base_factor", material.colour)
            .uniform("unlit", material.unlit)
            .uniform("least_alpha", least_alpha);
    }
}
