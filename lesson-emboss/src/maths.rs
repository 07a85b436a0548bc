//! The whole technique, as pure functions.

use glam::{Mat4, Vec2, Vec3, vec2};

// ANCHOR: light
/// Brings the light to the object, so that the vertices can stay as they are.
pub fn light_in_object_space(model_view: Mat4, light_in_eye_space: Vec3) -> Vec3 {
    model_view.inverse().transform_point3(light_in_eye_space)
}
// ANCHOR_END: light

// ANCHOR: published
/// What NeHe lesson 22 computes instead. The transpose undoes the inverse of the rotation, so the
/// light turns *with* the object, and it moves the translation to a row that is thrown away.
pub fn light_as_published(model_view: Mat4, light_in_eye_space: Vec3) -> Vec3 {
    (model_view.inverse().transpose() * light_in_eye_space.extend(1.0)).truncate()
}
// ANCHOR_END: published

// ANCHOR: offset
/// How far to shift the second height sample at `vertex`: toward the light, along the surface.
///
/// `s` and `t` are the unit directions in which the texture's u and v grow. A light straight above
/// gives no shift, and a grazing one gives the full `strength`.
pub fn offset(vertex: Vec3, s: Vec3, t: Vec3, light: Vec3, strength: f32) -> Vec2 {
    let to_light = (light - vertex).normalize_or_zero();
    strength * vec2(to_light.dot(s), to_light.dot(t))
}
// ANCHOR_END: offset

// ANCHOR: relief
/// What the first passes leave in the frame: ½ on the flat, more where the ground falls toward the
/// light and less where it rises. Heights run from 0 to 1, and so does the result.
pub fn relief(height_here: f32, height_toward_light: f32) -> f32 {
    height_here / 2.0 + (1.0 - height_toward_light) / 2.0
}

/// The final colour. The doubling turns the flat ½ into "no change".
pub fn shade(relief: f32, lit_base: Vec3) -> Vec3 {
    (2.0 * relief * lit_base).min(Vec3::ONE)
}
// ANCHOR_END: relief

#[cfg(test)]
mod tests {
    use glam::vec3;
    use lesson_core::pass::rotation;

    use super::*;

    #[test]
    fn the_offset_points_at_the_light() {
        let shift = offset(Vec3::ONE, Vec3::X, Vec3::Y, Vec3::ONE + vec3(2.0, -3.0, 6.0), 0.7);
        assert!(shift.abs_diff_eq(vec2(0.2, -0.3), 1e-6));
        assert_eq!(offset(Vec3::ONE, Vec3::X, Vec3::Y, Vec3::ONE, 0.7), Vec2::ZERO);
    }

    #[test]
    fn flat_ground_keeps_its_colour_and_slopes_change_it() {
        let base = vec3(0.2, 0.4, 0.8);
        assert_eq!(shade(relief(0.25, 0.25), base), base);
        assert_eq!(shade(relief(0.25, 0.75), base), base / 2.0);
        assert_eq!(shade(relief(1.0, 0.0), base), vec3(0.4, 0.8, 1.0));
    }

    #[test]
    fn the_published_light_turns_the_wrong_way_and_forgets_the_distance() {
        let turn = rotation(vec2(0.0, 90.0));
        let model_view = Mat4::from_translation(vec3(0.0, 0.0, -5.0)) * turn;
        let light = vec3(0.0, 0.0, 2.0);
        assert!(light_in_object_space(model_view, light).abs_diff_eq(vec3(-7.0, 0.0, 0.0), 1e-5));
        assert!(light_as_published(model_view, light).abs_diff_eq(vec3(2.0, 0.0, 0.0), 1e-5));
    }
}
