//! A pose and a light that show a model well, for when the flags leave them open.

use std::collections::HashSet;
use std::path::PathBuf;

use glam::{Vec2, Vec3, Vec3Swizzles, vec2, vec3};
use lesson_core::files::Files;
use lesson_core::mesh::Mesh;
use lesson_core::pass::rotation;

use crate::maps::Drawable;
use crate::passes::transform;
use crate::settings::Settings;

/// Far enough to light the whole model, and a little above and to the left, as in a portrait.
const LIGHT: Vec3 = vec3(-8.0, 22.0, 0.0);
/// The best first: three quarters from the front, then from above, the sides, behind and below.
const POSES: [Vec2; 6] = [
    vec2(25.0, -30.0),
    vec2(55.0, -30.0),
    vec2(25.0, -120.0),
    vec2(25.0, 60.0),
    vec2(25.0, 150.0),
    vec2(-55.0, -30.0),
];
/// How much of the way to the frame's edge the model reaches.
const FILL: f32 = 0.92;

/// What is chosen goes into the settings themselves, once for each model. From then on the panel
/// shows it, and the copied command line has it.
#[derive(Default)]
pub struct FirstPicture {
    /// The flags that the reader has set.
    given: HashSet<String>,
    chosen_for: Option<PathBuf>,
    /// The light's turn about z since the last frame, for a screenshot with `--time`.
    unseen_turn: f32,
}

/// The model, and what it will be drawn on.
pub struct Subject<'a> {
    pub parts: &'a [Drawable],
    pub aspect: f32,
    /// Combiners have neither linear light nor lights brighter than 1.
    pub has_shaders: bool,
    pub files: &'a Files,
}

impl FirstPicture {
    pub fn note_change(&mut self, flag: &str) {
        self.given.insert(flag.into());
    }

    /// Whether it is left to choose the pose, unless `--light` stops it.
    pub fn may_pose(&self) -> bool {
        !self.given.contains("rotate") && !self.given.contains("zoom")
    }

    pub fn note_turn(&mut self, radians: f32) {
        self.unseen_turn += radians;
    }

    /// Whether the copied command line needs `flag` even at its default, lest it be chosen instead.
    pub fn must_copy(&self, flag: &str) -> bool {
        let is_open = self.chosen_for.is_none() && !self.given.contains("light");
        self.given.contains(flag)
            && (flag == "light" || is_open && ["rotate", "zoom", "ambient"].contains(&flag))
    }

    /// Chooses for a model that is new, or restores the defaults on the way back to a shape.
    pub fn choose(&mut self, settings: &mut Settings, subject: &Subject<'_>) {
        let turn = Vec2::from_angle(std::mem::take(&mut self.unseen_turn));
        let model = settings.mesh.clone().filter(|_| settings.shows_a_model());
        let is_open = |flag: &str| !self.given.contains(flag);
        if model == self.chosen_for || !is_open("light") {
            return;
        }
        let mut best = Settings::default();
        if model.is_some() {
            light(&mut best, subject);
            best.rotate = pose(subject.parts);
            best.zoom = zoom(subject, best.rotate);
        }

        let light = best.light_in_eye_space;
        settings.light_in_eye_space = turn.rotate(light.xy()).extend(light.z);
        if is_open("light-colour") {
            settings.light_colour = best.light_colour;
        }
        if is_open("ambient") {
            settings.ambient = best.ambient;
        }
        if is_open("srgb") {
            settings.srgb = best.srgb;
        }
        if is_open("rotate") && is_open("zoom") {
            (settings.rotate, settings.zoom) = (best.rotate, best.zoom);
        }
        self.chosen_for = model;
    }
}

fn light(settings: &mut Settings, subject: &Subject<'_>) {
    let brightest = brightest_of_any_size(subject.parts);
    if subject.parts.iter().all(|part| brightness(part) == 0.0) {
        subject.files.notice("the model is black all over; --view normals shows its form");
    }
    settings.light_in_eye_space = LIGHT;
    if subject.has_shaders {
        // A dark model on a black ground needs more light, as it would from a photographer.
        let exposure = (0.25 / brightest).clamp(1.0, 8.0).round();
        (settings.light_colour, settings.ambient) = (Vec3::splat(exposure), 0.125 * exposure);
        settings.srgb = true;
    } else {
        settings.ambient = 0.25;
    }
}

