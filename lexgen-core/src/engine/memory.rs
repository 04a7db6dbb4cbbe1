//! What a lexer remembers between tokens, beside its position.

use super::commands::Commands;
use super::context::Context;
use super::fault::Fault;
#[cfg(feature = "alloc")]
use super::hooked::SavedHooked;
use crate::automaton::contexts::{NO_PREVIOUS, Situation};

/// Any memory, in a form whose type does not depend on the lexer's.
#[derive(Clone, Default)]
pub struct Snapshot {
    pub(super) commands: Commands<true>,
    pub(super) depth_in_one_mode: usize,
    pub(crate) context: Context,
    #[cfg(feature = "alloc")]
    pub(super) hooked: Option<alloc::boxed::Box<SavedHooked>>,
}

impl Snapshot {
    /// Forgets what was about the text so far, and not about what may come.
    pub(crate) fn leave_text(&mut self) {
        self.commands.leave_text();
        self.context.leave_text();
        #[cfg(feature = "alloc")]
        self.hooked.iter_mut().for_each(|hooked| hooked.leave_text());
    }

    /// Whether the two would make the same of any text.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        #[cfg(feature = "alloc")]
        if self.hooked.iter().zip(&other.hooked).any(|(ours, theirs)| !ours.is_like(theirs)) {
            return false;
        }
        self.commands.is_like(&other.commands)
            && self.depth_in_one_mode == other.depth_in_one_mode
            && self.context.previous == other.context.previous
    }
}

/// The parts of a lexer's memory. Each lexer has only those that it needs.
pub trait Memory: Clone + Default {
    /// How many bytes before a token the user's code may read.
    const TEXT_BEHIND: usize = 0;

    /// The number of the current mode.
    #[inline(always)]
    fn mode(&self) -> usize {
        0
    }

    /// How many modes lie under the current one.
    #[inline(always)]
    fn mode_depth(&self) -> usize {
        0
    }

    /// # Errors
    /// If there is no room.
    #[inline(always)]
    fn push_mode(&mut self, _mode: u16) -> Result<(), Fault> {
        Err(Fault::ModeStackFull)
    }

    /// # Errors
    /// If none was pushed.
    #[inline(always)]
    fn pop_mode(&mut self) -> Result<(), Fault> {
        Err(Fault::ModeStackEmpty)
    }

    #[inline(always)]
    fn switch_mode(&mut self, _mode: u16) {}

    /// Goes back to the modes of an earlier copy.
    #[inline(always)]
    fn restore_modes(&mut self, earlier: Self) {
        *self = earlier;
    }

    #[inline(always)]
    fn context(&self) -> Option<&Context> {
        None
    }

    #[inline(always)]
    fn context_mut(&mut self) -> Option<&mut Context> {
        None
    }

    #[inline(always)]
    fn situation(&self) -> Situation {
        let previous = self.context().map_or(NO_PREVIOUS, |context| context.previous);
        Situation { mode: self.mode(), previous }
    }

    #[inline]
    fn save(&self, _into: &mut Snapshot) {}

    #[inline]
    fn load(_from: &Snapshot) -> Self {
        Self::default()
    }

    /// The channel of the latest token.
    #[inline(always)]
    fn channel(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn set_channel(&mut self, _channel: u32) {}

    /// Counts the lines up to a place in `text`, which starts at `origin` and may be left behind.
    #[inline(always)]
    fn count_lines(&self, _text: &[u8], _origin: usize, _to: usize) {}

    /// No line before that place will be asked for.
    #[inline(always)]
    fn forget_earlier_lines(&mut self) {}

    /// A stream goes on at this offset in the input, after bytes that are no text.
    #[inline(always)]
    fn pass_invalid_bytes(&mut self, _to: usize) {
        if let Some(context) = self.context_mut() {
            context.previous = NO_PREVIOUS;
        }
    }

    /// The token before the latest is the previous one again.
    #[inline(always)]
    fn forget_latest_token(&mut self) {
        if let Some(context) = self.context_mut() {
            context.previous = context.before_latest;
        }
    }

    /// Goes back to a copy from before the latest match was acted on, and says where that match began.
    #[inline(always)]
    fn undo_match(&mut self, earlier: Self, token_start: usize) -> usize {
        *self = earlier;
        token_start
    }

    /// The match that predicates have been asked for is given up.
    #[inline(always)]
    fn forget_answers(&mut self) {}

    /// Begins a match. Returns whether it adds to the one before, which ended with `more`.
    #[inline(always)]
    fn begin(&mut self) -> bool {
        false
    }

    /// What `begin` will return.
    #[inline(always)]
    fn is_joining(&self) -> bool {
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

    /// Ends the input here.
    #[inline(always)]
    fn end(&mut self) {}

    /// Whether a rule has ended the input.
    #[inline(always)]
    fn has_ended(&self) -> bool {
        false
    }
}

/// Only files of version 1 have none at all.
impl Memory for () {}

/// The methods that a memory with a field `context` leaves to its field `inner`.
macro_rules! by_inner {
    () => {
        by_inner! {
            fn mode(&;) -> usize;
            fn mode_depth(&;) -> usize;
            fn push_mode(&mut; mode: u16) -> Result<(), Fault>;
            fn pop_mode(&mut;) -> Result<(), Fault>;
            fn switch_mode(&mut; mode: u16);
            fn channel(&;) -> u32;
            fn set_channel(&mut; channel: u32);
            fn is_joining(&;) -> bool;
            fn keep_joining(&mut;);
            fn empty_matches(&; pos: usize) -> Option<usize>;
            fn note_empty_match(&mut; pos: usize);
            fn end(&mut;);
            fn has_ended(&;) -> bool;
        }

        #[inline(always)]
        fn restore_modes(&mut self, earlier: Self) {
            self.inner.restore_modes(earlier.inner);
        }

        #[inline(always)]
        fn context(&self) -> Option<&Context> {
            Some(&self.context)
        }

        #[inline(always)]
        fn context_mut(&mut self) -> Option<&mut Context> {
            Some(&mut self.context)
        }
    };
    ($(fn $name:ident(&$($mutable:ident)? ; $($argument:ident: $type:ty)?) $(-> $result:ty)?;)+) => {$(
        #[inline(always)]
        fn $name(&$($mutable)? self $(, $argument: $type)?) $(-> $result)? {
            self.inner.$name($($argument)?)
        }
    )+};
}
pub(super) use by_inner;
