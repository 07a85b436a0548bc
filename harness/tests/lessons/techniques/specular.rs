//! The Blinn-Phong highlight.

use super::*;

snapshots! { draw;
    sphere: "--mode specular --mesh sphere --light 9,7,-18 --ambient 0.1";
    torus_mipmapped: "--mode specular --mesh torus --rotate -50,20 --light 9,7,-18 --filter mipmap";
    linear_light: "--mode specular --srgb --attenuation 0.01 --light-colour 3,2.4,1.6";
}

#[test]
fn the_highlight_follows_its_formula() {
    let folder = Folder::new();
    let scene = "--mode specular --shininess 8 --gloss 0.25 --light 0,6,-32";
    // N·L is 0.8. N·H is the cosine of half the light's angle, and its square is 0.9.
    assert_colour(centre(&draw(&format!("{} {scene}", flat_and_white(&folder)))), [246; 3]);
}

#[test]
fn the_probe_explains_it() {
    assert_eq!(crate::probe::formula_on_a_ball("--mode specular"), "m n L n·L highlight colour");
}

#[test]
fn a_light_behind_the_surface_makes_no_highlight() {
    let folder = Folder::new();
    let black = folder.paint("black.png", 1, |_| grey(0.0));
    let brightest = |z: i32| {
        let frame = draw(&format!(
            "--plain --size 64x64 --mode specular --shininess 2 --base {black} --light 12,0,{z}"
        ));
        frame.image.bytes().iter().copied().max().unwrap()
    };
    assert!(brightest(-38) > 100);
    assert_eq!(brightest(-41), 0);
}
