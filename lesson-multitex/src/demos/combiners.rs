//! Draws whatever chain the playground holds.

use std::sync::LazyLock;

use glam::{Mat4, Vec3, Vec4, vec2, vec3, vec4};
use lesson_core::frame::Frame;
use lesson_core::mesh::Mesh;
use lesson_core::pass::BlendFactor::{SrcAlpha, Zero};
use lesson_core::pass::{Coordinates, Pass, Stage, Texture, rotation};
use lesson_core::pixels::Format;
use lesson_core::settings::Choice;
use lesson_core::{Result, Shared, shapes};

use super::{Scene, orbit_view, placed, transform};
use crate::pictures::{self, Surroundings};
use crate::playground::{Generate, Layer, Picture, Shape};

const LIGHT_IN_EYE_SPACE: Vec3 = vec3(-20.0, 25.0, 5.0);

pub fn frame(scene: &mut Scene<'_>) -> Result<Frame> {
    let (playground, size) = (&scene.settings.playground, scene.view.size);
    let rounded = |mesh: Shared<Mesh>, model: Mat4| {
        Pass::new("", mesh, transform(size, orbit_view(scene.settings) * model))
    };
    let object = match playground.shape {
        Shape::Cube => scene.cube(size),
        Shape::Sphere => rounded(SPHERE.clone(), placed(Vec3::ZERO, 12.5)),
        Shape::Torus => {
            rounded(TORUS.clone(), placed(Vec3::ZERO, 0.46) * rotation(vec2(-55.0, 0.0)))
        }
    };
    let object = object.named("the chain");
    let mut pass = if playground.lit {
        object.lit_from(LIGHT_IN_EYE_SPACE)
    } else {
        object.colour(playground.primary)
    };
    for layer in playground.chain.layers() {
        pass = pass.stage(stage(scene, layer)?);
    }
    if playground.times_alpha {
        pass = pass.blend(SrcAlpha, Zero);
    }
    Ok(Frame::new(size, vec![pass]))
}

fn stage(scene: &mut Scene<'_>, layer: &Layer) -> Result<Stage> {
    // These planes lay one copy of the texture across the cube, in object and in eye space.
    let planes = |width: f32| -> [Vec4; 2] {
        [vec4(1.0 / width, 0.0, 0.0, 0.5), vec4(0.0, 1.0 / width, 0.0, 0.5)]
    };
    let coordinates =
        match layer.generate {
            Generate::Mesh => Coordinates::Mesh,
            Generate::Object => Coordinates::ObjectLinear(planes(
                if scene.settings.playground.shape == Shape::Torus { 30.0 } else { 2.0 },
            )),
            Generate::Eye => Coordinates::EyeLinear(planes(15.0)),
            Generate::Sphere => Coordinates::SphereMap,
            Generate::Reflection => Coordinates::Reflection,
        };
    let stage =
        Stage::new(texture(scene, layer)?, layer.env()).at(coordinates).constant(layer.constant);
    let matrix = Mat4::from_rotation_z(layer.turn.to_radians())
        * Mat4::from_scale(Vec3::splat(layer.repeat));
    Ok(if matrix == Mat4::IDENTITY { stage } else { stage.matrix(matrix) })
}

fn texture(scene: &mut Scene<'_>, layer: &Layer) -> Result<Texture> {
    let (settings, files, name) = (scene.settings, scene.view.files, layer.picture.name());
    let sky = Surroundings::Panorama(settings.envmap.panorama.clone());
    let (path, built_in, usual_format) = match layer.picture {
        Picture::Sky => {
            return Ok(Texture::new(name, scene.pictures.sphere_map(files, sky)?)
                .filter(scene.view.filter));
        }
        Picture::SkyCube => {
            return Ok(
                Texture::cube(name, scene.pictures.cube_map(files, sky)?).filter(scene.view.filter)
            );
        }
        Picture::Base => (settings.base.as_deref(), pictures::TILES, None),
        Picture::Second => (settings.second.as_deref(), pictures::CHEQUERBOARD, None),
        Picture::Detail => (None, pictures::DETAIL, None),
        Picture::Decal => (None, pictures::DECAL, None),
        Picture::Glow => (None, pictures::GLOW, None),
        Picture::Gloss => (None, pictures::GLOSS, Some(Format::Alpha)),
        Picture::Spot => (None, pictures::SPOT, None),
        Picture::Normal => (None, pictures::TILES_NORMAL, None),
    };
    scene.texture(name, path, built_in, layer.channels.format().or(usual_format))
}

/// The round shapes, with the texture repeated often enough for its squares to stay square.
fn tiled(mesh: &Mesh) -> Shared<Mesh> {
    Shared::new(Mesh {
        uvs: mesh.uvs.iter().map(|&uv| uv * vec2(4.0, 2.0)).collect(),
        ..mesh.clone()
    })
}

static SPHERE: LazyLock<Shared<Mesh>> = LazyLock::new(|| tiled(&shapes::sphere()));
static TORUS: LazyLock<Shared<Mesh>> = LazyLock::new(|| tiled(&shapes::torus()));
