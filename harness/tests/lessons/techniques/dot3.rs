//! The DOT3 combiner, against the driver's own and against the shader.

use harness::{Tolerance, assert_same};

use super::*;

on_both_pipelines! { draw;
    turned: "--mode dot3 --rotate 20,41 --light 1,-6,-20";
    mirrored_and_tinted: "--mode dot3 --mesh mirrored --light 0,9,-34 --light-colour 1,0.8,0.6 --ambient 0.15";
}

#[test]
fn dot3_agrees_with_diffuse_to_the_precision_of_the_cube_map() {
    let folder = Folder::new();
    let height = folder.paint("hills.png", 256, |uv| grey(hills(uv)));
    let two_units = quoted(&folder.write("geforce.txt", "1.5"));
    for pose in [
        "--rotate 20,41",
        "--mesh mirrored --wrong-green",
        "--mesh torus --light 8,8,-15 --ambient 0.1",
        "--mesh cube --rotate 9,-50 --published-inverse",
    ] {
        let scene = format!("--plain --size 128x96 --height {height} --depth 0.1 {pose}");
        let diffuse = draw(&scene).image;
        for card in [String::new(), format!("--driver {two_units}")] {
            assert_same(
                &format!("dot3 {pose}"),
                &diffuse,
                &draw(&format!("{scene} --mode dot3 {card}")),
                Tolerance::DEFAULT,
            );
        }
    }
}
