//! A bumpy mirror: `reflection.glsl`.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use glam::Vec3;
use lesson_core::files::{Files, Memo};
use lesson_core::pass::Texture;
use lesson_core::pixels::{CubeMap, Format, Image};
use lesson_core::probe::{Step, Values, numbers};
use lesson_core::settings::{Need, Setting};
use lesson_core::{Result, Shared, progress};
use model_files::read_colours;

use super::Technique;
use crate::cases::{Case, Cases};
use crate::maps::PANORAMA;
use crate::passes::Surface;
use crate::probe::{Explanation, Sum, parameter, written};
use crate::settings::BUMPS_TODAY;
use crate::shaders::Recipe;

#[derive(Default)]
pub struct Reflection {
    reflectivity: f32,
    file: Option<PathBuf>,
    loaded: Memo<Option<PathBuf>, Shared<CubeMap>>,
    environment: Option<Shared<CubeMap>>,
}

impl Technique for Reflection {
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        let can_reflect = cases.any(|case| case.extensible_shader().and(case.picture()));
        let reflects =
            Need::that(self.reflectivity > 0.0, "nothing reflects it; try --reflect 0.5");
        vec![
            Setting::number("reflect", &mut self.reflectivity, 0.0..=1.0)
                .help("How much of a mirror the surface is")
                .limits(0.0..=1.0)
                .group(BUMPS_TODAY)
                .needs(can_reflect),
            Setting::file("environment", &mut self.file)
                .help("What it reflects: an equirectangular panorama")
                .group(BUMPS_TODAY)
                .needs(can_reflect.and(reflects)),
        ]
    }

    fn prepare(&mut self, files: &Files) -> Result<()> {
        self.environment = None;
        if self.reflectivity > 0.0 {
            let load = |path: &Option<PathBuf>| load(files, path.as_deref());
            self.environment = Some(self.loaded.get(files, self.file.clone(), load)?.clone());
        }
        Ok(())
    }

    fn describe(&self, case: &mut Case) {
        case.shows_bumps_in_the_dark |= self.reflectivity > 0.0;
        case.is_all_mirror = self.reflectivity == 1.0;
    }

    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        let Some(environment) = self.environment.clone() else { return };
        let texture = Texture::cube("surroundings", environment).filter(surface.filter);
        recipe.switch("HAS_REFLECTION").add("reflection");
        recipe.sampler("environment", texture.srgb(surface.settings.srgb));
        recipe.uniform("reflectivity", self.reflectivity);
    }

    fn explain_colour(&self, values: &Values, so_far: &mut Explanation) -> Option<()> {
        let (sky, share) = (values.vec3("environment texel")?, parameter(values, "reflectivity")?);
        let (n, to_eye) = (values.vec3("n")?, values.vec3("to_eye")?);
        let sum =
            format!("2 × {} × {} - {}", numbers(&[n.dot(to_eye)]), written(n), written(to_eye));
        let bounced = Step::new("R", &(-to_eye).reflect(n).to_array());
        so_far.steps.push(bounced.formula("2 (n·V) n - V").working(sum));
        let pattern = format!("mix({{a}}, {{b}}, {})", numbers(&[share]));
        so_far.sum.join(&pattern, Sum::of("sky along R", sky), |a, b| a.lerp(b, share));
        Some(())
    }
}

/// The panorama at `path`, or the lesson's own, as a cube map.
fn load(files: &Files, path: Option<&Path>) -> Result<Shared<CubeMap>> {
    static LAKE: LazyLock<Shared<CubeMap>> = LazyLock::new(|| cube_map(&PANORAMA.texels));
    let Some(path) = path else { return Ok(LAKE.clone()) };
    let panorama = read_colours(files, path)?;
    if (panorama.size().aspect() - 2.0).abs() > 0.1 {
        files.notice(format!(
            "{}: a panorama is twice as wide as it is high, and this is {}, so it is stretched",
            path.display(),
            panorama.size()
        ));
    }
    Ok(cube_map(&panorama))
}

fn cube_map(panorama: &Image) -> Shared<CubeMap> {
    // Four faces go round it.
    let side = (panorama.size().width / 4).next_power_of_two().clamp(16, 512);
    let paint = |direction: Vec3| panorama.sample_panorama(direction);
    Shared::new(progress::during("making the cube map", || {
        CubeMap::from_fn(side, Format::Rgb, paint)
    }))
}
