//! The normal map as block compression would leave it. That is done to the map, and not in GLSL.

use bakers::blocks::{bc1, bc5, in_blocks};
use lesson_core::files::Files;
use lesson_core::pixels::Image;
use lesson_core::settings::{Choice, Setting};
use lesson_core::{Shared, choices, progress};

use super::Technique;
use crate::cache::FrameCache;
use crate::cases::{Case, Cases};
use crate::maps::{Drawable, NormalSpace};
use crate::settings::SURFACE;

choices! {
    #[derive(Default)]
    enum Blocks {
        #[default]
        None = "none",
        Bc1 = "bc1",
        Bc5 = "bc5",
    }
}

#[derive(Default)]
pub struct Compression {
    blocks: Blocks,
}

impl Compression {
    pub fn apply(&self, texels: Shared<Image>, cache: &FrameCache) -> Shared<Image> {
        let change = match self.blocks {
            Blocks::None => return texels,
            Blocks::Bc1 => bc1,
            Blocks::Bc5 => bc5,
        };
        let make = || progress::during("compressing the normal map", || in_blocks(&texels, change));
        cache.get("compressed", (texels.clone(), self.blocks), || Shared::new(make()))
    }
}

impl Technique for Compression {
    fn settings(&mut self, cases: &Cases) -> Vec<Setting<'_>> {
        vec![
            Setting::choice("compress", &mut self.blocks)
                .help("The normal map as it would be after this block compression")
                .group(SURFACE)
                .needs(cases.on_main_side(Case::any_normal_map)),
        ]
    }

    fn notices(&self, case: Case, parts: &[Drawable], files: &Files) {
        let in_object_space = parts.iter().any(|part| part.normal_space == NormalSpace::Object);
        if self.blocks == Blocks::Bc5 && case.is_main_side && in_object_space {
            files.notice("BC5 does not keep the sign of z, which an object-space map needs");
        }
    }

    fn label(&self, _: Case) -> Option<&'static str> {
        (self.blocks != Blocks::None).then(|| self.blocks.name())
    }
}
