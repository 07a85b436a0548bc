//! Which colour, normal and height map each part of the model gets.
//!
//! A flag wins over the model's material, and that over the lesson's own textures.

mod built_in;
mod copies;
mod derived;
mod given;
pub mod normal_maps;

use std::collections::HashMap;

use glam::{Vec3, Vec4, vec4};
use lesson_core::Shared;
use lesson_core::files::Files;
use lesson_core::mesh::Mesh;
use lesson_core::pass::Wrap;
use lesson_core::pixels::{Heights, Image};
use model_files::{Alpha, Map, Material, Part};

use self::built_in::{DIE, DIE_NORMAL, DIE_OBJECT_NORMAL, TILES, TILES_HEIGHT, TILES_NORMAL};
pub use self::built_in::{HAMMERED, PANORAMA, WHITE};
pub use self::copies::{MOST_COPIED_TEXELS, copied_texels};
pub use self::derived::{Landscape, Normals};
pub use self::given::{GivenMaps, MapFiles};
pub use self::normal_maps::{NormalSpace, space_of};
use crate::cases::Features;
use crate::model::{Model, Shape};

/// For bumps that come without a colour, and for a mesh that no texture can be laid on. Linear.
const CLAY: Vec4 = vec4(0.692, 0.571, 0.420, 1.0);

/// A part of the model, with the material that it is drawn in.
pub struct Drawable {
    pub part: Part<Shared<Mesh>>,
    pub material: Material,
    /// Whether a texture can be laid on it, by its UVs or by projection.
    pub can_be_mapped: bool,
    /// Whether its material has a texture, and its mesh no UVs to lay that on.
    pub has_lost_a_map: bool,
    pub base_is_projected: bool,
    /// Whether its bumps are the lesson's own tiles.
    pub has_tiles: bool,
    /// Whether its UVs are mirrored anywhere.
    pub is_mirrored: bool,
    /// The space of its normal map. One that is made from heights is always in tangent space.
    pub normal_space: NormalSpace,
}

impl Drawable {
    pub fn has_bumps(&self) -> bool {
        self.material.normal.is_some() || self.has_heights()
    }

    pub fn has_heights(&self) -> bool {
        self.has_tiles || self.material.heights.is_some()
    }

    pub fn heights(&self) -> Option<&Map<Heights>> {
        self.material.heights.as_ref().or(self.has_tiles.then(|| &*TILES_HEIGHT))
    }

    pub fn features(&self) -> Features {
        let Self { can_be_mapped, base_is_projected, has_tiles, normal_space, is_mirrored, .. } =
            *self;
        Features {
            can_be_mapped,
            base_is_projected: base_is_projected && self.material.base.is_some(),
            has_tiles,
            has_normal_map: self.material.normal.is_some(),
            has_heights: self.has_heights(),
            normal_space,
            is_mirrored,
            unlit: self.material.unlit,
        }
    }

    /// What it has beyond one texture or one colour, in the reader's words.
    pub fn extras(&self) -> Vec<&'static str> {
        let material = &self.material;
        let extras = [
            ("vertex colours", self.part.colours.is_some()),
            ("transparency", material.alpha != Alpha::Opaque),
            ("emission", material.emissive.max_element() > 0.0),
            ("unlit colour", material.unlit),
        ];
        extras.into_iter().filter_map(|(name, has)| has.then_some(name)).collect()
    }
}

/// The settings that change how maps are put on.
#[derive(Clone, Copy, PartialEq)]
pub struct MapOptions {
    pub space: NormalSpace,
    pub triplanar: bool,
    pub heights_are_depths: bool,
}

/// Each of `model`'s parts, with its maps. `shape` is the built-in one that it is, if any.
pub fn assign_maps(
    files: &Files,
    (model, shape): (&Model, Option<Shape>),
    given: &GivenMaps,
    MapOptions { space, triplanar, heights_are_depths }: MapOptions,
) -> Vec<Drawable> {
    // A projected map lies on a plane, and so is in that plane's tangent space.
    let space = if triplanar { NormalSpace::Tangent } else { space };
    let mut checked: HashMap<Shared<Image>, Shared<Image>> = HashMap::new();
    let mut inverted: HashMap<Shared<Heights>, Shared<Heights>> = HashMap::new();
    let mut parts: Vec<Drawable> = Vec::new();
    for part in &model.parts {
        let own = match shape {
            Some(Shape::Die) => Some(die(space)),
            // The tiles' bumps have nothing to do with a picture that was made for the model.
            None if given.base.is_some() && part.has_uvs => {
                Some(part.material.clone().unwrap_or_default())
            }
            _ => part.material.clone(),
        };
        let mut drawable = assign_to_part(part.clone(), own, given, triplanar);
        match &mut drawable.material.normal {
            Some(map) if !drawable.has_tiles => {
                let check = || normal_maps::checked(files, map, space);
                map.texels = checked.entry(map.texels.clone()).or_insert_with(check).clone();
                drawable.normal_space = space;
            }
            _ => {}
        }
        if let Some(map) = drawable.material.heights.as_mut().filter(|_| heights_are_depths) {
            let invert = || Shared::new(map.texels.inverted());
            map.texels = inverted.entry(map.texels.clone()).or_insert_with(invert).clone();
        }
        parts.push(drawable);
    }
    // One plain material among others is nothing to remark on.
    if parts.iter().any(|drawable| drawable.can_be_mapped) && !parts.iter().any(Drawable::has_bumps)
    {
        files.note(
            "the model has no normal or height map, so it has no bumps; --normal or --height \
             gives it some",
        );
    }
    parts
}

