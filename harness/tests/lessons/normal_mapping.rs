//! The normal-mapping lesson's plainest pictures, its views and its controls.

use glam::{Vec2, Vec4, vec2, vec4};
use harness::{Capture, Rig, Tolerance, assert_same};
use lesson_cg_normal::NormalMapping;
use lesson_core::gl::Pipeline;
use lesson_core::shell::{Drag, Session};

use crate::support::*;

/// Level 0 unless a scene says otherwise: mipmaps would soften the detail in which faults show.
pub fn session(arguments: &str) -> Session {
    harness::session(
        NormalMapping::default(),
        &format!("--size 320x240 --filter linear --zoom 1.3 {arguments}"),
    )
}

pub fn draw(arguments: &str) -> Capture {
    let mut session = session(arguments);
    Rig::new(session.pipeline()).show(&mut session)
}

snapshots! { draw;
    default: "--filter mipmap --zoom 1";
    flat: "--mode flat";
    diffuse: "--rotate 20,41 --light 1,-6,-20";
    split: "--compare flat --split 0.4 --time 2";
    view_normals: "--view normals --mesh torus --rotate -40,0";
    view_tangent: "--view tangent --mesh torus --rotate -40,0";
    view_bitangent: "--view bitangent --mesh torus --rotate -40,0";
    view_handedness: "--view handedness --mesh mirrored";
    view_uv: "--view uv --mesh cube --rotate 25,40 --zoom 0.8";
    view_light: "--view light --mesh sphere";
    view_tbn: "--view tbn --mesh cube --rotate 25,-30 --zoom 0.7 --light 8,14,0";
    mirrored: "--mesh mirrored --light 0,9,-34";
}

/// The flags for a plain white quad with no bumps. Its centre is at (0, 0, -40), and faces the eye.
/// No byte stands for 0, so the normal leans by 1/255 in x and in y. `--mode flat` has the exact one.
pub fn flat_and_white(folder: &Folder) -> String {
    let (white, flat) = (
        folder.paint("white.png", 1, |_| Vec4::ONE),
        folder.paint("flat.png", 1, |_| vec4(0.5, 0.5, 1.0, 1.0)),
    );
    format!("--plain --size 33x33 --base {white} --normal {flat}")
}

#[test]
fn the_light_follows_its_formulas() {
    let folder = Folder::new();
    let scene = format!("{} --light 0,6,-32", flat_and_white(&folder));
    let at = |more: &str| centre(&draw(&format!("{scene} {more}")));
    // The light is 10 away and N·L is 0.8.
    assert_colour(at(""), [204; 3]);
    assert_colour(at("--attenuation 0.01 --light-colour 1,0.5,0 --ambient 0.2"), [153, 102, 51]);
    let mid_grey = folder.paint("grey.png", 1, |_| grey(0.5));
    // sRGB 128 is 0.216; half of 0.8 of that is 0.0864, which is sRGB 83.
    assert_colour(at(&format!("--base {mid_grey} --srgb --attenuation 0.01")), [83; 3]);
}

#[test]
fn normal_and_height_maps_are_never_srgb() {
    let scene = "--plain --size 96x96 --mode occlusion --rotate -50,0 --view normals";
    assert_same(
        "sRGB normals",
        &draw(scene).image,
        &draw(&format!("{scene} --srgb")),
        Tolerance::EXACT,
    );
}

#[test]
fn green_down_reads_a_map_whose_green_is_inverted() {
    let folder = Folder::new();
    let [up, down] = [0.8, 0.2]
        .map(|green| folder.paint(&format!("{green}.png"), 1, |_| vec4(0.5, green, 0.9, 1.0)));
    for mode in ["diffuse", "dot3"] {
        let at = |map: &str| {
            centre(&draw(&format!(
                "{} --mode {mode} --light 0,6,-32 --normal {map}",
                flat_and_white(&folder)
            )))
        };
        assert_colour(at(&up), [255; 3]);
        assert_colour(at(&format!("{down} --green down")), [255; 3]);
        assert_colour(at(&down), [71; 3]);
    }
}

#[test]
fn the_wrong_kind_of_map_gets_a_warning() {
    let folder = Folder::new();
    let (height, normal) = (
        folder.paint("h.png", 8, |uv| grey(uv.x)),
        folder.paint("n.png", 8, |_| vec4(0.5, 0.5, 1.0, 1.0)),
    );
    let notices = |arguments: String| with_notices(session(&format!("--size 8x8 {arguments}"))).1;
    assert_eq!(notices(format!("--mode parallax --height {height} --normal {normal}")), "");
    assert!(
        notices(format!("--normal {height}")).contains("h.png: this is grey like a height map")
    );
    assert!(notices(format!("--height {normal}")).contains("n.png: this looks like a normal map"));
    for blue_only in [|uv: glam::Vec2| uv.x < 0.3, |uv: glam::Vec2| uv.y > 0.7] {
        let colour = |uv| if blue_only(uv) { vec4(0.5, 0.5, 1.0, 1.0) } else { grey(0.5) };
        assert_eq!(notices(format!("--height {}", folder.paint("sky.png", 8, colour))), "");
    }
}

#[test]
fn the_depth_slider_uploads_none_of_the_built_in_textures_again() {
    let (mut rig, mut session) =
        (Rig::new(Pipeline::Shader), session("--mode parallax --size 8x8"));
    rig.show(&mut session);
    let before = rig.work();
    session.configure(["--depth", "0.05"]).unwrap();
    rig.show(&mut session);
    assert_eq!(rig.work(), before);
}

#[test]
fn the_light_circles_and_can_be_dragged() {
    let mut session = harness::session(NormalMapping::default(), "--time 1 --speed 45");
    assert!(session.command_line().ends_with("--light 7.07107,7.07107,-30 --speed 45"));

    session = harness::session(NormalMapping::default(), "--light 0,0,-30");
    let drag = |from: Vec2| Drag {
        from,
        to: from + vec2(0.0, 0.5),
        aspect: 1.0,
        started: true,
        secondary: false,
    };
    session.drag(drag(vec2(0.05, 0.0)));
    session.drag(drag(vec2(-0.5, 0.0)));
    assert!(
        session.command_line().ends_with("--rotate -45,0 --light 0,6.2132,-30"),
        "{}",
        session.command_line()
    );
}

#[test]
fn dropped_files_go_where_their_content_belongs() {
    let (folder, mut session) = (Folder::new(), harness::session(NormalMapping::default(), ""));
    folder.write("a", "v 0 0 0");
    for (name, colour) in
        [("b", vec4(0.9, 0.2, 0.1, 1.0)), ("c", vec4(0.5, 0.5, 1.0, 1.0)), ("d", grey(0.3))]
    {
        folder.paint(name, 1, |_| colour);
    }
    ["a", "b", "c", "d"].iter().for_each(|name| session.drop_file(&folder.path().join(name)));
    let command = session
        .command_line()
        .replace(&folder.path().display().to_string(), "")
        .replace(['/', '\\', '"', '\''], "");
    assert!(command.ends_with("--mesh a --base b --normal c --height d"), "{command}");
}
