//! Joins the settings, the model, its maps and the shaders into a lesson.

use std::path::{Path as FilePath, PathBuf};

use glam::{Vec2, Vec3, Vec3Swizzles};
use lesson_core::driver::Capabilities;
use lesson_core::files::{Files, Memo};
use lesson_core::frame::{Frame, Pane, Rect};
use lesson_core::pass::Filter;
use lesson_core::pixels::Size;
use lesson_core::settings::{About, Choice, Configurable, Setting};
use lesson_core::shell::{Drag, Lesson, View, turned};
use lesson_core::{Error, Result, Shared};

use crate::maps::{Given, Maps};
use crate::mode::{Mode, Path};
use crate::model::{Model, Tangents, built_in};
use crate::passes::markers::{self, Frames};
use crate::passes::{Surface, transform};
use crate::settings::{ABOUT, MapFiles, Mistakes, Settings, Shown};
use crate::shaders::Shaders;

/// The normal-mapping lesson. Give it to [`lesson_core::shell::run`] or
/// [`lesson_core::shell::Session::new`].
#[derive(Default)]
pub struct NormalMapping {
    settings: Settings,
    holding_light: bool,
    model: Memo<(PathBuf, Option<bool>, Tangents), Shared<Model>>,
    given: Memo<MapFiles, Shared<Given>>,
    maps: Memo<MapsKey, Vec<Maps>>,
    frames: Memo<Shared<Model>, Frames>,
    shaders: Memo<Option<PathBuf>, Shaders>,
}

/// The model, the reader's maps, the depth, and whether heights are read.
type MapsKey = (Shared<Model>, Shared<Given>, f32, bool);

impl Configurable for NormalMapping {
    fn about(&self) -> About {
        ABOUT
    }

    fn settings(&mut self) -> Vec<Setting<'_>> {
        self.settings.declare()
    }
}

impl NormalMapping {
    fn model(&mut self, files: &Files) -> Result<Shared<Model>> {
        let Settings { mesh, tangents, .. } = &self.settings;
        let path = mesh.clone().unwrap_or_else(|| "quad".into());
        let is_shape = crate::model::SHAPE_NAMES.iter().any(|name| path == **name);
        let tiled = is_shape.then(|| self.settings.files == MapFiles::default());
        let load = |(path, tiled, tangents): &(PathBuf, Option<bool>, Tangents)| {
            let shape = tiled.and_then(|tiled| built_in(&path.to_string_lossy(), tiled, *tangents));
            shape.map_or_else(|| Model::load(files, path, *tangents), Ok).map(Shared::new)
        };
        self.model.get(files, (path, tiled, *tangents), load).cloned()
    }
}

impl Lesson for NormalMapping {
    fn frame(&mut self, view: &View<'_>) -> Result<Frame> {
        let (files, model) = (view.files, self.model(view.files)?);
        let settings = &self.settings;
        let shaders = self.shaders.get(files, settings.shaders.clone(), |folder| {
            Shaders::load(files, folder.as_deref())
        })?;
        let given = self.given.get(files, settings.files.clone(), |paths| {
            Given::load(files, paths).map(Shared::new)
        })?;
        let with_height =
            settings.mode.needs_heights() || settings.compare.0.is_some_and(Mode::needs_heights);
        let maps = self.maps.get(
            files,
            (model.clone(), given.clone(), settings.depth, with_height),
            |_| Ok(given.maps_for(files, &model, settings.depth, with_height)),
        )?;
        let frames = (settings.view == Shown::Tbn)
            .then(|| self.frames.get(files, model.clone(), |model| Ok(Frames::of(model))))
            .transpose()?;

        let transform = transform(settings, view.size.aspect());
        let pane = |mode: Mode, mistakes: Mistakes| -> Result<Pane> {
            let path = path_for(mode, settings, view)?;
            let passes = model.parts.iter().zip(maps).flat_map(|(part, maps)| {
                Surface {
                    settings,
                    mistakes,
                    transform,
                    filter: view.filter,
                    mesh: &part.mesh,
                    maps,
                }
                .passes(path, shaders)
            });
            let mut pane = Pane::new(Rect::whole(view.size), passes.collect());
            pane.extras.extend(frames.iter().flat_map(|frames| frames.passes(transform)));
            pane.extras
                .extend((!view.plain).then(|| markers::light(settings, transform.projection)));
            Ok(pane)
        };

        let main = pane(settings.mode, settings.mistakes)?;
        let mut frame = match settings.compare.0 {
            None => Frame::of_panes(view.size, vec![main]),
            Some(other) => {
                let with_mistakes = if settings.mistakes == Mistakes::default() {
                    ""
                } else {
                    ", with the mistake"
                };
                let right = main.label(format!("{}{with_mistakes}", settings.mode.name()));
                split(
                    view.size,
                    settings.split,
                    pane(other, Mistakes::default())?.label(other.name()),
                    right,
                )
            }
        };
        frame.caption = caption(&model, settings.view).map(String::from);
        Ok(frame)
    }

