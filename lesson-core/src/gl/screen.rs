//! Letting a program that draws to a window draw to a [`Target`] instead, unchanged.

use std::cell::Cell;
use std::ffi::{CStr, c_void};

use super::Target;

type BindFramebuffer = unsafe extern "system" fn(binding: u32, name: u32);

const BIND_FRAMEBUFFER: &CStr = c"glBindFramebuffer";

thread_local! {
    /// The driver's own function, and the framebuffer that stands for the window.
    static SCREEN: Cell<Option<(BindFramebuffer, u32)>> = const { Cell::new(None) };
}

impl Target {
    /// A second set of functions for this target's context, in which binding no framebuffer binds
    /// the target. An offscreen context has no window, which is what that usually means.
    ///
    /// A thread has one such target at a time: the last that this was called on.
    pub fn as_screen(&self) -> glow::Context {
        let platform = &self.gl.0.platform;
        platform.make_current();
        // SAFETY: `BindFramebuffer` is the function's C signature, and a null address is `None`.
        let real: Option<BindFramebuffer> =
            unsafe { std::mem::transmute(platform.function(BIND_FRAMEBUFFER)) };
        SCREEN.set(real.map(|real| (real, self.framebuffer.name().0.get())));

        let address = |name: &CStr| match name == BIND_FRAMEBUFFER {
            true => bind_framebuffer as *const c_void,
            false => platform.function(name),
        };
        // SAFETY: the context is current, and every address but one comes from the driver that made
        // it. That one has the signature of the function that it replaces.
        unsafe { glow::Context::from_loader_function_cstr(address) }
    }
}

unsafe extern "system" fn bind_framebuffer(binding: u32, name: u32) {
    if let Some((real, screen)) = SCREEN.get() {
        // SAFETY: the caller has vouched for this call, and only a name is changed.
        unsafe { real(binding, if name == 0 { screen } else { name }) }
    }
}
