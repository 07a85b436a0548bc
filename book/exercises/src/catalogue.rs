//! The exercises, in the book's order, and how each kind is drawn.

use std::path::{Path, PathBuf};

use lesson_core::files::Files;
use lesson_core::pixels::Image;
use lesson_core::{Error, Result};

use crate::scenes;

#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Starter,
    Solution,
}

pub struct Exercise {
    pub name: &'static str,
    kind: Kind,
}

enum Kind {
    /// A Rust function, which a scene calls.
    Function(fn(Answer) -> Result<Image>),
    /// A chain for the `combiners` demo.
    Chain,
    /// One of `lesson-cg-normal`'s shaders, seen with these arguments.
    Shader(&'static str),
}

/// Declares an exercise whose two answers are compiled in, and given to the scene of the same name.
macro_rules! function {
    ($name:literal, $scene:ident, $function:ident) => {
        Exercise {
            name: $name,
            kind: Kind::Function(|answer| match answer {
                Answer::Starter => scenes::$scene(answers::$scene::starter::$function),
                Answer::Solution => scenes::$scene(answers::$scene::solution::$function),
            }),
        }
    };
}

mod answers {
    macro_rules! include_both {
        ($($module:ident = $name:literal,)*) => {$(
            pub mod $module {
                pub mod starter {
                    include!(concat!("../", $name, "/starter/answer.rs"));
                }
                pub mod solution {
                    include!(concat!("../", $name, "/solution/answer.rs"));
                }
            }
        )*};
    }

    include_both! {
        place_the_cube = "place-the-cube",
        whole_names = "whole-names",
        bilinear = "bilinear",
        screen_blend = "screen-blend",
        sphere_map = "sphere-map",
        spin_in_place = "spin-in-place",
        relief = "relief",
        emboss_offset = "emboss-offset",
        slopes = "slopes",
        tangent = "tangent",
    }
}

pub const EXERCISES: &[Exercise] = &[
    function!("place-the-cube", place_the_cube, model_view),
    function!("whole-names", whole_names, has_extension),
    function!("bilinear", bilinear, filter),
    Exercise { name: "negative", kind: Kind::Chain },
    Exercise { name: "cross-fade", kind: Kind::Chain },
    function!("screen-blend", screen_blend, factors),
    Exercise { name: "overbright", kind: Kind::Chain },
    function!("sphere-map", sphere_map, sphere_map_uv),
    function!("spin-in-place", spin_in_place, spin),
    function!("relief", relief, relief),
    function!("emboss-offset", emboss_offset, offset),
    function!("slopes", slopes, normal),
    function!("tangent", tangent, tangent),
    Exercise { name: "aim-the-light", kind: Kind::Chain },
    Exercise { name: "decode", kind: Kind::Shader("") },
    Exercise { name: "phong", kind: Kind::Shader("--mode specular --light 4,3,-25 --gloss 0.8") },
    Exercise { name: "inverse-square", kind: Kind::Shader("--light 4,3,-33") },
    Exercise {
        name: "offset-limit",
        kind: Kind::Shader("--mode parallax --rotate -65,0 --light 0,12,-30 --depth 0.05"),
    },
];

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this crate is in book/")
}

impl Exercise {
    fn home(&self) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join(self.name)
    }

    pub fn folder(&self, answer: Answer) -> PathBuf {
        self.home().join(if answer == Answer::Starter { "starter" } else { "solution" })
    }

    pub fn target(&self) -> PathBuf {
        self.home().join("target.png")
    }

    pub fn draw(&self, answer: Answer) -> Result<Image> {
        let folder = self.folder(answer);
        match self.kind {
            Kind::Function(draw) => draw(answer),
            Kind::Chain => {
                let path = folder.join("chain.txt");
                let chain: lesson_multitex::Chain =
                    Files::default().text(&path)?.parse().map_err(|why| Error::file(&path, why))?;
                scenes::lesson(
                    lesson_multitex::Multitex::default(),
                    "combiners --distance 27 --chain",
                    chain.to_string(),
                )
            }
            Kind::Shader(arguments) => {
                let arguments = format!("--filter linear --zoom 1.5 {arguments} --shaders");
                scenes::lesson(lesson_cg_normal::NormalMapping::default(), &arguments, folder)
            }
        }
    }
}
