//! The picture that each exercise's answer is part of.

use std::ffi::OsString;

use lesson_cg_normal::tangents::Tbn;
use lesson_core::context::{Device, apis_for, offscreen};
use lesson_core::files::Files;
use lesson_core::frame::Frame;
use lesson_core::gl::{Pipeline, Renderer};
use lesson_core::glam::{Mat4, Vec2, Vec3, Vec4, vec2, vec3, vec4};
use lesson_core::pass::{
    BlendFactor, Coordinates, Depth, Env, Pass, Stage, Texture, Transform, Wrap, perspective,
    rotation,
};
use lesson_core::pixels::{Format, Image, Size};
use lesson_core::shell::{Lesson, Session};
use lesson_core::{Result, Shared, shapes};
use lesson_multitex::environment::Environment;

const SIZE: Size = Size::new(320, 240);

/// One of the lessons' own textures.
fn texture(path: &str) -> Result<Image> {
    Files::default().image(&crate::catalogue::root().join(path))
}

fn rendered(draw: impl FnOnce(&mut Renderer) -> Result<()>) -> Result<Image> {
    let mut renderer = Renderer::new(&offscreen(apis_for(Pipeline::Shader), Device::Cpu)?);
    draw(&mut renderer)?;
    Ok(renderer.target().expect("a frame was drawn").read().to_format(Format::Rgb))
}

fn of_passes(passes: Vec<Pass>) -> Result<Image> {
    rendered(|renderer| renderer.draw(&Frame::new(SIZE, passes), Pipeline::Shader).map(drop))
}

/// A square picture that is computed with no OpenGL.
fn painted(colour: impl Fn(Vec2) -> Vec3) -> Result<Image> {
    Ok(Image::from_fn(SIZE.height, SIZE.height, Format::Rgb, |uv| colour(uv).extend(1.0)))
}

fn replace(image: Image) -> Stage {
    Stage::new(Texture::new("texture", Shared::new(image)), Env::Replace)
}

fn seen_from(model_view: Mat4) -> Transform {
    Transform { projection: perspective(45.0, SIZE.aspect(), 0.1, 200.0), model_view }
}

fn ahead(distance: f32, turn: Vec2) -> Transform {
    seen_from(Mat4::from_translation(Vec3::NEG_Z * distance) * rotation(turn))
}

fn cube() -> Pass {
    Pass::new("cube", shapes::cube(), ahead(4.6, vec2(25.0, 40.0)))
}

/// `lesson` with `arguments` and one more, which may hold spaces.
pub fn lesson(
    lesson: impl Lesson + 'static,
    arguments: &str,
    last: impl Into<OsString>,
) -> Result<Image> {
    let mut session = Session::new(Box::new(lesson));
    session.configure(
        ["--plain"]
            .into_iter()
            .chain(arguments.split_whitespace())
            .map(OsString::from)
            .chain([last.into()]),
    )?;
    rendered(|renderer| session.draw(renderer, SIZE).map(drop))
}

pub fn place_the_cube(model_view: fn(Mat4, f32) -> Mat4) -> Result<Image> {
    let cube =
        Pass::new("cube", shapes::cube(), seen_from(model_view(rotation(vec2(18.0, 25.0)), 5.0)));
    of_passes(vec![cube.stage(replace(texture("lesson-emboss/textures/stone.png")?))])
}

/// One lamp for each name, from the left: green if it was found, and red if not.
pub fn whole_names(has_extension: fn(&str, &str) -> bool) -> Result<Image> {
    const LIST: &str = "GL_EXT_texture3D GL_ARB_multitexture WGL_EXT_swap_control GL_EXT_bgra";
    let names = [
        "GL_EXT_texture3D",
        "GL_EXT_texture",
        "GL_ARB_multitexture",
        "GL_EXT_swap_control",
        "GL_EXT_bgra",
    ];
    Ok(Image::from_fn(320, 64, Format::Rgb, |uv| {
        let lamp = if has_extension(LIST, names[(uv.x * 5.0) as usize]) {
            vec4(0.2, 0.8, 0.4, 1.0)
        } else {
            vec4(0.5, 0.1, 0.1, 1.0)
        };
        lamp * ((0.4 - vec2((uv.x * 5.0).fract(), uv.y).distance(Vec2::splat(0.5))) * 64.0)
            .clamp(0.0, 1.0)
    }))
}

pub fn bilinear(filter: fn([[Vec4; 2]; 2], Vec2) -> Vec4) -> Result<Image> {
    let small = texture("lesson-multitex/textures/smiley.png")?.resized(Size::new(17, 17));
    painted(|uv| {
        let (corner, weight) = ((uv * 16.0).floor(), (uv * 16.0).fract());
        let texel = |right: u32, up: u32| {
            Vec4::from(small.texel(corner.x as u32 + right, corner.y as u32 + up).map(f32::from))
                / 255.0
        };
        filter([0, 1].map(|up| [texel(0, up), texel(1, up)]), weight).truncate()
    })
}

