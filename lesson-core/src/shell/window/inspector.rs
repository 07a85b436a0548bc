//! The pass inspector: choose a pass, and see its textures, its state and its code.

use egui::{ColorImage, RichText, TextureHandle, TextureOptions, Ui};

use crate::pass::{Texels, Wrap};
use crate::pixels::{Format, Image};
use crate::shell::common::Common;
use crate::shell::{Drawn, inspect};

const THUMBNAIL_SIDE: u32 = 96;

#[derive(Default)]
pub(super) struct Inspector {
    /// Those of the pass last shown.
    thumbnails: Vec<(Texels, TextureHandle)>,
}

impl Inspector {
    pub(super) fn show(&mut self, ui: &mut Ui, drawn: &Drawn, common: &mut Common) {
        ui.weak("The picture is the result up to the chosen pass. [ and ] step.");
        for (index, pass) in drawn.passes.iter().enumerate() {
            if ui
                .selectable_label(index == drawn.last_pass, format!("{}. {}", index + 1, pass.name))
                .clicked()
            {
                common.pass = (index + 1) % drawn.passes.len();
            }
        }
        ui.checkbox(&mut common.alone, "This pass alone, unblended (A)");
        let Some(pass) = drawn.passes.get(drawn.last_pass) else { return };
        ui.separator();

        let previous = std::mem::take(&mut self.thumbnails);
        ui.horizontal_top(|ui| {
            for (unit, texture) in pass.textures().into_iter().enumerate() {
                let image: Option<&Image> = match &texture.texels {
                    Texels::Flat(image) => Some(image),
                    Texels::Cube(cube) => Some(&cube.faces()[4]),
                    Texels::Pane(_) => None,
                };
                ui.vertical(|ui| {
                    ui.set_width(76.0);
                    if let Some(image) = image {
                        let kept = previous
                            .iter()
                            .find(|(texels, _)| *texels == texture.texels)
                            .map(|(_, handle)| handle.clone());
                        let handle = kept.unwrap_or_else(|| {
                            ui.ctx().load_texture(
                                texture.name,
                                thumbnail(image),
                                TextureOptions::LINEAR,
                            )
                        });
                        ui.image((handle.id(), egui::Vec2::splat(76.0)))
                            .on_hover_text(format!("{image:?}\n{:?}", texture.sampling));
                        self.thumbnails.push((texture.texels.clone(), handle));
                    }
                    ui.small(format!("{unit}: {}", texture.name));
                });
            }
        });
        show_notes(ui, drawn, &["Formula", "State"]);
    }
}

/// The last drawn pass in words, with the notes titled `open` unfolded at first.
pub(super) fn show_notes(ui: &mut Ui, drawn: &Drawn, open: &[&str]) {
    for note in drawn.passes.get(drawn.last_pass).map(inspect).unwrap_or_default() {
        egui::CollapsingHeader::new(note.title)
            .default_open(open.contains(&note.title))
            .show_unindented(ui, |ui| {
                egui::ScrollArea::horizontal().id_salt(note.title).show(ui, |ui| {
                    ui.add(
                        egui::Label::new(RichText::new(note.text).monospace().size(10.5)).extend(),
                    );
                });
            });
    }
}

fn thumbnail(image: &Image) -> ColorImage {
    let small = Image::from_fn(THUMBNAIL_SIDE, THUMBNAIL_SIDE, Format::Rgb, |uv| {
        // egui's rows start at the top.
        let texel = image.sample(glam::vec2(uv.x, 1.0 - uv.y), Wrap::Clamp);
        if image.format() == Format::Alpha { glam::Vec4::splat(texel.w) } else { texel }
    });
    ColorImage::from_rgb([THUMBNAIL_SIDE as usize; 2], small.bytes())
}
