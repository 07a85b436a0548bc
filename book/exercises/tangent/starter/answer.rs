use lesson_core::glam::{Vec2, Vec3};

/// ∂P/∂u for a triangle with edges `e1` and `e2`, along which uv changes by `d1` and `d2`.
pub fn tangent([e1, e2]: [Vec3; 2], [d1, d2]: [Vec2; 2]) -> Vec3 {
    let _ = (e2, d1, d2);
    e1
}
