//! Telling image formats apart, and the checks in front of their decoders.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(image) = lesson_core::pixels::Image::decode(bytes, "fuzz") {
        assert_eq!(image.bytes().len(), image.size().area() * image.format().channels());
    }
});
