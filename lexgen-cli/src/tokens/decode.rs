//! Input as people save it.

/// The text before a fault in the encoding, and what that fault is.
pub struct Decoded {
    pub text: String,
    pub fault: Option<&'static str>,
}

/// A byte-order mark tells the encoding, and is no part of the text. Without one it is UTF-8.
pub fn decode(mut bytes: Vec<u8>) -> Decoded {
    let unit = match bytes[..] {
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        [1..=0x7F, 0, 1..=0x7F, 0, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => {
            let fault =
                "this looks like UTF-16 with no byte-order mark; save it with one, or as UTF-8";
            return Decoded { text: String::new(), fault: Some(fault) };
        }
        _ => {
            if bytes.starts_with("\u{FEFF}".as_bytes()) {
                bytes.drain(..3);
            }
            let fault = "this is not valid UTF-8; if the file is in Latin-1 or another code page, convert it";
            return match String::from_utf8(bytes) {
                Ok(text) => Decoded { text, fault: None },
                Err(error) => {
                    let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                    Decoded {
                        text: String::from_utf8_lossy(valid).into_owned(),
                        fault: Some(fault),
                    }
                }
            };
        }
    };
    let (pairs, odd_byte) = bytes[2..].as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    let text: String = characters.map_while(Result::ok).collect();
    let is_whole = odd_byte.is_empty() && text.encode_utf16().count() == pairs.len();
    Decoded { text, fault: (!is_whole).then_some("this is not valid UTF-16") }
}
