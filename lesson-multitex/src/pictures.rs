//! The lesson's images, each loaded or computed when a demo first needs it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use lesson_core::files::{Files, Memo};
use lesson_core::pixels::{CubeMap, Format, Image};
use lesson_core::{Result, Shared};

use crate::environment::Environment;

/// A texture that ships inside the program.
#[derive(Clone, Copy)]
pub struct BuiltIn {
    name: &'static str,
    file: &'static [u8],
}

macro_rules! built_in {
    ($($constant:ident = $name:literal,)*) => {$(
        pub const $constant: BuiltIn =
            BuiltIn { name: $name, file: include_bytes!(concat!("../textures/", $name)) };
    )*};
}

built_in! {
    CHART = "chart.png",
    CHEQUERBOARD = "chequerboard.png",
    DECAL = "decal.png",
    DETAIL = "detail.png",
    GLOSS = "gloss.png",
    GLOW = "glow.png",
    PANORAMA = "panorama.jpg",
    SKY = "sky.jpg",
    SMILEY = "smiley.png",
    SPHERE_MAP = "sphere-map.png",
    SPOT = "spot.png",
    TILES = "tiles.png",
    TILES_NORMAL = "tiles-normal.png",
}

/// Where the surroundings come from.
#[derive(Clone, PartialEq)]
pub enum Surroundings {
    /// The reader's panorama, or else ours.
    Panorama(Option<PathBuf>),
    /// The reader's flat picture of a sky.
    Sky(PathBuf),
}

impl Surroundings {
    fn load(&self, files: &Files) -> Result<Environment> {
        let path = match self {
            Self::Sky(path) => return Ok(Environment::Sky(files.image(path)?)),
            Self::Panorama(path) => path.as_deref(),
        };
        let image = files.image_or(path, PANORAMA.file)?;
        if let Some(path) = path.filter(|_| (image.size().aspect() - 2.0).abs() > 0.1) {
            let size = image.size();
            files.notice(format!(
                "{}: a whole panorama is twice as wide as high; this one, {size}, is stretched",
                path.display()
            ));
        }
        Ok(Environment::Panorama(image))
    }
}

type ImageMemo = Memo<Option<PathBuf>, Shared<Image>>;

#[derive(Default)]
pub struct Pictures {
    images: HashMap<(&'static str, Option<Format>), ImageMemo>,
    sphere_map: Memo<Surroundings, Shared<Image>>,
    cube_map: Memo<Surroundings, Shared<CubeMap>>,
    backdrop: Memo<Surroundings, Shared<Image>>,
}

impl Pictures {
    /// The reader's image at `path`, or else `built_in`; in `format`, or else as it was saved.
    pub fn image(
        &mut self,
        files: &Files,
        path: Option<&Path>,
        built_in: BuiltIn,
        format: Option<Format>,
    ) -> Result<Shared<Image>> {
        let load = |path: &Option<PathBuf>| {
            let image = files.image_or(path.as_deref(), built_in.file)?;
            Ok(Shared::new(format.map(|format| image.to_format(format)).unwrap_or(image)))
        };
        self.images
            .entry((built_in.name, format))
            .or_default()
            .get(files, path.map(Path::to_owned), load)
            .cloned()
    }

    pub fn sphere_map(&mut self, files: &Files, from: Surroundings) -> Result<Shared<Image>> {
        if from == Surroundings::Panorama(None) {
            // Ours is made ahead of time, because that takes as long as the rest of the start.
            return self.image(files, None, SPHERE_MAP, None);
        }
        self.sphere_map
            .get(files, from, |from| Ok(Shared::new(from.load(files)?.sphere_map(256))))
            .cloned()
    }

    pub fn cube_map(&mut self, files: &Files, from: Surroundings) -> Result<Shared<CubeMap>> {
        self.cube_map
            .get(files, from, |from| Ok(Shared::new(from.load(files)?.cube_map(256))))
            .cloned()
    }

    pub fn backdrop(&mut self, files: &Files, from: Surroundings) -> Result<Shared<Image>> {
        self.backdrop
            .get(files, from, |from| Ok(Shared::new(from.load(files)?.backdrop(1024))))
            .cloned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_sphere_map_is_that_of_the_built_in_panorama() {
        let (files, ours) = (Files::default(), Surroundings::Panorama(None));
        let computed = ours.load(&files).unwrap().sphere_map(256);
        let shipped = Pictures::default().sphere_map(&files, ours).unwrap();
        assert_eq!((shipped.size(), shipped.format()), (computed.size(), computed.format()));
        // Sines and JPEG decoding round differently from one processor to another.
        assert!(shipped.bytes().iter().zip(computed.bytes()).all(|(a, b)| a.abs_diff(*b) <= 2));
    }
}
