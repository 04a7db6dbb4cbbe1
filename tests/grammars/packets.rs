//! Bytes, and a loop with two entries.

#[derive(lexgen::Lexgen, Debug, PartialEq)]
#[lexgen(utf8 = false)]
pub enum Token {
    #[token(b"\x89PNG")]
    Magic,
    #[regex(br"\x01(\x02\x01)*\x03|\x02(\x01\x02)*\x04")]
    Alternating,
}
