//! The lesson's GLSL: built in, or from the reader's folder.

use std::io::Write;
use std::path::Path;

use lesson_core::files::Files;
use lesson_core::pass::{Program, ShaderFile};
use lesson_core::settings::Choice;
use lesson_core::{Error, Result};

use crate::mode::Mode;
use crate::settings::Shown;

macro_rules! files {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../shaders/", $name)))),*]
    };
}

/// Names and texts, in the order in which they are joined.
type BuiltIn = &'static [(&'static str, &'static str)];

const VERTEX: BuiltIn = files!["tangent_space.glsl", "vertex.glsl"];
const FRAGMENT: BuiltIn = files![
    "surface.glsl",
    "normal_map.glsl",
    "light.glsl",
    "diffuse.glsl",
    "specular.glsl",
    "height_map.glsl",
    "parallax.glsl",
    "occlusion.glsl",
    "shadow.glsl",
    "srgb.glsl",
    "views.glsl",
    "fragment.glsl"
];

pub struct Shaders {
    vertex: Vec<ShaderFile>,
    fragment: Vec<ShaderFile>,
}

impl Shaders {
    /// Each file comes from `folder` if it is there, and is otherwise the built-in one.
    pub fn load(files: &Files, folder: Option<&Path>) -> Result<Self> {
        if let Some(folder) = folder {
            fill_if_empty(files, folder).map_err(|why| {
                Error::file(folder, format_args!("cannot be used as a folder of shaders: {why}"))
            })?;
        }
        let load = |&(name, built_in): &(&str, &str)| match folder.map(|folder| folder.join(name)) {
            Some(path) if files.exists(&path) => {
                Ok(ShaderFile::new(&path.display().to_string(), &files.text(&path)?))
            }
            _ => Ok(ShaderFile::new(name, built_in)),
        };
        Ok(Self {
            vertex: VERTEX.iter().map(load).collect::<Result<_>>()?,
            fragment: FRAGMENT.iter().map(load).collect::<Result<_>>()?,
        })
    }

    pub fn program(&self, mode: Mode, view: Shown) -> Program {
        let choice = format!(
            "#define MODE_{}\n#define VIEW_{}\n",
            mode.name().to_uppercase(),
            view.name().to_uppercase()
        );
        let fragment = std::iter::once(ShaderFile::new("the chosen mode and view", &choice))
            .chain(self.fragment.iter().cloned());
        Program::new(
            format!("{} {}", mode.name(), view.name()),
            self.vertex.clone(),
            fragment.collect(),
        )
    }
}

fn fill_if_empty(files: &Files, folder: &Path) -> std::io::Result<()> {
    std::fs::create_dir_all(folder)?;
    let built_in = || VERTEX.iter().chain(FRAGMENT);
    // Finder and git leave hidden files in folders that people think of as empty.
    if folder
        .read_dir()?
        .flatten()
        .all(|entry| entry.file_name().as_encoded_bytes().starts_with(b"."))
    {
        for (name, text) in built_in() {
            // The book's markers are of no use to someone editing the shader.
            let lines = text.split_inclusive('\n').filter(|line| !line.starts_with("// ANCHOR"));
            std::fs::File::create_new(folder.join(name))?
                .write_all(lines.collect::<String>().as_bytes())?;
        }
    } else if !built_in().any(|(name, _)| folder.join(name).exists()) {
        let folder = folder.display();
        files.notice(format!(
            "{folder}: none of the lesson's shaders is here, so the built-in ones are used; an \
             empty folder gets copies"
        ));
    }
    Ok(())
}
