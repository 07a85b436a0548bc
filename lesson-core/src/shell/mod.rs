//! What runs a lesson: in a window, offscreen or on a canvas.

mod common;
mod inspect;
mod labels;
mod lesson;
#[cfg(not(target_arch = "wasm32"))]
mod run;
mod session;
#[cfg(all(feature = "window", not(target_arch = "wasm32")))]
mod window;

pub use inspect::{Note, inspect};
pub use lesson::{Drag, Lesson, View, turned};
#[cfg(not(target_arch = "wasm32"))]
pub use run::{exit_code, run, say, warn};
pub use session::{Drawn, Session};
