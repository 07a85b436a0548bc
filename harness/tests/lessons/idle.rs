//! No flag is ignored in silence: either it changes the picture, or it is named.

use std::fmt::Write;

use glam::{Vec2, Vec3, Vec4, vec2};
use harness::{Image, Rig};
use lesson_cg_normal::NormalMapping;
use lesson_core::gl::Pipeline;
use lesson_core::settings::{Configurable, Control, Key};
use lesson_core::shell::Session;
use lesson_emboss::Emboss;
use lesson_multitex::Multitex;

use crate::support::*;

/// A value that no scene has, where a slider's far end or a menu's first other choice will not do.
/// `@` is the folder of files, and `+` a space.
const EMBOSS: &str = "strength=0.04 light=3,1,0 rotate=9,50 spin=40,0 distance=4 base=@/paint.png \
    height=@/dents.png";
const MULTITEX: &str = "orbit=70 distance=20 angle=80 speed=60 base=@/paint.png second=@/dents.png \
    show=difference src-factor=one dst-factor=one lamp=9,9,20 occluder=3,0,11 radius=4 texels=3 \
    map=both look=50 panorama=@/paint.png scroll=0.3,0 drift=0.3,0 scale=2 preset=dot3 \
    chain=spot+replace shape=torus primary=0.2,0.5,0.9,0.5";
const NORMAL_MAPPING: &str = "compare=flat split=0.2 mesh=cube rotate=20,30 spin=25 zoom=2 \
    light=-9,3,-25 speed=-100 light-colour=1,0.5,0.2 attenuation=0.01 gloss=3 \
    shininess=2 lamps=5,5,20 lamp-turn=90 lightmap-texels=2 base=@/paint.png \
    normal=@/lean.png height=@/dents.png depth=0.1 tangents=ours \
    shaders=@/shaders detail=@/lean.png detail-scale=1.5 \
    triplanar-scale=0.7 triplanar-sharpness=1 reflect=0.6 environment=@/paint.png";

/// Those that choose the scene itself, and so are never idle.
const SCENE_FLAGS: [&str; 3] = ["mode", "view", "demo"];

fn files() -> Folder {
    let folder = Folder::new();
    let waves = |uv: Vec2, times: f32| (uv * std::f32::consts::TAU * times).map(f32::sin);
    let normal = |lean: Vec2| encoded(lean.extend(1.0));
    folder.paint("paint.png", 16, |uv| uv.extend(0.7).extend(1.0));
    folder.paint("hills.png", 16, |uv| Vec4::splat(0.5 + 0.25 * waves(uv, 2.0).element_sum()));
    folder.paint("dents.png", 16, |uv| Vec4::splat(0.5 - 0.5 * waves(uv, 1.0).element_product()));
    folder.paint("ripples.png", 64, |uv| normal(0.5 * waves(uv, 13.0)));
    folder.paint("lean.png", 16, |uv| normal(0.7 * waves(uv, 1.0)));
    folder.write(
        "shaders/views.glsl",
        "// Raking Light shaders, format 2\n\
         vec3 explain(vec3 lit, mat3 tbn, vec3 n, vec3 l, vec2 at) { return vec3(1.0); }",
    );
    folder.write("hill.obj", hill());
    folder
}

/// Curved, uneven and mirrored, so that no two ways of lighting it agree by chance.
fn hill() -> String {
    let mut text = String::new();
    for vertex in 0..25 {
        let at = vec2((vertex % 5) as f32, (vertex / 5) as f32) / 2.0 - 1.0;
        let Vec3 { x, y, z } = at.extend(0.5 * (2.0 * at.x).cos() * (1.5 * at.y + 0.3).cos());
        writeln!(text, "v {x} {y} {z}\nvt {} {}", x.abs() * (1.0 + 0.3 * y), y * y * y + y)
            .unwrap();
    }
    for first in (1..20).filter(|first| first % 5 != 0) {
        let [a, b, c, d] = [first, first + 1, first + 6, first + 5];
        writeln!(text, "f {a}/{a} {b}/{b} {c}/{c} {d}/{d}").unwrap();
    }
    text
}

