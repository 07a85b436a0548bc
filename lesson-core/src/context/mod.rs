//! Making an OpenGL context, which every platform does in its own way.
//!
//! | Platform | With no window |
//! |---|---|
//! | Linux, BSD | EGL on a device, with no surface and no display server |
//! | Windows | WGL, which needs a window, so one is made and never shown |
//! | macOS | CGL directly, because AppKit's contexts wait for the main thread and tests do not run on it |
//!
//! Each works on any thread, so tests can run in parallel.

#[cfg(target_os = "macos")]
mod cgl;
#[cfg(not(any(windows, target_os = "macos")))]
mod egl;
#[cfg(any(feature = "window", not(target_os = "macos")))]
mod glutin_context;
#[cfg(windows)]
mod wgl;
#[cfg(feature = "window")]
pub(crate) mod window;

#[cfg(target_os = "macos")]
use cgl as platform;
#[cfg(not(any(windows, target_os = "macos")))]
use egl as platform;
#[cfg(windows)]
use wgl as platform;

use crate::gl::{Api, Gl, Pipeline};
use crate::{Error, Result, choices};

choices! {
    /// Which device to try first, where there is a choice. Only EGL has one.
    pub enum Device {
        /// A graphics card, for speed.
        Gpu = "gpu",
        /// Mesa's software rasteriser, which draws alike on every machine.
        Cpu = "cpu",
    }
}

/// A context of the first of `apis` that the driver has. It needs no window and no display.
///
/// # Errors
/// [`Error::NoCompatibilityContext`] if only that kind was wanted and the driver has only others;
/// otherwise [`Error::NoDriver`].
pub fn offscreen(apis: &[Api], device: Device) -> Result<Gl> {
    let create = |api: Api| platform::create(api, device);
    first_of(apis, create).map_err(|error| match apis {
        [Api::Compatibility] if first_of(apis_for(Pipeline::Shader), create).is_ok() => {
            Error::NoCompatibilityContext
        }
        _ => error,
    })
}

/// The kinds of context that `pipeline` runs on, the best first.
pub fn apis_for(pipeline: Pipeline) -> &'static [Api] {
    match pipeline {
        Pipeline::Shader => &[Api::Core, Api::Es],
        Pipeline::Fixed => &[Api::Compatibility],
    }
}

fn first_of<T>(apis: &[Api], mut create: impl FnMut(Api) -> Result<T, String>) -> Result<T> {
    let mut first_failure = None;
    for &api in apis {
        match create(api) {
            Ok(context) => return Ok(context),
            Err(why) => first_failure = first_failure.or(Some(why)),
        }
    }
    Err(Error::NoDriver(first_failure.unwrap_or_default()))
}

#[cfg(target_os = "macos")]
const ONLY_CORE_ON_MACOS: &str = "macOS has OpenGL 3.3 as a core profile only";

/// Windows with no graphics driver gives its own OpenGL 1.1, whatever version was asked for.
#[cfg(any(windows, feature = "window"))]
fn at_least_3_0(gl: Gl) -> Result<Gl, String> {
    use glow::HasContext;
    if gl.current().version().major >= 3 {
        Ok(gl)
    } else {
        Err(format!("found only {}", gl.description()))
    }
}
