//! The state of a model, and how it reads a symbol.

use lexgen::Reason;
use lexgen_codegen::machine::ActionId;
use lexgen_codegen::spec::ModeId;

use super::{Model, Past, Promises, State, Symbol};
use crate::diff::names::Name;

/// All that a model remembers, apart from its promises.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Reader {
    pub phase: Phase,
    /// It has made all its moves at this place.
    pub wants_symbol: bool,
    pub past: Past,
    /// The top of the mode stack. The search keeps the rest.
    pub stack: Vec<ModeId>,
    pub(super) mode: ModeId,
    pub(super) previous: usize,
    pub(super) token: OpenToken,
    pub(super) place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Phase {
    /// Between two matches. After a fallback token, no error can come.
    Between { may_fail: bool },
    /// It has read nothing yet from this entry, and has guessed whether a rule will match.
    Begun { entry: State, matches: bool },
    /// A match ends here or later. If both lexers began it at one place, it is shared.
    Matching { state: State, is_shared: bool },
    /// An error ends here or later.
    Failing(State),
    /// In a fallback token.
    Unmatched,
    /// After so many symbols of a byte-order mark that is skipped.
    Mark(u8),
    /// A match that went on outside the automaton ends here.
    Arrived(Ending),
    /// Nothing that it reads is of interest any more.
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Ending {
    Rule(ActionId),
    Error(Reason),
}

/// A token or an error, without its span.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Label {
    Token { name: Name, channel: u32 },
    Error(Reason),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct OpenToken {
    pub is_empty: bool,
    /// The latest match said `more`.
    pub is_joined: bool,
    pub channel: u32,
}

impl OpenToken {
    pub const NEW: Self = Self { is_empty: true, is_joined: false, channel: 0 };
}

/// What is forgotten with the next symbol.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub is_text_start: bool,
    /// Counted as the runtime does, since the stack was at its lowest.
    pub empty_matches: u8,
    pub above_lowest: i32,
}

impl Reader {
    pub fn at_start() -> Self {
        let place = Place { is_text_start: true, ..Place::default() };
        Self {
            phase: Phase::Between { may_fail: true },
            wants_symbol: false,
            place,
            ..Self::done()
        }
    }

    pub fn done() -> Self {
        Self {
            phase: Phase::Done,
            wants_symbol: true,
            past: Past::default(),
            stack: Vec::new(),
            mode: ModeId(0),
            previous: 0,
            token: OpenToken::NEW,
            place: Place::default(),
        }
    }

    pub fn is_done(&self) -> bool {
        self.phase == Phase::Done
    }

    /// Whether its next token starts here, at the earliest.
    pub fn has_read_nothing(&self) -> bool {
        self.token.is_empty
    }

    /// Somewhere further on.
    pub fn moved_on(&self, phase: Phase, past: Past) -> Self {
        let token = OpenToken { is_empty: false, is_joined: false, ..self.token };
        Self { phase, wants_symbol: false, past, token, place: Place::default(), ..self.clone() }
    }

    /// With a part of a character read.
    pub fn inside_symbol(&self) -> Self {
        if self.is_done() {
            return Self::done();
        }
        Self { token: OpenToken { is_empty: false, ..self.token }, ..self.clone() }
    }
}

impl Model<'_> {
    /// `None` if `symbol` shows a guess to be wrong.
    pub fn read(
        &self,
        (reader, promises): (&Reader, &Promises),
        symbol: Symbol,
        is_shared: bool,
    ) -> Option<(Reader, Promises)> {
        let matching = |state, is_shared| {
            let state = self.next(state, symbol);
            (state != State::DEAD).then_some(Phase::Matching { state, is_shared })
        };
        let phase = match reader.phase {
            Phase::Begun { entry, matches: true } => {
                matching(entry, is_shared || !self.has_extensions)?
            }
            Phase::Matching { state, is_shared } => matching(state, is_shared)?,
            // An error has at least one symbol.
            Phase::Begun { entry, matches: false } => Phase::Failing(self.next(entry, symbol)),
            Phase::Failing(state) => {
                Phase::Failing(Some(self.next(state, symbol)).filter(|&next| next != State::DEAD)?)
            }
            Phase::Mark(read) if self.mark(read) == Some(self.member(symbol)) => {
                Phase::Mark(read + 1)
            }
            Phase::Mark(_) | Phase::Between { .. } | Phase::Arrived(_) => return None,
            Phase::Unmatched => Phase::Unmatched,
            Phase::Done => return Some((Reader::done(), self.promises_after(promises, symbol)?)),
        };
        let mut promises = self.promises_after(promises, symbol)?;
        if let Phase::Failing(state) = phase {
            self.promise_no_match(&mut promises, state)?;
        }
        let mut next = reader.moved_on(phase, self.past_after(reader.past, symbol));
        // A mark is no match, so it does not end what `more` has begun.
        next.token.is_joined = reader.token.is_joined && matches!(phase, Phase::Mark(_));
        Some((next, promises))
    }
}
