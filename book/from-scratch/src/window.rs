//! Opens a window, and draws a scene in it until it is closed.

use std::ffi::{CStr, c_void};
use std::time::Instant;

use glow::Context;
use glutin::context::GlProfile;
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::NamedKey;
use winit::window::{Window, WindowId};

use crate::context::{Canvas, check_errors};
use crate::{Result, Scene, screenshot};

/// Looks up one of the driver's functions by its name.
pub type Finder<'a> = &'a dyn Fn(&CStr) -> *const c_void;

struct App<'a, S> {
    profile: GlProfile,
    new_scene: &'a dyn Fn(&Context, Finder) -> Result<S>,
    started: Instant,
    open: Option<(S, Canvas)>,
    outcome: Result,
}

impl<S: Scene> App<'_, S> {
    fn open(&mut self, event_loop: &ActiveEventLoop) -> Result {
        let save_as = screenshot::requested()?;
        let wanted = Window::default_attributes()
            .with_title("From scratch")
            .with_inner_size(LogicalSize::new(screenshot::WIDTH, screenshot::HEIGHT))
            .with_visible(save_as.is_none());
        let canvas = Canvas::new(event_loop, wanted, self.profile)?;
        let scene = (self.new_scene)(&canvas.gl, &|name| canvas.find(name))?;

        if let Some(path) = save_as {
            let frame = screenshot::capture(&canvas.gl, &scene, 0.0)?;
            frame.save(&path).map_err(|why| format!("{path}: {why}"))?;
            event_loop.exit();
        } else {
            canvas.window.request_redraw();
            self.open = Some((scene, canvas));
        }
        Ok(())
    }

    fn redraw(&self) -> Result {
        let Some((scene, canvas)) = &self.open else { return Ok(()) };
        scene.draw(&canvas.gl, canvas.fit(), self.started.elapsed().as_secs_f32());
        check_errors(&canvas.gl)?;
        canvas.swap()?;
        canvas.window.request_redraw();
        Ok(())
    }

    fn stop_if_failed(&mut self, event_loop: &ActiveEventLoop, outcome: Result) {
        if outcome.is_err() {
            self.outcome = outcome;
            event_loop.exit();
        }
    }
}

impl<S: Scene> ApplicationHandler for App<'_, S> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let outcome = self.open(event_loop);
        self.stop_if_failed(event_loop, outcome);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match event {
            WindowEvent::RedrawRequested => self.stop_if_failed(event_loop, self.redraw()),
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. }
                if event.state.is_pressed() && event.logical_key == NamedKey::Escape =>
            {
                event_loop.exit();
            }
            _ => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The context must go while we are still connected to the desktop.
        self.open = None;
    }
}

/// Shows the scene that `new_scene` makes, with modern OpenGL.
pub fn run<S: Scene>(new_scene: fn(&Context) -> Result<S>) {
    run_with(GlProfile::Core, &|gl, _| new_scene(gl));
}

/// The same, for a scene that chooses its profile and looks up functions of its own.
pub fn run_with<S: Scene>(profile: GlProfile, new_scene: &dyn Fn(&Context, Finder) -> Result<S>) {
    let mut app = App { profile, new_scene, started: Instant::now(), open: None, outcome: Ok(()) };
    let ended = EventLoop::new().and_then(|event_loop| event_loop.run_app(&mut app));
    if let Err(why) = app.outcome.and(ended.map_err(Into::into)) {
        eprintln!("error: {why}");
        std::process::exit(1);
    }
}

/// An `App` that also gathers the input for its scene.
struct Listener<'a, S> {
    app: App<'a, S>,
    input: crate::input::Input,
    pointer: glam::Vec2,
    is_dragging: bool,
    last_frame: Instant,
}

impl<S: crate::input::Interactive> ApplicationHandler for Listener<'_, S> {
    fn window_event(&mut self, event_loop: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        use std::mem::replace;
        let input = &mut self.input;
        match &event {
            WindowEvent::MouseInput { state, .. } => self.is_dragging = state.is_pressed(),
            WindowEvent::CursorMoved { position, .. } => {
                let now = glam::vec2(position.x as f32, position.y as f32);
                input.dragged +=
                    (now - replace(&mut self.pointer, now)) * f32::from(self.is_dragging);
            }
            // A key that stays down sends the event again and again, marked as a repeat.
            WindowEvent::KeyboardInput { event: key, .. } if !key.repeat => {
                if let winit::keyboard::PhysicalKey::Code(code) = key.physical_key {
                    let name = format!("{code:?}");
                    if key.state.is_pressed() {
                        input.pressed.push(name.clone());
                        input.held.insert(name);
                    } else {
                        input.held.remove(&name);
                    }
                }
            }
            // Another window will be told when the keys come up, and we shall not.
            WindowEvent::Focused(false) => input.held.clear(),
            WindowEvent::RedrawRequested => {
                // After a long pause, do not leap.
                let elapsed = replace(&mut self.last_frame, Instant::now()).elapsed();
                input.elapsed = elapsed.as_secs_f32().min(0.25);
                self.app.open.iter_mut().for_each(|(scene, _)| scene.update(input));
                (input.dragged, input.pressed) = Default::default();
            }
            _ => {}
        }
        self.app.window_event(event_loop, id, event);
    }

    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.app.resumed(event_loop);
    }

    fn exiting(&mut self, event_loop: &ActiveEventLoop) {
        self.app.exiting(event_loop);
    }
}

/// As `run`, for a scene that listens to the mouse and the keys.
pub fn run_interactive<S: crate::input::Interactive>(new_scene: fn(&Context) -> Result<S>) {
    let (profile, started) = (GlProfile::Core, Instant::now());
    let app =
        App { profile, new_scene: &|gl, _| new_scene(gl), started, open: None, outcome: Ok(()) };
    let (input, pointer, is_dragging) = Default::default();
    let mut listener = Listener { app, input, pointer, is_dragging, last_frame: started };
    let ended = EventLoop::new().and_then(|event_loop| event_loop.run_app(&mut listener));
    if let Err(why) = listener.app.outcome.and(ended.map_err(Into::into)) {
        eprintln!("error: {why}");
        std::process::exit(1);
    }
}