fn die(space: NormalSpace) -> Material {
    let mut material = Material::default();
    let normals = if space == NormalSpace::Object { &DIE_OBJECT_NORMAL } else { &DIE_NORMAL };
    (material.base, material.normal) = (Some(DIE.clone()), Some(Map::clone(normals)));
    material
}

fn assign_to_part(
    mut part: Part<Shared<Mesh>>,
    own: Option<Material>,
    given: &GivenMaps,
    triplanar: bool,
) -> Drawable {
    let is_bare = own.is_none() && part.colours.is_none();
    let mut material = own.unwrap_or_default();
    let maps = [&material.base, &material.emissive_map, &material.normal];
    let has_a_map = maps.iter().any(|map| map.is_some()) || material.heights.is_some();
    let has_lost_a_map = has_a_map && !part.has_uvs;
    if !part.has_uvs {
        material.base = None;
        // Without its map, the whole surface would glow.
        if material.emissive_map.take().is_some() {
            material.emissive = Vec3::ZERO;
        }
    }
    if !part.has_uvs || triplanar {
        // The material's bumps were made for its UVs.
        (material.normal, material.heights, material.bump_strength) = (None, None, 1.0);
    }
    let base_is_projected = triplanar && (material.base.is_none() || given.base.is_some());

    let can_be_mapped = part.has_uvs || triplanar;
    let has_new_bumps = given.normal.is_some() || given.heights.is_some();
    let has_tiles = can_be_mapped && (is_bare || triplanar) && !has_new_bumps;
    if has_tiles {
        material.normal = Some(TILES_NORMAL.clone());
    }
    if is_bare && has_tiles {
        material.base = Some(TILES.clone());
    } else if is_bare {
        material.colour = CLAY;
    }
    if can_be_mapped {
        apply_flags(&mut material, given, triplanar);
        if given.base.is_some() {
            part.colours = None;
            part.base_uvs.take_if(|_| triplanar);
        }
    }
    let normal_space = NormalSpace::Tangent;
    let is_mirrored = part.mesh.tangents.iter().any(|tangent| tangent.w < 0.0);
    Drawable {
        part,
        material,
        can_be_mapped,
        has_lost_a_map,
        base_is_projected,
        has_tiles,
        is_mirrored,
        normal_space,
    }
}

fn apply_flags(material: &mut Material, given: &GivenMaps, triplanar: bool) {
    // A flag changes the picture, and not the way that it lies on the mesh. Projections repeat.
    let of_bumps = material.normal.as_ref().map(|map| map.wrap);
    let of_bumps = of_bumps.or(material.heights.as_ref().map(|map| map.wrap));
    let of_base = material.base.as_ref().map(|map| map.wrap).or(material.unread_wrap);
    let of_base = of_base.filter(|_| !triplanar);
    if let Some(base) = &given.base {
        material.base = Some(wrapped(base, of_base.or(of_bumps)));
        material.colour = Vec4::ONE.with_w(material.colour.w);
    }
    if let Some(heights) = &given.heights {
        // It replaces the material's bumps altogether.
        (material.heights, material.normal) = (Some(wrapped(heights, of_bumps.or(of_base))), None);
    }
    if let Some(normal) = &given.normal {
        material.normal = Some(wrapped(normal, of_bumps.or(of_base)));
    }
    if given.normal.is_some() || given.heights.is_some() {
        (material.bump_strength, material.unlit) = (1.0, false);
    }
}

fn wrapped<T>(map: &Map<T>, wrap: Option<[Wrap; 2]>) -> Map<T> {
    let mut map = map.clone();
    map.wrap = wrap.unwrap_or(map.wrap);
    map
}

/// Other texels, read in the same way as `map`.
fn with_texels<T>(map: &Map<T>, texels: Shared<Image>) -> Map<Image> {
    let mut new = Map::new(texels, &map.name);
    (new.wrap, new.shrinking, new.enlarging) = (map.wrap, map.shrinking, map.enlarging);
    new
}
