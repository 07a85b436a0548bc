//! From the settings and the model's parts to a frame: its panes, their passes and their words.

use lesson_core::frame::{Frame, Pane, Rect};
use lesson_core::pixels::Size;
use lesson_core::settings::Choice;
use lesson_core::shell::View;
use lesson_core::{Error, Result};
use model_files::Alpha;

use crate::cache::FrameCache;
use crate::cases::{Case, Cases};
use crate::maps::{Drawable, MOST_COPIED_TEXELS, copied_texels};
use crate::mode::{LightmapPath, Mode, Path};
use crate::notices::Notices;
use crate::passes::markers::{self, Frames};
use crate::passes::{Surface, glass, transform};
use crate::settings::{Settings, Shown};
use crate::shaders::Shaders;
use crate::techniques::layers::Blend;
use crate::techniques::lightmap::Lightmap;

pub struct Scene<'a> {
    pub settings: &'a Settings,
    pub view: &'a View<'a>,
    pub parts: &'a [Drawable],
    pub shaders: &'a Shaders,
    pub frames: Option<&'a Frames>,
    pub cache: &'a FrameCache,
}

impl Scene<'_> {
    /// The frame. Every different case in it goes into `cases`.
    pub fn frame(&self, cases: &mut Cases) -> Result<Frame> {
        let (settings, size) = (self.settings, self.view.size);
        let (main, whole) = (self.side(settings.mode, true)?, Rect::whole(size));
        let mut frame = match settings.compare.0 {
            _ if settings.techniques.layers.shows_every_blend() => {
                Frame::of_panes(size, self.every_blend(main, cases)?)
            }
            None => Frame::of_panes(size, vec![self.pane(main, whole, cases)?]),
            Some(other) => {
                let words = settings.techniques.all().filter_map(|it| it.label(main));
                let label = Vec::from_iter([settings.mode.name()].into_iter().chain(words));
                let right = self.pane(main, whole, cases)?.label(label.join(", "));
                let left = self.pane(self.side(other, false)?, whole, cases)?.label(other.name());
                split(size, settings.split, left, right)
            }
        };
        frame.caption = self.caption().map(String::from);
        Ok(frame)
    }

    /// How one side of the picture is drawn, as far as that is the same for every part.
    fn side(&self, mode: Mode, is_main_side: bool) -> Result<Case> {
        let side = self.described(Case {
            path: self.path(mode)?,
            is_main_side,
            view: self.settings.view,
            has_markers: !self.view.plain,
            is_format_one: self.shaders.is_format_one(),
            ..Case::default()
        });
        if matches!(side.path, Path::Lightmap(_)) && side.lightmap == Lightmap::Direct {
            return Err(Error::Usage(
                "--lightmap direct is a shader, which combiners cannot run; bumpy and flat run on both"
                    .into(),
            ));
        }
        Ok(side)
    }

    fn described(&self, mut case: Case) -> Case {
        self.settings.techniques.all().for_each(|technique| technique.describe(&mut case));
        case
    }

    /// The scene four times over, in reading order.
    fn every_blend(&self, side: Case, cases: &mut Cases) -> Result<Vec<Pane>> {
        let Size { width, height } = self.view.size;
        let size = Size::new((width / 2).max(1), (height / 2).max(1));
        let blends = [Blend::Average, Blend::Whiteout, Blend::Reoriented, Blend::Slopes];
        let pane = |(index, blend): (u32, Blend)| {
            let (x, y) = (index % 2 * size.width, (1 - index / 2) * size.height);
            let area = Rect { x: x as i32, y: y as i32, size };
            Ok(self.pane(Case { quarter: Some(blend), ..side }, area, cases)?.label(blend.name()))
        };
        (0..).zip(blends).map(pane).collect()
    }

    fn pane(&self, side: Case, area: Rect, cases: &mut Cases) -> Result<Pane> {
        let Self { settings, view, parts, shaders, cache, .. } = *self;
        Notices { files: view.files, settings, parts }.give(side);
        let transform = transform(settings.rotate, settings.zoom, area.size.aspect());
        if copied_texels(parts, side.needs_finished_normals()) > MOST_COPIED_TEXELS {
            let why = format!(
                "its materials read the same pictures with so many strengths and samplers that the \
                 copies pass the limit of {MOST_COPIED_TEXELS} pixels"
            );
            return Err(Error::file(settings.mesh.clone().unwrap_or_default(), why));
        }

        let (mut opaque, mut glass) = (Vec::new(), Vec::new());
        let (filter, lightmap) = (view.filter, &settings.techniques.lightmap);
        for drawable in parts {
            let case = self.described(Case { part: drawable.features(), ..side });
            cases.add(case);
            let baked = lightmap.bake(case, drawable, settings.attenuation, view.files, cache);
            let baked = baked.as_ref();
            let drawable = baked.map_or(drawable, |baked| &baked.drawable);
            let surface =
                Surface { settings, case, transform, filter, drawable, baked, cache, shaders };
            let is_glass =
                case.extensible_shader().holds() && drawable.material.alpha == Alpha::Blend;
            if is_glass { &mut glass } else { &mut opaque }.extend(surface.passes());
        }
        opaque.extend(glass::passes(glass, cache));

        let mut pane = Pane::new(area, opaque);
        pane.extras.extend(self.frames.iter().flat_map(|frames| frames.passes(transform)));
        match (view.plain, side.has_lamps()) {
            (true, _) => {}
            (false, true) => pane.extras.extend(markers::lamps(settings, transform)),
            (false, false) => pane.extras.push(markers::light(settings, transform.projection)),
        }
        Ok(pane)
    }

    /// The card's path for `mode`, changed as the pipeline and the view demand.
    fn path(&self, mode: Mode) -> Result<Path> {
        let (view, shown) = (self.view, self.settings.view);
        let is_lit = matches!(shown, Shown::Lit | Shown::Tbn);
        let path = match mode.on(view.card).0 {
            Path::Shader(Mode::Lightmap) if view.fixed_function => {
                Path::Lightmap(LightmapPath::on(view.card).0)
            }
            // As for dot3, below.
            Path::Lightmap(_) if !is_lit => Path::Shader(Mode::Lightmap),
            path => path,
        };
        match path {
            _ if view.fixed_function && !is_lit => Err(Error::Usage(format!(
                "--view {} is a shader, which --pipeline fixed cannot run",
                shown.name()
            ))),
            Path::Shader(Mode::Diffuse) if view.fixed_function => {
                view.files.notice("diffuse is a shader, so the fixed pipeline draws dot3 instead");
                Ok(Mode::Dot3.on(view.card).0)
            }
            Path::Shader(mode) if view.fixed_function => Err(Error::Usage(format!(
                "--mode {} is a shader, which --pipeline fixed cannot run; --mode dot3 runs on both, and so does lightmap",
                mode.name()
            ))),
            Path::Shader(mode) if self.shaders.is_format_one() && !mode.is_in_format_one() => {
                Err(Error::Usage(format!(
                    "shaders of format 1 have no --mode {}; give --shaders an empty folder",
                    mode.name()
                )))
            }
            // Combiners cannot show their workings, so the shader for the same sum shows its own.
            Path::Dot3 { .. } if !is_lit => Ok(Path::Shader(Mode::Diffuse)),
            Path::VertexLighting if !is_lit => Ok(Path::Shader(Mode::Flat)),
            path => Ok(path),
        }
    }

    fn caption(&self) -> Option<&'static str> {
        let lacks_uvs = |drawable: &Drawable| !drawable.can_be_mapped;
        match self.settings.view {
            _ if self.parts.iter().all(lacks_uvs) => {
                Some("no bumps: this mesh has no UVs to lay a map on")
            }
            _ if self.parts.iter().any(lacks_uvs) => Some("no bumps on the faces that have no UVs"),
            Shown::Handedness => Some("blue: right-handed   orange: mirrored"),
            Shown::Tbn => Some("T red   B green   N blue"),
            _ => None,
        }
    }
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
