//! What a lexer with hooks remembers for them. A token is known by the index of its variant.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::{Deref, DerefMut};

use super::commands::Commands;
use super::context::Context;
use super::fault::Fault;
use super::memory::{Memory, Snapshot, by_inner};
use crate::automaton::contexts::Situation;
use crate::error::Reason;
use crate::text::lines::Position;
use crate::text::source::Span;

#[derive(Clone, Default)]
pub struct Hooked {
    inner: Commands<true>,
    context: Context,
    /// The mode in which the present match began, and the answers of the predicates before it.
    pub(crate) entry: Situation,
    /// Where the present match began, and whether `more` joins it to an earlier one.
    pub(crate) piece_start: usize,
    pub(crate) is_joined: bool,
    /// The next match cannot begin until there is more text for a predicate.
    pub(crate) is_waiting: bool,
    /// The last token on the default channel.
    pub(crate) previous: Option<u32>,
    /// The notes may hold something. Most matches test only this.
    pub(crate) has_notes: bool,
    notes: Notes,
    floor: Position,
    latest: Cell<Position>,
}

/// What hooks have said about the present match. It outlasts a wait for more text.
#[derive(Clone, Default)]
pub(crate) struct Notes {
    /// In order. An attempt that starts again must not ask again, since a predicate may change things.
    pub answers: Vec<(Asked, bool)>,
    pub verdict: Option<Verdict>,
    pub failure: Option<Reason>,
    pub made: Vec<Made>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Asked {
    /// From the start of the match. `None` is before the match begins.
    pub offset: Option<usize>,
    pub predicate: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum Verdict {
    Token(u32),
    Skip,
    More,
}

#[derive(Clone)]
pub(crate) enum Made {
    Token { variant: u32, span: Span, channel: u32 },
    Present,
}

impl Hooked {
    #[inline(always)]
    pub(crate) fn notes(&mut self) -> &mut Notes {
        self.has_notes = true;
        &mut self.notes
    }

    /// The rule's commands have the last word on `type`, `skip` and `more`.
    #[inline(always)]
    pub fn overrule(&mut self) {
        self.notes.verdict = None;
    }

    /// Whether predicates have been asked for a match that then had to wait.
    #[inline(always)]
    pub(crate) fn is_retrying(&self) -> bool {
        self.has_notes && !self.notes.answers.is_empty()
    }

    pub(crate) fn position(&self, text: &[u8], origin: usize, to: usize) -> Position {
        self.latest.set(self.latest.get().moved(self.floor, (text, origin), to));
        self.latest.get()
    }
}

/// The part of a [`Snapshot`] that only such a lexer has.
#[derive(Clone)]
pub(super) struct SavedHooked {
    entry: Situation,
    previous: Option<u32>,
    notes: Notes,
    floor: Position,
    latest: Position,
}

impl SavedHooked {
    pub fn leave_text(&mut self) {
        self.latest.offset = 0;
        self.floor = self.latest;
        for made in &mut self.notes.made {
            if let Made::Token { span, .. } = made {
                *span = 0..0;
            }
        }
    }

    pub fn is_like(&self, other: &Self) -> bool {
        let facts = |own: &Self| (own.previous, own.latest.line, own.latest.column);
        facts(self) == facts(other)
            && self.notes.answers.is_empty()
            && other.notes.answers.is_empty()
    }
}

impl Memory for Hooked {
    const TEXT_BEHIND: usize = 256;

    by_inner!();

    #[inline(always)]
    fn situation(&self) -> Situation {
        self.entry
    }

    fn save(&self, into: &mut Snapshot) {
        self.inner.save(into);
        into.context.clone_from(&self.context);
        let Self { entry, previous, floor, .. } = *self;
        let (notes, latest) = (self.notes.clone(), self.latest.get());
        into.hooked = Some(Box::new(SavedHooked { entry, previous, notes, floor, latest }));
    }

    fn load(from: &Snapshot) -> Self {
        let fresh =
            Self { inner: Commands::load(from), context: from.context.clone(), ..Self::default() };
        let Some(saved) = &from.hooked else { return fresh };
        let SavedHooked { entry, previous, notes, floor, latest } = (**saved).clone();
        Self { entry, previous, has_notes: true, notes, floor, latest: Cell::new(latest), ..fresh }
    }

    fn count_lines(&self, text: &[u8], origin: usize, to: usize) {
        self.position(text, origin, to);
    }

    fn forget_earlier_lines(&mut self) {
        self.floor = self.latest.get();
    }

    #[inline(always)]
    fn begin(&mut self) -> bool {
        let channel = self.inner.channel();
        self.is_joined = self.inner.begin();
        if self.is_retrying() {
            self.inner.set_channel(channel);
        }
        self.is_joined
    }
}

impl Deref for Hooked {
    type Target = Commands<true>;

    #[inline(always)]
    fn deref(&self) -> &Commands<true> {
        &self.inner
    }
}

impl DerefMut for Hooked {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Commands<true> {
        &mut self.inner
    }
}
