//! Frames from derivatives, against stored ones; and bumps from heights, against the baked map.

use lesson_cg_normal::model::{Model, Tangents};
use lesson_core::files::Files;

use super::*;

snapshots! { draw;
    derivatives: "--tangents derivatives --mesh mirrored --rotate -25,20 --light 0,9,-30";
    height_bumps: "--height-bumps --rotate 20,30 --light 6,8,-28";
}

const SCENE: &str = "--plain --size 96x96 --view normals";

#[test]
fn derivatives_find_the_stored_frame() {
    let folder = Folder::new();
    let sheared = "v 0 0 0\nv 2 0 1\nv 3 2 1\nv 1 2 0\nvt 0 0\nvt 0.3 1\nvt 2 1.2\nvt 1.7 0.2\nf 1/1 2/2 3/3 4/4";
    let sheared = quoted(&folder.write("sheared.obj", sheared));
    for (scene, most) in [
        ("--rotate 30,-40".into(), 0.2),
        ("--mesh mirrored --rotate -20,20 --mode occlusion".into(), 0.2),
        ("--mesh cube --rotate 200,40 --zoom 0.8".into(), 0.2),
        ("--rotate 10,10 --zoom 60".into(), 0.2),
        (format!("--mesh {sheared} --rotate 0,0"), 0.2),
        (format!("--mesh {sheared} --rotate 20,170"), 0.2),
        // Here each triangle has its own tangent, where the stored ones are averaged.
        ("--mesh torus --rotate -40,0".to_owned(), 1.5),
    ] {
        let stored = draw(&format!("{SCENE} {scene}"));
        let error = mean_error(&stored, &draw(&format!("{SCENE} {scene} --tangents derivatives")));
        assert!(error < most, "{scene}: {error}");
    }
}

#[test]
fn no_tangents_are_made_unless_something_else_needs_them() {
    let folder = Folder::new();
    // The second triangle has no area in the texture.
    let path = folder.write(
        "flat.obj",
        "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\nf 2/1 4/1 3/1",
    );
    let model = Model::load(&Files::default(), &path, Tangents::Derivatives).unwrap();
    assert!(model.meshes().all(|mesh| mesh.tangents.is_empty()));
    let scene = format!("--plain --size 32x32 --mesh {} --light 3,9,-20 --depth 0", quoted(&path));
    for flags in ["", "--mode dot3", "--light-at-vertices", "--compare diffuse", "--view tbn"] {
        let derived = draw(&format!("{scene} {flags} --tangents derivatives"));
        assert!(mean_error(&draw(&format!("{scene} {flags}")), &derived) < 0.2, "{flags}");
    }
}

fn sixteen_bits(folder: &Folder, width: u32, height: u32, level: impl Fn(Vec2) -> f32) -> String {
    let texel =
        |x: u32, y: u32| (vec2(x as f32, y as f32) + 0.5) / vec2(width as f32, height as f32);
    let picture = image::ImageBuffer::from_fn(width, height, |x, y| {
        image::Luma([(level(texel(x, y)) * 65535.0) as u16])
    });
    let path = folder.path().join("heights.png");
    picture.save(&path).unwrap();
    quoted(&path)
}

#[test]
fn slopes_found_in_the_shader_are_those_of_the_baked_map() {
    let folder = Folder::new();
    let heights = sixteen_bits(&folder, 96, 48, |uv| 0.5 + 0.45 * waves(uv, 2.0));
    for scene in [
        "--rotate 20,30",
        "--mesh mirrored --tangents derivatives",
        "--mesh sphere --triplanar",
        "--mode parallax --rotate -40,0 --detail hammered",
        "--zoom 1 --filter mipmap",
    ] {
        let scene = format!("{SCENE} {scene} --height {heights} --depth 0.1");
        let (baked, flat) = (draw(&scene), draw(&format!("{scene} --depth 0")));
        let error = mean_error(&baked, &draw(&format!("{scene} --height-bumps")));
        assert!(error < 2.0 && mean_error(&baked, &flat) > 20.0, "{scene}: {error}");
    }
}

#[test]
fn a_ramp_too_gentle_for_half_floats_has_no_steps() {
    let folder = Folder::new();
    // Up here, half floats are 32 of the file's levels apart, and its texels are 8.
    let ramp =
        sixteen_bits(&folder, 64, 4, |uv| (60_000.5 + 8.0 * (64.0 * uv.x).floor()) / 65535.0);
    for filter in ["nearest", "linear", "mipmap"] {
        let flags = format!("--zoom 3 --height {ramp} --depth 96 --height-bumps --filter {filter}");
        let frame = draw(&format!("{SCENE} {flags}"));
        // A slope of ¾.
        (0..96).for_each(|x| assert!(frame.image.texel(x, 48)[0].abs_diff(51) <= 2, "{filter}"));
    }
}
