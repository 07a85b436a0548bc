//! A detail map, laid over the first normal map: `layers.glsl`.

use std::path::{Path, PathBuf};

use glam::{Vec2, Vec3Swizzles};
use lesson_core::files::{Files, Memo};
use lesson_core::pass::Wrap;
use lesson_core::probe::{Step, Values, numbers};
use lesson_core::settings::{Choice, Need, Setting};
use lesson_core::{Result, Shared, choices};
use model_files::{Map, read_heights, read_normals};

use super::Technique;
use crate::bake::{self, DEFAULT_DEPTH, Green};
use crate::cases::{Case, Cases};
use crate::maps::{HAMMERED, NormalSpace, Normals, normal_maps};
use crate::passes::Surface;
use crate::probe::checked;
use crate::settings::BUMPS_TODAY;
use crate::shaders::Recipe;

const NO_DETAIL: &str = "off";
const BUILT_IN: &str = "hammered";

choices! {
    /// How a detail map joins the first.
    pub enum Blend {
        Slopes = "slopes",
        Average = "average",
        Whiteout = "whiteout",
        Reoriented = "reoriented",
        All = "all",
    }
}

pub struct Layers {
    /// A path, [`BUILT_IN`] or [`NO_DETAIL`].
    file: Option<PathBuf>,
    repeats: f32,
    strength: f32,
    blend: Blend,
    loaded: Memo<PathBuf, Normals>,
    detail: Option<Normals>,
}

impl Default for Layers {
    fn default() -> Self {
        let (file, loaded) = (Some(NO_DETAIL.into()), Memo::default());
        Self { file, repeats: 4.0, strength: 1.0, blend: Blend::Slopes, loaded, detail: None }
    }
}

impl Layers {
    fn file(&self) -> Option<&PathBuf> {
        self.file.as_ref().filter(|path| path.as_os_str() != NO_DETAIL)
    }

    /// Whether the picture is divided in four, with one blend in each quarter.
    pub fn shows_every_blend(&self) -> bool {
        self.file().is_some() && self.blend == Blend::All
    }
}

impl Technique for Layers {
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        let has_slopes = Need::that(self.strength != 0.0, "--detail-strength 0 leaves it flat");
        let settings = [
            Setting::file("detail", &mut self.file)
                .help("A second normal map or height map, laid over the first")
                .placeholder("NAME|FILE")
                .menu(vec![NO_DETAIL, BUILT_IN])
                .needs(cases.any(|case| case.extensible_shader().and(case.bumps()))),
            Setting::number("detail-scale", &mut self.repeats, 1.0..=32.0)
                .help("How many times it repeats")
                .limits(0.001..=10_000.0)
                .needs(cases.any(Case::detail).and(has_slopes)),
            Setting::number("detail-strength", &mut self.strength, 0.0..=2.0)
                .help("What its slopes are multiplied by")
                .limits(-100.0..=100.0)
                .needs(cases.any(Case::detail)),
            Setting::choice("blend", &mut self.blend)
                .help("How the two maps are joined; all shows the four ways together")
                .key('B')
                .needs(cases.on_main_side(Case::detail)),
        ];
        settings.map(|setting| setting.group(BUMPS_TODAY)).into()
    }

    fn prepare(&mut self, files: &Files) -> Result<()> {
        self.detail = match self.file().cloned() {
            Some(path) => Some(self.loaded.get(files, path, |path| load(files, path))?.clone()),
            None => None,
        };
        Ok(())
    }

    fn describe(&self, case: &mut Case) {
        case.detail = self.detail.as_ref().map(|detail| detail.green_applies);
    }

    fn label(&self, _: Case) -> Option<&'static str> {
        (self.detail.is_some() && self.blend != Blend::Slopes).then(|| self.blend.name())
    }

    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {
        let case = surface.case;
        let Some(detail) = self.detail.clone().filter(|_| case.part.can_be_mapped) else { return };
        let chosen = if case.is_main_side { self.blend } else { Blend::Slopes };
        recipe.switch("HAS_DETAIL").add_after("normal_map", &["layers"]);
        recipe.choose("BLEND", case.quarter.unwrap_or(chosen));
        if case.reads_object_space() {
            recipe.replace("tangent_space", "object_space_layers");
        }
        let detail = Normals { steepness: self.strength, ..detail };
        let (detail, texture) = surface.normal_texture("detail map", detail);
        recipe
            .sampler("detail_map", texture)
            .uniform("detail_repeats", self.repeats)
            .uniform("detail_green_sign", surface.green_sign(&detail))
            .uniform("detail_strength", detail.steepness);
    }

    fn explain_normal(&self, values: &Values) -> Option<Vec<Step>> {
        values.get("detail_map texel").filter(|_| values.get("uphill").is_none())?;
        let mut both = values.all("slope_of()").map(Vec2::from_slice);
        let (first, second) =
            (both.next()?, both.next()? * values.float("DETAIL_STRENGTH").unwrap_or(1.0));
        let m = values.vec3("normal_of()")?;
        let sum = [first, second].map(|slope| numbers(&slope.to_array())).join(" + ");
        let found = (-m.xy() / m.z).to_array();
        Some(vec![checked("s", &found, &(first + second).to_array(), "s₁ + s₂", sum)])
    }
}

/// The detail map at `path`. A grey picture is taken for heights.
fn load(files: &Files, path: &Path) -> Result<Normals> {
    if path.as_os_str() == BUILT_IN {
        return Ok(Normals { map: HAMMERED.clone(), steepness: 1.0, green_applies: false });
    }
    let mut map = Map::new(Shared::new(read_normals(files, path)?), path.display().to_string());
    let is_heights = normal_maps::holds_heights(&map.texels);
    map.texels = if is_heights {
        let heights = read_heights(files, path)?;
        Shared::new(bake::normal_map(&heights, DEFAULT_DEPTH, Wrap::Repeat, Green::Up))
    } else {
        normal_maps::checked(files, &map, NormalSpace::Tangent)
    };
    Ok(Normals { map, steepness: 1.0, green_applies: !is_heights })
}