    fn path(&self, card: &Capabilities) -> String {
        self.settings.mode.on(card).1
    }

    fn default_filter(&self) -> Filter {
        Filter::Mipmap
    }

    fn advance(&mut self, seconds: f64) {
        let turn =
            Vec2::from_angle(turned(0.0, f64::from(self.settings.speed) * seconds).to_radians());
        let light = &mut self.settings.light_in_eye_space;
        *light = turn.rotate(light.xy()).extend(light.z);
    }

    fn drag(&mut self, drag: Drag) {
        let projection = transform(&self.settings, drag.aspect).projection;
        let light = &mut self.settings.light_in_eye_space;
        let on_screen: Vec3 = projection.project_point3(*light);
        if drag.started {
            self.holding_light = drag.secondary || on_screen.xy().distance(drag.from) < 0.12;
        }
        if self.holding_light {
            // Undo the perspective at the light's own distance, so that it stays under the pointer.
            let lens = Vec2::new(projection.x_axis.x, projection.y_axis.y);
            *light += ((drag.to - drag.from) / lens * light.z.abs().max(1.0)).extend(0.0);
        } else {
            self.settings.rotate += drag.degrees();
        }
    }

    fn zoom(&mut self, factor: f32) {
        self.settings.zoom = (self.settings.zoom / factor).clamp(0.1, 100.0);
    }

    /// An image goes where its content says it belongs. Anything else is taken for a model.
    fn drop_file(&mut self, path: &FilePath, files: &Files) {
        let Settings { mesh, files: maps, .. } = &mut self.settings;
        match files.image(path) {
            Ok(image) if image.looks_like_normal_map() => maps.normal = Some(path.into()),
            Ok(image) if image.looks_grey() => maps.height = Some(path.into()),
            Ok(_) => maps.base = Some(path.into()),
            // A broken picture should get a picture's error message.
            Err(_) if is_named_like_an_image(path) => maps.base = Some(path.into()),
            Err(_) => (*mesh, *maps) = (Some(path.into()), MapFiles::default()),
        }
    }
}

fn is_named_like_an_image(path: &FilePath) -> bool {
    path.extension().is_some_and(|extension| {
        ["bmp", "png", "jpg", "jpeg", "tga", "gif", "webp", "tif", "tiff"]
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
    })
}

/// The card's path for `mode`, changed as the pipeline and the view demand.
fn path_for(mode: Mode, settings: &Settings, view: &View<'_>) -> Result<Path> {
    let is_lit = matches!(settings.view, Shown::Lit | Shown::Tbn);
    let path = match mode.on(view.card).0 {
        _ if view.fixed_function && !is_lit => {
            return Err(Error::Usage(format!(
                "--view {} is a shader, which --pipeline fixed cannot run",
                settings.view.name()
            )));
        }
        Path::Shader(Mode::Diffuse) if view.fixed_function => {
            view.files.notice("diffuse is a shader, so the fixed pipeline draws dot3 instead");
            Mode::Dot3.on(view.card).0
        }
        Path::Shader(mode) if view.fixed_function => {
            return Err(Error::Usage(format!(
                "--mode {} is a shader, which --pipeline fixed cannot run; --mode dot3 runs on \
                 both",
                mode.name()
            )));
        }
        // Combiners cannot show their workings, so the shader for the same sum shows its own.
        Path::Dot3 { .. } if !is_lit => Path::Shader(Mode::Diffuse),
        Path::VertexLighting if !is_lit => Path::Shader(Mode::Flat),
        path => path,
    };
    let needs_a_shader = settings.srgb
        || settings.attenuation > 0.0
        || settings.light_colour.max_element() > 1.0
        || settings.mistakes.unnormalised_light;
    if needs_a_shader && !matches!(path, Path::Shader(_)) {
        view.files.notice(
            "--srgb, --attenuation, --unnormalised and a light brighter than 1 need a shader, so \
             the combiners ignore them",
        );
    }
    Ok(path)
}

/// Two whole pictures, each shown on its own side of a line.
fn split(size: Size, at: f32, mut left: Pane, mut right: Pane) -> Frame {
    let x = (size.width as f32 * at).round() as u32;
    left.scissor.size.width = x;
    (right.scissor.x, right.scissor.size.width) = (x as i32, size.width - x);
    let mut frame = Frame::of_panes(
        size,
        [left, right].into_iter().filter(|pane| pane.scissor.size.width > 0).collect(),
    );
    frame.badges.push(markers::divider(x, size.width));
    frame
}

fn caption(model: &Model, view: Shown) -> Option<&'static str> {
    match view {
        _ if model.parts.iter().all(|part| !part.has_uvs) => {
            Some("no bumps: this mesh has no UVs to lay a map on")
        }
        _ if model.parts.iter().any(|part| !part.has_uvs) => {
            Some("no bumps on the faces that have no UVs")
        }
        Shown::Handedness => Some("blue: right-handed   orange: mirrored"),
        Shown::Tbn => Some("T red   B green   N blue"),
        _ => None,
    }
}
