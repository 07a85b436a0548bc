//! Joins the settings, the model, its maps and the shaders into a lesson.

use std::path::{Path as FilePath, PathBuf};

use glam::{Vec2, Vec3, Vec3Swizzles};
use lesson_core::driver::Capabilities;
use lesson_core::files::{Files, Memo};
use lesson_core::frame::Frame;
use lesson_core::pass::Filter;
use lesson_core::probe::{Step, Unit, Values};
use lesson_core::settings::{About, Configurable, Setting};
use lesson_core::shell::{Drag, Lesson, View, turned};
use lesson_core::{Result, Shared};
use model_files::{is_named_like_a_picture, read_normals};

use crate::cache::FrameCache;
use crate::cases::Cases;
use crate::first_picture::{FirstPicture, Subject};
use crate::maps::{Drawable, GivenMaps, MapFiles, MapOptions, NormalSpace, assign_maps, space_of};
use crate::mode::{Mode, Path};
use crate::model::{Model, Shape, Tangents};
use crate::passes::markers::Frames;
use crate::passes::transform;
use crate::scene::Scene;
use crate::settings::{ABOUT, Settings, Shown};
use crate::shaders::Shaders;

/// The normal-mapping lesson. Give it to [`lesson_core::shell::run`] or
/// [`lesson_core::shell::Session::new`].
#[derive(Default)]
pub struct NormalMapping {
    settings: Settings,
    cases: Cases,
    holding_light: bool,
    first_picture: FirstPicture,
    model: Memo<(Source, Tangents), (Shared<Model>, Option<Shape>)>,
    given: Memo<MapFiles, Shared<GivenMaps>>,
    parts: Memo<(Shared<Model>, Shared<GivenMaps>, MapOptions), Vec<Drawable>>,
    frames: Memo<Shared<Model>, Frames>,
    shaders: Memo<Option<PathBuf>, Shaders>,
    cache: FrameCache,
}

#[derive(PartialEq)]
enum Source {
    Shape { shape: Shape, tiled: bool },
    File(PathBuf),
}

impl Configurable for NormalMapping {
    fn about(&self) -> About {
        ABOUT
    }

    fn settings(&mut self) -> Vec<Setting<'_>> {
        // Left off the copied command line, a value that happens to be the default would be chosen.
        let first_picture = self.settings.shows_a_model().then_some(&self.first_picture);
        let pinned =
            |setting: &Setting<'_>| first_picture.is_some_and(|it| it.must_copy(setting.flag));
        let settings = self
            .settings
            .declare(&self.cases, first_picture.is_some_and(FirstPicture::may_pose))
            .into_iter();
        settings
            .map(|setting| if pinned(&setting) { setting.implied(false) } else { setting })
            .collect()
    }

    fn changed(&mut self, flag: &str) {
        self.first_picture.note_change(flag);
    }
}

impl NormalMapping {
    fn model(
        &mut self,
        files: &Files,
        has_shaders: bool,
    ) -> Result<(Shared<Model>, Option<Shape>)> {
        let settings = &self.settings;
        let source = match settings.shape() {
            Some(shape) => Source::Shape { shape, tiled: settings.files == MapFiles::default() },
            None => Source::File(settings.mesh.clone().unwrap_or_default()),
        };
        let load = |(source, tangents): &(Source, Tangents)| match source {
            &Source::Shape { shape, tiled } => {
                Ok((Shared::new(shape.model(tiled, *tangents)), Some(shape)))
            }
            Source::File(path) => Ok((Shared::new(Model::load(files, path, *tangents)?), None)),
        };
        let needs_stored_tangents = !has_shaders
            || settings.compare.0.is_some()
            || settings.has_lamps()
            || settings.view == Shown::Tbn
            || settings.techniques.mistakes.lit_at_vertices()
            || settings.shaders.is_some();
        let tangents = match settings.techniques.tangent_frame.tangents {
            Tangents::Derivatives if needs_stored_tangents => Tangents::Auto,
            tangents => tangents,
        };
        self.model.get(files, (source, tangents), load).cloned()
    }
}

