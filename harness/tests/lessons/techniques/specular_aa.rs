//! The anti-aliased highlight, against a heavily supersampled frame.

use glam::{Vec4, vec4};
use harness::Capture;

use super::*;

snapshots! { draw;
    split: "--mode specular --specular-aa --compare specular --filter mipmap --depth 0 --detail hammered --detail-scale 64 --light 0,3,-20 --light-colour 0.4,0.4,0.4 --gloss 2";
}

const SIDE: u32 = 16;
/// Each pixel of the truth is the average of this many samples, squared.
const FINER: u32 = 32;

/// The mean error of the frame with and without `--specular-aa`.
fn errors(scene: &str) -> [f32; 2] {
    let scene = format!("--plain --mode specular --zoom 1.7 --light 3,4,-15 {scene}");
    let large = SIDE * FINER;
    let mut truth = draw(&format!("{scene} --size {large}x{large}"));
    while truth.image.size().width > SIDE {
        truth.image = truth.image.next_level().unwrap();
    }
    let small = |flag: &str| -> Capture {
        draw(&format!("{scene} --size {SIDE}x{SIDE} --filter mipmap {flag}"))
    };
    ["--specular-aa", ""].map(|flag| mean_error(&truth, &small(flag)))
}

#[test]
fn a_distant_highlight_has_a_third_of_the_error_or_less() {
    let folder = Folder::new();
    let dark = folder.paint("dark.png", 1, |_| vec4(0.1, 0.1, 0.1, 1.0));
    // Ripples that run every way, each some thirty to the texture's width.
    let ripples: Vec<Vec2> = (0..8)
        .map(|nth| (Vec2::from_angle(0.4 * nth as f32) * (28 + nth) as f32).round())
        .collect();
    let rough = folder.paint("rough.png", 256, |uv| {
        let slope: Vec2 = ripples
            .iter()
            .map(|ripple| ripple.normalize() * (ripple.dot(uv) * TAU + ripple.x).cos())
            .sum();
        encoded((slope * 0.15).extend(1.0))
    });
    for scene in [
        format!("--normal {rough}"),
        format!("--normal {rough} --shininess 200 --rotate 15,10 --zoom 2"),
        format!("--normal {rough} --triplanar --triplanar-scale 1"),
        "--depth 0 --detail hammered --detail-scale 8 --detail-strength 0.7".into(),
    ] {
        let [smoothed, plain] = errors(&format!("--base {dark} --gloss 0.9 {scene}"));
        println!("{smoothed:.1} against {plain:.1}: {:.2}", smoothed / plain);
        assert!(smoothed <= 0.35 * plain, "{scene}");
    }
}

#[test]
fn a_smooth_surface_keeps_its_highlight_even_if_its_normals_are_short() {
    let folder = Folder::new();
    let (short, black) = (
        folder.paint("short.png", 2, |_| vec4(0.5, 0.5, 0.9, 1.0)),
        folder.paint("black.png", 1, |_| Vec4::W),
    );
    let scene = format!(
        "--plain --size 48x48 --mode specular --light 2,2,-20 --normal {short} --base {black}"
    );
    assert!(mean_error(&draw(&scene), &draw(&format!("{scene} --specular-aa"))) < 0.5);
}
