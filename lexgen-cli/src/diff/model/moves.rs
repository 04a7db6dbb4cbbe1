//! What a model may do between two symbols: end a match, act on it, and begin the next.
//!
//! This follows the runtime's `engine/tables/next_match.rs` and `lexer/run.rs`.

use lexgen::__private::command::MOST_EMPTY_MATCHES;
use lexgen::Reason;
use lexgen_codegen::machine::ActionId;
use lexgen_codegen::spec::{ModeChange, RuleId, Yield};

use super::promises::Promise;
use super::reader::OpenToken;
use super::{Ending, Label, Model, Phase, Promises, Reader, State};

#[derive(Clone)]
pub struct Move {
    pub reader: Reader,
    pub promises: Promises,
    /// What comes of the token that it has ended.
    pub event: Option<Event>,
    /// It found its part of the stack empty, and so is right only if there is no other part.
    pub has_hit_bottom: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Event {
    Item { label: Label, is_empty: bool },
    NoItem,
}

impl Move {
    pub fn none(reader: &Reader, promises: &Promises) -> Self {
        Self {
            reader: reader.clone(),
            promises: promises.clone(),
            event: None,
            has_hit_bottom: false,
        }
    }

    fn wanting_symbol(mut self, phase: Phase) -> Self {
        (self.reader.phase, self.reader.wants_symbol) = (phase, true);
        self
    }

    fn ending_token(mut self, label: Option<Label>) -> Self {
        let is_empty = self.reader.token.is_empty;
        self.event = Some(label.map_or(Event::NoItem, |label| Event::Item { label, is_empty }));
        (self.reader.phase, self.reader.token) =
            (Phase::Between { may_fail: true }, OpenToken::NEW);
        self
    }

    fn failing(mut self, reason: Reason) -> Self {
        self.reader.previous = 0;
        self.ending_token(Some(Label::Error(reason)))
    }
}

impl Model<'_> {
    pub fn moves(&self, reader: &Reader, promises: &Promises) -> Vec<Move> {
        let here = Move::none(reader, promises);
        let go_on = || here.clone().wanting_symbol(reader.phase);
        match reader.phase {
            Phase::Between { may_fail } => self.beginnings(&here, may_fail),
            Phase::Matching { state, .. } => {
                let longer = self.table.goes_on(state).then(go_on);
                self.matches(&here, state).into_iter().chain(longer).collect()
            }
            Phase::Failing(state) => {
                let stuck = self.promised(&here, Promise::Stuck(state));
                let error = stuck.map(|stuck| stuck.failing(Reason::Unmatched));
                error.into_iter().chain(self.table.goes_on(state).then(go_on)).collect()
            }
            Phase::Unmatched => self.fallback_moves(&here),
            Phase::Mark(read) if self.mark(read).is_some() => vec![go_on()],
            Phase::Mark(_) if reader.token.is_joined => {
                vec![Move {
                    reader: Reader { phase: Phase::Between { may_fail: true }, ..here.reader },
                    ..here
                }]
            }
            Phase::Mark(_) => vec![here.ending_token(None)],
            Phase::Arrived(Ending::Rule(action)) => vec![self.act(here, action)],
            Phase::Arrived(Ending::Error(reason)) => vec![here.failing(reason)],
            Phase::Begun { .. } | Phase::Done => vec![here],
        }
    }

    /// The rules that go on outside the automaton here, in a match that the other lexer does not share.
    pub fn unfollowed(&self, reader: &Reader) -> Vec<RuleId> {
        let state = match reader.phase {
            Phase::Matching { state, is_shared: false } => state,
            Phase::Between { .. } if self.has_extensions => self.entry(reader, reader.previous),
            _ => return Vec::new(),
        };
        self.candidates(state)
            .filter(|own| own.is_extended())
            .map(|own| self.rule_of(own))
            .collect()
    }

    /// Whether a match of the empty text may come next: inside the input, and at its end.
    fn emptiness(&self, Reader { mode, token, place, .. }: &Reader) -> [bool; 2] {
        let is_first = place.is_text_start && place.empty_matches == 0;
        [self.empty_modes.contains(&mode.0), token.is_joined || is_first]
            .map(|may| may && place.empty_matches < MOST_EMPTY_MATCHES)
    }

    fn promised(&self, from: &Move, promise: Promise) -> Option<Move> {
        let mut next = from.clone();
        self.promise(&mut next.promises, promise).map(|()| next)
    }

