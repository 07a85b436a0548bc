//! A lesson on a WebGL2 canvas. `theme/live.js` gives it its controls.
#![cfg(target_arch = "wasm32")]

use lesson_core::gl::{Gl, Renderer};
use lesson_core::glam::vec2;
use lesson_core::glow;
use lesson_core::pixels::Size;
use lesson_core::settings::{Control, Setting};
use lesson_core::shell::{Drag, Drawn, Lesson, Session, inspect};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;
use web_sys::WebGl2RenderingContext;

/// Exports `start(context, arguments)` for the lesson of this type.
#[macro_export]
macro_rules! export {
    ($lesson:ty) => {
        /// Starts the lesson with these command-line arguments.
        #[wasm_bindgen::prelude::wasm_bindgen]
        pub fn start(
            context: web_sys::WebGl2RenderingContext,
            arguments: Vec<String>,
        ) -> Result<$crate::Live, wasm_bindgen::JsError> {
            $crate::Live::new(Box::<$lesson>::default(), context, arguments)
        }
    };
}

/// A running lesson.
#[wasm_bindgen]
pub struct Live {
    session: Session,
    renderer: Renderer,
    drawn: Option<Drawn>,
}

impl Live {
    /// Sets `lesson` up as `arguments` say.
    ///
    /// # Errors
    /// When it refuses them.
    pub fn new(
        lesson: Box<dyn Lesson>,
        context: WebGl2RenderingContext,
        arguments: Vec<String>,
    ) -> Result<Self, JsError> {
        let mut session = Session::new(lesson);
        session.configure(arguments)?;
        let renderer = Renderer::new(&Gl::for_canvas(glow::Context::from_webgl2_context(context)));
        Ok(Self { session, renderer, drawn: None })
    }
}

#[wasm_bindgen]
impl Live {
    /// Draws onto the canvas, which has this size.
    ///
    /// # Errors
    /// When the frame cannot be drawn.
    pub fn draw(&mut self, width: u32, height: u32) -> Result<(), JsError> {
        self.drawn = Some(self.session.draw(&mut self.renderer, Size::new(width, height))?);
        self.renderer.target().inspect(|target| target.present(0));
        Ok(())
    }

    /// The controls, the command line and the inspector's notes, as JSON.
    pub fn state(&mut self) -> String {
        let mut controls: Vec<Value> = Vec::new();
        let _ = self.session.edit(|setting| {
            controls.extend(describe(setting));
            None
        });
        let drawn = self.drawn.as_ref();
        let pass = drawn.and_then(|drawn| drawn.passes.get(drawn.last_pass));
        let notes: Vec<Value> = pass
            .map(inspect)
            .unwrap_or_default()
            .into_iter()
            .map(|note| json!([note.title, note.text]))
            .collect();
        json!({
            "controls": controls,
            "command": self.session.command_line(),
            "paused": self.session.is_paused(),
            "pass": pass.map(|pass| &pass.name),
            "notes": notes,
            "notices": drawn.map(|drawn| &drawn.remarks.notices),
        })
        .to_string()
    }

    /// Sets the control whose `id` the state gave.
    ///
    /// # Errors
    /// What the setting expected instead.
    pub fn set(&mut self, id: &str, value: &str) -> Result<(), JsError> {
        self.session
            .edit(|setting| (id_of(setting) == id).then(|| value.into()))
            .map_err(|why| JsError::new(&why))
    }

    /// Lets time pass, unless paused.
    pub fn advance(&mut self, seconds: f64) {
        self.session.advance(seconds);
    }

    /// One step of a drag from `path[0..2]` to `path[2..4]`, each from -1 to 1 with y up.
    pub fn drag(&mut self, path: &[f32], aspect: f32, started: bool, secondary: bool) {
        if let &[x0, y0, x1, y1] = path {
            self.session.drag(Drag {
                from: vec2(x0, y0),
                to: vec2(x1, y1),
                aspect,
                started,
                secondary,
            });
        }
    }
}

fn id_of(setting: &Setting<'_>) -> String {
    format!("{}/{}", setting.group, setting.flag)
}

/// A page has no files and no fixed pipeline, so their controls are left out.
fn describe(setting: &Setting<'_>) -> Option<Value> {
    let mut control = match &setting.control {
        _ if !setting.shown || setting.flag == "pipeline" => return None,
        Control::Switch => json!({ "kind": "switch" }),
        Control::Menu(names) => json!({ "kind": "menu", "names": names }),
        Control::Sliders { range, whole } => {
            json!({ "kind": "sliders", "min": range.start(), "max": range.end(), "whole": whole })
        }
        Control::Text => json!({ "kind": "text" }),
        _ => return None,
    };
    control["id"] = id_of(setting).into();
    control["flag"] = setting.flag.into();
    control["group"] = setting.group.into();
    control["help"] = setting.help.into();
    control["value"] = setting.value().into();
    Some(control)
}
