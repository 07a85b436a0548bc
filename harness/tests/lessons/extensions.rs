//! The extension parser, against a naive model and the classic mistakes.

use lesson_core::driver::{Capabilities, Extensions, Version};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::support::seeded;

/// A small alphabet makes prefixes and repeats likely.
const NAME: &str = "GL_(ARB|EXT)_[ab][ab3_]{0,5}";
const SEPARATOR: &str = "[ ,;.\t\r\n\0\"]{1,3}";

fn list() -> impl Strategy<Value = (Vec<String>, String)> {
    prop::collection::vec((NAME, SEPARATOR), 1..30).prop_map(|entries| {
        let text = entries.iter().map(|(name, separator)| format!("{separator}{name}")).collect();
        (entries.into_iter().map(|(name, _)| name).collect(), text)
    })
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn agrees_with_a_naive_model_whatever_the_separators((names, text) in list(), wanted in NAME) {
        let parsed = Extensions::parse(&text);
        prop_assert_eq!(parsed.contains(&wanted), names.contains(&wanted));
        prop_assert!(names.iter().all(|name| parsed.contains(name)));
        prop_assert_eq!(Capabilities::from_report(&text).unwrap().extensions, parsed);
    }

    #[test]
    fn order_and_the_kind_of_query_do_not_matter(
        (text, shuffled) in list().prop_flat_map(|(names, text)| (Just(text), Just(names).prop_shuffle())),
    ) {
        prop_assert_eq!(Extensions::parse(&text), Extensions::from_names(shuffled.iter().map(String::as_str)));
    }

    #[test]
    fn no_prefix_extension_or_subsequence_matches(name in NAME, at: Index, tail in "[a-z0-9_]{1,3}") {
        let (parsed, at) = (Extensions::parse(&name), at.index(name.len()));
        let subsequence = [&name[..at], &name[at + 1..]].concat();
        prop_assert!(!parsed.contains(&name[..at]) && !parsed.contains(&subsequence));
        prop_assert!(!parsed.contains(&(name + &tail)));
    }

    #[test]
    fn any_text_is_read_without_a_panic(text in "(OpenGL|GL_|version|vendor| |:|[0-9.]|\\PC|\n){0,40}") {
        prop_assert!(Extensions::parse(&text).names().all(|name| name.starts_with("GL_")));
        prop_assert!(Version::parse(&text).is_none() || text.contains(|c: char| c.is_ascii_digit()));
        prop_assert!(Capabilities::from_report(&text).ok().is_none_or(|card| card.texture_units() >= 1));
    }
}

/// Games that copied the string into a fixed buffer crashed when drivers outgrew it.
#[test]
fn a_list_of_any_length() {
    let text: String = (0..20_000).map(|number| format!("GL_EXT_number{number} ")).collect();
    let parsed = Extensions::parse(&text);
    assert!(parsed.names().len() == 20_000 && parsed.contains("GL_EXT_number19999"));
}

#[test]
fn the_real_driver_lists_extensions_in_a_core_profile_too() {
    let card =
        harness::Rig::new(lesson_core::gl::Pipeline::Shader).renderer().capabilities().clone();
    assert!(card.extensions.names().len() > 10 && card.texture_units() >= 4);
    assert!(card.has(lesson_core::driver::Feature::Multitexture));
}
