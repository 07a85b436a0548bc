//! What the test modules share.

use std::path::{Path, PathBuf};

use glam::{Vec2, Vec3, Vec4};
use harness::{Capture, Image, Rig};
use lesson_core::gl::Remarks;
use lesson_core::pixels::Format;
use lesson_core::shell::Session;
use proptest::test_runner::{Config, RngSeed};

/// Declares a module of two tests for each case: the shader pipeline's frame against its snapshot,
/// and the driver's fixed-function frame against the shader's.
macro_rules! on_both_pipelines {
    ($draw:ident; $($name:ident: $arguments:literal $(, $tolerance:expr)?;)*) => {
        mod shader {
            use super::*;
            $crate::support::snapshots! { $draw; $($name: $arguments $(, $tolerance)?;)* }
        }

        mod fixed {
            use super::*;
            $(
                #[test]
                fn $name() {
                    harness::needs_fixed_pipeline!();
                    let fixed = $draw(concat!($arguments, " --pipeline fixed"));
                    let tolerance = None$(.or(Some($tolerance)))?.unwrap_or_default();
                    let name = concat!(module_path!(), ": ", stringify!($name));
                    harness::assert_same(name, &$draw($arguments).image, &fixed, tolerance);
                }
            )*
        }
    };
}

macro_rules! snapshots {
    ($draw:ident; $($name:ident: $arguments:literal $(, $tolerance:expr)?;)*) => {$(
        #[test]
        fn $name() {
            harness::assert_frame!(stringify!($name), $draw($arguments) $(, $tolerance)?);
        }
    )*};
}

pub(crate) use {on_both_pipelines, snapshots};

/// The same cases in every run. `PROPTEST_CASES` asks for more.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |text| text.parse().unwrap());
    Config {
        cases,
        rng_seed: RngSeed::Fixed(22),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    }
}

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, bytes).unwrap();
        path
    }

    /// Paints a PNG, and returns its path quoted for a command line.
    pub fn paint(&self, name: &str, side: u32, colour: impl Fn(Vec2) -> Vec4) -> String {
        quoted(&self.write(name, Image::from_fn(side, side, Format::Rgb, colour).to_png()))
    }
}

pub fn grey(level: f32) -> Vec4 {
    Vec3::splat(level).extend(1.0)
}

pub fn quoted(path: &Path) -> String {
    format!("'{}'", path.display())
}

/// The mean, over the pixels that either frame draws, of the largest error in a channel.
pub fn mean_error(a: &Capture, b: &Capture) -> f32 {
    let pixels = a
        .image
        .bytes()
        .chunks(3)
        .zip(b.image.bytes().chunks(3))
        .filter(|(a, b)| *a != [0; 3] || *b != [0; 3]);
    let errors: Vec<u32> =
        pixels.map(|(a, b)| (0..3).map(|c| a[c].abs_diff(b[c])).max().unwrap().into()).collect();
    errors.iter().sum::<u32>() as f32 / errors.len() as f32
}

/// The angle at each pixel that both frames draw, in degrees. They are frames of `--view normals`.
pub fn degrees_between(a: &Capture, b: &Capture) -> Vec<f32> {
    let pixels = a.image.bytes().chunks(3).zip(b.image.bytes().chunks(3));
    let drawn = pixels.filter(|(a, b)| *a != [0; 3] && *b != [0; 3]);
    drawn.map(|(a, b)| decoded(a).angle_between(decoded(b)).to_degrees()).collect()
}

/// The colour that stands for this direction in a normal map.
pub fn encoded(normal: Vec3) -> Vec4 {
    (normal.normalize() * 0.5 + 0.5).extend(1.0)
}

/// The normal that three bytes stand for.
pub fn decoded(texel: &[u8]) -> Vec3 {
    Vec3::from_array([0, 1, 2].map(|channel| f32::from(texel[channel]) / 127.5 - 1.0))
}

/// The mean of `values`, and the value that one in a hundred exceeds.
pub fn mean_and_worst(mut values: Vec<f32>) -> [f32; 2] {
    values.sort_by(f32::total_cmp);
    [values.iter().sum::<f32>() / values.len() as f32, values[values.len() * 99 / 100]]
}

/// A file under `book/src`.
pub fn in_book(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../book/src").join(name)
}

/// With `MEASURE=1`, writes what a test measured into the file that a page shows.
pub fn publish(name: &str, text: &str) {
    println!("{text}");
    if std::env::var_os("MEASURE").is_some() {
        std::fs::write(in_book(name), text).unwrap();
    }
}

pub fn centre(frame: &Capture) -> [u8; 3] {
    let size = frame.image.size();
    let [r, g, b, _] = frame.image.texel(size.width / 2, size.height / 2);
    [r, g, b]
}

#[track_caller]
pub fn assert_colour(actual: [u8; 3], expected: [u8; 3]) {
    assert!(
        (0..3).all(|c| actual[c].abs_diff(expected[c]) <= 2),
        "{actual:?} should be {expected:?}"
    );
}

pub fn try_draw(rig: &mut Rig, session: &mut Session) -> lesson_core::Result<Remarks> {
    session.draw(rig.renderer(), session.size()).map(|drawn| drawn.remarks)
}

/// The frame, and its warnings and notes, joined.
pub fn with_notices(mut session: Session) -> (Capture, String) {
    let mut rig = Rig::new(session.pipeline());
    let remarks = try_draw(&mut rig, &mut session).unwrap();
    (rig.last_frame(), [remarks.notices, remarks.notes].concat().join("\n"))
}
