//! The maps that the reader's flags name.

use std::path::{Path, PathBuf};

use lesson_core::files::Files;
use lesson_core::pixels::{Format, Heights, Image};
use lesson_core::{Result, Shared};
use model_files::{Map, read_colours, read_heights, read_normals};

#[derive(Clone, Default, PartialEq)]
pub struct MapFiles {
    pub base: Option<PathBuf>,
    pub normal: Option<PathBuf>,
    pub height: Option<PathBuf>,
}

pub struct GivenMaps {
    pub base: Option<Map<Image>>,
    pub normal: Option<Map<Image>>,
    pub heights: Option<Map<Heights>>,
}

impl GivenMaps {
    pub fn load(files: &Files, paths: &MapFiles) -> Result<Self> {
        let opaque =
            |files: &Files, path: &Path| Ok(read_colours(files, path)?.to_format(Format::Rgb));
        Ok(Self {
            base: map(files, &paths.base, opaque)?,
            normal: map(files, &paths.normal, read_normals)?,
            heights: map(files, &paths.height, read_heights)?,
        })
    }
}

fn map<T>(
    files: &Files,
    path: &Option<PathBuf>,
    read: fn(&Files, &Path) -> Result<T>,
) -> Result<Option<Map<T>>> {
    let Some(path) = path else { return Ok(None) };
    Ok(Some(Map::new(Shared::new(read(files, path)?), path.display().to_string())))
}
