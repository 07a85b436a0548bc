//! What a probe of this lesson leaves out, and what it says in short.

mod colour;
mod normal;

use glam::Vec3;
use lesson_core::probe::{Step, Unit, Values, numbers};

pub use self::colour::{Explanation, Sum};
use crate::model::Tangents;
use crate::techniques::Techniques;

/// Lines that are only nice to have are left out beyond this many.
const USUAL_LINES: usize = 6;

/// Helpers whose results say all there is to say.
pub fn closed_functions(tangents: Tangents) -> &'static [&'static str] {
    const CLOSED: [&str; 12] = [
        "tangent_frame",
        "normalize_or_z",
        "facing",
        "squared_up",
        "smooth_normal",
        "way_to_eye",
        "in_eye_space",
        "across",
        "light_over_landscape",
        "light_above_horizon",
        "plane",
        "tinted",
    ];
    // A frame that comes from derivatives is the very thing to look at.
    if tangents == Tangents::Derivatives { &CLOSED[1..] } else { &CLOSED }
}

/// The two vectors that `dot3` keeps as colours, and their dot product.
pub fn sum_up(units: &[Unit]) -> Vec<Step> {
    let texel = |name: &str| Some(units.iter().find(|unit| unit.texture == name)?.texel.truncate());
    let decoded = |name: &str, texture: &str| {
        let vector = 2.0 * texel(texture)? - 1.0;
        let step = Step::new(name, &vector.to_array()).formula(format!("2 × {texture} - 1"));
        Some((vector, step.working(format!("2 × {} - 1", written(texel(texture)?)))))
    };
    let both = decoded("n", "normal map").zip(decoded("L", "normalisation cube map"));
    both.map_or(Vec::new(), |((n, first), (l, second))| vec![first, second, dot("n·L", n, l)])
}

/// The chapters' formulas, with the numbers of the lesson's shader or of one of the reader's.
///
/// An edited shader need not follow them. So a formula is given only where it comes to what the
/// shader found, and if that fails for the colour, there are no steps at all.
pub fn in_short(values: &Values) -> Vec<Step> {
    let techniques = Techniques::default();
    let Some(lit) = colour::steps(values, &techniques) else { return Vec::new() };
    let mut steps = [normal::steps(values, &techniques), lit].concat();
    for spare in ["L", "m", "n·L"] {
        if steps.len() > USUAL_LINES {
            steps.retain(|step| step.name != spare);
        }
    }
    steps
}

pub fn written(vector: Vec3) -> String {
    numbers(&vector.to_array())
}

fn dot(name: &str, a: Vec3, b: Vec3) -> Step {
    Step::new(name, &[a.dot(b)]).working(format!("{} · {}", written(a), written(b)))
}

/// To within half a level of a colour.
fn agree(a: &[f32], b: &[f32]) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= 0.002 * b.abs().max(1.0))
}

/// `found`, with the formula and its working if they come to the same.
pub fn checked(
    name: &str,
    found: &[f32],
    expected: &[f32],
    formula: &str,
    working: String,
) -> Step {
    let step = Step::new(name, found);
    if agree(expected, found) { step.formula(formula).working(working) } else { step }
}

/// The lesson's uniform of this name, or the reader's constant, which has it in capitals.
pub fn parameter(values: &Values, name: &str) -> Option<f32> {
    values.float(name).or(values.float(&name.to_uppercase()))
}

/// GLSL's, from 0 to `edge`.
pub fn smoothstep(edge: f32, x: f32) -> f32 {
    let t = (x / edge).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}
