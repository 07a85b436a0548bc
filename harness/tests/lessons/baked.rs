//! Maps that were baked for a smooth-shaded mesh, and normal maps of each kind.

use glam::{Vec2, Vec3, Vec4, vec2, vec3, vec4};
use harness::{Image, Tolerance, assert_same};
use lesson_core::pass::rotation;
use lesson_core::pixels::Format;

use crate::normal_mapping::{draw, session};
use crate::support::*;

const DIE: &str = "--mesh die --rotate 25,-30 --zoom 0.9 --light -6,9,-14 --ambient 0.1";

fn die(arguments: &str) -> harness::Capture {
    draw(&format!("{DIE} {arguments}"))
}

snapshots! { die;
    at_the_fragments: "--mode specular";
    at_the_vertices: "--light-at-vertices --compare diffuse";
}

/// The largest error, in levels, on the flat part of the die's front, between pip and groove.
fn error_on_the_front(arguments: &str, expected: impl Fn(Vec3) -> Vec3) -> f32 {
    let frame = draw(&format!("--plain --size 101x101 --zoom 1 --mesh die {arguments}"));
    let places = [vec2(5.0, 0.0), vec2(-5.5, 0.5), vec2(0.5, 5.5), vec2(0.0, -3.5)];
    let errors = places.map(|place| {
        // The face is 30 away, where half the frame is 30 × tan 22.5° wide.
        let per_pixel = 30.0 * 22.5_f32.to_radians().tan() / 50.5;
        let pixel = (place / per_pixel).round();
        let [r, g, b, _] = frame.image.texel((pixel.x + 50.0) as u32, (pixel.y + 50.0) as u32);
        let wanted = expected((pixel * per_pixel).extend(-30.0)) * 255.0;
        (vec3(r.into(), g.into(), b.into()) - wanted).abs().max_element()
    });
    errors.into_iter().fold(0.0, f32::max)
}

#[test]
fn a_flat_face_of_the_sculpture_is_lit_as_flat_and_from_its_true_distance() {
    let folder = Folder::new();
    let white = folder.paint("white.png", 1, |_| Vec4::ONE);
    let scene = format!("--base {white} --light 6,8,-18 --attenuation 0.002");
    let truth = |point: Vec3| {
        let to_light = vec3(6.0, 8.0, -18.0) - point;
        Vec3::splat(to_light.normalize().z / (1.0 + 0.002 * to_light.length_squared()))
    };
    for mode in ["diffuse", "specular --gloss 0", "parallax --gloss 0", "occlusion --gloss 0"] {
        assert!(error_on_the_front(&format!("{scene} --mode {mode}"), truth) < 3.0, "{mode}");
    }
    assert!(error_on_the_front(&format!("{scene} --light-at-vertices"), truth) > 30.0);
}

#[test]
fn a_highlight_uses_the_true_way_to_the_eye() {
    let folder = Folder::new();
    let black = folder.paint("black.png", 1, |_| Vec4::W);
    let scene = format!("--base {black} --light 6,8,-18 --mode specular --gloss 1 --shininess 4");
    let truth = |point: Vec3| {
        let halfway = (vec3(6.0, 8.0, -18.0) - point).normalize() - point.normalize();
        Vec3::splat(halfway.normalize().z.powi(4))
    };
    assert!(error_on_the_front(&scene, truth) < 4.0);
}

#[test]
fn the_object_space_map_gives_the_same_picture_on_every_path() {
    let scene = format!("{DIE} --plain --size 128x96");
    let tangent = draw(&scene);
    for mode in ["diffuse", "dot3"] {
        let object = draw(&format!("{scene} --normal-space object --mode {mode}"));
        assert!(mean_error(&tangent, &object) < 1.5, "{mode}");
    }
}

#[test]
fn an_object_space_map_turns_with_the_mesh() {
    let folder = Folder::new();
    let normal = vec3(0.6, 0.0, -0.8);
    let map = folder.paint("object.png", 1, |_| (normal * 0.5 + 0.5).extend(1.0));
    let frame = draw(&format!(
        "--plain --size 9x9 --mesh sphere --normal {map} --normal-space object --rotate 30,70 --view normals"
    ));
    let expected = (rotation(vec2(30.0, 70.0)).transform_vector3(normal) * 0.5 + 0.5) * 255.0;
    assert_colour(centre(&frame), expected.to_array().map(|level| level.round() as u8));
}

#[test]
fn the_two_ways_agree_on_a_flat_face() {
    for mode in ["specular", "occlusion"] {
        let scene = format!("--plain --size 96x72 --mesh mirrored --rotate -30,20 --mode {mode}");
        assert!(mean_error(&draw(&scene), &draw(&format!("{scene} --light-at-vertices"))) < 0.1);
    }
}

/// The die with its own bake and these heights. Much of its front is lit from below the horizon of
/// its smooth normals.
fn carved_die(folder: &Folder, height: impl Fn(Vec2) -> f32) -> String {
    let bake = concat!(env!("CARGO_MANIFEST_DIR"), "/../lesson-cg-normal/textures/die-normal.png");
    let heights = folder.paint("heights.png", 192, |uv| grey(height(uv)));
    format!(
        "--plain --size 96x96 --zoom 1 --light 30,25,-10 --mesh die --normal '{bake}' --height {heights}"
    )
}

#[test]
fn level_ground_casts_no_shadow_on_a_baked_model() {
    let folder = Folder::new();
    let bare = "--plain --size 96x96 --zoom 0.8 --light 30,25,-10 --mesh die".to_owned();
    let white = carved_die(&folder, |_| 1.0);
    for scene in [bare, white].map(|model| format!("{model} --rotate 25,-30 --srgb")) {
        let specular = draw(&format!("{scene} --mode specular")).image;
        for mode in ["parallax", "occlusion", "fast-occlusion"] {
            let frame = draw(&format!("{scene} --mode {mode}"));
            assert_same(mode, &specular, &frame, Tolerance::DEFAULT);
        }
    }
}

