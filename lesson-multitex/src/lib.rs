//! Six demos of what texture units can do, after chapter 9 of *OpenGL Game Programming* (Hawkins
//! and Astle).
//!
//! Each demo is one file in `demos/`. The maths behind them is in [`baking`] and [`environment`].

pub mod baking;
mod demos;
pub mod environment;
mod lesson;
mod pictures;
mod playground;
mod settings;

pub use lesson::Multitex;
pub use playground::Chain;
