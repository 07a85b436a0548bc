//! In short: from the normal to the colour.

use glam::Vec3;
use lesson_core::probe::{Step, Values};

use super::{agree, dot, parameter};
use crate::techniques::Techniques;

/// A sum in symbols, the same in numbers, and what it comes to.
pub struct Sum {
    formula: String,
    working: String,
    value: Vec3,
}

impl Sum {
    pub fn of(name: &str, value: Vec3) -> Self {
        Self { formula: name.into(), working: Step::colour(name, value).result, value }
    }

    /// `pattern` has `{a}` for this sum, and `{b}` for `other`.
    pub fn join(&mut self, pattern: &str, other: Self, join: impl Fn(Vec3, Vec3) -> Vec3) {
        let fill = |a: &str, b: &str| pattern.replace("{a}", a).replace("{b}", b);
        self.formula = fill(&self.formula, &other.formula);
        self.working = fill(&self.working, &other.working);
        self.value = join(self.value, other.value);
    }

    pub fn times(&mut self, name: &str, factor: Vec3) {
        let pattern = if self.formula.contains('+') { "{b} × ({a})" } else { "{a} × {b}" };
        self.join(pattern, Self::of(name, factor), |a, b| a * b);
    }

    pub fn plus(&mut self, name: &str, term: Vec3) {
        self.join("{a} + {b}", Self::of(name, term), |a, b| a + b);
    }
}

/// The explanation so far, which each technique carries on.
pub struct Explanation {
    pub steps: Vec<Step>,
    /// The colour.
    pub sum: Sum,
    /// The highlight's two numbers, each with its name in a formula.
    pub gloss: Option<(&'static str, f32)>,
    pub shininess: Option<(&'static str, f32)>,
}

/// `None` unless they come to the shader's own colour.
pub fn steps(values: &Values, techniques: &Techniques) -> Option<Vec<Step>> {
    let base =
        ["paint.base", "base", "base_map texel"].iter().find_map(|name| values.vec3(name))?;
    let [gloss, shininess] =
        ["gloss", "shininess"].map(|name| Some((name, parameter(values, name)?)));
    let mut so_far =
        Explanation { steps: Vec::new(), sum: Sum::of("base", base), gloss, shininess };

    if let Some(to_light) = values.vec3("to_light").filter(|_| values.is_used("to_light")) {
        let n = values.vec3("n")?;
        so_far.steps.push(Step::new("L", &to_light.to_array()).formula("the way to the light"));
        so_far.steps.push(dot("n·L", n, to_light));
        so_far.sum.times("max(n·L, 0)", Vec3::splat(n.dot(to_light).clamp(0.0, 1.0)));
    }
    for technique in techniques.all() {
        technique.explain_light(values, &mut so_far);
    }
    if let Some(lamp) = values.vec3("arriving_light()").filter(|&lamp| lamp != Vec3::ONE) {
        so_far.sum.times("lamp", lamp);
    }
    if let Some(ambient) = values.float("ambient").filter(|&ambient| ambient != 0.0) {
        let mut term = Sum::of("base", base);
        term.times("ambient", Vec3::splat(ambient));
        so_far.sum.join("{a} + {b}", term, |a, b| a + b);
    }
    if let Some(glow) = values.vec3("paint.glow").filter(|&glow| glow != Vec3::ZERO) {
        so_far.sum.plus("glow", glow);
    }
    for technique in techniques.all() {
        technique.explain_colour(values, &mut so_far);
    }

    let Explanation { mut steps, sum, .. } = so_far;
    let colour = values.vec3("colour")?;
    let encoded = values.vec3("to_srgb()").filter(|&encoded| encoded == colour);
    let linear = encoded.and(values.vec3("lit"));
    let name = if linear.is_some() { "linear colour" } else { "colour" };
    steps.push(Step::colour(name, sum.value).formula(sum.formula).working(sum.working));
    steps.extend(linear.map(|_| Step::colour("colour", colour).formula("that, as sRGB")));
    agree(&sum.value.to_array(), &linear.unwrap_or(colour).to_array()).then_some(steps)
}
