//! Driver descriptions as people post them: `glxinfo` output, a game's log, a bare list.

use super::extensions::words;
use super::{Capabilities, Extensions, Version};

/// The text holds neither an OpenGL version nor an extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "no OpenGL version or extension found; expected the output of glxinfo, a game's log or a list \
     of extension names"
)]
pub struct NotADriverReport;

/// Who registers extensions without the `GL_`, as WebGL lists them.
const BARE_VENDORS: &[&str] = &["ANGLE", "ARB", "EXT", "KHR", "MOZ", "NV", "OES", "OVR", "WEBGL"];

/// The ways in which logs spell the number of fixed-function units.
const UNIT_LABELS: &[&str] = &["gl_max_texture_units", "gl_max_active_textures"];

/// `glxinfo` describes up to three contexts. The classic tutorials ran on the first of these.
#[derive(Clone, Copy)]
enum Profile {
    Classic,
    Core,
    Es,
}

impl Capabilities {
    /// Reads a description of a driver.
    ///
    /// # Errors
    /// When the text describes none.
    pub fn from_report(text: &str) -> Result<Self, NotADriverReport> {
        let text = without_colours(text);
        let lines: Vec<&str> = text.lines().map(str::trim).collect();
        let mut sections: [Vec<&str>; 3] = Default::default();
        let mut profile = Profile::Classic;
        for line in &lines {
            profile = profile_begun_by(line).unwrap_or(profile);
            sections[profile as usize].push(line);
        }
        let section = sections
            .iter()
            .find(|section| version_in(section).is_some())
            .unwrap_or(&sections[Profile::Classic as usize]);

        let names = section.iter().flat_map(|line| words(line)).filter(|word| is_extension(word));
        let (bare_vendor, bare_renderer) = bare_names(&lines).unzip();
        let card = Self {
            vendor: labelled(&lines, "vendor").next().or(bare_vendor).map(String::from),
            renderer: labelled(&lines, "renderer").next().or(bare_renderer).map(String::from),
            version: version_in(section),
            extensions: Extensions::from_names(names),
            stated_units: lines.iter().find_map(|line| units_in(line)),
            withheld: Vec::new(),
        };
        if card.version.is_none() && card.extensions.names().len() == 0 {
            return Err(NotADriverReport);
        }
        Ok(card)
    }
}

/// A log copied from a terminal has codes such as `ESC[0m`, which would join on to the next name.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\u{1B}[");
    let first = pieces.next();
    first
        .into_iter()
        .chain(pieces.map(|piece| piece.split_once('m').map_or(piece, |(_, rest)| rest)))
        .collect()
}

fn profile_begun_by(line: &str) -> Option<Profile> {
    let label = words(line).take(3).collect::<Vec<&str>>();
    match label[..] {
        ["OpenGL", "core", "profile"] => Some(Profile::Core),
        ["OpenGL", "ES", "profile"] => Some(Profile::Es),
        ["OpenGL", "version" | "compatibility", _] => Some(Profile::Classic),
        _ => None,
    }
}

/// The values of lines such as `GL_VENDOR: x` and `OpenGL vendor string: x`. Lines about GLX, GLU,
/// GLSL or the game itself have versions and vendors too, and do not count.
fn labelled<'a>(lines: &[&'a str], field: &str) -> impl Iterator<Item = &'a str> {
    lines.iter().filter_map(move |line| {
        let lower = line.to_ascii_lowercase();
        let start = lower.find(field)?;
        let label: Vec<&str> = words(&lower[..start]).collect();
        let about_gl = label.iter().any(|word| ["opengl", "gl", "gl_", "webgl"].contains(word));
        let about_shaders = label.iter().any(|word| ["shading", "glsl"].contains(word));
        // An underscore would make it part of a longer name, such as WEBGL_debug_renderer_info.
        let value =
            Some(&line[start + field.len()..]).filter(|rest| !rest.starts_with('_'))?.trim_start();
        let value = value.strip_prefix("string").unwrap_or(value);
        let value = value.trim_start().trim_start_matches([':', '=']).trim_start();
        (about_gl && !about_shaders && !value.is_empty()).then_some(value)
    })
}

fn version_in(lines: &[&str]) -> Option<Version> {
    let unlabelled = lines.iter().copied();
    labelled(lines, "version").chain(unlabelled).find_map(Version::parse)
}

/// A program that prints the strings with no labels keeps GL's order: vendor, renderer, version.
fn bare_names<'a>(lines: &[&'a str]) -> Option<(&'a str, &'a str)> {
    match lines {
        [vendor, renderer, version, ..] if Version::parse(vendor).is_none() => {
            Version::parse(version).map(|_| (*vendor, *renderer))
        }
        _ => None,
    }
}

