//! Where two techniques meet: laws that need no snapshot, on a curved, mirrored and baked mesh.

mod laws;
mod undefined;

use std::f32::consts::TAU;
use std::fmt::Write;

use glam::{Vec2, Vec3, Vec4, vec3};
use lesson_cg_normal::bake::DEFAULT_DEPTH;
use lesson_core::shell::Session;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::normal_mapping::session;
use crate::support::{Folder, encoded, grey, quoted, seeded};

const MODES: [&str; 6] = [
    "--mode specular",
    "--mode parallax",
    "--mode occlusion",
    "--mode fast-occlusion",
    "--mode lightmap",
    "--mode lightmap --lightmap direct",
];
/// What can be added to a mode. A word in capitals is a picture of the [`Shield`].
const EXTRAS: [&str; 9] = [
    "--detail DENTS",
    "--tangents derivatives",
    "--height-bumps",
    "--triplanar",
    "--specular-aa",
    "--reflect 0.4 --environment SKY",
    "--normal-space object",
    "--light-at-vertices",
    "--clip-outline",
];

type Picture = (&'static str, fn(Vec2) -> Vec4);

/// A sheet of eight coarse facets, bent about y. Its left half is the mirror image of its right,
/// in shape and in texture.
struct Shield {
    folder: Folder,
    /// Each picture's word in a command line, and its path.
    pictures: Vec<(&'static str, String)>,
}

/// It leans back against the bend, as a bake does.
fn bake(uv: Vec2) -> Vec3 {
    dents(uv) + vec3(-0.9 * uv.x, 0.0, 0.0)
}

fn dents(uv: Vec2) -> Vec3 {
    vec3(0.4 * (TAU * 2.0 * uv.x).sin(), 0.5 * (TAU * (uv.x + 2.0 * uv.y)).cos(), 1.0)
}

/// At the usual depth.
fn slopes_of_the_hills(uv: Vec2) -> Vec4 {
    let downhill = DEFAULT_DEPTH * 0.5 * TAU * (TAU * (uv.x + 2.0 * uv.y)).sin();
    encoded(vec3(downhill, 2.0 * downhill, 1.0))
}

fn green_down(texel: Vec4) -> Vec4 {
    texel.with_y(1.0 - (255.0 * texel.y).round() / 255.0)
}

impl Shield {
    fn new() -> Self {
        let painters: [Picture; 10] = [
            ("PAINT", |uv| (0.4 + 0.4 * (TAU * uv).map(f32::sin).abs()).extend(0.6).extend(1.0)),
            ("BAKE-DOWN", |uv| green_down(encoded(bake(uv)))),
            ("BAKE", |uv| encoded(bake(uv))),
            ("DENTS-DOWN", |uv| green_down(encoded(dents(uv)))),
            ("DENTS", |uv| encoded(dents(uv))),
            ("FLAT", |_| encoded(Vec3::Z)),
            ("HILLS", |uv| grey(0.5 + dents(uv).y)),
            ("SLOPES", slopes_of_the_hills),
            ("WHITE", |_| Vec4::ONE),
            ("SKY", |uv| grey(uv.y)),
        ];
        let folder = Folder::new();
        let paint = |(index, (word, painter)): (usize, Picture)| {
            (word, folder.paint(&format!("{index}.png"), 32, painter))
        };
        let mut pictures: Vec<_> = painters.into_iter().enumerate().map(paint).collect();

        let mut obj = String::new();
        for side in [1.0, -1.0] {
            for (column, row) in (0..4).map(|facet| (facet % 2, facet / 2)) {
                for (right, up) in [(0, 0), (1, 0), (1, 1), (0, 1)] {
                    let (u, v) = ((column + right) as f32 / 2.0, (row + up) as f32 / 2.0);
                    let (x, z) = (1.1 * u * side).sin_cos();
                    writeln!(obj, "v {x} {} {z}\nvn {x} 0 {z}\nvt {u} {v}", 2.0 * v).unwrap();
                }
                for [a, b, c] in [[-4, -3, -2], [-4, -2, -1]] {
                    let [b, c] = if side > 0.0 { [b, c] } else { [c, b] };
                    writeln!(obj, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}").unwrap();
                }
            }
        }
        pictures.push(("SHIELD", quoted(&folder.write("shield.obj", obj))));
        Self { folder, pictures }
    }

    /// With a colour and a normal map, but no heights unless `flags` gives some.
    fn session(&self, flags: &str) -> Session {
        let flags = format!(
            "--plain --size 49x49 --ambient 0.15 --shininess 12 --lightmap-texels 8 --lamps 0,9,25 \
             --mesh SHIELD --base PAINT --normal BAKE {flags}"
        );
        let path = |word| self.pictures.iter().find(|(own, _)| *own == word).map(|it| &*it.1);
        let words: Vec<&str> = flags.split(' ').map(|word| path(word).unwrap_or(word)).collect();
        session(&words.join(" "))
    }
}

/// A view of the shield's front or of its back, with the light on the same side, high or low.
#[derive(Debug)]
struct Pose {
    rotate: [i32; 2],
    light: [i32; 3],
}

impl Pose {
    fn flags(&self) -> String {
        let Self { rotate: [pitch, yaw], light: [x, y, z] } = self;
        format!("--rotate {pitch},{yaw} --light {x},{y},{z}")
    }
}

fn for_seeded_poses(cases: u32, check: impl FnMut(Pose) -> Result<(), TestCaseError>) {
    let rotate = (-40..40, -40..40, any::<bool>());
    let rotate =
        rotate.prop_map(|(pitch, yaw, is_behind)| [pitch, yaw + 180 * i32::from(is_behind)]);
    let poses =
        (rotate, [-25..25, -25..25, -28..-10]).prop_map(|(rotate, light)| Pose { rotate, light });
    let check = std::cell::RefCell::new(check);
    TestRunner::new(seeded(cases)).run(&poses, |pose| check.borrow_mut()(pose)).unwrap();
}
