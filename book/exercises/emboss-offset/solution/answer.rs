use lesson_core::glam::{Vec2, Vec3, vec2};

/// The shift, at a strength of 1, on a face whose u grows along `s` and v along `t`.
/// `to_light` is a unit vector.
pub fn offset(to_light: Vec3, s: Vec3, t: Vec3) -> Vec2 {
    vec2(to_light.dot(s), to_light.dot(t))
}
