use lesson_core::glam::{Vec2, Vec4};

/// The colour at `weight` between four texels, given as `[bottom row, top row]`.
/// (0, 0) is the bottom left one, and (1, 1) the top right.
pub fn filter(texels: [[Vec4; 2]; 2], weight: Vec2) -> Vec4 {
    let [below, above] = texels.map(|[left, right]| left.lerp(right, weight.x));
    below.lerp(above, weight.y)
}
