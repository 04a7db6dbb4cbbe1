//! What a lexer remembers between tokens, beside its position.

use core::ops::{Deref, DerefMut};

use crate::Reason;

/// The parts of a lexer's memory. A lexer that needs none uses `()`, which takes no room or time.
pub trait State: Clone + Default {
    /// The number of the current mode.
    #[inline(always)]
    fn mode(&self) -> usize {
        0
    }

    /// The channel of the latest token.
    #[inline(always)]
    fn channel(&self) -> u32 {
        0
    }

    /// Begins a match. Returns whether it adds to the one before, which ended with `more`.
    #[inline(always)]
    fn begin(&mut self) -> bool {
        false
    }

    /// Undoes [`begin`](Self::begin), which had returned true.
    #[inline(always)]
    fn keep_joining(&mut self) {}

    /// How many empty matches were made at `pos`. `None` if there may be no more.
    #[inline(always)]
    fn empty_matches(&self, _pos: usize) -> Option<usize> {
        None
    }

    #[inline(always)]
    fn note_empty_match(&mut self, _pos: usize) {}
}

impl State for () {}

/// The current mode, and the stack of those to return to.
#[derive(Clone, Default)]
pub struct Modes {
    current: u16,
    depth: usize,
    stack: [u16; Self::INLINE_DEPTH],
    /// The rest of a deep stack. Ordinary input never allocates it.
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<u16>,
}

impl State for Modes {
    #[inline(always)]
    fn mode(&self) -> usize {
        self.current.into()
    }
}

impl Modes {
    const INLINE_DEPTH: usize = 32;

    /// Enters `mode` and remembers the current one.
    ///
    /// # Errors
    /// Without the `alloc` feature, if the stack is full.
    #[inline]
    pub fn push(&mut self, mode: u16) -> Result<(), Reason> {
        match self.stack.get_mut(self.depth) {
            Some(slot) => *slot = self.current,
            #[cfg(feature = "alloc")]
            None => self.spilled.push(self.current),
            #[cfg(not(feature = "alloc"))]
            None => return Err(Reason::ModeStackFull),
        }
        self.depth += 1;
        self.current = mode;
        Ok(())
    }

    /// Returns to the mode remembered last.
    ///
    /// # Errors
    /// If there is none.
    #[inline]
    pub fn pop(&mut self) -> Result<(), Reason> {
        self.depth = self.depth.checked_sub(1).ok_or(Reason::ModeStackEmpty)?;
        let outer = self.stack.get(self.depth).copied();
        #[cfg(feature = "alloc")]
        let outer = outer.or_else(|| self.spilled.pop());
        self.current = outer.unwrap_or_default();
        Ok(())
    }

    /// Enters `mode` in place of the current one.
    #[inline]
    pub fn switch(&mut self, mode: u16) {
        self.current = mode;
    }
}

/// The memory of an ANTLR grammar that uses channels, `more` or empty tokens. `MORE` says
/// whether it uses `more`.
#[derive(Clone, Default)]
pub struct Commands<const MORE: bool> {
    modes: Modes,
    channel: u32,
    more: bool,
    empty: EmptyMatches,
}

/// The empty matches at one place. They can only change modes, and may do so in a circle.
#[derive(Clone, Copy, Default)]
struct EmptyMatches {
    pos: usize,
    /// Counted since the mode stack was at its lowest, for popping always comes to an end.
    count: usize,
    lowest_depth: usize,
}

impl<const MORE: bool> Commands<MORE> {
    const MOST_EMPTY_MATCHES: usize = 32;

    #[inline(always)]
    pub fn set_channel(&mut self, channel: u32) {
        self.channel = channel;
    }

    /// Makes the latest match the beginning of the next token.
    #[inline(always)]
    pub fn more(&mut self) {
        self.more = true;
    }
}

impl<const MORE: bool> State for Commands<MORE> {
    #[inline(always)]
    fn mode(&self) -> usize {
        self.modes.mode()
    }

    #[inline(always)]
    fn channel(&self) -> u32 {
        self.channel
    }

    #[inline(always)]
    fn begin(&mut self) -> bool {
        let is_joined = MORE && core::mem::take(&mut self.more);
        if !is_joined {
            self.channel = 0;
        }
        is_joined
    }

    #[inline(always)]
    fn keep_joining(&mut self) {
        self.more = true;
    }

    #[inline]
    fn empty_matches(&self, pos: usize) -> Option<usize> {
        let count = if self.empty.pos == pos { self.empty.count } else { 0 };
        (count < Self::MOST_EMPTY_MATCHES).then_some(count)
    }

    #[inline]
    fn note_empty_match(&mut self, pos: usize) {
        let (empty, depth) = (&mut self.empty, self.modes.depth);
        if empty.pos != pos || empty.count == 0 || depth < empty.lowest_depth {
            *empty = EmptyMatches { pos, count: 0, lowest_depth: depth };
        }
        empty.count += 1;
    }
}

impl<const MORE: bool> Deref for Commands<MORE> {
    type Target = Modes;

    #[inline(always)]
    fn deref(&self) -> &Modes {
        &self.modes
    }
}

impl<const MORE: bool> DerefMut for Commands<MORE> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Modes {
        &mut self.modes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn modes_come_back_in_reverse_order() {
        let depth = if cfg!(feature = "alloc") { 1000 } else { 32 };
        let mut modes = Modes::default();
        for mode in 1..=depth {
            assert_eq!(modes.push(mode), Ok(()));
        }
        if cfg!(not(feature = "alloc")) {
            assert_eq!(modes.push(7), Err(Reason::ModeStackFull));
        }
        for mode in (1..=depth).rev() {
            assert_eq!(modes.mode(), mode.into());
            assert_eq!(modes.pop(), Ok(()));
        }
        assert_eq!(modes.pop(), Err(Reason::ModeStackEmpty));
        assert_eq!(modes.mode(), 0);
    }
}