fn units_in(line: &str) -> Option<usize> {
    let lower = line.to_ascii_lowercase();
    let is_label = |word: &&str| UNIT_LABELS.iter().any(|label| word.starts_with(label));
    let units = words(&lower).skip_while(|word| !is_label(word)).nth(1)?.parse().ok()?;
    (units > 0).then_some(units)
}

/// `GL_ARB_multitexture` is an extension. The constant `GL_MAX_TEXTURE_SIZE` has no lower case, and
/// the window system's `GLX_ARB_multisample` has another prefix.
fn is_extension(word: &str) -> bool {
    let prefixed = word.strip_prefix("GL_");
    let Some((vendor, name)) = prefixed.unwrap_or(word).split_once('_') else {
        return false;
    };
    (prefixed.is_some() || BARE_VENDORS.contains(&vendor))
        && name.contains(|c: char| c.is_ascii_lowercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn summary(text: &str) -> String {
        let card = Capabilities::from_report(text).unwrap();
        let version = card.version.map(|version| version.to_string());
        let names = card.extensions.names().collect::<Vec<_>>().join(" ");
        let units = card.texture_units();
        let fields = [card.vendor, card.renderer, version].map(Option::unwrap_or_default);
        format!("{}|{units}|{names}", fields.join("|"))
    }

    const GLXINFO_HEAD: &str = "server glx vendor string: SGI
server glx version string: 1.4
    GLX_ARB_multisample, GLX_EXT_visual_info
OpenGL vendor string: Acme
OpenGL renderer string: Blitter® 9
OpenGL core profile version string: 4.5 (Core Profile)
OpenGL core profile extensions:
    GL_ARB_only_core
";
    const GLXINFO_ES: &str = "OpenGL ES profile version string: OpenGL ES 3.2
OpenGL ES profile extensions:
    GL_OES_only_es
";

    #[test]
    fn glxinfo_is_read_as_its_compatibility_context() {
        let classic = "OpenGL version string: 3.0 Mesa
OpenGL shading language version string: 1.30
OpenGL extensions:
    GL_ARB_multitexture, GL_3DFX_tbuffer
OpenGL limits:
    GL_MAX_TEXTURE_SIZE = 2048
    GL_MAX_TEXTURE_UNITS_ARB = 8
";
        assert_eq!(
            summary(&[GLXINFO_HEAD, classic, GLXINFO_ES].concat()),
            "Acme|Blitter® 9|OpenGL 3.0|8|GL_3DFX_tbuffer GL_ARB_multitexture"
        );
        assert_eq!(
            summary(&[GLXINFO_HEAD, GLXINFO_ES].concat()),
            "Acme|Blitter® 9|OpenGL 4.5|4|GL_ARB_only_core"
        );
        assert_eq!(summary(GLXINFO_ES), "||OpenGL ES 3.2|4|GL_OES_only_es");
    }

    #[test]
    fn logs_and_bare_lists() {
        for (text, expected) in [
            (
                "game version 1.32\nGL_VENDOR: Acme\nGL_RENDERER:\nGL_VERSION: 1.2.1\n\
                 GL_EXTENSIONS: GL_ARB_multitexture\nGL_MAX_ACTIVE_TEXTURES_ARB: 3\nr_mode 3",
                "Acme||OpenGL 1.2|3|GL_ARB_multitexture",
            ),
            ("OpenGL GLSL: version string 1.20\nOpenGL: version string 2.1", "||OpenGL 2.1|4|"),
            (
                "Acme\nGeneric\n1.1.0\nGL_WIN_swap_hint",
                "Acme|Generic|OpenGL 1.1|1|GL_WIN_swap_hint",
            ),
            (
                "\u{1B}[1;32mGL_VENDOR:\u{A0}Acme \u{1B}[0m\n\u{1B}[0mGL_EXT_bgra",
                "Acme|||1|GL_EXT_bgra",
            ),
            ("1.4\n2.1\n3.3", "||OpenGL 1.4|2|"),
            (
                "WebGL 1 Extensions: WEBGL_debug_renderer_info some_word",
                "||OpenGL ES 2.0|4|GL_WEBGL_debug_renderer_info",
            ),
            ("GL_ARB_multitexture\nGL_MAX_TEXTURE_UNITS = 0", "|||2|GL_ARB_multitexture"),
        ] {
            assert_eq!(summary(text), expected);
        }
    }

    #[test]
    fn other_text_is_refused() {
        for text in ["", "dear diary", "Error: unable to open display", "GL_VENDOR: Acme"] {
            assert_eq!(Capabilities::from_report(text), Err(NotADriverReport));
        }
    }
}
