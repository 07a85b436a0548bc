//! GL objects that delete themselves.

use glow::HasContext;

use super::Gl;
use crate::{Error, Result};

/// A kind of GL object, with the calls that make and delete one.
pub(super) struct Kind<T> {
    create: unsafe fn(&glow::Context) -> Result<T, String>,
    delete: unsafe fn(&glow::Context, T),
}

macro_rules! kinds {
    ($($kind:ident: $name:ident, $create:ident, $delete:ident;)*) => {$(
        pub(super) const $kind: Kind<glow::$name> =
            Kind { create: glow::Context::$create, delete: glow::Context::$delete };
    )*};
}

kinds! {
    BUFFER: Buffer, create_buffer, delete_buffer;
    FRAMEBUFFER: Framebuffer, create_framebuffer, delete_framebuffer;
    PROGRAM: Program, create_program, delete_program;
    RENDERBUFFER: Renderbuffer, create_renderbuffer, delete_renderbuffer;
    TEXTURE: Texture, create_texture, delete_texture;
    VERTEX_ARRAY: VertexArray, create_vertex_array, delete_vertex_array;
}

// ANCHOR: owned
/// The only owner of one GL object.
pub(super) struct Owned<T: Copy> {
    gl: Gl,
    name: T,
    delete: unsafe fn(&glow::Context, T),
}

impl<T: Copy> Drop for Owned<T> {
    fn drop(&mut self) {
        // SAFETY: the object was made in this context, and this is its only owner.
        unsafe { (self.delete)(self.gl.current(), self.name) }
    }
}
// ANCHOR_END: owned

impl<T: Copy> Owned<T> {
    pub(super) fn new(gl: &Gl, kind: Kind<T>) -> Result<Self> {
        gl.count(|work| work.objects_created += 1);
        // SAFETY: making an object reads no memory of ours.
        let name = unsafe { (kind.create)(gl.current()) }.map_err(Error::Unsupported)?;
        Ok(Self { gl: gl.clone(), name, delete: kind.delete })
    }

    pub(super) fn name(&self) -> T {
        self.name
    }
}
