//! The reader's own GLSL, in folders of each format.

use std::path::Path;

use harness::{Rig, Tolerance, assert_same};
use lesson_core::gl::Pipeline;

use crate::normal_mapping::{draw, flat_and_white, session};
use crate::support::*;

const SCENE: &str = "--plain --size 64x48 --mesh die --rotate 25,-30 --zoom 0.9 --light -6,9,-14";

fn format_one(name: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../lesson-cg-normal/shaders/format-1");
    std::fs::read_to_string(folder.join(name)).unwrap().replace('\r', "")
}

/// A copy of the files of the lesson's `shaders`, or of a folder within that.
fn copy_of(inner: &str) -> Folder {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../lesson-cg-normal/shaders");
    let folder = Folder::new();
    for file in source.join(inner).read_dir().unwrap().flatten().filter(|it| it.path().is_file()) {
        folder.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    folder
}

fn with(folder: &Folder, flags: &str) -> String {
    format!("{SCENE} {flags} --shaders {}", quoted(folder.path()))
}

#[test]
fn the_files_of_format_one_never_change() {
    let names = "tangent_space vertex surface normal_map light diffuse specular height_map parallax \
                 occlusion shadow srgb views fragment";
    let text: String = names.split(' ').map(|name| format_one(&format!("{name}.glsl"))).collect();
    let hash =
        text.bytes().fold(0_u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    assert_eq!(hash, 1_012_142_580);
}

#[test]
fn any_one_file_of_format_one_draws_as_it_did() {
    for (name, flags) in [
        ("vertex.glsl", "--mode flat"),
        ("light.glsl", "--unnormalised"),
        ("tangent_space.glsl", "--published-inverse"),
        ("specular.glsl", "--mode specular --srgb --attenuation 0.002"),
        ("fragment.glsl", "--mesh mirrored --ignore-handedness --depth 0.02"),
        ("views.glsl", "--view normals"),
    ] {
        let folder = Folder::new();
        folder.write(name, format_one(name));
        let (frame, notices) = with_notices(session(&with(&folder, flags)));
        let then = draw(&format!("{SCENE} {flags} --light-at-vertices"));
        assert_same(name, &then.image, &frame, Tolerance::DEFAULT);
        assert!(notices.contains("these shaders are of format 1"), "{notices}");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1, "nothing is added");
    }
}

#[test]
fn an_edit_of_format_one_can_use_the_names_of_its_day() {
    let folder = Folder::new();
    folder.write("white.png", harness::Image::solid(glam::Vec3::ONE).to_png());
    folder.write(
        "diffuse.glsl",
        "float diffuse(vec3 n, vec3 l) { return light_in_tangent_space.z / 20.0; }",
    );
    let base = quoted(&folder.path().join("white.png"));
    let frame =
        draw(&with(&folder, &format!("--mesh quad --rotate 0,0 --light 0,0,-32 --base {base}")));
    assert_colour(centre(&frame), [102; 3]);
}

#[test]
fn a_new_folder_cut_down_to_one_file_is_still_a_new_one() {
    let folder = Folder::new();
    draw(&with(&folder, ""));
    for file in folder.path().read_dir().unwrap().flatten() {
        if file.file_name() != "diffuse.glsl" {
            std::fs::remove_file(file.path()).unwrap();
        }
    }
    let (frame, notices) = with_notices(session(&with(&folder, "")));
    assert_eq!((frame.image, notices), (draw(SCENE).image, String::new()));
}

/// Each edit puts back the words of the release that had format 2 first.
#[test]
fn a_file_of_format_two_can_use_the_names_of_its_day() {
    let main = "uniform float ambient; out vec4 colour;
        void main() {
            mat3 tbn = tangent_frame(), square = squared_up(tbn);
            vec3 to_light = light_direction(), to_eye = normalize(way_to_eye());
            vec2 at = shifted(surface_uv, to_eye * square);
            vec3 light = arriving_light() * unshadowed(at, to_light * square);
            clip_outline(at);
            vec3 n = shading_normal(tbn, at);
            Paint paint = paint_at(at);
            calm(at, paint, light);
            vec3 lit = paint.base * (ambient + light * diffuse(n, to_light));
            lit += paint.gloss * light * highlight(n, to_light, to_eye, paint.shininess);
            colour = vec4(with_reflection(lit, n, to_eye), 1.0);
        }";
    let (old_main, old_steps) = (Folder::new(), copy_of(""));
    old_main.write("fragment.glsl", main);
    for name in ["occlusion", "specular_aa", "layers", "triplanar", "tangent_space"] {
        let path = old_steps.path().join(format!("{name}.glsl"));
        let words = [
            ("vec2 parallax(", "vec2 shifted("),
            ("anti_alias", "calm"),
            ("HAS_TRIPLANAR", "TRIPLANAR"),
            ("sharpness", "plane_sharpness"),
            ("detail_strength", "detail_steepness"),
            ("return blend_whiteout(", "return BLEND("),
            ("* layered_normal(", "* mapped_normal("),
            ("(layered_normal(", "(mapped_normal("),
        ];
        let text = std::fs::read_to_string(&path).unwrap();
        let text = words.iter().fold(text, |text, (now, then)| text.replace(now, then));
        std::fs::write(path, text).unwrap();
    }
    for flags in [
        "--mode flat",
        "--mode occlusion --detail hammered --blend whiteout --specular-aa --reflect 0.3",
        "--mode specular --triplanar --detail hammered --specular-aa",
    ] {
        let flags = format!("--mesh cube {flags}");
        for folder in [&old_main, &old_steps] {
            let mut rig = Rig::new(Pipeline::Shader);
            let remarks = try_draw(&mut rig, &mut session(&with(folder, &flags))).unwrap();
            assert_eq!((remarks.setbacks, remarks.notices), (vec![], vec![]), "{flags}");
            let today = draw(&format!("{SCENE} {flags}")).image;
            assert_same(&flags, &today, &rig.last_frame(), Tolerance::DEFAULT);
        }
    }
}

#[test]
fn a_format_of_the_future_is_refused_by_name() {
    let folder = Folder::new();
    folder.write("light.glsl", "// Raking Light shaders, format 3. Keep this line.\n");
    let error = try_draw(&mut Rig::new(Pipeline::Shader), &mut session(&with(&folder, "")));
    let error = error.unwrap_err().to_string();
    assert!(error.contains("light.glsl: this shader is marked as format \"3\""), "{error}");
}

#[test]
fn a_plain_copy_of_the_lessons_shaders_draws_the_same_frame() {
    let folder = copy_of("");
    for flags in ["--mode specular", "--mode fast-occlusion --mesh quad --detail hammered"] {
        let (frame, notices) = with_notices(session(&with(&folder, flags)));
        assert_eq!(
            (frame.image, notices),
            (draw(&format!("{SCENE} {flags}")).image, String::new())
        );
    }
}

#[test]
fn one_file_of_the_other_format_is_named_and_changes_nothing() {
    let (old, new) = (copy_of("format-1"), Folder::new());
    let (as_of_old, as_of_new) = (draw(&with(&old, "")), draw(&with(&new, "")));
    old.write("light.glsl", std::fs::read(new.path().join("light.glsl")).unwrap());
    new.write("light.glsl", format_one("light.glsl"));
    for (folder, before, formats) in [
        (old, as_of_old, "2 in a folder of format 1"),
        (new, as_of_new, "1 in a folder of format 2"),
    ] {
        let (frame, notices) = with_notices(session(&with(&folder, "")));
        assert_eq!(frame.image, before.image);
        assert!(notices.contains(&format!("being of format {formats}: light.glsl")), "{notices}");
    }
}

#[test]
fn an_unmarked_file_that_suits_both_formats_is_used_among_marked_ones() {
    let folder = Folder::new();
    draw(&with(&folder, ""));
    folder.write("diffuse.glsl", "float diffuse(vec3 n, vec3 l) { return 0.0; }");
    let (frame, notices) = with_notices(session(&with(&folder, "")));
    assert_eq!((centre(&frame), notices), ([0; 3], String::new()));
}

#[test]
fn a_misspelt_file_and_an_edit_that_is_not_reached_are_named() {
    let folder = copy_of("");
    for name in ["difuse.glsl", "light.glsl.txt", "toon.frag", "light.glsl~", "notes.txt"] {
        folder.write(name, "");
    }
    let specular = std::fs::read_to_string(folder.path().join("specular.glsl")).unwrap();
    folder.write("specular.glsl", format!("{specular}const float mine = 1.0;"));
    let said = |flags: &str| with_notices(session(&with(&folder, flags))).1;
    let in_diffuse = said("");
    let endings = [
        "difuse.glsl is not used, since no shader has that name; did you mean diffuse.glsl?",
        "light.glsl.txt is not used, since no shader has that name; did you mean light.glsl?",
        "toon.frag is not used, since no shader has that name",
        "call for other shaders: specular.glsl",
    ];
    assert_eq!(in_diffuse.lines().count(), endings.len(), "{in_diffuse}");
    assert!(in_diffuse.lines().zip(endings).all(|(line, end)| line.ends_with(end)), "{in_diffuse}");
    assert!(!said("--mode specular").contains("specular.glsl"));
}

#[test]
fn shaders_reload_on_save_and_a_broken_one_leaves_the_last_drawing() {
    let folder = Folder::new();
    let shaders = folder.path().join("mine");
    let (mut rig, mut session) = (
        Rig::new(Pipeline::Shader),
        session(&format!("{} --shaders {}", flat_and_white(&folder), quoted(&shaders))),
    );
    assert_eq!(rig.show(&mut session).image, draw(&flat_and_white(&folder)).image);
    assert!(shaders.join("fragment.glsl").exists() && shaders.join("diffuse.glsl").exists());

    let wide: Vec<u8> = "\u{FEFF}// été\r\nfloat diffuse(vec3 n, vec3 l) { return 0.2; }\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    folder.write("mine/diffuse.glsl", wide);
    assert!(session.refresh_files());
    assert_colour(centre(&rig.show(&mut session)), [51; 3]);

    folder.write("mine/diffuse.glsl", "float diffuse(vec3 n, vec3 l) {\n\n    return oops;\n}\n");
    assert!(session.refresh_files());
    let setbacks = try_draw(&mut rig, &mut session).unwrap().setbacks;
    assert!(setbacks[0].to_string().contains("diffuse.glsl:3: "), "{}", setbacks[0]);
    assert_colour(centre(&rig.last_frame()), [51; 3]);
    assert_eq!(
        try_draw(&mut Rig::new(Pipeline::Shader), &mut session),
        Err(setbacks[0].clone()),
        "nothing to fall back on"
    );
}
