//! Two translucent badges, each put together from a colour image and a grey one.

use lesson_core::frame::{Frame, Rect};
use lesson_core::pass::{Filter, Texture};
use lesson_core::pixels::{Image, Size};
use lesson_core::{Result, Shared};

pub struct Badges {
    course: Shared<Image>,
    multitexture: Shared<Image>,
}

/// BMP, the format of the original, has no alpha channel, so alpha comes from a second image.
fn join(colour: &[u8], alpha: &[u8]) -> Result<Shared<Image>> {
    Ok(Shared::new(
        Image::decode(colour, "a badge")?.with_alpha(&Image::decode(alpha, "its alpha")?),
    ))
}

impl Badges {
    pub fn load() -> Result<Self> {
        Ok(Self {
            course: join(
                include_bytes!("../textures/badge-course.png"),
                include_bytes!("../textures/badge-course-alpha.png"),
            )?,
            multitexture: join(
                include_bytes!("../textures/badge-multitexture.png"),
                include_bytes!("../textures/badge-multitexture-alpha.png"),
            )?,
        })
    }

    /// One in the bottom left corner, and one in the bottom right while multitexturing is in use.
    pub fn add_to(&self, frame: &mut Frame, multitexturing: bool) {
        let height = (frame.size.height / 12).min(frame.size.width / 10).max(1);
        let (size, margin) = (Size::new(4 * height, height), height as i32 / 4);
        let texture =
            |image: &Shared<Image>| Texture::new("badge", image.clone()).filter(Filter::Mipmap);
        frame.add_badge(texture(&self.course), Rect { x: margin, y: margin, size });
        if multitexturing {
            let x = frame.size.width as i32 - size.width as i32 - margin;
            frame.add_badge(texture(&self.multitexture), Rect { x, y: margin, size });
        }
    }
}
