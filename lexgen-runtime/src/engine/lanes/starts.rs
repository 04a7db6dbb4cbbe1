//! Where a lane, or a thread, had best guess that a token starts.

use crate::text::vector::{Block, WIDTH};

/// The first line break in `text` that follows a bracket or a semicolon. In most languages that is rare in a comment
/// or a string, where a guess would be wrong for long.
#[inline]
pub(crate) fn likely_start(text: &[u8]) -> Option<usize> {
    let (signs, breaks) = (text.as_chunks::<WIDTH>().0, text.get(1..)?.as_chunks::<WIDTH>().0);
    signs.iter().zip(breaks).enumerate().find_map(|(index, (&sign, &after))| {
        let (sign, after) = (Block::new(sign), Block::new(after));
        let found = (sign.is(b')') | sign.is(b';') | sign.is(b'{') | sign.is(b'}')).to_bits()
            & (after.is(b'\n') | after.is(b'\r')).to_bits();
        (found != 0).then(|| index * WIDTH + found.trailing_zeros() as usize + 1)
    })
}
