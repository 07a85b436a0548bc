//! A control for every part of a chain.

use lesson_core::pass::{Combiner, MAX_STAGES, Operation, Source};
use lesson_core::settings::{Choice, Setting};

use super::chain::{Chain, Layer, Mode};

const UNITS: [&str; MAX_STAGES] = ["Unit 0", "Unit 1", "Unit 2", "Unit 3"];

/// The names of one combiner's controls.
struct Names {
    operation: &'static str,
    arguments: [[&'static str; 2]; 3],
    scale: &'static str,
}

const RGB: Names = Names {
    operation: "rgb operation",
    arguments: [
        ["rgb source 0", "rgb operand 0"],
        ["rgb source 1", "rgb operand 1"],
        ["rgb source 2", "rgb operand 2"],
    ],
    scale: "rgb scale",
};

const ALPHA: Names = Names {
    operation: "alpha operation",
    arguments: [
        ["alpha source 0", "alpha operand 0"],
        ["alpha source 1", "alpha operand 1"],
        ["alpha source 2", "alpha operand 2"],
    ],
    scale: "alpha scale",
};

impl Chain {
    pub(crate) fn editors(&mut self) -> Vec<Setting<'_>> {
        let units = self.units;
        let count = Setting::count("units", &mut self.units, 1..=MAX_STAGES)
            .limits(1.0..=MAX_STAGES as f32);
        let mut editors = vec![count.help("How many texture units are on").group("combiners")];
        for (layer, group) in self.slots.iter_mut().zip(UNITS).take(units) {
            editors
                .extend(layer_editors(layer, units).into_iter().map(|editor| editor.group(group)));
        }
        editors
    }
}

fn layer_editors(layer: &mut Layer, units: usize) -> Vec<Setting<'_>> {
    let (mode, takes_a_format) = (layer.mode, layer.picture.takes_a_format());
    let mut editors = vec![
        Setting::choice("picture", &mut layer.picture).help("The texture on this unit"),
        Setting::choice("format", &mut layer.channels)
            .help("The channels that it is stored with")
            .shown(takes_a_format),
        Setting::choice("mode", &mut layer.mode).help("GL_TEXTURE_ENV_MODE"),
    ];
    if mode == Mode::Combine {
        editors.extend(combiner_editors(&mut layer.combine.rgb, &RGB, units, |_| true));
        editors.extend(combiner_editors(&mut layer.combine.alpha, &ALPHA, units, |operation| {
            !operation.is_dot3()
        }));
    }
    editors.extend([
        Setting::numbers("constant", layer.constant.as_mut(), 0.0..=1.0)
            .help("GL_TEXTURE_ENV_COLOR")
            .limits(0.0..=1.0)
            .shown(matches!(mode, Mode::Blend | Mode::Combine)),
        Setting::choice("coords", &mut layer.generate).help("Where its coordinates come from"),
        Setting::number("repeat", &mut layer.repeat, 0.25..=8.0)
            .help("Its texture matrix's scale")
            .limits(-Layer::MOST_REPEAT..=Layer::MOST_REPEAT),
        Setting::number("turn", &mut layer.turn, -180.0..=180.0)
            .help("Its texture matrix's turn")
            .limits(-Layer::MOST_TURN..=Layer::MOST_TURN),
    ]);
    editors
}

/// The menus offer only what OpenGL defines: no unit that is off, and no dot product in alpha.
fn combiner_editors<'a>(
    combiner: &'a mut Combiner,
    names: &Names,
    units: usize,
    allowed: fn(Operation) -> bool,
) -> Vec<Setting<'a>> {
    let arity = combiner.operation.arity();
    let sources =
        names_where(|source: Source| source.crossbar_unit().is_none_or(|unit| unit < units));
    let mut editors = vec![
        Setting::choice(names.operation, &mut combiner.operation)
            .menu(names_where(allowed))
            .help("What is computed"),
    ];
    for (argument, [source, operand]) in
        combiner.arguments.iter_mut().zip(names.arguments).take(arity)
    {
        editors.push(
            Setting::choice(source, &mut argument.source)
                .menu(sources.clone())
                .help("Where the argument comes from"),
        );
        editors
            .push(Setting::choice(operand, &mut argument.operand).help("Which part of it is read"));
    }
    editors
        .push(Setting::choice(names.scale, &mut combiner.scale).help("The factor on the result"));
    editors
}

fn names_where<C: Choice>(keep: impl Fn(C) -> bool) -> Vec<&'static str> {
    C::ALL.iter().filter(|(value, _)| keep(*value)).map(|(_, name)| *name).collect()
}
