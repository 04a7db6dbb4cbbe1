//! Delimiters that nest.

use super::automaton::count_steps;
use crate::vector::skip_until;

/// A scan from an opening delimiter to the closing one that balances it. Neither is empty.
#[derive(Clone, Copy)]
pub(super) struct Nest<'a> {
    open: &'a [u8],
    close: &'a [u8],
    pos: usize,
    depth: usize,
}

impl<'a> Nest<'a> {
    /// After an `open` that ended at `pos`.
    pub fn new(open: &'a [u8], close: &'a [u8], pos: usize) -> Self {
        Self { open, close, pos, depth: 1 }
    }

    /// The offset after the balancing delimiter.
    pub fn end(mut self, text: &[u8]) -> Option<usize> {
        self.scan_to(text, text.len());
        (self.depth == 0).then_some(self.pos)
    }

    /// Passes all that more text could not change.
    pub fn settle(&mut self, text: &[u8]) {
        self.scan_to(text, text.len().saturating_sub(self.open.len().max(self.close.len())));
    }

    /// Counts the delimiters that begin before `stop`.
    fn scan_to(&mut self, text: &[u8], stop: usize) {
        let Self { open, close, mut pos, mut depth } = *self;
        while depth > 0 {
            pos = skip_until(text, pos, |block| block.is(open[0]) | block.is(close[0]));
            if pos >= stop {
                break;
            }
            let (opens, closes) = (text[pos..].starts_with(open), text[pos..].starts_with(close));
            if opens && (!closes || open.len() > close.len()) {
                depth += 1;
                pos += open.len();
            } else if closes {
                depth -= 1;
                pos += close.len();
            } else {
                pos += 1;
            }
        }
        count_steps(pos - self.pos);
        (self.pos, self.depth) = (pos, depth);
    }
}
