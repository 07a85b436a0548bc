//! Turns a frame's labels and caption into badges.

use std::collections::HashMap;

use crate::frame::{Frame, Rect};
use crate::pass::{Filter, Texture};
use crate::pixels::Image;
use crate::{Shared, font};

/// The last frame's lettering, by its text and size.
#[derive(Default)]
pub(super) struct Labels(HashMap<(String, u32), Shared<Image>>);

impl Labels {
    pub(super) fn add_to(&mut self, frame: &mut Frame) {
        let along_top =
            frame.panes.iter().filter_map(|pane| Some((pane.label.clone()?, pane.scissor, true)));
        let along_bottom = frame.caption.clone().map(|text| (text, Rect::whole(frame.size), false));
        let texts: Vec<(String, Rect, bool)> = along_top.chain(along_bottom).collect();

        let previous = std::mem::take(&mut self.0);
        for (text, area, at_top) in texts {
            let fitting = area.size.width as f32 / (font::label_width(&text) + 2.0);
            let unit = (frame.size.height as f32 / 280.0).max(1.3).min(fitting);
            let key = (text, unit.to_bits());
            let image = previous
                .get(&key)
                .cloned()
                .unwrap_or_else(|| Shared::new(font::label(&key.0, unit)));
            let image = self.0.entry(key).or_insert(image).clone();
            let size = image.size();

            let margin = (4.0 * unit) as i32;
            let x = area.x + (area.size.width as i32 - size.width as i32) / 2;
            let y = area.y
                + if at_top {
                    area.size.height as i32 - size.height as i32 - margin
                } else {
                    margin
                };
            frame.add_badge(
                Texture::new("label", image).filter(Filter::Nearest),
                Rect { x, y, size },
            );
        }
    }
}
