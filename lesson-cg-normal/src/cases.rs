//! How each part of the model is drawn, and from that, when a setting has an effect.
//!
//! That depends on the card and the model too, so it is judged from the last frame: a setting is idle
//! if no part needs it, on either side of the split.

use lesson_core::settings::Need;

use crate::maps::NormalSpace;
use crate::mode::{LightmapPath, Mode, Path};
use crate::settings::Shown;
use crate::techniques::layers::Blend;
use crate::techniques::lightmap::Lightmap;
use crate::techniques::mistakes::Mistakes;

/// One part of the model, as one side of the picture draws it.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Case {
    pub path: Path,
    /// False on the left of `--compare`, which is drawn without the techniques that have a label.
    pub is_main_side: bool,
    /// Its blend, if it is in a quarter of `--blend all`.
    pub quarter: Option<Blend>,
    pub view: Shown,
    /// Whether the light or the lamps are drawn as small balls.
    pub has_markers: bool,
    pub is_format_one: bool,
    pub part: Features,

    // The techniques fill in the rest, for each other to see.
    pub mistakes: Mistakes,
    /// If there is a detail map, whether `--green` says how to read it.
    pub detail: Option<bool>,
    pub derives_frame: bool,
    /// Whether the shader would take its slopes from the heights, if the part had any.
    pub would_read_heights: bool,
    pub bumps_are_from_heights: bool,
    pub is_projected: bool,
    pub lightmap: Lightmap,
    /// Whether the length of a filtered normal is read, which bytes would spoil.
    pub needs_exact_normals: bool,
    /// Whether the normal shows in the colour even where no light does, as in a reflection.
    pub shows_bumps_in_the_dark: bool,
    pub is_all_mirror: bool,
}

/// What a part has.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Features {
    pub can_be_mapped: bool,
    pub base_is_projected: bool,
    pub has_tiles: bool,
    pub has_normal_map: bool,
    pub has_heights: bool,
    pub normal_space: NormalSpace,
    pub is_mirrored: bool,
    pub unlit: bool,
}

/// Every different case in a frame, with the main side's first. Before any frame, nothing is idle.
#[derive(Default)]
pub struct Cases(Vec<Case>);

impl Cases {
    pub fn add(&mut self, case: Case) {
        if !self.0.contains(&case) {
            self.0.push(case);
        }
    }

    /// The usual one: a setting has an effect if `need` holds in any case.
    pub fn any(&self, need: impl Fn(Case) -> Need) -> Need {
        self.0.iter().map(|&case| need(case)).reduce(Need::or).unwrap_or_default()
    }

    /// For the techniques that the other side is drawn without.
    pub fn on_main_side(&self, need: impl Fn(Case) -> Need) -> Need {
        let main = self.0.iter().filter(|case| case.is_main_side);
        main.map(|&case| need(case)).reduce(Need::or).unwrap_or_default()
    }
}

pub const VIEW: &str = "this view does not show it; try --view lit";
const NO_SHADER: &str = "it needs a shader, and the combiners draw this picture";
const NO_HEIGHTS: &str = "there is no height map; --height gives it one";
const NO_NORMAL_MAP: &str = "there is no normal map; --normal gives it one";
const FROM_HEIGHTS: &str = "--height-bumps reads no normal map";
const PROJECTED: &str = "--triplanar needs no tangents, and has its maps in tangent space";

// What draws it, and what is shown.
impl Case {
    pub fn mode_is(self, holds: fn(Mode) -> bool) -> bool {
        matches!(self.path, Path::Shader(mode) if holds(mode))
    }

    pub fn shader(self) -> Need {
        Need::that(matches!(self.path, Path::Shader(_)), NO_SHADER)
    }

    /// Whether it is drawn by a shader that techniques can add to: any but those of format 1.
    pub fn extensible_shader(self) -> Need {
        self.shader().and(Need::that(!self.is_format_one, "shaders of format 1 cannot do it"))
    }

    /// Whether a map's steepness has to be in its texels, since no shader will apply it.
    pub fn needs_finished_normals(self) -> bool {
        self.needs_exact_normals || !self.extensible_shader().holds()
    }

    pub fn reads_object_space(self) -> bool {
        self.part.normal_space == NormalSpace::Object && !self.bumps_are_from_heights
    }

    pub fn shows(self, views: &[Shown]) -> Need {
        Need::that(views.contains(&self.view), VIEW)
    }

    /// Whether the view is the finished picture, and not one of the shader's values.
    pub fn picture(self) -> Need {
        self.shows(&[Shown::Lit, Shown::Tbn])
    }

    /// Whether the view depends on the normal.
    pub fn normal(self) -> Need {
        self.picture().or(self.shows(&[Shown::Normals, Shown::Handedness]))
    }

    /// Whether the surface's own colour is seen.
    pub fn colour(self) -> Need {
        let is_hidden = self.is_all_mirror && self.extensible_shader().holds();
        self.picture().and(Need::that(!is_hidden, "--reflect 1 hides all but the reflection"))
    }

    pub fn uvs(self) -> Need {
        Need::that(self.part.can_be_mapped, "the mesh has no UVs; try --triplanar")
    }
}

// Light.
impl Case {
    pub fn has_lamps(self) -> bool {
        matches!(self.path, Path::Shader(Mode::Lightmap) | Path::Lightmap(_))
    }

    /// Whether light on the surface is seen.
    pub fn lighting(self) -> Need {
        let is_unlit = self.part.unlit && self.extensible_shader().holds();
        self.colour().and(Need::that(!is_unlit, "the model's material is unlit"))
    }

