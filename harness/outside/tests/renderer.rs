//! A renderer that was written for a window: it shares its context, draws into a framebuffer of its
//! own, and then goes back to the screen.

use std::rc::Rc;

use glow::HasContext;

struct Renderer {
    gl: Rc<glow::Context>,
    framebuffer: glow::Framebuffer,
    colour: glow::Renderbuffer,
}

impl Renderer {
    fn new(gl: Rc<glow::Context>) -> Self {
        // SAFETY: the context is current, and no call reads memory of ours.
        unsafe {
            let framebuffer = gl.create_framebuffer().unwrap();
            let colour = gl.create_renderbuffer().unwrap();
            gl.bind_renderbuffer(glow::RENDERBUFFER, Some(colour));
            gl.renderbuffer_storage(glow::RENDERBUFFER, glow::RGBA8, 1, 1);
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
            let (slot, kind) = (glow::COLOR_ATTACHMENT0, glow::RENDERBUFFER);
            gl.framebuffer_renderbuffer(glow::FRAMEBUFFER, slot, kind, Some(colour));
            Self { gl, framebuffer, colour }
        }
    }

    /// Makes the first pixel of the screen green.
    fn draw(&self) {
        let gl = &self.gl;
        // SAFETY: as above.
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.framebuffer));
            gl.clear_color(0.0, 1.0, 0.0, 1.0);
            gl.clear(glow::COLOR_BUFFER_BIT);
            gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, None);
            gl.blit_framebuffer(0, 0, 1, 1, 0, 0, 1, 1, glow::COLOR_BUFFER_BIT, glow::NEAREST);
        }
    }
}

impl Drop for Renderer {
    fn drop(&mut self) {
        // SAFETY: the objects are ours, and nothing uses them after this.
        unsafe {
            self.gl.delete_framebuffer(self.framebuffer);
            self.gl.delete_renderbuffer(self.colour);
        }
    }
}

#[test]
fn binding_no_framebuffer_draws_to_the_capture() {
    let frame = harness::capture_owned(2, 1, |gl| Renderer::new(Rc::new(gl)).draw());
    assert_eq!(frame.image.bytes(), [0, 255, 0, 0, 0, 0]);
}
