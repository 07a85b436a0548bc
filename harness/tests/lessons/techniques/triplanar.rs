//! Projected maps, against displaced geometry.

use std::f32::consts::PI;

use glam::vec3;

use super::*;

snapshots! { draw;
    torus: "--triplanar --triplanar-scale 1 --mesh torus --rotate -40,20 --light 8,14,0 --ambient 0.15";
}

const SCENE: &str = "--plain --size 80x80 --view normals --triplanar-scale 4";
/// A quarter of the longest side.
const TILE: f32 = 5.0;

fn bumps(uv: Vec2) -> f32 {
    0.09 * waves(uv, 1.0)
}

/// How far the surface is raised at `point`: the three projected heights, blended.
fn raised(point: Vec3, normal: Vec3) -> f32 {
    let side = normal.signum();
    let planes = [
        vec2(-side.x * point.z, point.y),
        vec2(side.y * point.x, -point.z),
        vec2(side.z * point.x, point.y),
    ];
    let weights = normal.abs().powf(8.0);
    TILE * Vec3::from(planes.map(|plane| bumps(plane / TILE + 0.5)))
        .dot(weights / weights.element_sum())
}

/// For each pose: the error of projected bumps on the smooth mesh, and of no bumps.
fn errors(
    steps: [u32; 2],
    surface: fn(Vec2) -> (Vec3, Vec3),
    flags: &str,
    poses: &[&str],
) -> Vec<(f32, f32)> {
    let folder = Folder::new();
    let map = normal_map(&folder, "bumps.png", 64, bumps);
    let smooth = sculpture(&folder, "smooth.obj", steps.map(|steps| steps / 2), |uv| surface(uv).0);
    let carved = sculpture(&folder, "carved.obj", steps, |uv| {
        let (point, normal) = surface(uv);
        point + normal * raised(point, normal)
    });
    let mut rig = harness::Rig::new(lesson_core::gl::Pipeline::Shader);
    let mut sessions =
        [format!("{carved} --mode flat"), format!("{smooth} --triplanar --normal {map}"), smooth]
            .map(|mesh| session(&format!("{SCENE} {flags} --mesh {mesh}")));
    let errors_at = |pose: &&str| {
        let [real, projected, bare] = sessions.each_mut().map(|session| {
            session.configure(["--rotate", pose]).unwrap();
            rig.show(session)
        });
        (mean_error(&real, &projected), mean_error(&real, &bare))
    };
    poses.iter().map(errors_at).collect()
}

#[test]
fn a_ball_with_no_uvs_looks_carved_from_along_every_axis() {
    let ball = |uv: Vec2| {
        let (around, up) = (uv.x * TAU, (uv.y - 0.5) * PI);
        let normal = vec3(up.cos() * around.sin(), up.sin(), up.cos() * around.cos());
        (normal * 9.0, normal)
    };
    // Zoomed in past the outline, which no shader can change.
    let poses = ["0,0", "0,90", "0,180", "0,270", "90,0", "-90,0"];
    for (pose, (projected, bare)) in poses.iter().zip(errors([160, 80], ball, "--zoom 4.5", &poses))
    {
        println!("{pose}: {projected:.1} with bumps, {bare:.1} without");
        assert!(projected < 0.25 * bare, "{pose}");
    }
}

#[test]
fn a_slanted_sheet_looks_carved_from_both_sides() {
    let sheet = |uv: Vec2| {
        let (across, up) = (vec3(1.0, 0.0, -1.0).normalize(), vec3(-1.0, 2.0, -1.0).normalize());
        ((across * (uv.x - 0.5) + up * (uv.y - 0.5)) * 14.0, across.cross(up))
    };
    for (projected, bare) in errors([64, 64], sheet, "--zoom 3.6", &["35,-45", "-35,135"]) {
        println!("{projected:.1} with bumps, {bare:.1} without");
        assert!(projected < 0.15 * bare);
    }
}

#[test]
fn on_the_cube_the_projections_are_its_own_uvs() {
    for pose in ["30,40", "-30,220"] {
        let scene =
            format!("--plain --size 96x96 --mesh cube --zoom 0.8 --light 3,4,0 --rotate {pose}");
        assert!(
            mean_error(&draw(&scene), &draw(&format!("{scene} --triplanar --triplanar-scale 1")))
                < 0.3
        );
    }
}

#[test]
fn a_scan_is_pointed_to_projection_and_keeps_its_colours_under_it() {
    let scan = ["0 0", "2 0", "2 2", "0 2"].map(|xy| format!("v {xy} 0 0.2 0.4 0.6\n")).concat();
    let shown = |more: &str| {
        crate::obj::shown(&Folder::new(), "scan.obj", format!("{scan}f 1 2 3 4"), more)
    };
    assert!(shown("").1.contains("try --triplanar"));
    let (colour, notices) = shown("--triplanar --mode flat");
    assert_colour(colour, [51, 102, 153]);
    assert_eq!(notices, "");
}
