use lesson_core::pass::BlendFactor;

/// The factors of the source and of the destination, for 1 - (1 - src)(1 - dst).
pub fn factors() -> (BlendFactor, BlendFactor) {
    // Multiplied out, it is src + dst × (1 - src).
    (BlendFactor::One, BlendFactor::OneMinusSrcColor)
}
