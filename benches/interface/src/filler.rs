//! Lexing a whole text into arrays.

use std::ops::Range;

use crate::engine::Lexeme;

/// One grammar, and one way to fill a fresh buffer with the tokens of a text.
#[derive(Clone, Copy)]
pub struct Filler {
    pub name: &'static str,
    pub fill: fn(&str) -> Box<dyn Buffer>,
}

/// The tokens of a text, in whatever form a [`Filler`] makes.
pub trait Buffer {
    /// Never timed.
    fn lexemes(&self) -> Vec<Lexeme>;
}

/// The three arrays of `lexgen::Tokens`, for an iterator to fill.
pub struct Arrays<Kind> {
    kinds: Vec<Kind>,
    starts: Vec<u32>,
    ends: Vec<u32>,
}

impl<Kind: Copy> Arrays<Kind> {
    /// With the room that `lexgen::tokenize` reserves: a token for every four bytes.
    #[inline]
    #[must_use]
    pub fn for_text(text: &str) -> Self {
        let count = text.len() / 4;
        Self {
            kinds: Vec::with_capacity(count),
            starts: Vec::with_capacity(count),
            ends: Vec::with_capacity(count),
        }
    }

    #[expect(clippy::inline_always, reason = "a call for each token would flatter `tokenize`")]
    #[expect(clippy::cast_possible_truncation, reason = "`tokenize` takes no longer text either")]
    #[inline(always)]
    pub fn push(&mut self, kind: Kind, span: Range<usize>) {
        self.kinds.push(kind);
        self.starts.push(span.start as u32);
        self.ends.push(span.end as u32);
    }

    pub fn items(&self) -> impl Iterator<Item = (Kind, Range<usize>)> {
        let spans = self.starts.iter().zip(&self.ends);
        self.kinds.iter().copied().zip(spans.map(|(&start, &end)| start as usize..end as usize))
    }
}
