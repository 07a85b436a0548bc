//! Two normal maps, against the map of their summed heights.

use glam::vec4;

use super::*;

snapshots! { draw;
    detail: "--detail hammered --detail-scale 2 --mode specular --light 6,8,-28";
    every_blend: "--detail hammered --detail-scale 1 --blend all --view normals";
}

const SCENE: &str = "--plain --size 96x96 --view normals";

#[test]
fn added_slopes_are_the_map_of_the_summed_heights_and_no_other_blend_is() {
    let folder = Folder::new();
    let (coarse, fine) = (|uv| 0.2 * waves(uv, 1.0), |uv: Vec2| 0.15 * waves(uv.perp(), 1.0));
    let both = normal_map(&folder, "both.png", 128, |uv| coarse(uv) + fine(uv * 3.0) / 3.0);
    let layers = format!(
        "--normal {} --detail {} --detail-scale 3",
        normal_map(&folder, "coarse.png", 128, coarse),
        normal_map(&folder, "fine.png", 64, fine)
    );
    for scene in [
        "--rotate 20,30",
        "--mesh mirrored --green down",
        "--mesh sphere --tangents derivatives",
        "--mesh cube --rotate 30,30 --zoom 0.8 --triplanar --triplanar-scale 1",
    ] {
        let truth = draw(&format!("{SCENE} {scene} --normal {both}"));
        let error =
            |blend: &str| mean_error(&truth, &draw(&format!("{SCENE} {scene} {layers} {blend}")));
        let others =
            ["average", "whiteout", "reoriented"].map(|way| error(&format!("--blend {way}")));
        println!("{scene}: slopes {:.1}; average, whiteout and reoriented {others:.1?}", error(""));
        assert!(error("") < 1.0 && others.iter().all(|&other| other > 3.0), "{scene}");
    }
}

#[test]
fn each_blend_gives_its_worked_value() {
    let folder = Folder::new();
    // Both lean 36.9° toward +x, which is a slope of ¾.
    let map = folder.paint("lean.png", 1, |_| vec4(0.8, 0.5, 0.9, 1.0));
    for (blend, degrees) in
        [("average", 36.9), ("slopes", 56.3), ("whiteout", 61.9), ("reoriented", 73.7_f32)]
    {
        let frame = draw(&format!("{SCENE} --normal {map} --detail {map} --blend {blend}"));
        let (x, z) = degrees.to_radians().sin_cos();
        assert_colour(centre(&frame), [x, 0.0, z].map(|part| (127.5 * part + 128.0) as u8));
    }
}

#[test]
fn a_detail_of_no_strength_changes_nothing_in_either_space() {
    for space in ["tangent", "object"] {
        let scene = format!("{SCENE} --mesh die --normal-space {space}");
        let detailed = |strength: f32| {
            draw(&format!("{scene} --detail hammered --detail-strength {strength}"))
        };
        assert!(mean_error(&draw(&scene), &detailed(0.0)) < 0.3, "{space}");
        assert!(mean_error(&draw(&scene), &detailed(1.0)) > 5.0, "{space}");
    }
}

#[test]
fn a_grey_detail_is_heights_and_the_combiners_say_that_they_have_none() {
    let folder = Folder::new();
    let heights = folder.paint("heights.png", 64, |uv| grey(0.5 + 0.5 * waves(uv, 2.0)));
    let as_detail = draw(&format!("{SCENE} --depth 0 --detail {heights} --detail-scale 1"));
    assert!(mean_error(&draw(&format!("{SCENE} --height {heights}")), &as_detail) < 0.5);
    let notices = with_notices(session("--size 8x8 --mode dot3 --detail hammered --reflect 1")).1;
    assert_eq!(
        notices,
        "--detail, --reflect have no effect here: it needs a shader, and the combiners draw this picture"
    );
}
