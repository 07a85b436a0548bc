//! Opens a window, and draws the cube in it until it is closed.

use std::sync::Arc;
use std::time::Instant;

use wgpu::{CurrentSurfaceTexture, Surface, SurfaceConfiguration, TextureView};
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::NamedKey;
use winit::window::{Window, WindowId};

use crate::gpu::{Gpu, no_driver};
use crate::normal_map::NormalMap;
use crate::screenshot::{HEIGHT, WIDTH};
use crate::{Result, texture};

struct Canvas {
    window: Arc<Window>,
    /// Lends us the window's next texture for each frame.
    surface: Surface<'static>,
    config: SurfaceConfiguration,
    /// `None` until the surface has been fitted to the window, and whenever it must be again.
    depth: Option<TextureView>,
    gpu: Gpu,
    scene: NormalMap,
    started: Instant,
}

impl Canvas {
    fn new(event_loop: &ActiveEventLoop) -> Result<Self> {
        let wanted = Window::default_attributes()
            .with_title("The same cube in wgpu")
            .with_inner_size(LogicalSize::new(WIDTH, HEIGHT));
        let window = Arc::new(event_loop.create_window(wanted)?);
        let instance = wgpu::Instance::default();
        let surface = instance.create_surface(window.clone()).map_err(no_driver)?;
        let gpu = Gpu::new(&instance, Some(&surface))?;

        let mut config = surface
            .get_default_config(&gpu.adapter, WIDTH, HEIGHT)
            .ok_or("the driver cannot draw into this window")?;
        // ANCHOR: srgb
        // The default is an sRGB format, and our shader's colours are in sRGB already.
        config.format = config.format.remove_srgb_suffix();
        // ANCHOR_END: srgb
        config.present_mode = wgpu::PresentMode::AutoVsync;

        let scene = NormalMap::new(&gpu, config.format)?;
        window.request_redraw();
        Ok(Self { window, surface, config, depth: None, gpu, scene, started: Instant::now() })
    }

    fn redraw(&mut self) -> Result {
        let (width, height) = self.window.inner_size().into();
        if width == 0 || height == 0 {
            return Ok(()); // the window is minimised
        }
        if (width, height) != (self.config.width, self.config.height) {
            (self.config.width, self.config.height, self.depth) = (width, height, None);
        }
        let depth = self.depth.get_or_insert_with(|| {
            self.surface.configure(&self.gpu.device, &self.config);
            texture::depth_buffer(&self.gpu, width, height)
        });

        use CurrentSurfaceTexture::*;
        match self.surface.get_current_texture() {
            Success(frame) | Suboptimal(frame) => {
                let colour = frame.texture.create_view(&Default::default());
                self.scene.draw(&self.gpu, &colour, depth, self.started.elapsed().as_secs_f32());
                self.window.pre_present_notify();
                self.gpu.queue.present(frame);
            }
            Outdated => self.depth = None,
            Timeout | Occluded => {}
            Lost | Validation => return Err("the window's surface was lost".into()),
        }
        self.window.request_redraw();
        Ok(())
    }
}

struct App {
    open: Option<Canvas>,
    outcome: Result,
}

impl App {
    fn stop_if_failed(&mut self, event_loop: &ActiveEventLoop, outcome: Result) {
        if outcome.is_err() {
            self.outcome = outcome;
            event_loop.exit();
        }
    }
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let outcome = Canvas::new(event_loop).map(|canvas| self.open = Some(canvas));
        self.stop_if_failed(event_loop, outcome);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(canvas) = &mut self.open else { return };
        match event {
            WindowEvent::RedrawRequested => {
                let outcome = canvas.redraw();
                self.stop_if_failed(event_loop, outcome);
            }
            WindowEvent::Resized(_) => canvas.window.request_redraw(),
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
        // The surface must go while we are still connected to the desktop.
        self.open = None;
    }
}

pub fn run() -> Result {
    let no_window = |why| format!("{why}\n--screenshot FILE.png needs no window");
    let mut app = App { open: None, outcome: Ok(()) };
    EventLoop::new().map_err(no_window)?.run_app(&mut app)?;
    app.outcome
}