pub fn screen_blend(factors: fn() -> (BlendFactor, BlendFactor)) -> Result<Image> {
    let (source, destination) = factors();
    let second = cube()
        .stage(replace(texture("lesson-multitex/textures/spot.png")?.halved()))
        .blend(source, destination);
    of_passes(vec![
        cube().stage(replace(texture("lesson-multitex/textures/chart.png")?)),
        second.depth(Depth::Equal),
    ])
}

pub fn sphere_map(sphere_map_uv: fn(Vec3) -> Vec2) -> Result<Image> {
    let (torus, transform) = (shapes::torus(), ahead(85.0, vec2(-35.0, 20.0)));
    let at = |(&position, &normal): (&Vec3, &Vec3)| {
        let from_eye = transform.model_view.transform_point3(position).normalize();
        sphere_map_uv(from_eye.reflect(transform.normal_matrix() * normal)).extend(0.0)
    };
    let coordinates =
        Coordinates::PerVertex(torus.positions.iter().zip(&torus.normals).map(at).collect());
    let map =
        Environment::Panorama(texture("lesson-multitex/textures/panorama.jpg")?).sphere_map(128);
    of_passes(vec![Pass::new("torus", torus, transform).stage(replace(map).at(coordinates))])
}

pub fn spin_in_place(spin: fn(f32) -> Mat4) -> Result<Image> {
    let smiley = replace(texture("lesson-multitex/textures/smiley.png")?).matrix(spin(0.6));
    of_passes(vec![Pass::new("square", shapes::square(), ahead(2.6, Vec2::ZERO)).stage(smiley)])
}

pub fn relief(relief: fn(f32, f32) -> f32) -> Result<Image> {
    let heights = texture("lesson-emboss/textures/stone-height.png")?;
    let height = |uv: Vec2| heights.sample(uv, Wrap::Clamp).x;
    painted(|uv| Vec3::splat(relief(height(uv), height(uv + vec2(-0.005, 0.005)))))
}

pub fn emboss_offset(offset: fn(Vec3, Vec3, Vec3) -> Vec2) -> Result<Image> {
    let (mesh, heights) = (shapes::cube(), texture("lesson-emboss/textures/stone-height.png")?);
    let shifted = |vertex: usize| {
        let Tbn { t, b, .. } = Tbn::from_vertex(mesh.normals[vertex], mesh.tangents[vertex]);
        (mesh.uvs[vertex]
            + 0.012 * offset((vec3(-5.0, 5.0, 5.0) - mesh.positions[vertex]).normalize(), t, b))
        .extend(0.0)
    };
    let toward_light = replace(heights.inverted().halved())
        .at(Coordinates::PerVertex((0..24).map(shifted).collect()));
    of_passes(vec![
        cube().stage(replace(heights.halved())),
        cube().stage(toward_light).blend(BlendFactor::One, BlendFactor::One),
    ])
}

pub fn slopes(normal: fn([f32; 4], f32) -> Vec3) -> Result<Image> {
    const STEP: f32 = 1.0 / 256.0;
    let heights = texture("lesson-cg-normal/textures/tiles-height.png")?;
    let around = |uv: Vec2| {
        [Vec2::NEG_X, Vec2::X, Vec2::NEG_Y, Vec2::Y]
            .map(|way| 0.03 * heights.sample(uv + way * STEP, Wrap::Repeat).x)
    };
    painted(|uv| normal(around(uv), STEP) * 0.5 + 0.5)
}

/// A wall lit from the left, whose texture is turned by another angle in each of four triangles.
pub fn tangent(tangent: fn([Vec3; 2], [Vec2; 2]) -> Vec3) -> Result<Image> {
    let normals = texture("lesson-cg-normal/textures/tiles-normal.png")?;
    painted(|on_wall| {
        let point = on_wall - 0.5;
        let quarter = ((point.to_angle() / std::f32::consts::FRAC_PI_2).round() + 4.0) % 4.0;
        let to_uv = |point: Vec2| Vec2::from_angle(1.0 + 1.9 * quarter).rotate(point);
        let edges = [vec2(0.5, -0.5), vec2(0.5, 0.5)]
            .map(|edge| Vec2::from_angle(quarter * std::f32::consts::FRAC_PI_2).rotate(edge));
        let frame = Tbn::around(
            Vec3::Z,
            tangent(edges.map(|edge| edge.extend(0.0)), edges.map(to_uv)),
            false,
        );
        let normal =
            frame.matrix() * (normals.sample(to_uv(point), Wrap::Repeat).truncate() * 2.0 - 1.0);
        vec3(1.0, 0.92, 0.8) * normal.dot(vec3(-0.8, 0.0, 0.6))
    })
}