    fn marker(self) -> Need {
        Need::that(self.has_markers && !self.has_lamps(), VIEW)
    }

    /// Whether it matters where the moving light is.
    pub fn light(self) -> Need {
        let is_moving = Need::that(!self.has_lamps(), "a lightmap is lit by --lamps");
        is_moving.and(self.lighting()).or(self.shows(&[Shown::Light])).or(self.marker())
    }

    pub fn ambient(self) -> Need {
        let is_fixed = self.path == Path::VertexLighting;
        self.lighting().and(Need::that(!is_fixed, "this card draws with OpenGL's usual light"))
    }

    pub fn light_colour(self) -> Need {
        self.ambient().or(self.marker())
    }

    /// It is in a lightmap's bake.
    pub fn attenuation(self) -> Need {
        self.lighting().and(self.shader().or(Need::that(self.has_lamps(), NO_SHADER)))
    }
}

// Maps.
impl Case {
    /// Whether bumps would show, if it had any.
    pub fn bumps(self) -> Need {
        let is_flat_light = self.lightmap == Lightmap::Flat;
        let shades = match self.path {
            Path::Shader(Mode::Flat) | Path::VertexLighting => {
                Need::that(false, "this mode has no bumps; try --mode diffuse")
            }
            Path::Lightmap(LightmapPath::Flat) => Need::that(false, "this card's lightmap is flat"),
            _ => Need::that(
                !is_flat_light || !self.picture().holds() || self.shows_bumps_in_the_dark,
                "a flat lightmap has no bumps",
            ),
        };
        let is_unlit =
            self.part.unlit && self.extensible_shader().holds() && self.picture().holds();
        let is_seen =
            Need::that(!is_unlit || self.shows_bumps_in_the_dark, "the model's material is unlit");
        shades.and(self.normal()).and(self.uvs()).and(is_seen)
    }

    pub fn reads_normals(self) -> Need {
        Need::that(!self.bumps_are_from_heights, FROM_HEIGHTS)
    }

    /// Whether parallax would show, if it had heights.
    pub fn parallax(self) -> Need {
        let shifts = self.mode_is(Mode::needs_heights) && !self.is_projected;
        let is_seen = self.normal().or(self.shows(&[Shown::Uv]));
        Need::that(shifts, "this mode has no parallax").and(is_seen).and(self.uvs())
    }

    pub fn heights(self) -> Need {
        Need::that(self.part.has_heights, NO_HEIGHTS)
    }

    /// A map that the reader gives takes the tiles' place.
    pub fn normal_file(self) -> Need {
        let is_read = !self.bumps_are_from_heights || self.part.has_tiles;
        self.bumps().and(Need::that(is_read, FROM_HEIGHTS))
    }

    fn normal_map(self) -> Need {
        (self.bumps().and(Need::that(self.part.has_normal_map, NO_NORMAL_MAP)))
            .and(self.reads_normals())
    }

    pub fn normal_space(self) -> Need {
        (self.normal_map().and(Need::that(!self.is_projected, PROJECTED)))
            .and(Need::that(
                !self.part.has_tiles,
                "the tiles' map is in tangent space; try --normal",
            ))
            .and(if self.shader().holds() { self.extensible_shader() } else { Need::default() })
    }

    pub fn green(self) -> Need {
        self.normal_map()
            .or(self.detail().and(Need::that(self.detail == Some(true), NO_NORMAL_MAP)))
    }

    /// Whether it reads a normal map, be that from a file or made from the heights.
    pub fn any_normal_map(self) -> Need {
        let is_baked = !self.part.has_normal_map && !self.bumps_are_from_heights;
        let baked = self.bumps().and(self.heights()).and(Need::that(is_baked, FROM_HEIGHTS));
        self.normal_map().or(baked)
    }

    /// `has_normals` says whether the bumps come from a normal map, whatever the heights are.
    pub fn height_file(self, has_normals: bool) -> Need {
        let is_read = !has_normals || self.would_read_heights;
        let otherwise = "the normal map gives the bumps; try --mode parallax or --height-bumps";
        self.bumps().and(Need::that(is_read, otherwise)).or(self.parallax())
    }

    pub fn depth(self) -> Need {
        let has_normals = self.part.has_normal_map && !self.part.has_tiles;
        self.heights().and(self.height_file(has_normals))
    }

    pub fn invert_height(self) -> Need {
        Need::that(!self.part.has_tiles, "the tiles are no depth map; try --height")
            .and(self.depth())
    }

    pub fn detail(self) -> Need {
        let otherwise = "there is no detail map; try --detail hammered";
        self.extensible_shader().and(self.bumps()).and(Need::that(self.detail.is_some(), otherwise))
    }
}

// The tangent frame.
impl Case {
    pub fn in_tangent_space(self) -> Need {
        let is_tangent = self.part.normal_space == NormalSpace::Tangent;
        Need::that(!self.is_projected, PROJECTED)
            .and(Need::that(is_tangent, "an object-space map needs no tangents"))
    }

    /// Whether the frame turns a map's normals, or the way to the eye.
    pub fn frame_shapes_bumps(self) -> Need {
        let has_map = self.part.has_normal_map || self.part.has_heights;
        let own = self
            .in_tangent_space()
            .or(Need::that(self.bumps_are_from_heights && !self.is_projected, PROJECTED));
        (self.bumps().and(Need::that(has_map, NO_NORMAL_MAP)).and(own))
            .or(self.detail().and(Need::that(!self.is_projected, PROJECTED)))
            .or(self.parallax().and(self.heights()))
    }
}
