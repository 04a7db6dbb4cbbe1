//! What ANTLR's commands leave behind between tokens.

use core::ops::{Deref, DerefMut};

use super::fault::Fault;
use super::memory::{Memory, Snapshot};
use super::modes::Modes;

/// In a row at one place. More are taken to go in a circle.
pub const MOST_EMPTY_MATCHES: u8 = 32;

/// The memory of an ANTLR grammar that uses channels, `more`, `type(EOF)` or empty tokens. `MORE`
/// says whether it uses `more`.
#[derive(Clone, Default)]
pub struct Commands<const MORE: bool> {
    modes: Modes,
    channel: u32,
    more: bool,
    has_ended: bool,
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
    #[inline(always)]
    pub fn set_channel(&mut self, channel: u32) {
        self.channel = channel;
    }

    /// Makes the latest match the beginning of the next token.
    #[inline(always)]
    pub fn more(&mut self) {
        self.more = true;
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn end_joining(&mut self) {
        self.more = false;
    }

    pub(super) fn leave_text(&mut self) {
        self.empty = EmptyMatches::default();
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        let joining = |commands: &Self| commands.more.then_some(commands.channel);
        self.modes == other.modes
            && (joining(self), self.has_ended) == (joining(other), other.has_ended)
    }

    fn converted<const OTHER: bool>(&self) -> Commands<OTHER> {
        let Self { ref modes, channel, more, has_ended, empty } = *self;
        Commands { modes: modes.clone(), channel, more, has_ended, empty }
    }
}

impl<const MORE: bool> Memory for Commands<MORE> {
    #[inline(always)]
    fn mode(&self) -> usize {
        self.modes.mode()
    }

    #[inline]
    fn mode_depth(&self) -> usize {
        self.modes.mode_depth()
    }

    #[inline]
    fn push_mode(&mut self, mode: u16) -> Result<(), Fault> {
        self.modes.push_mode(mode)
    }

    #[inline]
    fn pop_mode(&mut self) -> Result<(), Fault> {
        self.modes.pop_mode()
    }

    #[inline]
    fn switch_mode(&mut self, mode: u16) {
        self.modes.switch(mode);
    }

    #[inline]
    fn restore_modes(&mut self, earlier: Self) {
        self.modes = earlier.modes;
    }

    fn save(&self, into: &mut Snapshot) {
        into.commands = self.converted();
    }

    fn load(from: &Snapshot) -> Self {
        from.commands.converted()
    }

    #[inline(always)]
    fn channel(&self) -> u32 {
        self.channel
    }

    #[inline(always)]
    fn set_channel(&mut self, channel: u32) {
        self.channel = channel;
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
    fn is_joining(&self) -> bool {
        MORE && self.more
    }

    #[inline(always)]
    fn keep_joining(&mut self) {
        self.more = true;
    }

    #[inline]
    fn empty_matches(&self, pos: usize) -> Option<usize> {
        let count = if self.empty.pos == pos { self.empty.count } else { 0 };
        (count < MOST_EMPTY_MATCHES.into()).then_some(count)
    }

    #[inline]
    fn note_empty_match(&mut self, pos: usize) {
        let (empty, depth) = (&mut self.empty, self.modes.mode_depth());
        if empty.pos != pos || empty.count == 0 || depth < empty.lowest_depth {
            *empty = EmptyMatches { pos, count: 0, lowest_depth: depth };
        }
        empty.count += 1;
    }

    #[inline(always)]
    fn end(&mut self) {
        self.has_ended = true;
    }

    #[inline(always)]
    fn has_ended(&self) -> bool {
        self.has_ended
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
