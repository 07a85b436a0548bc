//! Paints the lessons' built-in textures: `cargo run --release -p paint`. Name some
//! of `SETS` after that to paint only those.
//!
//! They are painted once and shipped as files, so that they can take their time over anti-aliasing
//! while a lesson still starts at once.

mod badges;
mod brush;
mod carving;
mod die;
mod hammered;
mod masonry;
mod posters;
mod sky;
mod tiles;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use glam::{Vec2, Vec3, Vec4, vec2, vec3};
use image::codecs::jpeg::JpegEncoder;
use lesson_cg_normal::model::Model;
use lesson_core::files::{Files, write_whole};
use lesson_core::pixels::{Format, Image};
use lesson_core::shell::exit_code;
use lesson_core::{Error, Result};
use lesson_multitex::environment::Environment;

use self::brush::grey;

type Painter = fn() -> Result<()>;

const PROJECT: &str = "book/from-scratch";

const SETS: [(&str, Painter); 6] = [
    ("emboss", emboss),
    ("multitex", multitex),
    ("cg-normal", cg_normal),
    ("die", baked_die),
    ("room", room),
    ("lines", lines),
];

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let is_known = |word: &String| SETS.iter().any(|(name, _)| name == word);
    exit_code(if wanted.iter().all(is_known) {
        let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|word| word == name);
        SETS.iter().filter(|(name, _)| is_wanted(name)).try_for_each(|(_, paint)| paint())
    } else {
        Err(Error::Usage(format!("the sets are {}", SETS.map(|(name, _)| name).join(", "))))
    })
}

fn emboss() -> Result<()> {
    let save = |name: &str, image: Image| save("lesson-emboss", name, &image);
    save("stone.png", square(512, Format::Rgb, |uv| carving::slab(uv).colour.extend(1.0)))?;
    save("stone-height.png", square(512, Format::Luminance, |uv| grey(carving::slab(uv).height)))?;
    for (name, badge) in
        [("course", badges::course as fn(Vec2) -> Vec4), ("multitexture", badges::multitexture)]
    {
        save(&format!("badge-{name}.png"), paint(320, 80, Format::Rgb, badge))?;
        save(
            &format!("badge-{name}-alpha.png"),
            paint(320, 80, Format::Luminance, |uv| grey(badge(uv).w)),
        )?;
    }
    Ok(())
}

fn multitex() -> Result<()> {
    let save = |name: &str, image: Image| save("lesson-multitex", name, &image);
    save("smiley.png", square(512, Format::Rgb, posters::smiley))?;
    save("chequerboard.png", square(256, Format::Rgb, posters::chequerboard))?;
    save("spot.png", square(128, Format::Luminance, posters::spot))?;
    save("chart.png", square(512, Format::Rgb, posters::chart))?;
    save("decal.png", square(256, Format::Rgba, posters::decal))?;
    save("detail.png", square(128, Format::Luminance, posters::detail))?;
    save("tiles.png", square(256, Format::Rgb, |uv| tiles::wall(uv).colour.extend(1.0)))?;
    save("tiles-normal.png", normal_map(256, |uv| tiles::wall(uv).height))?;
    save("gloss.png", square(256, Format::Luminance, |uv| grey(tiles::gloss(uv))))?;
    save("glow.png", square(256, Format::Rgb, |uv| tiles::glow(uv).extend(1.0)))?;
    save("panorama.jpg", paint(1536, 768, Format::Rgb, sky::panorama))?;
    save("sky.jpg", square(1024, Format::Rgb, sky::backdrop))?;
    // From the file, so that it is just what the lesson would compute.
    let panorama = Files::default().image(&path_of("lesson-multitex", "panorama.jpg"))?;
    save("sphere-map.png", Environment::Panorama(panorama).sphere_map(256))
}

fn cg_normal() -> Result<()> {
    let save = |name: &str, image: Image| save("lesson-cg-normal", name, &image);
    save("tiles.png", square(512, Format::Rgb, |uv| tiles::wall(uv).colour.extend(1.0)))?;
    save("tiles-height.png", square(512, Format::Luminance, |uv| grey(tiles::wall(uv).height)))?;
    save("tiles-normal.png", normal_map(512, |uv| tiles::wall(uv).height))?;
    save("hammered.png", normal_map(128, hammered::height))?;
    save("panorama.jpg", paint(1024, 512, Format::Rgb, sky::panorama))
}

fn baked_die() -> Result<()> {
    let save = |name: &str, image: Image| save("lesson-cg-normal", name, &image);
    let model = Model::die();
    let cube = model.meshes().next().expect("the die has one mesh");
    let baked = |part: fn(die::Baked) -> Vec3| {
        Image::from_fn(768, 512, Format::Rgb, |uv| part(die::bake(cube, uv)).extend(1.0))
    };
    save("die.png", baked(|texel| texel.colour))?;
    save("die-normal.png", baked(|texel| texel.in_tangent_space * 0.5 + 0.5))?;
    save("die-object-normal.png", baked(|texel| texel.in_object_space * 0.5 + 0.5))
}

