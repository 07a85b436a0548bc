//! A bumpy mirror, against displaced geometry.

use glam::vec4;
use harness::Image;
use lesson_core::pixels::Format;

use super::*;

snapshots! { draw;
    ball: "--mesh sphere --reflect 0.8 --depth 0.004 --light 8,14,0";
}

/// A panorama in which each direction has its own colour, as in a normal map.
fn compass(folder: &Folder) -> String {
    let panorama = Image::from_fn(128, 64, Format::Rgb, |uv| {
        let (around, up) = ((uv.x - 0.5) * TAU, (uv.y - 0.5) * TAU / 2.0);
        let direction = Vec3::new(up.cos() * around.sin(), up.sin(), -up.cos() * around.cos());
        (direction * 0.5 + 0.5).extend(1.0)
    });
    format!(
        "--plain --reflect 1 --environment {}",
        quoted(&folder.write("compass.png", panorama.to_png()))
    )
}

#[test]
fn a_bumpy_mirror_shows_what_a_carved_one_does() {
    let folder = Folder::new();
    let height = |uv: Vec2| 0.01 * waves(uv, 4.0);
    let map = normal_map(&folder, "waves.png", 128, height);
    let carved = sculpture(&folder, "waves.obj", [96, 96], |uv| {
        ((uv - 0.5) * 20.0).extend(20.0 * height(uv))
    });
    for pose in ["0,0", "-20,25"] {
        let scene =
            format!("{} --size 64x64 --zoom 2.6 --light 0,0,0 --rotate {pose}", compass(&folder));
        let real = draw(&format!("{scene} --mode flat --mesh {carved}"));
        let [bumpy, derived, flat] = ["", "--tangents derivatives", "--mode flat"]
            .map(|flags| mean_error(&real, &draw(&format!("{scene} --normal {map} {flags}"))));
        println!("{pose}: {bumpy:.1} with bumps, {flat:.1} without");
        assert!(bumpy.max(derived) < 0.15 * flat, "{pose}");
    }
}

#[test]
fn a_normal_that_leans_by_an_angle_turns_the_ray_by_twice_that() {
    let folder = Folder::new();
    let lean = folder.paint("lean.png", 1, |_| vec4(0.8, 0.5, 0.9, 1.0));
    let scene = format!("{} --size 33x33", compass(&folder));
    // (0.6, 0, 0.8) sends the ray to (0.96, 0, 0.28), whether it is the map's or the mesh's.
    assert_colour(centre(&draw(&format!("{scene} --normal {lean}"))), [250, 128, 163]);
    assert_colour(centre(&draw(&format!("{scene} --mode flat --rotate 0,36.87"))), [250, 128, 163]);
    assert_colour(
        centre(&draw(&format!("{scene} --mode flat --reflect 0.5 --light 0,0,-99"))),
        [64, 64, 128],
    );
}

#[test]
fn a_picture_that_is_no_panorama_gets_a_notice() {
    let folder = Folder::new();
    let square = folder.paint("square.png", 8, |_| vec4(0.2, 0.4, 0.6, 1.0));
    let notices =
        with_notices(session(&format!("--size 8x8 --reflect 1 --environment {square}"))).1;
    assert!(notices.contains("square.png: a panorama is twice as wide"), "{notices}");
}
