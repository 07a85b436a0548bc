//! A file for each technique of the normal-mapping lesson, which holds it to its truth.

mod compression;
mod dot3;
mod fast_occlusion;
mod layers;
mod lightmap;
mod mistakes;
mod no_tangents;
mod parallax;
mod reflection;
mod specular;
mod specular_aa;
mod triplanar;

use std::f32::consts::TAU;
use std::fmt::Write;

use glam::{Vec2, Vec3, vec2};
use lesson_core::mesh::Mesh;

use crate::normal_mapping::{draw, flat_and_white, session};
use crate::support::*;

fn hills(uv: Vec2) -> f32 {
    0.5 + 0.5 * (uv.x * 2.0 * TAU).sin() * (uv.y * 2.0 * TAU).sin()
}

/// Heights from -1 to 1, with `count` waves across the texture. They are lopsided, so that a
/// mirrored or turned copy is no match.
fn waves(uv: Vec2, count: f32) -> f32 {
    let at = uv * count * TAU;
    0.6 * at.x.sin() + 0.4 * (at.x + at.y + 1.0).sin() * 0.5 + 0.2 * (at.y + 2.0).sin()
}

/// The normal map of `height`, which is in texture widths.
fn normal_map(folder: &Folder, name: &str, side: u32, height: impl Fn(Vec2) -> f32) -> String {
    folder.paint(name, side, |uv| {
        let slope = |along: Vec2| (height(uv + along * 1e-3) - height(uv - along * 1e-3)) / 2e-3;
        encoded((-vec2(slope(Vec2::X), slope(Vec2::Y))).extend(1.0))
    })
}

/// An OBJ of real geometry, with no normals and no UVs. Two slivers pin its box to the lesson's
/// own, so that it is neither moved nor scaled.
fn sculpture(folder: &Folder, name: &str, steps: [u32; 2], point: impl Fn(Vec2) -> Vec3) -> String {
    let Mesh { positions, triangles, .. } =
        lesson_core::shapes::surface(steps[0], steps[1], |uv| (point(uv), Vec3::Z));
    let mut obj = String::from("s 1\n");
    for Vec3 { x, y, z } in positions {
        writeln!(obj, "v {x:.4} {y:.4} {z:.4}").unwrap();
    }
    for [a, b, c] in triangles {
        writeln!(obj, "f {} {} {}", a + 1, b + 1, c + 1).unwrap();
    }
    for end in [-10.0, 10.0] {
        let near = end * 0.9999;
        writeln!(
            obj,
            "v {end} {end} {end}\nv {near} {end} {end}\nv {end} {near} {end}\nf -1 -2 -3"
        )
        .unwrap();
    }
    quoted(&folder.write(name, obj))
}
