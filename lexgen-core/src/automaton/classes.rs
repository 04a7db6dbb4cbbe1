//! From a character to the class that an automaton sees.

use super::cells::Cells;

/// The class of each character, or of each byte.
#[derive(Clone, Copy)]
pub struct Classes<'a> {
    /// By byte: all 256 in a byte lexer, else the 128 of ASCII.
    pub bytes: Cells<'a>,
    /// For the characters beyond ASCII.
    pub wide: Trie<'a>,
}

/// Maps a code point to its class in three steps, by bits 10 and up, 5 to 9, and 0 to 4.
#[derive(Clone, Copy)]
pub struct Trie<'a> {
    /// Numbers of blocks in `middle`. The last entry also stands for all later ones.
    pub top: Cells<'a>,
    /// Blocks of 32 numbers of blocks in `leaves`. If empty, `top` holds the one class of all.
    pub middle: Cells<'a>,
    /// Blocks of 32 classes.
    pub leaves: Cells<'a>,
}

impl Classes<'_> {
    /// The class of the character at `pos` and the offset after it, unless the text ends there.
    #[inline(always)]
    pub(crate) fn at(&self, text: &[u8], pos: usize) -> Option<(usize, usize)> {
        let byte = usize::from(*text.get(pos)?);
        Some(if byte < self.bytes.len() {
            (self.bytes.get(byte), pos + 1)
        } else {
            self.wide.decode(text, pos)
        })
    }
}

impl Trie<'_> {
    /// The class of the UTF-8 sequence of two or more bytes at `pos`, and the offset after it.
    #[inline]
    pub fn decode(&self, text: &[u8], pos: usize) -> (usize, usize) {
        let tail = |index: usize| usize::from(text[pos + index] & 0x3F);
        let (code, length) = match usize::from(text[pos]) {
            lead @ ..0xE0 => ((lead & 0x1F) << 6 | tail(1), 2),
            lead @ ..0xF0 => ((lead & 0x0F) << 12 | tail(1) << 6 | tail(2), 3),
            lead => ((lead & 0x07) << 18 | tail(1) << 12 | tail(2) << 6 | tail(3), 4),
        };
        let block = self.top.get((code >> 10).min(self.top.len() - 1));
        if self.middle.len() == 0 {
            return (block, pos + length);
        }
        let leaf = self.middle.get(block << 5 | (code >> 5) & 31);
        (self.leaves.get(leaf << 5 | code & 31), pos + length)
    }
}
