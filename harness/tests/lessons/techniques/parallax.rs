//! Parallax mapping and parallax occlusion, against displaced geometry.

use super::*;

snapshots! { draw;
    offset: "--mode parallax --rotate -55,0 --light 9,8,-36";
    occlusion: "--mode occlusion --rotate -55,0 --light 9,8,-36";
    occlusion_mipmapped: "--mode occlusion --rotate -60,20 --light 9,8,-32 --filter mipmap";
}

#[test]
fn occlusion_is_nearer_to_displaced_geometry_than_diffuse_is() {
    const STEPS: usize = 64;
    const DEPTH: f32 = 0.08;
    let folder = Folder::new();
    let base = folder
        .paint("squares.png", 128, |uv| grey(0.3 + 0.7 * ((uv * 8.0).floor().element_sum() % 2.0)));
    let height = folder.paint("hills.png", 256, |uv| grey(hills(uv)));

    let mut obj = String::from("s 1\n");
    for index in 0..(STEPS + 1).pow(2) {
        let uv = vec2((index % (STEPS + 1)) as f32, (index / (STEPS + 1)) as f32) / STEPS as f32;
        writeln!(obj, "v {} {} {}\nvt {} {}", uv.x, uv.y, (hills(uv) - 1.0) * DEPTH, uv.x, uv.y)
            .unwrap();
        if uv.min_element() > 0.0 {
            writeln!(obj, "f {0}/{0} {1}/{1} -1/-1 -2/-2", -3 - STEPS as i32, -2 - STEPS as i32)
                .unwrap();
        }
    }
    // A sliver as high as the hills are deep keeps the box centred on the quad's plane.
    writeln!(obj, "v 0 0 {DEPTH}\nf -1/1 -1/1 -1/1").unwrap();
    let mesh = quoted(&folder.write("hills.obj", obj));

    // Zoomed in past the outline, which no shader can change, and lit from high up, since the real
    // mesh casts no shadows.
    let scene = format!(
        "--plain --size 96x96 --zoom 3.2 --rotate -40,0 --light 0,25,-10 --gloss 0 --base {base} --depth {DEPTH}"
    );
    let real = draw(&format!("{scene} --mode flat --mesh {mesh}"));
    let [diffuse, parallax, occlusion] = ["diffuse", "parallax", "occlusion"]
        .map(|mode| mean_error(&real, &draw(&format!("{scene} --height {height} --mode {mode}"))));
    println!("mean error: diffuse {diffuse:.1}, parallax {parallax:.1}, occlusion {occlusion:.1}");
    assert!(
        occlusion < 3.0 && occlusion < parallax && parallax < diffuse && diffuse > 10.0 * occlusion
    );
}

#[test]
fn a_ray_just_under_a_ridge_is_in_the_penumbra() {
    let folder = Folder::new();
    // From the centre, the ray to the light meets this cliff 1/16 of the depth under its top.
    let cliff = folder.paint("cliff.png", 256, |uv| grey(if uv.x > 0.636 { 1.0 } else { 0.0 }));
    let scene = format!("--mode occlusion --gloss 0 --light 6,0,-32 --depth 0.2 --height {cliff}");
    // 255 × 0.8 × (1 - smoothstep(0, 0.15, 1/16))
    assert_colour(centre(&draw(&format!("{} {scene}", flat_and_white(&folder)))), [127; 3]);
}
