//! Tangent space: the directions in which a texture lies on a surface.
//!
//! [`triangle_tangents`] finds them for one triangle, [`Tbn`] is the frame at one vertex, and
//! [`with_our_tangents`] goes from the first to the second for a whole mesh.

mod frame;
mod mikktspace;
mod per_vertex;

pub use frame::{Tbn, triangle_tangents};
pub use mikktspace::with_mikktspace_tangents;
pub use per_vertex::with_our_tangents;
