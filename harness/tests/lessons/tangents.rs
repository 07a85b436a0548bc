//! The TBN maths.

use glam::{Mat3, Quat, Vec2, Vec3, Vec4, vec2, vec3};
use lesson_cg_normal::tangents::{
    Tbn, triangle_tangents, with_mikktspace_tangents, with_our_tangents,
};
use lesson_core::mesh::Mesh;
use lesson_core::shapes;
use proptest::prelude::*;

use crate::emboss::turn;
use crate::support::seeded;

const GENERATORS: [fn(Mesh) -> Mesh; 2] = [with_our_tangents, with_mikktspace_tangents];

/// A flat triangle whose ∂P/∂u and ∂P/∂v are known: sheared, stretched, and mirrored half the time.
#[derive(Clone, Debug)]
struct Patch {
    along_u: Vec3,
    along_v: Vec3,
    normal: Vec3,
    uvs: [Vec2; 3],
}

impl Patch {
    fn positions(&self) -> [Vec3; 3] {
        self.uvs.map(|uv| Vec3::ONE + uv.x * self.along_u + uv.y * self.along_v)
    }

    fn mesh(&self) -> Mesh {
        Mesh {
            positions: self.positions().into(),
            normals: vec![self.normal; 3],
            uvs: self.uvs.into(),
            tangents: vec![],
            triangles: vec![[0, 1, 2]],
        }
    }
}

fn patch() -> impl Strategy<Value = Patch> {
    (
        turn(),
        0.3..3.0_f32,
        0.3..3.0_f32,
        0.4..2.7_f32,
        any::<bool>(),
        -3.0..3.0_f32,
        0.4..2.7_f32,
        any::<bool>(),
    )
        .prop_map(
            |(pose, u_length, v_length, between, mirrored, heading, spread, clockwise)| {
                let corner = vec2(0.3, -0.2);
                let spread = if clockwise { -spread } else { spread };
                Patch {
                    along_u: pose * Vec3::X * u_length,
                    along_v: pose
                        * Vec2::from_angle(if mirrored { -between } else { between }).extend(0.0)
                        * v_length,
                    normal: pose * Vec3::Z,
                    uvs: [
                        corner,
                        corner + Vec2::from_angle(heading),
                        corner + Vec2::from_angle(heading + spread) * 0.5,
                    ],
                }
            },
        )
}

/// Numbers that make triangles collapse, overflow and underflow.
fn awkward() -> impl Strategy<Value = f32> {
    prop_oneof![3 => prop::sample::select(vec![0.0, 1.0, -1.0, 1e-30, 1e30, 1e-7]), 1 => -2.0..2.0_f32]
}

fn awkward_mesh() -> impl Strategy<Value = Mesh> {
    let vertex = (prop::array::uniform3(awkward()), turn(), prop::array::uniform2(awkward()));
    (prop::collection::vec(vertex, 5), prop::collection::vec(prop::array::uniform3(0..5_u32), 1..6))
        .prop_map(|(vertices, triangles)| {
            let mut mesh = Mesh { triangles, ..Mesh::default() };
            for (position, pose, uv) in vertices {
                mesh.push_vertex(position.into(), pose * Vec3::Z, uv.into());
            }
            mesh
        })
}

pub fn is_orthonormal(mesh: &Mesh) -> bool {
    let holds = |(&normal, &tangent): (&Vec3, &Vec4)| {
        let matrix = Tbn::from_vertex(normal, tangent).matrix();
        tangent.w.abs() == 1.0 && (matrix.transpose() * matrix).abs_diff_eq(Mat3::IDENTITY, 1e-3)
    };
    mesh.is_consistent()
        && mesh.tangents.len() == mesh.normals.len()
        && mesh.normals.iter().zip(&mesh.tangents).all(holds)
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn a_triangle_gives_its_derivatives(patch in patch()) {
        let (t, b) = triangle_tangents(patch.positions(), patch.uvs).unwrap();
        prop_assert!(t.abs_diff_eq(patch.along_u, 1e-4) && b.abs_diff_eq(patch.along_v, 1e-4));
    }

    #[test]
    fn the_frame_is_orthonormal_and_follows_the_derivatives(patch in patch()) {
        for generate in GENERATORS {
            let mesh = generate(patch.mesh());
            let Tbn { t, b, n } = Tbn::from_vertex(mesh.normals[0], mesh.tangents[0]);
            prop_assert!(is_orthonormal(&mesh));
            prop_assert!(t.abs_diff_eq(patch.along_u.normalize(), 1e-4) && b.dot(patch.along_v) > 0.0 && n == patch.normal);
        }
    }

    #[test]
    fn the_frame_turns_with_the_mesh(patch in patch(), pose in turn()) {
        let mut turned = patch.mesh();
        turned.positions.iter_mut().chain(&mut turned.normals).for_each(|vector| *vector = pose * *vector);
        let (before, after) = (with_our_tangents(patch.mesh()).tangents[0], with_our_tangents(turned).tangents[0]);
        prop_assert!(after.abs_diff_eq((pose * before.truncate()).extend(before.w), 1e-4));
    }

    #[test]
    fn mirroring_flips_w(patch in patch()) {
        let before = with_our_tangents(patch.mesh()).tangents[0];
        for (flip, expected) in [(vec2(-1.0, 1.0), -before), (vec2(1.0, -1.0), before.with_w(-before.w))] {
            let mut mirrored = patch.mesh();
            mirrored.uvs.iter_mut().for_each(|uv| *uv *= flip);
            prop_assert!(with_our_tangents(mirrored).tangents[0].abs_diff_eq(expected, 1e-4));
        }
    }

    #[test]
    fn inverse_times_forward_is_the_identity_even_when_sheared(patch in patch()) {
        let sheared = Tbn { t: patch.along_u, b: patch.along_v, n: patch.normal };
        for frame in [sheared, Tbn::around(sheared.n, sheared.t, sheared.is_mirrored())] {
            prop_assert!((frame.inverse() * frame.matrix()).abs_diff_eq(Mat3::IDENTITY, 1e-4));
        }
    }

    #[test]
    fn scale_does_not_matter(patch in patch(), size in -4..=4, uv_size in -4..=4) {
        let mut scaled = patch.mesh();
        scaled.positions.iter_mut().for_each(|position| *position *= 10_f32.powi(size));
        scaled.uvs.iter_mut().for_each(|uv| *uv *= 10_f32.powi(uv_size));
        prop_assert!(with_our_tangents(scaled).tangents[0].abs_diff_eq(with_our_tangents(patch.mesh()).tangents[0], 1e-4));
    }

    #[test]
    fn degenerate_meshes_get_finite_frames_around_their_real_normals(mesh in awkward_mesh()) {
        for generate in GENERATORS {
            let result = generate(mesh.clone());
            prop_assert!(is_orthonormal(&result), "{result:?}");
            prop_assert_eq!(&result.normals[..5], &mesh.normals[..]);
        }
    }
}

