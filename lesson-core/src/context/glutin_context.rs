//! What the contexts that glutin makes have in common.

use std::ffi::{CStr, c_void};

use glutin::config::Config;
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, PossiblyCurrentContext,
    Version,
};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, WindowSurface};
use raw_window_handle::RawWindowHandle;

use crate::gl::{Api, Platform};

/// A context of the kind `api`, or of a later version that can stand in for it.
///
/// # Safety
/// `window`, if given, must outlive the context.
pub(super) unsafe fn create(
    config: &Config,
    api: Api,
    window: Option<RawWindowHandle>,
) -> Result<NotCurrentContext, String> {
    // glutin ignores the profile on macOS, and would hand back a core context under any name.
    #[cfg(target_os = "macos")]
    if api != Api::Core {
        return Err(super::ONLY_CORE_ON_MACOS.into());
    }
    let desktop = ContextAttributesBuilder::new()
        .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))));
    let attributes = match api {
        Api::Core => desktop.with_profile(GlProfile::Core),
        Api::Compatibility => desktop.with_profile(GlProfile::Compatibility),
        Api::Es => ContextAttributesBuilder::new()
            .with_context_api(ContextApi::Gles(Some(Version::new(3, 0)))),
    };
    // SAFETY: the caller vouches for the window.
    unsafe { config.display().create_context(config, &attributes.build(window)) }
        .map_err(|error| error.to_string())
}

/// A context that draws to a window. The window is last, so that it is dropped last.
#[cfg_attr(not(any(windows, feature = "window")), allow(dead_code))]
pub(super) struct OnWindow<W> {
    pub(super) context: PossiblyCurrentContext,
    pub(super) surface: Surface<WindowSurface>,
    pub(super) _window: W,
}

impl<W> Platform for OnWindow<W> {
    fn make_current(&self) {
        if !self.context.is_current() {
            self.context
                .make_current(&self.surface)
                .expect("a context that was current once can be again");
        }
    }

    fn function(&self, name: &CStr) -> *const c_void {
        self.context.display().get_proc_address(name)
    }
}
