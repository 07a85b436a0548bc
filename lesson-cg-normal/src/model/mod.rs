//! Models: the built-in shapes, and the reader's OBJ and glTF files.

mod built_in;
mod gltf;
mod gltf_check;
mod gltf_material;
mod material;
mod mtl;
mod normals;
mod obj;
mod paths;
mod polygon;
mod statements;

use std::path::Path;

use glam::Vec3;
use lesson_core::files::{Files, decode_text};
use lesson_core::mesh::Mesh;
use lesson_core::{Error, Result, Shared, choices, progress};

pub(crate) use built_in::{SHAPE_NAMES, built_in};
pub(crate) use material::Bumps;

use self::material::Material;
use crate::tangents::{Tbn, with_mikktspace_tangents, with_our_tangents};

/// The most triangles in a model.
pub const MAX_TRIANGLES: usize = 20_000_000;
/// Every model is scaled until its longest side is this long.
const LONGEST_SIDE: f32 = 20.0;

choices! {
    /// Where tangents come from.
    pub enum Tangents {
        /// The file's own where it has them, and otherwise MikkTSpace.
        Auto = "auto",
        /// MikkTSpace, whatever the file has.
        Mikktspace = "mikktspace",
        /// [`with_our_tangents`], whatever the file has.
        Ours = "ours",
    }
}

/// Meshes with tangents, centred on the origin, with a longest side of 20.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) parts: Vec<Part<Shared<Mesh>>>,
}

/// The triangles that share one material.
#[derive(Clone, Debug)]
pub(crate) struct Part<M = Mesh> {
    pub mesh: M,
    pub has_uvs: bool,
    /// `None` if the file gives it none, so that the lesson's own textures show.
    pub material: Option<Material>,
}

impl Model {
    /// Reads an OBJ, glTF or GLB file, with the materials and textures that it names. The content
    /// decides which kind it is. A missing texture or material becomes a notice in `files`.
    ///
    /// # Errors
    /// When the file is none of these, is damaged, or has more than [`MAX_TRIANGLES`].
    pub fn load(files: &Files, path: &Path, tangents: Tangents) -> Result<Self> {
        let name = path.display();
        let parts = progress::during(format_args!("reading {name}"), || read(files, path))?;
        let count = |has_uvs: bool| -> usize {
            parts
                .iter()
                .filter(|part| part.has_uvs == has_uvs)
                .map(|part| part.mesh.triangles.len())
                .sum()
        };
        let why = "so a normal map has no place or direction there: no bumps. Unwrap it and \
                   export it with UVs";
        match (count(true), count(false)) {
            (0, 0) => {
                return Err(Error::file(
                    path,
                    "there are no faces in it; expected an OBJ, glTF or GLB model",
                ));
            }
            (_, 0) => {}
            (0, _) => {
                files.notice(format!("{name}: the mesh has no UVs (texture coordinates), {why}"))
            }
            (with, without) => files.notice(format!(
                "{name}: {without} of {} triangles have no UVs, {why}",
                with + without
            )),
        }
        progress::during("computing tangents", || Self::finish(parts, tangents)).ok_or_else(|| {
            Error::file(path, "the model has no size: all its vertices are at one point")
        })
    }

    /// Its meshes, one for each material.
    pub fn meshes(&self) -> impl Iterator<Item = &Mesh> {
        self.parts.iter().map(|part| &*part.mesh)
    }

    fn finish(parts: Vec<Part>, tangents: Tangents) -> Option<Self> {
        let corners = parts.iter().flat_map(|part| part.mesh.positions.iter().copied());
        let (low, high) = corners.fold((Vec3::MAX, Vec3::MIN), |(low, high), corner| {
            (low.min(corner), high.max(corner))
        });
        // Halve first: the whole width of a huge model may not fit in a float.
        let (centre, half_size) = (low / 2.0 + high / 2.0, (high / 2.0 - low / 2.0).max_element());
        if !half_size.is_normal() {
            return None;
        }
        let finish = |Part { mut mesh, has_uvs, material }: Part| {
            for position in &mut mesh.positions {
                *position = (*position - centre) / half_size * (LONGEST_SIDE / 2.0);
            }
            Part { mesh: Shared::new(with_tangents(mesh, has_uvs, tangents)), has_uvs, material }
        };
        Some(Self {
            parts: parts
                .into_iter()
                .filter(|part| !part.mesh.triangles.is_empty())
                .map(finish)
                .collect(),
        })
    }
}

fn read(files: &Files, path: &Path) -> Result<Vec<Part>> {
    let bytes = files.read(path)?;
    if bytes.starts_with(b"glTF") {
        return gltf::load(files, path, &bytes);
    }
    match decode_text(bytes) {
        Some(text) if text.trim_start().starts_with('{') => {
            gltf::load(files, path, text.as_bytes())
        }
        Some(text) => obj::load(files, path, &text),
        None => Err(Error::file(path, "this is not an OBJ, glTF or GLB model")),
    }
}

// ANCHOR: with_tangents
fn with_tangents(mut mesh: Mesh, has_uvs: bool, source: Tangents) -> Mesh {
    match source {
        Tangents::Auto if !mesh.tangents.is_empty() => {
            // Exporters round, and some write zeros where they had no answer.
            for (tangent, &normal) in mesh.tangents.iter_mut().zip(&mesh.normals) {
                *tangent = Tbn::around(normal, tangent.truncate(), tangent.w < 0.0).to_vertex();
            }
            mesh
        }
        Tangents::Auto | Tangents::Mikktspace if has_uvs => with_mikktspace_tangents(mesh),
        _ => with_our_tangents(mesh),
    }
}
// ANCHOR_END: with_tangents

fn too_many_triangles() -> String {
    format!("the model has more than the limit of {MAX_TRIANGLES} triangles")
}
