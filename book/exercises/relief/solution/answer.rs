/// ½ on flat ground. Keep the clamp: the hardware has one.
pub fn relief(here: f32, toward_light: f32) -> f32 {
    (here / 2.0 + (1.0 - toward_light) / 2.0).clamp(0.0, 1.0)
}
