//! The window: its events, its clock, and when it draws.

mod controls;
mod inspector;
mod panel;
mod view;
mod watch;

use std::time::Instant;

use winit::application::ApplicationHandler;
use winit::event::{StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use winit::window::WindowId;

use self::view::LessonWindow;
use super::Session;
use crate::{Error, Result};

/// Sent when something changes in a folder that holds one of the reader's files.
pub(super) struct FolderChanged;

/// Connects to the window system, or says why there is none.
pub(super) fn connect() -> Result<EventLoop<FolderChanged>, String> {
    #[cfg(not(any(windows, target_os = "macos")))]
    {
        let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        let wayland = is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET");
        if !wayland && !is_set("DISPLAY") {
            return Err("there is no display: neither DISPLAY nor WAYLAND_DISPLAY is set".into());
        }
        // winit panics without these.
        if xkbcommon_dl::xkbcommon_option().is_none()
            || !wayland && xkbcommon_dl::x11::xkbcommon_x11_option().is_none()
        {
            return Err("the keyboard library is missing: install libxkbcommon-x11".into());
        }
    }
    EventLoop::with_user_event().build().map_err(|error| {
        // winit's message starts with a line of its own source.
        let message = error.to_string();
        format!(
            "the display cannot be reached: {}",
            message.split_once(": ").map_or(&*message, |(_, cause)| cause)
        )
    })
}

pub(super) fn run(event_loop: EventLoop<FolderChanged>, session: Session) -> Result<()> {
    let mut app = App {
        waiting: Some(session),
        window: None,
        proxy: event_loop.create_proxy(),
        outcome: Ok(()),
    };
    event_loop.run_app(&mut app).map_err(|error| Error::Window(error.to_string()))?;
    app.outcome
}

struct App {
    /// The session, until there is a window to put it in.
    waiting: Option<Session>,
    window: Option<LessonWindow>,
    proxy: EventLoopProxy<FolderChanged>,
    outcome: Result<()>,
}

impl App {
    fn fail(&mut self, event_loop: &ActiveEventLoop, error: Error) {
        self.outcome = Err(error);
        event_loop.exit();
    }
}

impl ApplicationHandler<FolderChanged> for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(session) = self.waiting.take() {
            match LessonWindow::open(event_loop, session, self.proxy.clone()) {
                Ok(window) => self.window = Some(window),
                Err(error) => self.fail(event_loop, error),
            }
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if let Some(Err(error)) =
            self.window.as_mut().map(|window| window.handle(event_loop, &event))
        {
            self.fail(event_loop, error);
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, _: FolderChanged) {
        if let Some(window) = &mut self.window {
            window.look_at_files_soon();
        }
    }

    fn new_events(&mut self, _: &ActiveEventLoop, _: StartCause) {
        if let Some(window) = &mut self.window {
            window.do_what_is_due(Instant::now());
        }
    }

    /// With nothing due, the process sleeps until the next event.
    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let due = self.window.as_ref().and_then(LessonWindow::next_due);
        event_loop.set_control_flow(due.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    /// The GL objects must go while the connection to the display is still open.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.window = None;
    }
}