impl Lesson for NormalMapping {
    fn frame(&mut self, view: &View<'_>) -> Result<Frame> {
        // If this frame fails, the setting that is to blame must not be greyed out.
        self.cases = Cases::default();
        let is_shader = |mode: Mode| matches!(mode.on(view.card).0, Path::Shader(_));
        let has_shaders = !view.fixed_function && self.settings.modes().all(is_shader);
        let (files, (model, shape)) = (view.files, self.model(view.files, has_shaders)?);
        let settings = &mut self.settings;
        let shaders = self.shaders.get(files, settings.shaders.clone(), |folder| {
            Shaders::load(files, folder.as_deref())
        })?;
        let given = self.given.get(files, settings.files.clone(), |paths| {
            GivenMaps::load(files, paths).map(Shared::new)
        })?;
        let options = MapOptions {
            space: settings.normal_space,
            triplanar: settings.techniques.triplanar.is_on,
            heights_are_depths: settings.invert_height,
        };
        let key = (model.clone(), given.clone(), options);
        let parts = self.parts.get(files, key, |(model, given, options)| {
            Ok(assign_maps(files, (model, shape), given, *options))
        })?;
        settings.techniques.all_mut().try_for_each(|technique| technique.prepare(files))?;
        let frames = (settings.view == Shown::Tbn)
            .then(|| self.frames.get(files, model.clone(), |model| Ok(Frames::of(model))))
            .transpose()?;

        let subject = Subject { parts, aspect: view.size.aspect(), has_shaders, files };
        self.first_picture.choose(settings, &subject);

        self.cache.next_frame();
        let (cache, mut cases) = (&self.cache, Cases::default());
        let frame = Scene { settings, view, parts, shaders, frames, cache }.frame(&mut cases)?;
        shaders.name_unused_edits(files);
        self.cases = cases;
        Ok(frame)
    }

    fn path(&self, card: &Capabilities) -> String {
        self.settings.mode.on(card).1
    }

    fn default_filter(&self) -> Filter {
        Filter::Mipmap
    }

    fn advance(&mut self, seconds: f64) {
        let radians = turned(0.0, f64::from(self.settings.speed) * seconds).to_radians();
        let light = &mut self.settings.light_in_eye_space;
        *light = Vec2::from_angle(radians).rotate(light.xy()).extend(light.z);
        self.first_picture.note_turn(radians);
        if self.settings.spin != 0.0 {
            let Settings { rotate, spin, .. } = &mut self.settings;
            rotate.y = turned(rotate.y, f64::from(*spin) * seconds);
        }
    }

    fn drag(&mut self, drag: Drag) {
        let has_light = self.settings.has_moving_light();
        let Settings { rotate, zoom, light_in_eye_space: light, .. } = &mut self.settings;
        let projection = transform(*rotate, *zoom, drag.aspect).projection;
        let on_screen: Vec3 = projection.project_point3(*light);
        if drag.started {
            let is_near = on_screen.xy().distance(drag.from) < 0.12;
            self.holding_light = has_light && (drag.secondary || is_near);
        }
        if self.holding_light {
            // Undo the perspective at the light's own distance, so that it stays under the pointer.
            // One that is level with the eye has no place on the screen, and moves as the mesh would.
            let lens = Vec2::new(projection.x_axis.x, projection.y_axis.y);
            let distance = if light.z < -1.0 { -light.z } else { 40.0 };
            *light += ((drag.to - drag.from) / lens * distance).extend(0.0);
        } else {
            *rotate += drag.degrees();
        }
    }

    fn zoom(&mut self, factor: f32) {
        self.settings.zoom = (self.settings.zoom / factor).clamp(0.1, 100.0);
    }

    fn closed_functions(&self) -> &'static [&'static str] {
        crate::probe::closed_functions(self.settings.techniques.tangent_frame.tangents)
    }

    fn sum_up(&self, units: &[Unit]) -> Vec<Step> {
        crate::probe::sum_up(units)
    }

    fn sum_up_shader(&self, values: &Values) -> Vec<Step> {
        crate::probe::in_short(values)
    }

    /// An image goes where its content says it belongs. Anything else is taken for a model.
    fn drop_file(&mut self, path: &FilePath, files: &Files) {
        let Settings { mesh, files: maps, normal_space, .. } = &mut self.settings;
        match read_normals(files, path).map(|image| (space_of(&image), image.looks_grey())) {
            Ok((Some(space), _)) => (maps.normal, *normal_space) = (Some(path.into()), space),
            Ok((None, true)) => maps.height = Some(path.into()),
            Ok((None, false)) => maps.base = Some(path.into()),
            // A broken picture should get a picture's error message.
            Err(_) if is_named_like_a_picture(path) => maps.base = Some(path.into()),
            Err(_) => {
                (*mesh, *maps) = (Some(path.into()), MapFiles::default());
                *normal_space = NormalSpace::Tangent;
            }
        }
    }
}
