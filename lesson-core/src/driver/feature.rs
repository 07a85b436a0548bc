//! The features that the lessons ask about, and the two ways in which a driver can have each.

use std::fmt;

use super::extensions::with_prefix;
use super::{Extensions, Family, Version};

/// Something that OpenGL 1.1 could not do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// More than one texture in a pass.
    Multitexture,
    /// The `GL_ADD` texture environment.
    EnvAdd,
    /// The `GL_COMBINE` texture environment.
    EnvCombine,
    /// The `GL_DOT3_RGB` and `GL_DOT3_RGBA` operations.
    EnvDot3,
    /// A combiner that reads another unit's texture.
    EnvCrossbar,
    /// Cube map textures.
    CubeMap,
    /// GLSL fragment shaders.
    Shaders,
}

/// How a driver comes to have a feature, or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Support {
    /// It lists this extension.
    Extension(&'static str),
    /// Every driver of this version or later has it, whether it says so or not.
    Core(Version),
    /// It has neither the extension nor the version.
    Missing,
    /// The reader asked to do without it.
    Withheld,
}

impl Feature {
    /// Every feature.
    pub const ALL: &[Self] = &[
        Self::Multitexture,
        Self::EnvAdd,
        Self::EnvCombine,
        Self::EnvDot3,
        Self::EnvCrossbar,
        Self::CubeMap,
        Self::Shaders,
    ];

    /// The extensions that provide it, the standard one first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Multitexture => &["GL_ARB_multitexture"],
            Self::EnvAdd => &["GL_ARB_texture_env_add", "GL_EXT_texture_env_add"],
            Self::EnvCombine => &["GL_ARB_texture_env_combine", "GL_EXT_texture_env_combine"],
            Self::EnvDot3 => &["GL_ARB_texture_env_dot3", "GL_EXT_texture_env_dot3"],
            Self::EnvCrossbar => &["GL_ARB_texture_env_crossbar", "GL_OES_texture_env_crossbar"],
            Self::Shaders => &["GL_ARB_fragment_shader"],
            Self::CubeMap => {
                &["GL_ARB_texture_cube_map", "GL_EXT_texture_cube_map", "GL_OES_texture_cube_map"]
            }
        }
    }

    pub(super) fn provided_by(extension: &str) -> Option<Self> {
        let name = with_prefix(extension);
        Self::ALL.iter().copied().find(|feature| feature.extensions().contains(&name.as_ref()))
    }

    /// The first version that has it built in. From ES 2.0 on, shaders do the combiners' work.
    fn core_since(self, family: Family) -> Version {
        let number = match (family, self) {
            (_, Self::Shaders) => (2, 0),
            (Family::Desktop, Self::EnvCrossbar) => (1, 4),
            (Family::Desktop, _) => (1, 3),
            (Family::Es, Self::Multitexture | Self::EnvAdd) => (1, 0),
            (Family::Es, Self::EnvCombine | Self::EnvDot3) => (1, 1),
            (Family::Es, Self::EnvCrossbar | Self::CubeMap) => (2, 0),
        };
        Version { family, number }
    }

    // ANCHOR: support
    pub(super) fn support(self, version: Option<Version>, listed: &Extensions) -> Support {
        if let Some(version) = version {
            let since = self.core_since(version.family);
            if version.number >= since.number {
                return Support::Core(since);
            }
        }
        match self.extensions().iter().find(|name| listed.contains(name)) {
            Some(name) => Support::Extension(name),
            None => Support::Missing,
        }
    }
    // ANCHOR_END: support
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.extensions()[0])
    }
}

impl fmt::Display for Support {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Extension(name) => write!(f, "yes, listed as {name}"),
            Self::Core(version) => write!(f, "yes, core since {version}"),
            Self::Missing => write!(f, "no"),
            Self::Withheld => write!(f, "no, turned off by --without"),
        }
    }
}