    fn beginnings(&self, here: &Move, may_fail: bool) -> Vec<Move> {
        let (entry, mut moves) = (self.entry(&here.reader, here.reader.previous), Vec::new());
        for (is_at_end, may_be_empty) in [false, true].into_iter().zip(self.emptiness(&here.reader))
        {
            let Some(mut from) = self.promised(here, Promise::End(is_at_end)) else { continue };
            if !is_at_end {
                moves.push(from.clone().wanting_symbol(Phase::Begun { entry, matches: true }));
            }
            if may_be_empty {
                let mut counted = from.clone();
                let place = &mut counted.reader.place;
                if place.empty_matches == 0 || place.above_lowest < 0 {
                    (place.empty_matches, place.above_lowest) = (0, 0);
                }
                place.empty_matches += 1;
                moves.extend(self.matches(&counted, entry));
                if self.promise_no_match(&mut from.promises, entry).is_none() {
                    continue;
                }
            }
            if is_at_end {
                moves.push(Move { reader: Reader::done(), ..from });
            } else if may_fail {
                moves.extend(self.failures(&from, entry).into_iter().flatten());
            }
        }
        moves
    }

    /// The ways to begin where no rule matches.
    fn failures(&self, from: &Move, entry: State) -> [Option<Move>; 2] {
        let unmatched =
            |phase| Some(self.promised(from, Promise::NoLongerMatch(entry))?.wanting_symbol(phase));
        let error = |from: Move| from.wanting_symbol(Phase::Begun { entry, matches: false });
        if self.machine.fallback.is_some() {
            [unmatched(Phase::Unmatched), None]
        } else if from.reader.place.is_text_start {
            [self.promised(from, Promise::NoMark(0)).map(error), unmatched(Phase::Mark(0))]
        } else {
            [Some(error(from.clone())), None]
        }
    }

    fn fallback_moves(&self, here: &Move) -> Vec<Move> {
        let Some(fallback) = self.machine.fallback else { return Vec::new() };
        let mut ended = self.act(here.clone(), fallback);
        ended.reader.phase = Phase::Between { may_fail: false };
        let entry = self.entry(&here.reader, ended.reader.previous);
        let longer = self.promised(here, Promise::NoLongerMatch(entry));
        [ended].into_iter().chain(longer.map(|own| own.wanting_symbol(Phase::Unmatched))).collect()
    }

    /// The ways in which the longest match may end here, in `state`.
    fn matches(&self, here: &Move, state: State) -> Vec<Move> {
        let (mut moves, mut promises) = (Vec::new(), here.promises.clone());
        for candidate in self.candidates(state).filter(|candidate| !candidate.may_fail()) {
            let mut kept = promises.clone();
            if !candidate.is_extended()
                && self.promise_condition(&mut kept, candidate.condition(), true).is_some()
                && self.promise(&mut kept, Promise::NoLongerMatch(state)).is_some()
            {
                let reader = here.reader.clone();
                moves.push(self.act(Move { reader, promises: kept, ..*here }, candidate.action));
            }
            if self.promise_condition(&mut promises, candidate.condition(), false).is_none() {
                break;
            }
        }
        moves
    }

    fn act(&self, mut next: Move, action: ActionId) -> Move {
        let (action, reader) = (&self.machine.actions[action.0], &mut next.reader);
        let counts = i32::from(reader.place.empty_matches > 0);
        for &change in &action.mode_changes {
            match change {
                ModeChange::Push(mode) => {
                    reader.stack.extend(self.has_pop.then_some(reader.mode));
                    reader.mode = mode;
                    reader.place.above_lowest += counts;
                }
                ModeChange::Pop => {
                    let Some(mode) = reader.stack.pop() else {
                        return Move {
                            has_hit_bottom: true,
                            ..next.failing(Reason::ModeStackEmpty)
                        };
                    };
                    reader.mode = mode;
                    reader.place.above_lowest -= counts;
                }
                ModeChange::Switch(mode) => reader.mode = mode,
            }
        }
        let channel = action.channel.unwrap_or(reader.token.channel);
        match action.yields {
            Yield::Token(variant) => {
                reader.previous = self.previous_class(variant);
                next.ending_token(Some(Label::Token { name: self.names[variant.0], channel }))
            }
            Yield::Skip => next.ending_token(None),
            Yield::More => {
                reader.token = OpenToken { is_joined: true, channel, ..reader.token };
                reader.phase = Phase::Between { may_fail: true };
                next
            }
            Yield::End => Move { reader: Reader::done(), event: Some(Event::NoItem), ..next },
        }
    }
}
