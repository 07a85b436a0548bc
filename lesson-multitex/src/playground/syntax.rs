//! The text form of a chain.
//!
//! ```text
//! chain     stage; stage; ...
//! stage     PICTURE MODE option...       base replace
//!           PICTURE combiner option...   detail add-signed(previous,texture)
//! combiner  OPERATION(argument,...)      and then *2 or *4 to scale it
//! argument  SOURCE                       with 1- before it to invert, .a after it for alpha
//! option    alpha=combiner  constant=R,G,B,A  format=NAME  coords=NAME  repeat=N  turn=DEGREES
//! ```

use std::fmt;
use std::str::FromStr;

use glam::Vec4;
use lesson_core::pass::{Argument, Combiner, MAX_STAGES, Operand, Operation, Scale};
use lesson_core::settings::Choice;

use super::chain::{Chain, Channels, Layer, Mode};

impl FromStr for Chain {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let uncommented = text.lines().flat_map(|line| line.split('#').next());
        let stages: Vec<&str> = uncommented
            .flat_map(|line| line.split(';'))
            .filter(|stage| !stage.trim().is_empty())
            .collect();
        if !(1..=MAX_STAGES).contains(&stages.len()) {
            return Err(format!("expected 1 to {MAX_STAGES} stages, and found {}", stages.len()));
        }
        let mut chain = Self { slots: [Layer::DEFAULT; MAX_STAGES], units: stages.len() };
        for (unit, text) in stages.iter().enumerate() {
            chain.slots[unit] = layer(text).map_err(|why| format!("unit {unit}: {why}"))?;
            chain.slots[unit]
                .combine
                .check(stages.len())
                .map_err(|why| format!("unit {unit} {why}"))?;
        }
        Ok(chain)
    }
}

/// Splits at spaces, except those that people put around punctuation.
fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for piece in text.split_whitespace() {
        match words.last_mut() {
            Some(word)
                if word.ends_with(['(', ',', '*', '=', '-'])
                    || piece.starts_with(['(', ')', ',', '*', '=', '-']) =>
            {
                word.push_str(piece)
            }
            _ => words.push(piece.into()),
        }
    }
    words
}

fn named<C: Choice>(kind: &str, text: &str) -> Result<C, String> {
    C::from_name(text).map_err(|expected| format!("'{text}' is no {kind}: {expected}"))
}

fn layer(text: &str) -> Result<Layer, String> {
    let [picture, mode, options @ ..] = &words(text)[..] else {
        return Err("expected a picture and a mode, such as 'base replace'".into());
    };
    let mut layer = Layer { picture: named("picture", picture)?, ..Layer::DEFAULT };
    if mode.contains('(') {
        (layer.mode, layer.combine.rgb) = (Mode::Combine, combiner(mode)?);
    } else {
        layer.mode = named("mode", mode)?;
    }
    for option in options {
        match option.split_once('=') {
            Some(("alpha", _)) if layer.mode != Mode::Combine => {
                return Err("alpha= needs a combiner for the colour too".into());
            }
            Some(("alpha", text)) => layer.combine.alpha = combiner(text)?,
            Some(("constant", text)) => layer.constant = Vec4::from_array(numbers(text, 0.0, 1.0)?),
            Some(("format", _)) if !layer.picture.takes_a_format() => {
                return Err("the skies are always RGB".into());
            }
            Some(("format", text)) => layer.channels = named("format", text)?,
            Some(("coords", text)) => layer.generate = named("source of coordinates", text)?,
            Some(("repeat", text)) => {
                [layer.repeat] = numbers(text, -Layer::MOST_REPEAT, Layer::MOST_REPEAT)?
            }
            Some(("turn", text)) => {
                [layer.turn] = numbers(text, -Layer::MOST_TURN, Layer::MOST_TURN)?
            }
            _ => {
                return Err(format!(
                    "'{option}' is none of alpha=, constant=, format=, coords=, repeat= and turn="
                ));
            }
        }
    }
    Ok(layer)
}

fn combiner(text: &str) -> Result<Combiner, String> {
    let (call, scale) = text.split_once('*').unwrap_or((text, "1"));
    let (operation, list) =
        call.strip_suffix(')').and_then(|call| call.split_once('(')).ok_or_else(|| {
            format!("'{text}' is no combiner: expected one like add(previous,texture)")
        })?;
    let operation: Operation = named("operation", operation)?;
    let arguments: Vec<Argument> = list.split(',').map(argument).collect::<Result<_, _>>()?;
    if arguments.len() != operation.arity() {
        return Err(format!(
            "{} takes {} arguments, not {}",
            operation.name(),
            operation.arity(),
            arguments.len()
        ));
    }
    Ok(Combiner::new(operation, &arguments).times(named("scale", scale)?))
}

