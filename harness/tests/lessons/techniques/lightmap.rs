//! Baked light, against the same lamps lit directly.

use super::*;

snapshots! { draw;
    wall: "--mode lightmap --rotate -20,15";
}

on_both_pipelines! { draw;
    cube_on_combiners: "--mode lightmap --mesh cube --zoom 0.8 --rotate 25,30 --ambient 0.1 --without GL_ARB_fragment_shader";
}

const SCENE: &str = "--plain --size 64x64 --mode lightmap";

/// The mean error of the bumpy lightmap and of the flat one.
fn errors(scene: &str) -> [f32; 2] {
    let truth = draw(&format!("{SCENE} {scene} --lightmap direct"));
    ["bumpy", "flat"]
        .map(|kind| mean_error(&truth, &draw(&format!("{SCENE} {scene} --lightmap {kind}"))))
}

fn gentle_waves(folder: &Folder) -> String {
    format!("--normal {}", normal_map(folder, "waves.png", 64, |uv| 0.02 * waves(uv, 3.0)))
}

#[test]
fn one_lamp_lit_directly_is_the_diffuse_mode() {
    let scene = "--plain --size 48x48 --attenuation 0.002";
    let diffuse = draw(&format!("{scene} --light 6,-3,-31 --light-colour 1,0.5,0.8"));
    let lamp = "--mode lightmap --lightmap direct --lamps -3,-6,9,1,0.5,0.8 --lamp-turn 90";
    assert!(mean_error(&diffuse, &draw(&format!("{scene} {lamp}"))) < 0.1);
}

#[test]
fn under_high_lamps_gentle_bumps_are_exact() {
    let folder = Folder::new();
    let lamps = "--lamps -14,8,40,0.9,0.2,0.2/12,10,40,0.1,0.9,0.2/0,-14,40,0.2,0.3,1.2";
    for flags in [
        "",
        "--mesh mirrored --green down",
        "--mesh mirrored --normal-space object",
        "--mesh sphere --zoom 8 --rotate 10,0 --detail hammered --detail-strength 0.3",
        "--attenuation 0.0003 --srgb",
    ] {
        let [bumpy, flat] = errors(&format!("{lamps} {} {flags}", gentle_waves(&folder)));
        println!("{bumpy:.1} with bumps, {flat:.1} without: {flags}");
        assert!(bumpy < 1.5 && bumpy < 0.2 * flat, "{flags}");
    }
}

#[test]
fn it_keeps_most_of_what_a_flat_lightmap_loses_of_steep_bumps() {
    let folder = Folder::new();
    let no_uvs = sculpture(&folder, "dome.obj", [8, 8], |uv| {
        ((uv - 0.5) * 20.0).extend(-8.0 * (uv - 0.5).length_squared())
    });
    for scene in [
        String::new(),
        "--detail hammered --height-bumps".into(),
        format!("--mesh {no_uvs} --triplanar --light 0,0,0"),
    ] {
        let [bumpy, flat] = errors(&scene);
        println!("{bumpy:.1} with bumps, {flat:.1} without: {scene}");
        assert!(bumpy < 0.3 * flat, "{scene}");
    }
}

#[test]
fn low_lamps_lose_contrast_but_keep_some_of_the_bumps() {
    for scene in ["--lamps 16,5,6", "--mesh sphere --zoom 2 --depth 0.015"] {
        let [bumpy, flat] = errors(scene);
        println!("{bumpy:.1} with bumps, {flat:.1} without: {scene}");
        assert!(bumpy < 0.65 * flat, "{scene}");
    }
}

#[test]
fn level_ground_is_lit_rightly_even_by_a_low_lamp() {
    for mesh in ["quad", "torus"] {
        let scene = format!("--mesh {mesh} --depth 0 --lamps 16,5,6,1.5,1,1/-20,0,-9");
        let [bumpy, flat] = errors(&scene);
        assert!(bumpy.max(flat) < 1.5, "{mesh}: {bumpy}, {flat}");
    }
}

#[test]
fn each_card_draws_the_shaders_picture_in_as_many_passes_as_it_needs() {
    harness::needs_fixed_pipeline!();
    let folder = Folder::new();
    let scene = format!(
        "{SCENE} {} --mesh mirrored --green down --light-colour 1,0.8,0.9 --attenuation 0.0005",
        gentle_waves(&folder)
    );
    for (report, passes, kind) in [("2.1", 3, "bumpy"), ("1.3", 4, "bumpy"), ("1.1", 2, "flat")] {
        let card = quoted(&folder.write("card.txt", report));
        let on_card = format!("{scene} --pipeline fixed --driver {card}");
        let (frame, notices) = with_notices(session(&on_card));
        assert_eq!(notices.contains("it is flat"), kind == "flat", "{notices}");
        let error = mean_error(&draw(&format!("{scene} --lightmap {kind}")), &frame);
        assert!(error < 2.5, "OpenGL {report}: {error}");
        let until = |last: u32| draw(&format!("{on_card} --pass {last}")).image;
        assert!(until(passes) == frame.image && until(passes - 1) != frame.image, "{report}");
    }
}

#[test]
fn what_a_lightmap_cannot_do_gets_a_notice() {
    for (flags, notice) in [
        ("--lamps 0,0,5,3,3,3", "holds no light above 2"),
        ("--light 1,2,3", "lit by --lamps"),
        ("--tangents derivatives", "use the stored tangent frames"),
        ("--mode diffuse --lamp-turn 5", "try --mode lightmap"),
        ("--mesh die --normal-space object --without GL_ARB_fragment_shader", "is flat"),
    ] {
        let notices = with_notices(session(&format!("{SCENE} {flags}"))).1;
        assert!(notices.contains(notice), "{flags}: {notices}");
    }
}
