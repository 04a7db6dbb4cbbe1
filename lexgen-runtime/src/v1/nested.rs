//! Delimiters that nest.

use crate::vector::skip_until;

/// The offset after the `close` that balances an `open` which ended at `pos`. Neither is empty.
pub(super) fn end_of_nest(text: &[u8], mut pos: usize, open: &[u8], close: &[u8]) -> Option<usize> {
    let mut depth = 1_usize;
    while depth > 0 {
        pos = skip_until(text, pos, |block| block.is(open[0]) | block.is(close[0]));
        let rest = text.get(pos..).filter(|rest| !rest.is_empty())?;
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
    Some(pos)
}
