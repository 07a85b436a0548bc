//! Text decoding, and the parsers of driver reports, versions and extensions.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(text) = lesson_core::files::decode_text(bytes.into()) else { return };
    if let Ok(card) = lesson_core::driver::Capabilities::from_report(&text) {
        assert!(card.texture_units() >= 1 && !card.to_string().is_empty());
    }
});