/// The brightness that a tenth of the surface reaches, so that brass feet do not leave a sofa dark.
fn brightest_of_any_size(parts: &[Drawable]) -> f32 {
    let area = |drawable: &Drawable| area_vectors(&drawable.part.mesh).map(Vec3::length).sum();
    let mut parts: Vec<(f32, f32)> = parts.iter().map(|own| (brightness(own), area(own))).collect();
    parts.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    let mut wanted = 0.1 * parts.iter().map(|(_, area)| area).sum::<f32>();
    let enough = parts.into_iter().find(|(_, area)| {
        wanted -= area;
        wanted <= 0.0
    });
    enough.map_or(1.0, |(brightness, _)| brightness)
}

/// Roughly the most light that a part gives back, leaving out a few bright specks.
fn brightness(drawable: &Drawable) -> f32 {
    let material = &drawable.material;
    let texture = material.base.as_ref().map_or(1.0, |base| {
        let size = base.texels.size();
        let texel =
            |at: u32| base.texels.texel(at % 16 * size.width / 16, at / 16 * size.height / 16);
        let mut levels: Vec<u8> = (0..256).map(texel).map(|[r, g, b, _]| r.max(g).max(b)).collect();
        levels.sort_unstable();
        // Never quite 0, since these few texels may have missed all the rest.
        (f32::from(levels[248].max(1)) / 255.0).powf(2.2)
    });
    let vertices = drawable.part.colours.as_ref().map_or(1.0, |colours| {
        colours.iter().map(|colour| colour.truncate().max_element()).fold(0.0, f32::max)
    });
    material.colour.truncate().max_element() * texture * vertices + material.emissive.max_element()
}

/// The first of [`POSES`] that shows nearly as much surface as any.
fn pose(parts: &[Drawable]) -> Vec2 {
    let to_eye = POSES.map(|pose| rotation(pose).transpose().transform_vector3(Vec3::Z));
    let mut seen = [0.0; POSES.len()];
    for Drawable { part, .. } in parts {
        // A sheet's back shows too, but its front is what was meant to be seen.
        let worth_of_back = if part.two_sided { 0.5 } else { 0.0 };
        for area in area_vectors(&part.mesh) {
            for (seen, to_eye) in seen.iter_mut().zip(to_eye) {
                *seen += area.dot(to_eye).max(-area.dot(to_eye) * worth_of_back);
            }
        }
    }
    let most = seen.into_iter().fold(0.0, f32::max);
    POSES[seen.iter().position(|&seen| seen >= 0.6 * most).unwrap_or(0)]
}

/// Some of a mesh's triangles, each as its normal times the area that it stands for.
fn area_vectors(mesh: &Mesh) -> impl Iterator<Item = Vec3> {
    // An odd step takes both halves of quads in turn.
    let step = mesh.triangles.len().div_ceil(2000) | 1;
    mesh.triangles.iter().step_by(step).map(move |triangle| {
        let [a, b, c] = triangle.map(|vertex| mesh.positions[vertex as usize]);
        (b - a).cross(c - a) * step as f32 / 2.0
    })
}

/// The zoom at which the model just fits.
fn zoom(subject: &Subject<'_>, pose: Vec2) -> f32 {
    let transform = transform(pose, 1.0, subject.aspect);
    let to_screen = transform.projection * transform.model_view;
    let positions = subject.parts.iter().flat_map(|drawable| &drawable.part.mesh.positions);
    let reach = positions
        .map(|&position| to_screen.project_point3(position).xy().abs().max_element())
        .fold(0.0, f32::max);
    ((FILL / reach * 100.0).floor() / 100.0).clamp(0.1, 100.0)
}
