//! A lesson's `main`: reads the command line, and does what it asks.

use std::fmt::Display;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use super::common::ContextChoice;
use super::{Lesson, Session};
use crate::context::Device;
use crate::files::{expect_png_name, same_file, write_new, write_whole};
use crate::gl::{Api, Pipeline, Renderer};
use crate::pixels::Format;
use crate::settings::{Configurable, Parsed};
use crate::{Error, Result, context, progress};

/// Runs `lesson` as the process's command line says.
pub fn run(lesson: impl Lesson + 'static) -> ExitCode {
    exit_code(run_session(Session::new(Box::new(lesson))))
}

/// Prints the error, if there is one. The code is 2 for a usage error and 1 for any other.
pub fn exit_code(outcome: Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    let _ = writeln!(std::io::stderr(), "error: {error}");
    ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
}

/// Prints a line. Unlike `println!`, it does not panic when the reader pipes it into `head`.
pub fn say(line: impl Display) {
    let _ = writeln!(std::io::stdout(), "{line}");
}

/// Prints a warning on standard error.
pub fn warn(notice: impl Display) {
    let _ = writeln!(std::io::stderr(), "warning: {notice}");
}

fn run_session(mut session: Session) -> Result<()> {
    if let Parsed::Print(text) = session.configure(std::env::args_os().skip(1))? {
        say(text.trim_end());
        return Ok(());
    }
    let common = session.common.clone();
    if common.info {
        print_info(&mut session)?;
    }
    if let Some(path) = &common.screenshot {
        screenshot(&mut session, path)?;
    }
    if common.bench > 0 {
        bench(&mut session, common.bench)?;
    }
    if common.info || common.screenshot.is_some() || common.bench > 0 {
        return Ok(());
    }

    #[cfg(feature = "window")]
    let why_not = match super::window::connect() {
        Ok(event_loop) => return super::window::run(event_loop, session),
        Err(why_not) => why_not,
    };
    #[cfg(not(feature = "window"))]
    let why_not = "this build has no window";
    let path = write_new(session.about().name, "png", &offscreen_png(&mut session)?)?;
    say(format_args!(
        "No window could be opened ({why_not}), so the picture is in {}",
        path.display()
    ));
    Ok(())
}

/// The kinds of context to try: the one that `--context` insists on, or else `usual`.
pub(super) fn apis(session: &Session, usual: &'static [Api]) -> &'static [Api] {
    match session.common.context {
        ContextChoice::Auto => usual,
        ContextChoice::Core => &[Api::Core],
        ContextChoice::Compatibility => &[Api::Compatibility],
        ContextChoice::Es => &[Api::Es],
    }
}

/// Mesa obeys this variable in a window, but not when a program picks an EGL device itself.
fn device() -> Device {
    let software =
        std::env::var("LIBGL_ALWAYS_SOFTWARE").is_ok_and(|value| value == "1" || value == "true");
    if software { Device::Cpu } else { Device::Gpu }
}

fn offscreen_apis(session: &Session) -> &'static [Api] {
    apis(session, context::apis_for(session.pipeline()))
}

/// A renderer with the session's first frame drawn.
fn first_frame(session: &mut Session) -> Result<Renderer> {
    let mut renderer = Renderer::new(&context::offscreen(offscreen_apis(session), device())?);
    let drawn =
        progress::during("preparing the picture", || session.draw(&mut renderer, session.size()))?;
    drawn.remarks.notices.iter().for_each(warn);
    Ok(renderer)
}

/// The renderer's last frame as a PNG file.
pub(super) fn png(renderer: &Renderer) -> Result<Vec<u8>> {
    let target =
        renderer.target().ok_or_else(|| Error::Unsupported("nothing has been drawn yet".into()))?;
    Ok(progress::during("saving the picture", || target.read().to_format(Format::Rgb).to_png()))
}

fn offscreen_png(session: &mut Session) -> Result<Vec<u8>> {
    png(&first_frame(session)?)
}

fn screenshot(session: &mut Session, path: &Path) -> Result<()> {
    expect_png_name(path)?;
    let png = offscreen_png(session)?;
    if session.files.paths().iter().any(|input| same_file(input, path)) {
        return Err(Error::file(
            path,
            "this is one of the inputs, and the screenshot would overwrite it",
        ));
    }
    write_whole(path, &png)
}

fn print_info(session: &mut Session) -> Result<()> {
    let apis = offscreen_apis(session);
    let fixed = session.pipeline() == Pipeline::Fixed;
    let card = session.card(|| match context::offscreen(apis, device())? {
        gl if fixed && gl.api() != Api::Compatibility => Err(Error::NoCompatibilityContext),
        gl => {
            say(format_args!("Driver:        {}", gl.description()));
            Ok(gl.capabilities())
        }
    })?;
    session.files.take_notices().iter().for_each(warn);
    let names: Vec<&str> = card.extensions.names().collect();
    say(format_args!("{card}Extensions ({}):", names.len()));
    names.chunks(3).for_each(|line| say(format_args!("  {}", line.join(" "))));
    say(format_args!("Path:          {}", session.path(&card)));
    Ok(())
}

/// The clock stands still, so every frame is the pose that the flags gave. The first frame, which
/// compiles and uploads, is not counted.
fn bench(session: &mut Session, frames: usize) -> Result<()> {
    let mut renderer = first_frame(session)?;
    renderer.finish();
    let timed_frame = |_| {
        let start = Instant::now();
        session.draw(&mut renderer, session.size())?;
        renderer.finish();
        Ok(start.elapsed())
    };
    let mut times: Vec<Duration> =
        progress::during("drawing", || (0..frames).map(timed_frame).collect::<Result<_>>())?;
    times.sort_unstable();
    let driver = renderer.capabilities().renderer.as_deref().unwrap_or_default();
    say(format_args!("{frames} frames of {} on {driver}", session.size()));
    say(format_args!("{:.3} ms/frame", times[frames / 2].as_secs_f64() * 1000.0));
    Ok(())
}
