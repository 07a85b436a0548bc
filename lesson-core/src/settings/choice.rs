//! Enums whose values have names on the command line.

/// One of a fixed list of named values. [`choices!`](crate::choices) implements it.
pub trait Choice: Copy + PartialEq + 'static {
    /// Every value with its name, in the order of the menu.
    const ALL: &'static [(Self, &'static str)];

    /// This value's name.
    fn name(self) -> &'static str {
        Self::ALL.iter().find(|(value, _)| *value == self).map_or("", |(_, name)| name)
    }

    /// The value with this name, in any case and with `_` for `-`.
    ///
    /// # Errors
    /// A message that lists the names.
    fn from_name(text: &str) -> Result<Self, String> {
        let wanted = text.trim().to_ascii_lowercase().replace('_', "-");
        let found = Self::ALL.iter().find(|(_, name)| *name == wanted);
        found
            .map(|(value, _)| *value)
            .ok_or_else(|| format!("expected one of {}", Self::names().join(", ")))
    }

    /// Every name.
    fn names() -> Vec<&'static str> {
        Self::ALL.iter().map(|(_, name)| *name).collect()
    }
}

/// Declares an enum and implements [`Choice`](crate::settings::Choice) for it.
///
/// ```
/// use lesson_core::settings::Choice;
///
/// lesson_core::choices! {
///     /// What is drawn.
///     pub enum Shape {
///         /// Six faces.
///         Cube = "cube",
///         /// One ring.
///         Torus = "torus",
///     }
/// }
/// assert_eq!(Shape::from_name("torus"), Ok(Shape::Torus));
/// ```
#[macro_export]
macro_rules! choices {
    (
        $(#[$attribute:meta])*
        $visibility:vis enum $name:ident {
            $($(#[$variant_attribute:meta])* $variant:ident = $text:literal,)+
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        $visibility enum $name {
            $($(#[$variant_attribute])* $variant,)+
        }

        impl $crate::settings::Choice for $name {
            const ALL: &'static [(Self, &'static str)] = &[$((Self::$variant, $text)),+];
        }
    };
}