fn argument(text: &str) -> Result<Argument, String> {
    let inverted = text.strip_prefix("1-");
    let text = inverted.unwrap_or(text);
    let alpha = text.strip_suffix(".a");
    Ok(Argument {
        source: named("source", alpha.unwrap_or(text))?,
        operand: Operand::new(alpha.is_some(), inverted.is_some()),
    })
}

fn numbers<const N: usize>(text: &str, low: f32, high: f32) -> Result<[f32; N], String> {
    let number = |part: &str| part.parse().ok().filter(|number| (low..=high).contains(number));
    let parsed: Option<Vec<f32>> = text.split(',').map(number).collect();
    parsed
        .and_then(|parsed| parsed.try_into().ok())
        .ok_or_else(|| format!("'{text}' should be {N} number(s) from {low} to {high}"))
}

impl fmt::Display for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.layers().iter().map(layer_text).collect::<Vec<String>>().join("; "))
    }
}

fn layer_text(layer: &Layer) -> String {
    let combines = layer.mode == Mode::Combine;
    let mode = if combines { combiner_text(layer.combine.rgb) } else { layer.mode.name().into() };
    let alpha = combiner_text(layer.combine.alpha);
    let [r, g, b, a] = layer.constant.to_array();
    let words = [
        (true, format!("{} {mode}", layer.picture.name())),
        (combines && alpha != combiner_text(Combiner::KEEP), format!("alpha={alpha}")),
        (layer.constant != Layer::DEFAULT.constant, format!("constant={r},{g},{b},{a}")),
        (
            layer.channels != Channels::Own && layer.picture.takes_a_format(),
            format!("format={}", layer.channels.name()),
        ),
        (layer.generate != Layer::DEFAULT.generate, format!("coords={}", layer.generate.name())),
        (layer.repeat != Layer::DEFAULT.repeat, format!("repeat={}", layer.repeat)),
        (layer.turn != Layer::DEFAULT.turn, format!("turn={}", layer.turn)),
    ];
    words
        .into_iter()
        .filter_map(|(needed, word)| needed.then_some(word))
        .collect::<Vec<String>>()
        .join(" ")
}

fn combiner_text(combiner: Combiner) -> String {
    let arguments: Vec<String> =
        combiner.used_arguments().iter().map(Argument::to_string).collect();
    let scale = if combiner.scale == Scale::One {
        String::new()
    } else {
        format!("*{}", combiner.scale.name())
    };
    format!("{}({}){scale}", combiner.operation.name(), arguments.join(","))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chain_prints_what_it_parsed() {
        let text = "base interpolate(1-texture.a,texture1,1-primary)*4 alpha=subtract(previous,constant.a)*2 \
                    constant=0.5,0,1,0.25 format=alpha coords=eye repeat=-3 turn=-45; sky blend; glow add; spot decal";
        assert_eq!(text.parse::<Chain>().unwrap().to_string(), text);
    }

    #[test]
    fn spaces_case_lines_and_comments_do_not_matter() {
        let loose = "# two stages; no more\nBASE  Replace\n detail ADD_SIGNED ( previous , 1 - texture ) * 2 turn = -5;\n";
        assert_eq!(
            loose.parse::<Chain>().unwrap().to_string(),
            "base replace; detail add-signed(previous,1-texture)*2 turn=-5"
        );
    }

    #[test]
    fn a_mistake_is_named_with_its_unit() {
        for (text, expected) in [
            (" ; ", "expected 1 to 4 stages, and found 0"),
            ("base add; base add; base add; base add; base add", "found 5"),
            ("base", "unit 0: expected a picture and a mode"),
            ("base add; moon add", "unit 1: 'moon' is no picture"),
            ("base add(texture)", "add takes 2 arguments, not 1"),
            ("base add(texture,previous", "is no combiner"),
            ("base add(texture,previous)*3", "'3' is no scale"),
            ("base replace(texture1)", "unit 0 reads texture1"),
            ("base replace(texture) alpha=dot3-rgb(texture,texture)", "dot product in alpha"),
            ("base add alpha=replace(texture)", "needs a combiner"),
            ("sky add format=alpha", "always RGB"),
            ("base add repeat=nan", "should be 1 number"),
            ("base add constant=1,1,1", "should be 4 number"),
            ("base add shiny", "'shiny' is none of"),
        ] {
            let error = text.parse::<Chain>().unwrap_err();
            assert!(error.contains(expected), "{text}: {error}");
        }
    }
}
