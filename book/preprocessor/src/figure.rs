//! A picture that a lesson draws.

use crate::{escaped, inline, read};

/// A `{{#figure}}` directive.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// Its file is `book/src/figures/NAME.png`.
    pub name: String,
    /// The package that draws it.
    pub lesson: String,
    /// The lesson's arguments, as they are typed.
    pub arguments: String,
    /// The flags whose controls stand right under the running figure.
    pub controls: Vec<String>,
    alt: String,
    caption: String,
}

impl Figure {
    /// Reads the directive's fields.
    ///
    /// # Errors
    /// When one is missing.
    pub fn parse(fields: &[&str]) -> Result<Self, String> {
        let &[name, command, controls, alt, caption] = fields else {
            return Err("a figure needs NAME | COMMAND | CONTROLS | ALT | CAPTION".into());
        };
        if alt.is_empty() {
            return Err(format!("the figure {name} has no alt text"));
        }
        let (lesson, arguments) = command.split_once(' ').unwrap_or((command, ""));
        Ok(Self {
            name: name.into(),
            lesson: lesson.into(),
            arguments: format!("{arguments} --paused").trim_start().into(),
            controls: controls.split_whitespace().map(String::from).collect(),
            alt: alt.into(),
            caption: caption.into(),
        })
    }

    /// Where its picture is kept, from the root of the repository.
    pub fn path(&self) -> String {
        format!("book/src/figures/{}.png", self.name)
    }

    pub(crate) fn html(&self, live: bool) -> Result<String, String> {
        let Self { name, lesson, arguments, .. } = self;
        let png = read(&self.path()).map_err(|why| format!("{why}; `cargo figures` draws it"))?;
        // With its size known, a picture that loads late does not push the text about.
        let side = |at: usize| {
            png.get(at..at + 4)
                .and_then(|bytes| bytes.try_into().ok())
                .map_or(0, u32::from_be_bytes)
        };
        let words = shlex::split(arguments)
            .ok_or_else(|| format!("a quote is not closed in: {arguments}"))?;
        let launch =
            serde_json::json!({ "lesson": lesson, "arguments": words, "controls": self.controls });
        let launch = if live {
            format!(" data-live=\"{}\"", escaped(&launch.to_string()))
        } else {
            String::new()
        };
        Ok(format!(
            "<figure id=\"figure-{name}\"{launch}><div class=\"stage\">\
             <img src=\"figures/{name}.png\" width=\"{}\" height=\"{}\" loading=\"lazy\" alt=\"{}\"></div>\
             <figcaption>{}<code class=\"command\">{}</code></figcaption></figure>",
            side(16),
            side(20),
            escaped(&self.alt),
            inline(&self.caption),
            unbroken_flags(&format!("cargo run -p {lesson} -- {arguments}")),
        ))
    }
}

/// A browser would break a line between the two dashes of a flag.
fn unbroken_flags(command: &str) -> String {
    let word = |word: &str| {
        if word.starts_with('-') {
            format!("<span>{}</span>", escaped(word))
        } else {
            escaped(word)
        }
    };
    command.split(' ').map(word).collect::<Vec<String>>().join(" ")
}
