//! Checking up on a context: its errors, its objects and the work done in it.

use glow::HasContext;

use super::Gl;

/// Running totals of the expensive things, none of which a steady frame should do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// GL objects made.
    pub objects_created: u64,
    /// Images sent to the driver.
    pub textures_uploaded: u64,
    /// Shaders compiled.
    pub shaders_compiled: u64,
}

impl Gl {
    /// What this crate's wrappers have done in this context so far.
    pub fn work(&self) -> Work {
        self.0.work.get()
    }

    pub(super) fn count(&self, add: impl FnOnce(&mut Work)) {
        let mut work = self.work();
        add(&mut work);
        self.0.work.set(work);
    }

    /// Takes the errors that OpenGL has recorded, by name.
    pub fn take_errors(&self) -> Vec<&'static str> {
        // A lost context reports an error for ever.
        const MOST: usize = 8;
        let gl = self.current();
        // SAFETY: reads no memory of ours.
        let name = || match unsafe { gl.get_error() } {
            glow::NO_ERROR => None,
            glow::INVALID_ENUM => Some("GL_INVALID_ENUM"),
            glow::INVALID_VALUE => Some("GL_INVALID_VALUE"),
            glow::INVALID_OPERATION => Some("GL_INVALID_OPERATION"),
            glow::INVALID_FRAMEBUFFER_OPERATION => Some("GL_INVALID_FRAMEBUFFER_OPERATION"),
            glow::OUT_OF_MEMORY => Some("GL_OUT_OF_MEMORY"),
            glow::STACK_OVERFLOW => Some("GL_STACK_OVERFLOW"),
            glow::STACK_UNDERFLOW => Some("GL_STACK_UNDERFLOW"),
            _ => Some("an unknown OpenGL error"),
        };
        std::iter::from_fn(name).take(MOST).collect()
    }

    /// The objects that exist in this context, such as `texture 3`, whoever made them.
    ///
    /// OpenGL cannot list its objects, but it hands out names counting up from 1 and will say
    /// whether a name is in use. A name that was never bound holds no object yet. Only OpenGL 3.3's
    /// kinds are looked for, and not its fences, which have addresses in place of names.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn live_objects(&self) -> Vec<String> {
        use std::num::NonZeroU32;
        /// The search for a kind ends after this many unused names in a row.
        const GAP: u32 = 1024;
        let gl = self.current();
        let mut found = Vec::new();
        let mut search = |kind: &str, exists: &dyn Fn(NonZeroU32) -> bool| {
            let (mut name, mut last_seen) = (NonZeroU32::MIN, 0);
            while name.get() - last_seen <= GAP {
                if exists(name) {
                    last_seen = name.get();
                    found.push(format!("{kind} {name}"));
                }
                name = name.saturating_add(1);
            }
        };
        // SAFETY: the `glIs` calls take any number, and read no memory of ours. Unbinding the
        // program lets go of one that was deleted while in use.
        unsafe {
            gl.use_program(None);
            search("texture", &|name| gl.is_texture(glow::NativeTexture(name)));
            search("buffer", &|name| gl.is_buffer(glow::NativeBuffer(name)));
            search("framebuffer", &|name| gl.is_framebuffer(glow::NativeFramebuffer(name)));
            search("renderbuffer", &|name| gl.is_renderbuffer(glow::NativeRenderbuffer(name)));
            search("program", &|name| gl.is_program(glow::NativeProgram(name)));
            search("shader", &|name| gl.is_shader(glow::NativeShader(name)));
        }
        type IsObject = unsafe extern "system" fn(u32) -> u8;
        for (kind, function) in [
            ("vertex array", c"glIsVertexArray"),
            ("sampler", c"glIsSampler"),
            ("query", c"glIsQuery"),
        ] {
            let address = self.0.platform.function(function);
            // SAFETY: glow lacks these calls, which OpenGL 3.3 and ES 3.0 both have. `IsObject` is
            // their C signature, and a null address is `None`.
            let is_object: Option<IsObject> = unsafe { std::mem::transmute(address) };
            if let Some(is_object) = is_object {
                // SAFETY: as for the other `glIs` calls.
                search(kind, &|name| unsafe { is_object(name.get()) } != 0);
            }
        }
        found
    }
}
