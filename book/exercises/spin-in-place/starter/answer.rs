use lesson_core::glam::Mat4;

/// A texture matrix that turns the picture about its centre, (0.5, 0.5).
pub fn spin(radians: f32) -> Mat4 {
    Mat4::from_rotation_z(radians)
}
