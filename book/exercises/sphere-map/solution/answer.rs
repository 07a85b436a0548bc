use lesson_core::glam::{Vec2, Vec3};

/// Where a sphere map shows the unit direction `reflected`.
pub fn sphere_map_uv(reflected: Vec3) -> Vec2 {
    (reflected + Vec3::Z).normalize().truncate() * 0.5 + 0.5
}