#[test]
fn a_baked_model_is_shadowed_in_its_grooves_and_nowhere_else() {
    let folder = Folder::new();
    // An upright groove in the middle of each face.
    let groove = |uv: Vec2| f32::from(((3.0 * uv.x).fract() - 0.5).abs() > 0.04);
    let scene = format!("{} --gloss 0", carved_die(&folder, groove));
    let specular = draw(&format!("{scene} --mode specular")).image;
    for mode in ["occlusion", "fast-occlusion"] {
        let frame = draw(&format!("{scene} --mode {mode}")).image;
        let darker_in = |columns: std::ops::Range<u32>| {
            let places = columns.flat_map(|x| (12..84).map(move |y| (x, y)));
            places
                .filter(|&(x, y)| specular.texel(x, y)[0].saturating_sub(frame.texel(x, y)[0]) > 4)
                .count()
        };
        assert_eq!((darker_in(12..40), darker_in(56..84)), (0, 0), "{mode}");
        assert!(darker_in(40..56) > 150, "{mode}");
    }
}

#[test]
fn no_light_gets_through_a_carved_wall_from_behind() {
    for mode in ["occlusion", "fast-occlusion"] {
        for side in ["0,0 --light 12,0,-40.5", "0,180 --light 12,0,-39.5"] {
            let frame = draw(&format!("--plain --size 48x48 --mode {mode} --rotate {side}"));
            assert!(frame.image.bytes().iter().all(|&level| level == 0), "{mode} {side}");
        }
    }
}

fn ripples(uv: Vec2) -> Vec3 {
    (0.6 * (uv * std::f32::consts::TAU * 2.0).map(f32::sin)).extend(1.0).normalize() * 0.5 + 0.5
}

fn ripples_as(folder: &Folder, pack: impl Fn(Vec3) -> Vec4) -> String {
    let image = Image::from_fn(32, 32, Format::Rgba, |uv| pack(ripples(uv)));
    format!("--plain --size 64x64 --normal {}", quoted(&folder.write("map.png", image.to_png())))
}

#[test]
fn a_two_channel_map_gets_its_z_back_however_it_is_packed() {
    let folder = Folder::new();
    let packings: [fn(Vec3) -> Vec4; 5] = [
        |n| vec4(n.x, n.y, 0.0, 1.0),
        |n| vec4(n.x, n.y, 0.5, 1.0),
        |n| vec4(n.x, n.y, 1.0, 1.0),
        |n| vec4(1.0, n.y, n.y, n.x),
        |n| vec4(n.x, n.x, n.x, n.y),
    ];
    for mode in ["diffuse", "dot3"] {
        let whole = draw(&format!("{} --mode {mode}", ripples_as(&folder, |n| n.extend(1.0))));
        for (index, pack) in packings.into_iter().enumerate() {
            let arguments = format!("{} --mode {mode}", ripples_as(&folder, pack));
            let (frame, notices) = with_notices(session(&arguments));
            assert_same(&format!("packing {index}"), &whole.image, &frame, Tolerance::DEFAULT);
            // Grey and alpha has two layouts, and nothing in the file says which it is.
            assert_eq!(notices.contains("grey is taken for x, and alpha for y"), index == 4);
            assert_eq!(notices.is_empty(), index != 4, "{notices}");
        }
    }
}

#[test]
fn a_map_of_the_other_space_or_with_gamma_gets_a_notice() {
    let folder = Folder::new();
    let said = |pack: fn(Vec3) -> Vec3, flags: &str| {
        with_notices(session(&format!("{} {flags}", ripples_as(&folder, |n| pack(n).extend(1.0)))))
            .1
    };
    let facing_up: fn(Vec3) -> Vec3 = |n| vec3(n.x, n.z, n.y);
    assert_eq!(said(|n| n, ""), "");
    let stamped: fn(Vec3) -> Vec3 =
        |n| if n.x > 0.72 { vec3(0.98, 0.5, 0.36) } else { vec3(0.5, 0.5, 1.0) };
    assert_eq!(said(stamped, ""), "");
    assert_eq!(said(facing_up, "--normal-space object"), "");
    assert!(said(facing_up, "").contains("map.png: this looks like an object-space"));
    assert!(said(|n| n, "--normal-space object").contains("looks like a tangent-space"));
    assert!(said(|n| n.powf(1.0 / 2.2), "").contains("saved with gamma"));
    assert!(said(|n| n.powf(2.2), "").contains("saved with gamma"));
}

#[test]
fn depth_shapes_the_built_in_tiles_as_it_shapes_a_height_map() {
    let heights =
        concat!(env!("CARGO_MANIFEST_DIR"), "/../lesson-cg-normal/textures/tiles-height.png");
    let scene = "--plain --size 96x96 --view normals --rotate -30,0";
    for flags in ["--depth 0.01", "--depth 0.06 --mode parallax", "--depth -0.03"] {
        let from_heights = draw(&format!("{scene} {flags} --height '{heights}'"));
        assert!(mean_error(&from_heights, &draw(&format!("{scene} {flags}"))) < 2.5, "{flags}");
        assert!(mean_error(&from_heights, &draw(scene)) > 8.0, "{flags}");
    }
    let lit = |flags: &str| draw(&format!("--plain --size 96x96 {flags}"));
    assert!(mean_error(&lit("--depth 0"), &lit("--mode flat")) < 0.1);
    assert!(mean_error(&lit("--depth 0.01"), &lit("--depth 0.01 --mode dot3")) < 1.5);
}
