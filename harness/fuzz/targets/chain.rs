//! The text of a chain of stages. What parses must print as something that parses the same.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(chain) = String::from_utf8_lossy(bytes).parse::<lesson_multitex::Chain>() {
        let text = chain.to_string();
        assert_eq!(text.parse::<lesson_multitex::Chain>().unwrap().to_string(), text);
    }
});
