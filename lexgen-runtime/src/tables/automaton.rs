//! A DFA stored in byte strings, which cost the compiler next to nothing.

/// An array of little-endian numbers of 1, 2 or 4 bytes each.
#[derive(Clone, Copy)]
pub enum Cells<'a> {
    U8(&'a [u8]),
    U16(&'a [u8]),
    U32(&'a [u8]),
}

impl Cells<'_> {
    #[inline(always)]
    pub(super) fn get(self, index: usize) -> usize {
        match self {
            Self::U8(bytes) => bytes[index].into(),
            Self::U16(bytes) => u16::from_le_bytes(bytes.as_chunks().0[index]).into(),
            Self::U32(bytes) => u32::from_le_bytes(bytes.as_chunks().0[index]) as usize,
        }
    }

    #[inline(always)]
    pub(super) fn len(self) -> usize {
        match self {
            Self::U8(bytes) => bytes.len(),
            Self::U16(bytes) => bytes.len() / 2,
            Self::U32(bytes) => bytes.len() / 4,
        }
    }
}

/// The class of each character, or of each byte.
pub struct Classes<'a> {
    /// By byte: all 256 in a byte lexer, else the 128 of ASCII.
    pub bytes: Cells<'a>,
    /// For the characters beyond ASCII.
    pub wide: Trie<'a>,
}

/// Maps a code point to its class in three steps, by bits 10 and up, 5 to 9, and 0 to 4.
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
    pub(super) fn at(&self, text: &[u8], pos: usize) -> Option<(usize, usize)> {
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
    #[must_use]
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

/// A state's number. Zero is the dead state.
pub(super) type StateNumber = usize;
pub(super) const DEAD: StateNumber = 0;

pub struct Automaton<'a> {
    pub classes: Classes<'a>,
    pub class_count: usize,
    /// A row of next states for each state, the dead one included.
    pub next: Cells<'a>,
    /// For each state, zero unless it accepts.
    pub accepts: Cells<'a>,
    pub entries: Cells<'a>,
}

#[cfg(test)]
std::thread_local!(pub(super) static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Lets the tests measure work without a clock.
#[inline(always)]
#[cfg_attr(not(test), allow(unused_variables))]
pub(super) fn count_steps(steps: usize) {
    #[cfg(test)]
    STEPS.set(STEPS.get() + steps);
}

impl Automaton<'_> {
    /// The state and offset after the character at `pos`, unless the text ends there.
    #[inline(always)]
    pub(super) fn step(
        &self,
        state: StateNumber,
        text: &[u8],
        pos: usize,
    ) -> Option<(StateNumber, usize)> {
        count_steps(1);
        let (class, after) = self.classes.at(text, pos)?;
        Some((self.next.get(state * self.class_count + class), after))
    }

    pub(super) fn can_go_on(&self, state: StateNumber) -> bool {
        (0..self.class_count).any(|class| self.next.get(state * self.class_count + class) != DEAD)
    }
}
