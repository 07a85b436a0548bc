//! Joining files into one shader, and tracing a compile error back to its file.
//!
//! GLSL's `#line` could do the tracing, but drivers disagree on whether they keep its file number.

use super::Api;
use crate::pass::ShaderFile;

const HEADER_LINES: usize = 2;
const DESKTOP_HEADER: &str = "#version 330 core\n\n";
const ES_HEADER: &str = "#version 300 es\nprecision highp float; precision highp int; \
                         precision highp sampler2D; precision highp samplerCube;\n";

/// The source of one shader, in the dialect of `api`.
pub(super) fn join(api: Api, files: &[ShaderFile]) -> String {
    let mut source = String::from(if api == Api::Es { ES_HEADER } else { DESKTOP_HEADER });
    for line in files.iter().flat_map(|file| file.text.lines()) {
        // Some compilers refuse anything but ASCII, even in a comment.
        source.extend(line.chars().map(|c| if c.is_ascii() && c != '\0' { c } else { ' ' }));
        source.push('\n');
    }
    source
}

/// Rewrites each line of the driver's `log` to begin with `FILE:LINE:`.
pub(super) fn explain(log: &str, files: &[ShaderFile]) -> String {
    let explain_line = |text: &str| match split_position(text)
        .and_then(|(line, rest)| Some((locate(line, files)?, rest)))
    {
        Some(((file, line), message)) => format!("{file}:{line}: {message}"),
        None => format!("{}: {text}", names(files)),
    };
    let lines =
        log.lines().map(|line| line.trim_matches(['\0', ' '])).filter(|line| !line.is_empty());
    lines.map(explain_line).collect::<Vec<String>>().join("\n")
}

pub(super) fn names(files: &[ShaderFile]) -> String {
    files.iter().map(|file| &*file.name).collect::<Vec<&str>>().join(", ")
}

/// Mesa writes `0:12(5): message`, NVIDIA `0(12) : message`, and the rest `ERROR: 0:12: message`.
fn split_position(text: &str) -> Option<(usize, &str)> {
    let text = text.trim_start_matches("ERROR: ").trim_start_matches("WARNING: ");
    let (position, message) = text.strip_prefix('0')?.strip_prefix([':', '('])?.split_once(": ")?;
    let line = position.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;
    Some((line, message))
}

fn locate(joined_line: usize, files: &[ShaderFile]) -> Option<(&str, usize)> {
    let mut line = joined_line.checked_sub(HEADER_LINES)?;
    for file in files {
        let length = file.text.lines().count();
        if line <= length {
            return Some((&file.name, line));
        }
        line -= length;
    }
    // An unclosed brace is only noticed after the last line.
    files.last().map(|file| (&*file.name, file.text.lines().count()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn files() -> [ShaderFile; 2] {
        [
            ShaderFile::new("a.glsl", "one\ntwo // é\n\n"),
            ShaderFile::new("b.glsl", "three\nfour\nfive"),
        ]
    }

    #[test]
    fn files_start_after_the_header_in_both_dialects() {
        for api in [Api::Core, Api::Es] {
            let source = join(api, &files());
            assert_eq!(
                source.lines().skip(HEADER_LINES).collect::<Vec<_>>(),
                ["one", "two //  ", "", "three", "four", "five"]
            );
            assert_eq!(source.contains("precision"), api == Api::Es);
        }
    }

    #[test]
    fn every_vendors_log_names_the_file_and_line() {
        for (log, expected) in [
            ("0:4(7): error: oops\n", "a.glsl:2: error: oops"),
            ("0(6) : error C0000: oops", "b.glsl:1: error C0000: oops"),
            ("ERROR: 0:7: 'x' : oops\n\0", "b.glsl:2: 'x' : oops"),
            ("0:9(1): error: unexpected end", "b.glsl:3: error: unexpected end"),
            ("error: no main", "a.glsl, b.glsl: error: no main"),
        ] {
            assert_eq!(explain(log, &files()), expected);
        }
    }
}
