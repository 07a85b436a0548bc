//! Which colour, normal and height map each part of the model gets.
//!
//! A flag wins over the model's material, and that over the lesson's own tiles.

use std::path::Path;

use glam::{Vec3, vec3};
use lesson_core::files::Files;
use lesson_core::pass::Wrap;
use lesson_core::pixels::{Format, Image};
use lesson_core::{Result, Shared};

use crate::bake::{self, Green};
use crate::model::{Bumps, Material, Model, Part};
use crate::settings::MapFiles;

const TILES: &[u8] = include_bytes!("../textures/tiles.png");
const TILES_NORMAL: &[u8] = include_bytes!("../textures/tiles-normal.png");
const TILES_HEIGHT: &[u8] = include_bytes!("../textures/tiles-height.png");
/// For bumps that come without a colour, and for a mesh that no texture can be laid on.
const CLAY: Vec3 = vec3(0.85, 0.78, 0.68);

/// The textures of one part.
#[derive(Clone)]
pub struct Maps {
    pub base: Shared<Image>,
    pub tint: Vec3,
    pub normal: Shared<Image>,
    /// Whether the normal map came from elsewhere, so that `--green` says how to read it.
    pub green_applies: bool,
    /// Only where a mode reads it.
    pub height: Option<Shared<Image>>,
    pub wrap: Wrap,
}

/// What the reader's flags name.
pub struct Given {
    base: Option<Shared<Image>>,
    bumps: Bumps,
}

pub fn expect_normal_map(files: &Files, image: &Image, path: &Path) {
    if image.looks_grey() {
        files.notice(format!(
            "{}: this is grey like a height map, but is used as a normal map; try --height",
            path.display()
        ));
    }
}

impl Given {
    pub fn load(files: &Files, paths: &MapFiles) -> Result<Self> {
        let rgb = |path: &Path| Ok(Shared::new(files.image(path)?.to_format(Format::Rgb)));
        let normal = paths
            .normal
            .as_deref()
            .map(|path| rgb(path).inspect(|image| expect_normal_map(files, image, path)));
        let heights = paths.height.as_deref().map(|path| files.heights(path).map(Shared::new));
        Ok(Self {
            base: paths.base.as_deref().map(rgb).transpose()?,
            bumps: Bumps { normal: normal.transpose()?, heights: heights.transpose()? },
        })
    }

    /// The maps of each of `model`'s parts.
    pub fn maps_for(
        &self,
        files: &Files,
        model: &Model,
        depth: f32,
        with_height: bool,
    ) -> Result<Vec<Maps>> {
        // A model can have hundreds of parts, and those that look alike should share their textures.
        let mut made: Vec<(&Option<Material>, bool, Maps)> = Vec::new();
        let mut all = Vec::new();
        for Part { material, has_uvs, .. } in &model.parts {
            let known = made
                .iter()
                .position(|(other, with_uvs, _)| (*other, with_uvs) == (material, has_uvs));
            if known.is_none() {
                made.push((
                    material,
                    *has_uvs,
                    self.maps(files, material.as_ref(), *has_uvs, depth, with_height)?,
                ));
            }
            all.push(made[known.unwrap_or(made.len() - 1)].2.clone());
        }
        Ok(all)
    }

    fn maps(
        &self,
        files: &Files,
        material: Option<&Material>,
        has_uvs: bool,
        depth: f32,
        with_height: bool,
    ) -> Result<Maps> {
        let solid = |colour: Vec3| Shared::new(Image::solid(colour));
        let built_in = |file: &[u8]| Image::decode(file, "a built-in texture").map(Shared::new);
        let mut maps = Maps {
            base: solid(Vec3::ONE),
            tint: material.map_or(CLAY, |material| material.tint),
            normal: solid(vec3(0.5, 0.5, 1.0)),
            green_applies: false,
            height: None,
            wrap: material.map_or(Wrap::Repeat, |material| material.wrap),
        };
        if !has_uvs {
            return Ok(maps);
        }

        let own = material.map(|material| material.bumps.clone()).unwrap_or_default();
        let heights = self.bumps.heights.clone().or(own.heights);
        // A height map from a flag replaces the material's bumps altogether.
        let normal =
            self.bumps.normal.clone().or(own.normal.filter(|_| self.bumps.heights.is_none()));
        let uses_tiles = material.is_none() && normal.is_none() && heights.is_none();

        match (&self.base, material.and_then(|material| material.base.clone())) {
            (Some(base), _) => (maps.base, maps.tint) = (base.clone(), Vec3::ONE),
            (None, Some(base)) => maps.base = base,
            (None, None) if uses_tiles => (maps.base, maps.tint) = (built_in(TILES)?, Vec3::ONE),
            (None, None) => {}
        }
        match (normal, &heights) {
            (Some(normal), _) => (maps.normal, maps.green_applies) = (normal, true),
            (None, Some(heights)) => maps.normal = Shared::new(bake::normal_map(heights, depth, maps.wrap, Green::Up)),
            (None, None) if uses_tiles => (maps.normal, maps.green_applies) = (built_in(TILES_NORMAL)?, true),
            (None, None) => files.notice("a material has no normal or height map, so it has no bumps; --normal or --height gives it some"),
        }
        match heights {
            _ if !with_height => {}
            Some(heights) => maps.height = Some(Shared::new(heights.to_image())),
            None if uses_tiles => maps.height = Some(built_in(TILES_HEIGHT)?),
            None => files.notice(
                "there is no height map, so this mode looks like specular; --height gives it one",
            ),
        }
        Ok(maps)
    }
}
