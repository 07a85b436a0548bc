//! What the two model targets share.

use std::sync::LazyLock;

use lesson_cg_normal::model::{Model, Tangents};
use lesson_core::files::Files;
use lesson_core::pixels::Image;
use tempfile::TempDir;

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.png"), Image::solid([0.5, 0.5, 1.0].into()).to_png())
        .unwrap();
    folder
});

/// Loads `model`, with `library` beside it as `m.mtl`. Whatever loads must be fit to draw.
pub fn load(model: &[u8], library: &[u8]) {
    let path = FOLDER.path().join("model");
    std::fs::write(&path, model).unwrap();
    std::fs::write(FOLDER.path().join("m.mtl"), library).unwrap();
    let tangents = if model.len().is_multiple_of(2) { Tangents::Auto } else { Tangents::Ours };
    for mesh in Model::load(&Files::default(), &path, tangents).iter().flat_map(Model::meshes) {
        assert!(mesh.is_consistent());
        assert!(mesh.positions.iter().chain(&mesh.normals).all(|vector| vector.is_finite()));
        assert!(mesh.tangents.iter().all(|tangent| tangent.is_finite()));
    }
}
