//! Input as people save it.

use std::io::{self, BufRead, BufReader, Read, Write};

/// A byte that is never in UTF-8, so that the stream reports the place of a fault in UTF-16.
const INVALID: u8 = 0xFF;

/// Gives the input as UTF-8. A byte-order mark tells the encoding, and is no part of the text.
pub struct Decoder<R> {
    input: BufReader<R>,
    encoding: Option<Encoding>,
    /// Bytes of the input that are not decoded yet.
    raw: Vec<u8>,
    decoded: io::Cursor<Vec<u8>>,
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
    UnmarkedUtf16,
}

impl<R: Read> Decoder<R> {
    pub fn new(input: R) -> Self {
        let (input, decoded) = (BufReader::new(input), io::Cursor::default());
        Self { input, encoding: None, raw: Vec::new(), decoded }
    }

    /// What it means if the decoded text is not UTF-8.
    pub fn fault(&self) -> &'static str {
        match self.encoding {
            Some(Encoding::Utf16(_)) => "this is not valid UTF-16",
            Some(Encoding::UnmarkedUtf16) => {
                "this looks like UTF-16 with no byte-order mark; save it with one, or as UTF-8"
            }
            _ => {
                "this is not valid UTF-8; if the file is in Latin-1 or another code page, convert it"
            }
        }
    }

    /// False at the end of the input.
    fn decode_more(&mut self) -> io::Result<bool> {
        if matches!(self.encoding, Some(Encoding::UnmarkedUtf16)) {
            return Ok(false);
        }
        let length = self.raw.write(self.input.fill_buf()?)?;
        self.input.consume(length);
        let is_last = length == 0;
        if self.encoding.is_none()
            && let Some((encoding, mark)) = detect(&self.raw, is_last)
        {
            self.encoding = Some(encoding);
            self.raw.drain(..mark);
        }
        self.decoded = io::Cursor::new(match self.encoding {
            None => Vec::new(),
            Some(Encoding::Utf8) => std::mem::take(&mut self.raw),
            Some(Encoding::Utf16(unit)) => self.utf16(unit, is_last),
            Some(Encoding::UnmarkedUtf16) => vec![INVALID],
        });
        Ok(!is_last)
    }

    fn utf16(&mut self, unit: fn([u8; 2]) -> u16, is_last: bool) -> Vec<u8> {
        let mut units: Vec<u16> = self.raw.as_chunks().0.iter().copied().map(unit).collect();
        units.pop_if(|high| !is_last && (0xD800..0xDC00).contains(high));
        self.raw.drain(..2 * units.len());
        let mut text = Vec::new();
        for character in char::decode_utf16(units) {
            match character {
                Ok(c) => text.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(_) => text.push(INVALID),
            }
        }
        text.extend(self.raw.pop_if(|_| is_last).map(|_| INVALID));
        text
    }
}

/// The encoding and the length of its mark, unless more bytes could change them.
fn detect(bytes: &[u8], is_last: bool) -> Option<(Encoding, usize)> {
    Some(match bytes {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
        [0xFF, 0xFE, ..] => (Encoding::Utf16(u16::from_le_bytes), 2),
        [0xFE, 0xFF, ..] => (Encoding::Utf16(u16::from_be_bytes), 2),
        [1..=0x7F, 0, 1..=0x7F, 0, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => {
            (Encoding::UnmarkedUtf16, 0)
        }
        [_] | [0xEF, 0xBB] | [_, 0] | [_, 0, _] | [0, _] | [0, _, _] if !is_last => return None,
        _ => (Encoding::Utf8, 0),
    })
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() {
            if !self.decode_more()? {
                break;
            }
        }
        self.decoded.read(buffer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8], cut: usize) -> Vec<u8> {
        let mut text = Vec::new();
        Decoder::new(bytes[..cut].chain(&bytes[cut..])).read_to_end(&mut text).unwrap();
        text
    }

    #[test]
    fn a_read_may_end_anywhere() {
        let marked = "\u{FEFF}a🦀é";
        let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let text = "a🦀é".as_bytes();
        let cases: [(&[u8], &[u8]); 8] = [
            (text, text),
            (marked.as_bytes(), text),
            (&little, text),
            (&big, text),
            (&little[..6], b"a\xFF"),
            (&little[..5], b"a\xFF"),
            (b"a", b"a"),
            (b"a\0b\0c\0", b"\xFF"),
        ];
        for (bytes, expected) in cases {
            for cut in 0..=bytes.len() {
                assert_eq!(decoded(bytes, cut), expected, "{bytes:?} cut at {cut}");
            }
        }
    }
}
