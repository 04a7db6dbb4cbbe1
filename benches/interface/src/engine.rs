//! Lexing a token at a time.

use crate::text::Text;

/// One grammar, compiled by one generator.
#[derive(Clone, Copy)]
pub struct Engine {
    pub name: &'static str,
    /// The names of the token kinds, by [`Lexeme::kind`].
    pub kinds: &'static [&'static str],
    /// Lexes in a loop into which the compiler may inline the lexer.
    pub plain_loop: fn(&Text) -> Checksum,
    /// Lexes with one call per token that cannot be inlined, as a parser does.
    pub behind_call: fn(&Text) -> Checksum,
    /// Lists what `behind_call` sums up. Never timed.
    pub tokens: fn(&Text) -> Vec<Lexeme>,
}

/// A token or an error.
#[derive(Clone, Copy, PartialEq)]
pub struct Lexeme {
    /// The variant's position in its enum, or [`Lexeme::ERROR`].
    pub kind: u32,
    pub start: usize,
    pub end: usize,
    /// The length of the text that the token carries, if any.
    pub field_len: usize,
}

impl Lexeme {
    /// `ERROR` in `peers/build/shared.h` has the same value.
    pub const ERROR: u32 = 255;
}

/// An order-sensitive digest of lexemes, cheap enough not to hide the lexer's own cost.
/// `peers/build/shared.h` computes the same in C.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Checksum(pub u64);

impl Checksum {
    #[inline]
    pub fn add(&mut self, lexeme: Lexeme) {
        let word = u64::from(lexeme.kind)
            ^ ((lexeme.start as u64) << 8)
            ^ ((lexeme.end as u64) << 32)
            ^ ((lexeme.field_len as u64) << 56);
        self.0 = self.0.rotate_left(5).wrapping_add(word);
    }
}

impl FromIterator<Lexeme> for Checksum {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Lexeme>>(lexemes: I) -> Self {
        let mut checksum = Self::default();
        for lexeme in lexemes {
            checksum.add(lexeme);
        }
        checksum
    }
}
