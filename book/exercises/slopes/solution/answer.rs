use lesson_core::glam::{Vec3, vec3};

/// The unit normal between four heights, each `step` from the centre.
pub fn normal([left, right, below, above]: [f32; 4], step: f32) -> Vec3 {
    vec3(left - right, below - above, 2.0 * step).normalize()
}
