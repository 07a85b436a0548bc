//! The march that skips, against the march that takes every step.

use harness::{Capture, Image, Rig};
use lesson_core::gl::Pipeline;
use lesson_core::pixels::Format;

use super::*;

snapshots! { draw;
    tiles: "--mode fast-occlusion --rotate -55,0 --zoom 2.4 --ambient 0.1";
    clipped: "--mode fast-occlusion --clip-outline --rotate -50,25 --depth 0.06 --light 4,14,-24 --ambient 0.2";
}

#[test]
fn it_draws_what_occlusion_draws_on_any_ground_from_any_side() {
    let folder = Folder::new();
    let hills = folder.paint("hills.png", 64, |uv| grey(0.5 + 0.5 * waves(uv, 3.0)));
    // Thin walls on a wide floor are what a long stride would jump. One stands on the map's edge.
    let walls = Image::from_fn(96, 40, Format::Rgb, |uv| {
        grey(if uv.x < 0.04 || (0.4..0.48).contains(&uv.y) { 1.0 } else { 0.0 })
    });
    let walls = quoted(&folder.write("walls.png", walls.to_png()));
    let noise = folder.paint("noise.png", 48, |uv| grey((uv.x * uv.y * 9871.0).fract()));
    let maps = [hills, walls, noise].map(|map| format!("--height {map}"));

    let mut rig = Rig::new(Pipeline::Shader);
    for ground in maps.iter().map(String::as_str).chain([""]) {
        let mut session = session(&format!("--plain --size 64x48 --ambient 0.2 {ground}"));
        for pose in [
            "--rotate -55,0 --zoom 2.4",
            "--rotate 20,-65 --light -14,-6,-36 --depth 0.08",
            "--rotate 25,40 --zoom 0.9 --light 0,16,-20 --mesh cube",
            "--mesh torus --zoom 1.4 --depth 0.02",
        ] {
            session.configure(pose.split(' ')).unwrap();
            let [truth, fast] = ["occlusion", "fast-occlusion"].map(|mode| {
                session.configure(["--mode", mode]).unwrap();
                rig.show(&mut session)
            });
            let error = mean_error(&truth, &fast);
            println!("{error:.2} {pose} {ground}");
            assert!(error < 1.0, "{pose} {ground}");
        }
    }
}

fn drawn_pixels(frame: &Capture) -> f32 {
    frame.image.bytes().chunks(3).filter(|pixel| *pixel != [0; 3]).count() as f32
}

#[test]
fn a_clipped_floor_ends_where_a_real_one_does() {
    let folder = Folder::new();
    let floor = folder.paint("floor.png", 2, |_| grey(0.0));

    let scene = format!(
        "--plain --size 160x120 --rotate -60,0 --ambient 1 --depth 0.1 --height {floor} --view uv"
    );
    // The eye is 20 above the quad and 34.64 in front of its middle, and the floor is 2 below it.
    let far_end = -34.64 + (10.0 + 34.64) * 20.0 / 22.0;
    let side = 10.0 * 20.0 / 22.0;
    let seen = sculpture(&folder, "seen.obj", [1, 1], |uv| {
        Vec3::new(side * (2.0 * uv.x - 1.0), -10.0 + uv.y * (far_end + 10.0), 0.0)
    });
    let expected = drawn_pixels(&draw(&format!("{scene} --mesh {seen} --light 0,0,0")));
    for mode in ["occlusion", "fast-occlusion"] {
        let [clipped, whole] = ["--clip-outline", ""]
            .map(|flag| drawn_pixels(&draw(&format!("{scene} --mode {mode} {flag}"))) / expected);
        assert!((clipped - 1.0).abs() < 0.03 && whole > 1.2, "{mode}: {clipped}, {whole}");
    }
}
