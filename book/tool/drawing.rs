//! Drawing a figure, keeping it, and comparing the two.
//!
//! The book's figures have smooth edges. But where a pixel's samples lie is each driver's own
//! affair, and some have none, so only the driver that drew a figure can draw it again. Any other
//! is compared with the picture of one sample. That differs only along edges, so it is kept as a
//! patch to lay over the figure: a PNG that is transparent everywhere else.

use std::path::PathBuf;
use std::{fs, io};

use book_preprocessor::{Figure, root};
use harness::{Capture, Image, Rig, Tolerance};
use lesson_core::frame::Frame;
use lesson_core::gl::Pipeline;
use lesson_core::pixels::{Format, Size};

use crate::session;

/// The folder of the patches, from the root of the repository.
pub const PATCHES: &str = "book/tests/one-sample";

/// As in a window on a GPU.
const SAMPLES: u32 = 4;

fn draw_with(flags: &str, rig: &mut Rig, figure: &Figure) -> Capture {
    // The last of a repeated flag wins, so a figure can insist on its own.
    let arguments = format!("{flags} {}", figure.arguments);
    rig.show(&mut session(&figure.lesson, &arguments).unwrap_or_else(|why| panic!("{why}")))
}

fn draw_for_any_driver(rig: &mut Rig, figure: &Figure) -> Capture {
    // In a mirror, each driver has its own way to choose the cube map's level.
    let filter = if figure.name.starts_with("mirror-") { "--filter linear" } else { "" };
    // Anisotropic filtering is each driver's own too. `filtering.rs` tests it against a finer frame.
    let mut figure = figure.clone();
    figure.arguments = figure.arguments.replace("--anisotropy 16", "");
    draw_with(&format!("--samples 1 {filter}"), rig, &figure)
}

/// What the figure's command draws now, with smooth edges.
///
/// # Panics
/// If the command does not run.
pub fn draw(rig: &mut Rig, figure: &Figure) -> Capture {
    draw_with(&format!("--samples {SAMPLES}"), rig, figure)
}

/// The figure as it is stored, if it is.
pub fn stored(figure: &Figure) -> Option<Capture> {
    Capture::load(root().join(figure.path())).ok()
}

/// The stored picture that this driver can be held to, and what it draws. `None` if a file is missing.
///
/// # Panics
/// If the command does not run.
pub fn stored_and_drawn(rig: &mut Rig, figure: &Figure) -> Option<(Capture, Capture)> {
    let stored = stored(figure)?;
    let patch = Image::decode(&fs::read(patch_path(figure)).ok()?, &figure.name).ok()?;
    rig.draw(&Frame::new(Size::new(1, 1), Vec::new()), Pipeline::Shader);
    if rig.last_frame().driver == stored.driver {
        return Some((stored, draw(rig, figure)));
    }
    let one_sample = Capture::new(patched(&stored.image, &patch)?, stored.driver);
    Some((one_sample, draw_for_any_driver(rig, figure)))
}

/// How far `drawn` may be from the stored figure: as far as from a snapshot.
pub fn tolerance(figure: &Figure, stored: &Capture, drawn: &Capture) -> Tolerance {
    let tolerance = Tolerance::DEFAULT.between(stored, drawn);
    // This one shows the size of a difference times 16, so its rounding is large and has one sign.
    if figure.name == "multipass" { tolerance.levels(20).mean_shift(16.0) } else { tolerance }
}

/// Draws the figure and its patch into their files.
///
/// # Errors
/// When they cannot be written.
pub fn store(rig: &mut Rig, figure: &Figure) -> io::Result<()> {
    let (smooth, one_sample) = (draw(rig, figure), draw_for_any_driver(rig, figure));
    fs::create_dir_all(root().join(PATCHES))?;
    fs::write(patch_path(figure), patch(&smooth.image, &one_sample.image).to_png())?;
    fs::write(root().join(figure.path()), smooth.to_png())
}

fn patch_path(figure: &Figure) -> PathBuf {
    root().join(PATCHES).join(format!("{}.png", figure.name))
}

/// The pixels of `to` that are not as in `from`.
fn patch(from: &Image, to: &Image) -> Image {
    let pixel = |(old, new): (&[u8], &[u8])| {
        if old == new { [0; 4] } else { [new[0], new[1], new[2], 255] }
    };
    let pairs = from.bytes().chunks(3).zip(to.bytes().chunks(3));
    Image::new(to.size(), Format::Rgba, pairs.flat_map(pixel).collect())
}

fn patched(image: &Image, patch: &Image) -> Option<Image> {
    let patch = Some(patch.to_format(Format::Rgba)).filter(|it| it.size() == image.size())?;
    let pairs = image.bytes().chunks(3).zip(patch.bytes().chunks(4));
    let bytes = pairs.flat_map(|(old, new)| if new[3] == 0 { old } else { &new[..3] });
    Some(Image::new(image.size(), Format::Rgb, bytes.copied().collect()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stored_patch_gives_back_every_byte() {
        let image = |bytes: [u8; 6]| Image::new(Size::new(2, 1), Format::Rgb, bytes.into());
        let smooth = image([9, 8, 7, 1, 0, 0]);
        for one_sample in [smooth.clone(), image([9, 8, 7, 0, 0, 0]), image([5; 6])] {
            let stored = Image::decode(&patch(&smooth, &one_sample).to_png(), "patch.png").unwrap();
            assert_eq!(patched(&smooth, &stored).unwrap().bytes(), one_sample.bytes());
        }
    }
}
