use lesson_core::glam::{Mat4, Vec3};

/// The cube should turn on the spot, `distance` in front of the eye.
pub fn model_view(turn: Mat4, distance: f32) -> Mat4 {
    let push_away = Mat4::from_translation(Vec3::NEG_Z * distance);
    push_away * turn
}
