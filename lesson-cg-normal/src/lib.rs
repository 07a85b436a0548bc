//! Tangent-space bump mapping, from the DOT3 combiner to parallax occlusion.
//!
//! After Blacksmith Studios' tutorial on bump mapping in Cg (2007). Read [`bake`] and [`tangents`]
//! first, then `shaders/fragment.glsl`, and then any one module of `src/techniques`.

pub mod bake;
#[cfg(not(target_arch = "wasm32"))]
mod bake_command;
mod cache;
mod cases;
mod first_picture;
mod lesson;
mod maps;
mod mode;
pub mod model;
mod notices;
mod passes;
mod probe;
mod scene;
mod settings;
mod shaders;
pub mod tangents;
mod techniques;

#[cfg(not(target_arch = "wasm32"))]
pub use bake_command::run_bake;
pub use lesson::NormalMapping;
pub use shaders::shader_folder;

// For the book's pages, which sum up the reader's programs in the same words.
#[doc(hidden)]
pub use probe::in_short;
// For the pages and the exercises, which put a reader's text in the place of one file.
#[doc(hidden)]
pub use shaders::accept_released_shaders;