fn change_each_setting(lesson: fn(&str) -> Session, values: &str, scenes: &[&str]) {
    let (folder, mut rig, mut faults) = (files(), Rig::new(Pipeline::Shader), Vec::new());
    let mut draw = |flags: &str| -> (Image, Vec<String>) {
        let flags = flags.replace('@', &quoted(folder.path()));
        let mut session = lesson(&format!("--size 48x36 --time 0.5 {flags}"));
        let remarks =
            try_draw(&mut rig, &mut session).unwrap_or_else(|why| panic!("{flags}: {why}"));
        (rig.last_frame().image, remarks.notices)
    };
    for scene in scenes {
        let before = draw(scene).0;
        for setting in lesson(&scene.replace('@', &quoted(folder.path()))).settings() {
            let (flag, is_common) = (setting.flag, ["Drawing", "Running"].contains(&setting.group));
            let listed = values.split(' ').find_map(|own| own.strip_prefix(&format!("{flag}=")));
            let change = match listed.or((flag == "pass").then_some("1")) {
                _ if is_common || SCENE_FLAGS.contains(&flag) || setting.value() == "true" => {
                    continue;
                }
                Some(value) if value == setting.value() => continue,
                // Both sides of the split would be the same.
                Some(value) if scene.contains(&format!("--mode {value}")) => continue,
                Some(value) => format!("--{flag}={}", value.replace('+', "' '")),
                None => match &setting.control {
                    Control::Switch => format!("--{flag}"),
                    Control::Sliders { range, .. } => {
                        let ends =
                            vec![range.end().to_string(); setting.value().split(',').count()];
                        format!("--{flag}={}", ends.join(","))
                    }
                    Control::Menu(names) => {
                        let other = names.iter().find(|name| **name != setting.value());
                        format!("--{flag}={}", other.unwrap())
                    }
                    _ => panic!("--{flag} needs a value to try"),
                },
            };
            let (after, notices) = draw(&format!("{scene} {change}"));
            let subjects = notices.iter().filter_map(|notice| notice.split_once(" no effect here"));
            let mut words = subjects.flat_map(|(subject, _)| subject.split([' ', ',']));
            let is_named = words.any(|word| word == format!("--{flag}"));
            let errors = before.bytes().iter().zip(after.bytes()).map(|(a, b)| a.abs_diff(*b));
            // Another shader for the same sum may round another way.
            match (errors.max().unwrap(), is_named) {
                (0, false) => faults.push(format!("{change} is ignored in silence by {scene}")),
                (3.., true) => faults.push(format!("{change} is called idle, but changes {scene}")),
                _ => {}
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn in_normal_mapping(scenes: &[&str]) {
    const HILL: &str =
        "--mesh @/hill.obj --rotate -35,10 --zoom 1.3 --light 6,9,-20 --base @/hills.png";
    let scenes: Vec<String> = scenes.iter().map(|own| format!("{HILL} {own}")).collect();
    let scenes: Vec<&str> = scenes.iter().map(String::as_str).collect();
    change_each_setting(
        |it| harness::session(NormalMapping::default(), it),
        NORMAL_MAPPING,
        &scenes,
    );
}

#[test]
fn in_the_emboss_lesson() {
    let scenes =
        ["", "--mode none --base @/hills.png", "--mode tnt", "--mode one-pass --emboss-only"];
    change_each_setting(|it| harness::session(Emboss::default(), it), EMBOSS, &scenes);
}

#[test]
fn in_the_multitexture_demos() {
    let scenes = [
        "multipass --show one-pass",
        "lightmap",
        "lightmap --bake --texels 12",
        "envmap",
        "texture-matrix --plain",
        "combiners",
        "combiners --preset gloss",
        "combiners --preset glow --lit",
    ];
    change_each_setting(|it| harness::session(Multitex::default(), it), MULTITEX, &scenes);
}

#[test]
fn in_the_classic_modes() {
    in_normal_mapping(&[
        "--plain --mode flat",
        "--plain --mode dot3 --normal @/ripples.png",
        "--plain --mode diffuse --height @/hills.png",
        "--plain --mode parallax --normal @/ripples.png --view normals",
    ]);
}

#[test]
fn with_the_later_techniques() {
    in_normal_mapping(&[
        "--plain --mode specular --normal @/ripples.png --triplanar --detail hammered --reflect 0.2",
        "--mode fast-occlusion --normal @/ripples.png --height @/hills.png --height-bumps",
        "--plain --mode lightmap --normal @/ripples.png --compare specular",
    ]);
}

#[test]
fn only_what_was_just_set_is_named_and_the_rest_is_greyed_out() {
    let mut rig = Rig::new(Pipeline::Shader);
    let flags = "--size 8x8 --gloss 1 --shininess 9";
    let mut session = harness::session(NormalMapping::default(), flags);
    let why = "this mode has no highlight; try --mode specular";
    let mut said = |session: &mut Session| try_draw(&mut rig, session).unwrap().notices;
    assert_eq!(said(&mut session), [format!("--gloss, --shininess have no effect here: {why}")]);

    session.press(Key::Char('L'));
    assert!(said(&mut session).is_empty());
    let gloss = |session: &mut Session| {
        session.settings().iter().find(|own| own.flag == "gloss").map(|own| (own.shown, own.idle()))
    };
    assert_eq!(gloss(&mut session), Some((true, Some(why))));
    session.press(Key::Char('M'));
    assert!(said(&mut session).is_empty());
    assert_eq!(gloss(&mut session), Some((true, None)));
}
