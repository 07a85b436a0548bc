//! One module for each technique. Its GLSL is in `shaders/`, where `fragment.glsl` calls it.

pub mod dot3;

use lesson_core::Result;
use lesson_core::files::Files;
use lesson_core::probe::{Step, Values};
use lesson_core::settings::Setting;

use crate::cases::{Case, Cases};
use crate::maps::Drawable;
use crate::passes::Surface;
use crate::probe::Explanation;
use crate::shaders::Recipe;

/// What the lesson asks of each technique, in the order in which it asks. Each has a default.
#[allow(unused_variables)]
pub trait Technique {
    /// Its flags, each with its group from `settings.rs` and with when it has an effect.
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        Vec::new()
    }

    /// Reads the files that its settings name. It is called at the start of every frame.
    fn prepare(&mut self, files: &Files) -> Result<()> {
        Ok(())
    }

    /// Notes in `case` whatever the rest of the lesson has to allow for. It is called with no part,
    /// and then on a copy of that case for each part.
    fn describe(&self, case: &mut Case) {}

    /// Says if a value of its settings cannot be had. One that is idle at any value has a `Need`.
    fn notices(&self, case: Case, parts: &[Drawable], files: &Files) {}

    /// Its word in the label of a split picture, if the left side is drawn without it.
    fn label(&self, case: Case) -> Option<&'static str> {
        None
    }

    /// Adds its files, switches and uniforms to the shader that draws `surface`.
    fn shade(&self, surface: &Surface<'_>, recipe: &mut Recipe) {}

    /// The probe's lines on where the maps were read, and which normal they gave.
    ///
    /// The `explain` functions also serve the reader's programs, so they go by `values` alone,
    /// which has such names as `n`, `highlight()` and `base_map texel`. Each returns `None` if its
    /// names are not there.
    fn explain_normal(&self, values: &Values) -> Option<Vec<Step>> {
        None
    }

    /// The probe's lines on a term that the lamp's colour multiplies. The term must also go into
    /// `so_far.sum`: if that does not come to the shader's colour, the probe gives no formula.
    fn explain_light(&self, values: &Values, so_far: &mut Explanation) -> Option<()> {
        None
    }

    /// The same, for what it does after the lamp, the ambient light and the glow.
    fn explain_colour(&self, values: &Values, so_far: &mut Explanation) -> Option<()> {
        None
    }
}

macro_rules! techniques {
    ($($module:ident::$name:ident,)*) => {
        $(pub mod $module;)*

        /// Each technique with its settings, under the name of its module.
        #[derive(Default)]
        pub struct Techniques {
            $(pub $module: $module::$name,)*
        }

        impl Techniques {
            pub fn all(&self) -> impl Iterator<Item = &dyn Technique> {
                [$(&self.$module as &dyn Technique),*].into_iter()
            }

            pub fn all_mut(&mut self) -> impl Iterator<Item = &mut dyn Technique> {
                [$(&mut self.$module as &mut dyn Technique),*].into_iter()
            }
        }
    };
}

// Each line declares a module and its technique, in the order of their steps in a probe. A technique
// can see what those above it have noted in a `Case`, and replace what they have put in a `Recipe`.
techniques! {
    mistakes::Mistakes,
    parallax::Parallax,
    layers::Layers,
    tangent_frame::TangentFrame,
    height_bumps::HeightBumps,
    triplanar::Triplanar,
    lightmap::BakedLight,
    specular_aa::SpecularAa,
    specular::Specular,
    occlusion::Occlusion,
    fast_occlusion::FastOcclusion,
    reflection::Reflection,
    outline::Outline,
    compression::Compression,
}
