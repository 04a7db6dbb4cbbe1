//! What a lexer with hooks remembers for them. A token is known by the index of its variant.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::{Deref, DerefMut};

use super::answers::Answers;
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
    /// What that was when the latest match began.
    before_latest: Option<u32>,
    /// The notes may hold something. Most matches test only this.
    pub(crate) has_notes: bool,
    notes: Notes,
    floor: Position,
    /// Those that were asked for last. With one for both, a hook could walk its token at every call.
    latest: Cell<Position>,
    latest_start: Cell<Position>,
}

/// What hooks have said about the present match. It outlasts a wait for more text.
#[derive(Clone, Default)]
pub(crate) struct Notes {
    /// An attempt that starts again must not ask again, since a predicate may change things.
    pub answers: Answers,
    pub verdict: Option<Verdict>,
    pub failure: Option<Reason>,
    pub made: Vec<Made>,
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

    /// The same, for the start of a token.
    pub(crate) fn start_position(&self, text: &[u8], origin: usize, to: usize) -> Position {
        self.latest_start.set(self.latest_start.get().moved(self.floor, (text, origin), to));
        self.latest_start.get()
    }

    fn count_from(&mut self, floor: Position) {
        (self.floor, self.latest, self.latest_start) = (floor, floor.into(), floor.into());
    }
}

/// The part of a [`Snapshot`] that only such a lexer has.
#[derive(Clone)]
pub(super) struct SavedHooked {
    entry: Situation,
    previous: Option<u32>,
    before_latest: Option<u32>,
    notes: Notes,
    floor: Position,
    latest: Position,
}

impl SavedHooked {
    pub fn leave_text(&mut self) {
        self.latest.offset = 0;
        (self.floor, self.before_latest) = (self.latest, self.previous);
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
        let Self { entry, previous, before_latest, floor, .. } = *self;
        let (notes, latest) = (self.notes.clone(), self.latest.get());
        into.hooked =
            Some(Box::new(SavedHooked { entry, previous, before_latest, notes, floor, latest }));
    }

    fn load(from: &Snapshot) -> Self {
        let fresh =
            Self { inner: Commands::load(from), context: from.context.clone(), ..Self::default() };
        let Some(saved) = &from.hooked else { return fresh };
        let SavedHooked { entry, previous, before_latest, notes, floor, latest } =
            (**saved).clone();
        let [latest, latest_start] = [latest; 2].map(Cell::new);
        Self {
            entry,
            previous,
            before_latest,
            has_notes: true,
            notes,
            floor,
            latest,
            latest_start,
            ..fresh
        }
    }

    fn count_lines(&self, text: &[u8], origin: usize, to: usize) {
        self.position(text, origin, to);
    }

    fn forget_earlier_lines(&mut self) {
        self.count_from(self.latest.get());
    }

    /// They count as one character, as U+FFFD would.
    fn pass_invalid_bytes(&mut self, to: usize) {
        self.count_from(Position { offset: to, column: self.floor.column + 1, ..self.floor });
        self.notes = Notes::default();
    }

    fn forget_latest_token(&mut self) {
        self.previous = self.before_latest;
    }

    fn forget_answers(&mut self) {
        self.notes.answers.clear();
    }

    /// What `more` has collected stays, and so do the answers that the search for actions has got.
    fn undo_match(&mut self, earlier: Self, _token_start: usize) -> usize {
        self.notes().answers = core::mem::replace(self, earlier).notes.answers;
        if self.is_joined {
            self.keep_joining();
        }
        self.piece_start
    }

    #[inline(always)]
    fn begin(&mut self) -> bool {
        let channel = self.inner.channel();
        (self.is_joined, self.before_latest) = (self.inner.begin(), self.previous);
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
