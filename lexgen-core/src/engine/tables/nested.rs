//! Delimiters that nest.

use crate::probe::count_steps;
use crate::text::vector::skip_until;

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

    /// Passes all that more text could not change. Gives the end, if that is among it.
    pub fn sure_end(&mut self, text: &[u8]) -> Option<usize> {
        self.scan(text, false)
    }

    /// The end, if no more text follows.
    pub fn end(mut self, text: &[u8]) -> Option<usize> {
        self.scan(text, true)
    }

    /// The offset after the balancing delimiter. Of two delimiters at one place, the longer counts.
    fn scan(&mut self, text: &[u8], is_complete: bool) -> Option<usize> {
        let Self { open, close, mut pos, mut depth } = *self;
        while depth > 0 {
            pos = skip_until(text, pos, |block| block.is(open[0]) | block.is(close[0]));
            let rest = &text[pos..];
            let is_cut =
                |delimiter: &[u8]| rest.len() < delimiter.len() && delimiter.starts_with(rest);
            if rest.is_empty() || !is_complete && (is_cut(open) || is_cut(close)) {
                break;
            }
            let (opens, closes) = (rest.starts_with(open), rest.starts_with(close));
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
        (depth == 0).then_some(pos)
    }
}
