//! A whole lesson in one file: ripples of light on the floor of a pool.

use lesson_core::driver::Capabilities;
use lesson_core::frame::Frame;
use lesson_core::glam::{Mat4, Vec2, Vec3, Vec4, vec2, vec3, vec4};
use lesson_core::pass::{
    Argument, Combiner, Env, Operation, Pass, Scale, Stage, Texture, Transform, perspective,
    rotation,
};
use lesson_core::pixels::{Format, Image};
use lesson_core::settings::{About, Configurable, Setting};
use lesson_core::shell::{Lesson, View};
use lesson_core::{Result, Shared, shapes};

// ANCHOR: state
struct Pool {
    drift: f32,
    lights_off: bool,
    // Made once. The renderer uploads a `Shared` image when it first sees it, and not again.
    tiles: Shared<Image>,
    ripples: Shared<Image>,
}

impl Default for Pool {
    fn default() -> Self {
        Self {
            drift: 0.0,
            lights_off: false,
            tiles: Shared::new(Image::from_fn(256, 256, Format::Rgb, tile)),
            ripples: Shared::new(Image::from_fn(128, 128, Format::Luminance, ripple)),
        }
    }
}
// ANCHOR_END: state

fn tile(uv: Vec2) -> Vec4 {
    let in_grout = ((uv * 8.0).fract() - 0.5).abs().max_element() > 0.46;
    if in_grout { vec4(0.6, 0.8, 0.8, 1.0) } else { vec4(0.1, 0.5, 0.7, 1.0) }
}

/// Bright, wandering lines that repeat at the edges.
fn ripple(uv: Vec2) -> Vec4 {
    let wave = |along: f32| (along * std::f32::consts::TAU).sin();
    let crest =
        wave(2.0 * uv.x + 0.2 * wave(2.0 * uv.y)) + wave(2.0 * uv.y + 0.15 * wave(3.0 * uv.x));
    Vec4::splat(0.55 + 0.45 * (-5.0 * crest.abs()).exp())
}

// ANCHOR: settings
impl Configurable for Pool {
    fn about(&self) -> About {
        About { name: "pool", version: "1", summary: "Light on a pool's floor.", examples: &[] }
    }

    fn settings(&mut self) -> Vec<Setting<'_>> {
        vec![
            Setting::number("drift", &mut self.drift, 0.0..=1.0)
                .help("How far the ripples have moved"),
            Setting::switch("lights-off", &mut self.lights_off).help("The tiles alone").key('L'),
        ]
    }
}
// ANCHOR_END: settings

// ANCHOR: lesson
impl Lesson for Pool {
    fn frame(&mut self, view: &View<'_>) -> Result<Frame> {
        let transform = Transform {
            projection: perspective(45.0, view.size.aspect(), 0.1, 10.0),
            model_view: Mat4::from_translation(vec3(0.0, 0.15, -2.5)) * rotation(vec2(-45.0, 0.0)),
        };
        let tiles = Texture::new("tiles", self.tiles.clone()).filter(view.filter);
        let mut floor =
            Pass::new("floor", shapes::square(), transform).stage(Stage::new(tiles, Env::Replace));

        // The same ripples twice, sliding across each other.
        for (direction, scale) in [(Vec3::X, Scale::One), (Vec3::NEG_Y, Scale::Two)] {
            let ripples = Texture::new("ripples", self.ripples.clone());
            let light =
                Combiner::new(Operation::Modulate, &[Argument::PREVIOUS, Argument::TEXTURE]);
            let slide = Mat4::from_translation(direction * self.drift);
            if !self.lights_off {
                floor = floor.stage(Stage::combine(ripples, light.times(scale)).matrix(slide));
            }
        }
        Ok(Frame::new(view.size, vec![floor]))
    }

    fn path(&self, _: &Capabilities) -> String {
        "one pass with three units".into()
    }

    fn advance(&mut self, seconds: f64) {
        self.drift = (self.drift + 0.05 * seconds as f32).fract();
    }
}

fn main() -> std::process::ExitCode {
    lesson_core::shell::run(Pool::default())
}
// ANCHOR_END: lesson

// ANCHOR: test
#[test]
fn after_three_seconds() {
    harness::assert_frame!("pool", harness::lesson(Pool::default(), "--time 3 --size 400x300"));
}
// ANCHOR_END: test