#[test]
fn the_published_inverse_is_right_on_a_flat_quad_and_wrong_once_turned_about_y() {
    let undoes = |pose: Quat| {
        let frame = Tbn::around(pose * Vec3::Z, pose * Vec3::X, false);
        (frame.published_inverse() * frame.matrix()).abs_diff_eq(Mat3::IDENTITY, 1e-5)
    };
    assert!(
        undoes(Quat::IDENTITY)
            && undoes(Quat::from_rotation_z(0.7))
            && undoes(Quat::from_rotation_x(0.7))
    );
    assert!(!undoes(Quat::from_rotation_y(0.7)));
    // On the cube's right face it puts a light that is straight overhead straight underneath.
    assert_eq!(Tbn::around(Vec3::X, Vec3::NEG_Z, false).published_inverse() * Vec3::X, Vec3::NEG_Z);
}

#[test]
fn a_frame_with_no_bitangent_is_not_mirrored() {
    assert_eq!(Tbn { t: Vec3::X, b: Vec3::ZERO, n: Vec3::Z }.to_vertex(), Vec3::X.extend(1.0));
}

#[test]
fn uvs_on_one_line_have_no_tangents() {
    let corners = [Vec3::ZERO, Vec3::X, Vec3::Y];
    assert_eq!(triangle_tangents(corners, [Vec2::ZERO, vec2(300.0, 0.0), vec2(700.0, 1e-4)]), None);
    assert!(
        triangle_tangents(corners, [Vec2::ZERO, vec2(300.0, 0.0), vec2(700.0, 1e-2)]).is_some()
    );
    assert_eq!(
        triangle_tangents(
            [Vec3::ZERO, Vec3::X * 1e38, Vec3::Y],
            [Vec2::ZERO, vec2(1e-3, 0.0), Vec2::Y]
        ),
        None
    );
    assert_eq!(
        triangle_tangents(
            [Vec3::ZERO, Vec3::X, Vec3::Y * 1e38],
            [Vec2::ZERO, Vec2::X, vec2(0.0, 1e-3)]
        ),
        None
    );
}

#[test]
fn a_mirror_seam_is_split_and_nothing_else_is() {
    let mut butterfly = shapes::surface(2, 1, |uv| (uv.extend(0.0), Vec3::Z));
    butterfly.uvs.iter_mut().for_each(|uv| uv.x = (uv.x - 0.5).abs());
    for generate in GENERATORS {
        let mesh = generate(butterfly.clone());
        assert_eq!(mesh.positions.len(), 8);
        for (index, triangle) in mesh.triangles.iter().enumerate() {
            let side = if index < 2 { -1.0 } else { 1.0 };
            assert_eq!(
                triangle.map(|vertex| mesh.tangents[vertex as usize]),
                [Vec4::new(side, 0.0, 0.0, side); 3]
            );
        }
    }
}

#[test]
fn a_vertex_averages_its_triangles_by_area() {
    let mesh = Mesh {
        positions: vec![
            vec3(5.0, 5.0, 0.0),
            vec3(7.0, 5.0, 0.0),
            vec3(5.0, 7.0, 0.0),
            vec3(4.0, 5.0, 0.0),
            vec3(5.0, 2.0, 0.0),
        ],
        normals: vec![Vec3::Z; 5],
        // u grows along +x on the triangle of area 2, and along +y on the one of area 1.5.
        uvs: vec![Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::Y, Vec2::NEG_X],
        tangents: vec![],
        triangles: vec![[0, 1, 2], [0, 3, 4]],
    };
    assert!(with_our_tangents(mesh).tangents[0].abs_diff_eq(Vec4::new(0.8, 0.6, 0.0, 1.0), 1e-6));
}

#[test]
fn ours_and_mikktspace_agree_on_a_smooth_surface() {
    let [ours, theirs] = GENERATORS.map(|generate| generate(Mesh::clone(&shapes::torus())));
    assert_eq!(ours.positions.len(), theirs.positions.len());
    assert!(ours.tangents.iter().zip(&theirs.tangents).all(|(a, b)| a.abs_diff_eq(*b, 0.06)));
}
