//! Text as editors and shells really save it.

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Latin-1. Every
/// kind of line ending becomes `\n`. Returns `None` for a binary file.
///
/// The formats read here keep their meaning in ASCII, so a wrong guess between legacy code pages
/// can only garble a comment or a name.
pub fn decode_text(bytes: Vec<u8>) -> Option<String> {
    let text = match bytes[..] {
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => utf16(&bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes).unwrap_or_else(|mixed| utf8_or_latin1(mixed.as_bytes())),
    };
    // Old programs end a file with a NUL or a Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\0', '\u{1A}']);
    if text.contains('\0') {
        return None;
    }
    let text = if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into()
    };
    Some(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units)
}

/// Keeps what is valid UTF-8, so that one Latin-1 comment does not spoil a UTF-8 file name.
fn utf8_or_latin1(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(char::from));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "# café\nv 1\n";
        let wide =
            |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        for bytes in [
            text.into(),
            format!("\u{FEFF}{text}\u{1A}").into_bytes(),
            b"# caf\xE9\r\nv 1\r\n".to_vec(),
            b"\xEF\xBB\xBF# caf\xE9\rv 1\r\0".to_vec(),
            wide(text, u16::to_le_bytes),
            wide(text, u16::to_be_bytes),
            wide("\u{FEFF}# café\r\nv 1\r\n", u16::to_le_bytes),
            wide("\u{FEFF}# café\r\nv 1\r\n", u16::to_be_bytes),
        ] {
            assert_eq!(decode_text(bytes).as_deref(), Some(text));
        }
    }

    #[test]
    fn binary_is_not_text() {
        assert_eq!(decode_text(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR".to_vec()), None);
    }
}