/// These belong to no lesson, and go straight into the reader's project.
fn room() -> Result<()> {
    let save = |name: &str, image: Image| save(PROJECT, name, &image);
    save("masonry.jpg", square(512, Format::Rgb, |uv| masonry::wall(uv).colour.extend(1.0)))?;
    save(
        "masonry-height.png",
        square(256, Format::Luminance, |uv| grey(masonry::wall(uv).height)),
    )?;
    save("masonry-normal.png", normal_map(512, |uv| masonry::wall(uv).height))?;
    save("rock.jpg", square(256, Format::Rgb, |uv| masonry::rock(uv).colour.extend(1.0)))?;
    save("rock-normal.png", normal_map(256, |uv| masonry::rock(uv).height))?;
    save("stone-normal.png", normal_map(512, |uv| carving::slab(uv.rem_euclid(Vec2::ONE)).height))?;
    let patina = |uv: Vec2| 0.96 + 0.08 * brush::clouds(uv, 4, 3);
    save(
        "bronze.png",
        square(32, Format::Rgb, |uv| (brush::rgb(0xFFCE96) * patina(uv)).extend(1.0)),
    )
}

/// Black and white lines, behind a disc of their average byte and one of their average light.
fn lines() -> Result<()> {
    let image = Image::from_fn(512, 512, Format::Luminance, |uv| {
        let is_near = |u: f32| uv.distance(vec2(u, 0.5)) < 0.2;
        grey(match (is_near(0.27), is_near(0.73)) {
            (true, _) => 128.0 / 255.0,
            (_, true) => 188.0 / 255.0,
            _ => (uv.y * 512.0).floor() % 2.0,
        })
    });
    save_png(&image, &Path::new(env!("CARGO_MANIFEST_DIR")).join("../src/samples/lines.png"))
}

/// Averages a grid of samples in each texel.
fn paint(width: u32, height: u32, format: Format, colour: impl Fn(Vec2) -> Vec4) -> Image {
    const GRID: u32 = 3;
    let texel = vec2(width as f32, height as f32).recip();
    let offset = |sample: u32| {
        (vec2((sample % GRID) as f32, (sample / GRID) as f32) + 0.5) / GRID as f32 - 0.5
    };
    Image::from_fn(width, height, format, |uv| {
        let clamped =
            |sample: u32| colour(uv + offset(sample) * texel).clamp(Vec4::ZERO, Vec4::ONE);
        (0..GRID * GRID).map(clamped).sum::<Vec4>() / (GRID * GRID) as f32
    })
}

fn square(side: u32, format: Format, colour: impl Fn(Vec2) -> Vec4) -> Image {
    paint(side, side, format, colour)
}

/// The normals of `height` at the lessons' default depth, taken before any rounding.
fn normal_map(side: u32, height: impl Fn(Vec2) -> f32) -> Image {
    const DEPTH: f32 = 0.03;
    let step = 1.0 / side as f32;
    Image::from_fn(side, side, Format::Rgb, |uv| {
        let slope =
            |along: Vec2| (height(uv + along * step) - height(uv - along * step)) / (2.0 * step);
        let normal: Vec3 = vec3(-DEPTH * slope(Vec2::X), -DEPTH * slope(Vec2::Y), 1.0).normalize();
        (normal * 0.5 + 0.5).extend(1.0)
    })
}

fn path_of(lesson: &str, name: &str) -> PathBuf {
    let folder = if lesson == PROJECT { "pictures" } else { "textures" };
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(lesson).join(folder).join(name)
}

/// Only if its pixels have changed, since the stored files are packed more tightly than this packs.
fn save_png(image: &Image, path: &Path) -> Result<()> {
    let (file, pixels) = (image.to_png(), |bytes: &[u8]| Image::decode(bytes, path));
    let is_same = std::fs::read(path).is_ok_and(|stored| pixels(&stored) == pixels(&file));
    if is_same { Ok(()) } else { write_whole(path, &file) }
}

fn save(lesson: &str, name: &str, image: &Image) -> Result<()> {
    let path = path_of(lesson, name);
    if name.ends_with(".png") {
        return save_png(image, &path);
    }
    let mut file = Vec::new();
    image::load_from_memory(&image.to_png())
        .and_then(|upright| JpegEncoder::new_with_quality(&mut file, 90).encode_image(&upright))
        .map_err(|cause| Error::file(&path, cause))?;
    write_whole(&path, &file)
}
