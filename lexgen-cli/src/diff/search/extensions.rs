//! Matches that go on outside the automaton: nested delimiters, `until` and recursion.
//!
//! No finite model can follow one. But where both lexers start at one place, get to such a rule together,
//! and are alike from there on, they end at one place too, wherever that is. The search goes on from there.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use automata_core::StateId;
use lexgen::Reason;
use lexgen_codegen::machine::{ConditionId, When};
use lexgen_codegen::spec::Piece;

use super::Doubt;
use super::same_extension::same_extension;
use crate::budget::{Budget, Spent};
use crate::diff::model::{Alphabet, Candidate, Ending, Model, Partial, Past, State, Symbol};
use lexgen_codegen::machine::Numbering;

/// What comes of the extended rules that can be reached from two entries.
#[derive(Default)]
pub struct Meeting {
    pub arrivals: Vec<Arrival>,
    /// Each with a text that leads there.
    pub doubts: Vec<(Doubt, Vec<u8>)>,
}

pub struct Arrival {
    pub endings: [Ending; 2],
    /// A text that is likely to end so.
    pub text: Rc<[u8]>,
}

pub struct Extensions<'a> {
    models: &'a [Model<'a>; 2],
    alphabet: &'a Alphabet,
    budget: &'a Budget,
    meetings: HashMap<[State; 2], Rc<Meeting>>,
    pasts: Option<Vec<[Past; 2]>>,
}

/// Things of both sides, each with a shortest text that leads to them.
type Reached<T> = Vec<([T; 2], Vec<u8>)>;

impl<'a> Extensions<'a> {
    pub fn new(models: &'a [Model<'a>; 2], alphabet: &'a Alphabet, budget: &'a Budget) -> Self {
        Self { models, alphabet, budget, meetings: HashMap::new(), pasts: None }
    }

    /// `None` unless both have such rules, and read the same units.
    pub fn from(&mut self, entries: [State; 2]) -> Result<Option<Rc<Meeting>>, Spent> {
        let [old, new] = self.models;
        if !old.has_extensions || !new.has_extensions || old.spec.unit != new.spec.unit {
            return Ok(None);
        } else if !self.meetings.contains_key(&entries) {
            let meeting = self.meeting(entries)?;
            self.meetings.insert(entries, meeting.into());
        }
        Ok(self.meetings.get(&entries).cloned())
    }

    /// All that the guards of both may know of some text.
    pub fn pasts(&mut self) -> Result<Vec<[Past; 2]>, Spent> {
        if self.pasts.is_none() {
            let reached = self.walk([Past::default(); 2], |_| true, Model::past_after)?;
            self.pasts = Some(reached.into_iter().map(|(pasts, _)| pasts).collect());
        }
        Ok(self.pasts.clone().unwrap_or_default())
    }

    fn walk<T: Copy + Eq + std::hash::Hash>(
        &self,
        start: [T; 2],
        goes_on: impl Fn([T; 2]) -> bool,
        next: impl Fn(&Model<'a>, T, Symbol) -> T,
    ) -> Result<Reached<T>, Spent> {
        let (mut known, mut reached) = (Numbering::default(), vec![(start, Vec::new())]);
        known.number(start);
        let (letters, mut index) = (self.alphabet.after(Partial::default()), 0);
        while let Some((from, text)) = reached.get(index).cloned() {
            index += 1;
            self.budget.spend(letters.len() / 4 + text.len() / 8 + 1)?;
            for letter in letters.iter().filter(|_| goes_on(from)) {
                let to = [0, 1].map(|side| {
                    letter.symbols[side]
                        .map_or(from[side], |symbol| next(&self.models[side], from[side], symbol))
                });
                if known.number(to) == reached.len() {
                    let mut text = text.clone();
                    self.alphabet.spell(letter.value, &mut text);
                    reached.push((to, text));
                }
            }
        }
        Ok(reached)
    }

    fn extended(&self, states: [State; 2]) -> impl Iterator<Item = (usize, Candidate<'a>)> {
        let of = move |side: usize| {
            self.models[side].candidates(states[side]).map(move |own| (side, own))
        };
        of(0).chain(of(1)).filter(|(_, own)| own.is_extended())
    }

    fn meeting(&self, entries: [State; 2]) -> Result<Meeting, Spent> {
        let mut meeting = Meeting::default();
        let is_plain = |states| self.extended(states).next().is_none();
        let reached = self.walk(entries, is_plain, Model::next)?;
        for (states, before) in reached.into_iter().filter(|(states, _)| !is_plain(*states)) {
            let onward = self.walk(states, |_| true, Model::next)?;
            let Some(matches) = self.alike(&onward)? else {
                let doubt = |(side, own): (usize, _)| Doubt::Extension {
                    side,
                    rule: self.models[side].rule_of(own),
                };
                meeting
                    .doubts
                    .extend(self.extended(states).map(|own| (doubt(own), before.clone())));
                continue;
            };
            for (candidates, text) in matches {
                let (closing, failure) = self.conclusion(candidates[0]);
                let rules = (candidates.map(|own| Ending::Rule(own.action)), closing);
                let errors = failure.map(|reason| ([Ending::Error(reason); 2], Vec::new()));
                for (endings, rest) in [rules].into_iter().chain(errors) {
                    if meeting.arrivals.iter().all(|known| known.endings != endings) {
                        let text = [&before[..], &text, &rest].concat().into();
                        meeting.arrivals.push(Arrival { endings, text });
                    }
                }
            }
        }
        Ok(meeting)
    }

    /// The text that closes a match, as far as that is known, and the error if none does.
    fn conclusion(&self, candidate: Candidate) -> (Vec<u8>, Option<Reason>) {
        let Model { spec, machine, .. } = self.models[0];
        let details = machine.actions[candidate.action.0].details;
        match (candidate.when, details.and_then(|id| spec.details[id.0].until.as_ref())) {
            (When::Nested(delimiters), _) => (delimiters.close.clone(), Some(Reason::Unclosed)),
            (When::Recursive { .. }, _) => (Vec::new(), Some(Reason::Unmatched)),
            (_, Some(pieces)) => {
                let text =
                    |piece: &'a Piece| if let Piece::Text(text) = piece { &text[..] } else { &[] };
                (pieces.iter().flat_map(text).copied().collect(), Some(Reason::Unclosed))
            }
            (_, None) => (Vec::new(), None),
        }
    }

    /// The candidates that go together, if the same of them wins on both sides whatever the input is.
    fn alike(&self, states: &Reached<State>) -> Result<Option<Reached<Candidate<'a>>>, Spent> {
        let (mut matches, mut ranks, mut extended_ranks) =
            (Vec::new(), BTreeSet::new(), BTreeSet::new());
        for (states, text) in states {
            let [old, new] =
                [0, 1].map(|side| self.models[side].candidates(states[side]).collect::<Vec<_>>());
            if old.len() != new.len() || (states[0] == State::DEAD) != (states[1] == State::DEAD) {
                return Ok(None);
            }
            for pair in old.into_iter().zip(new).map(<[_; 2]>::from) {
                if !self.same_condition(pair.map(Candidate::condition))?
                    || !same_extension(self.models, pair, self.budget)?
                {
                    return Ok(None);
                }
                let at_eof = |own: Candidate| {
                    if let When::Recursive { eof_rank, .. } = own.when {
                        *eof_rank
                    } else {
                        own.rank
                    }
                };
                let own_ranks = [pair.map(|own| own.rank), pair.map(at_eof)];
                ranks.extend(own_ranks);
                // An `until` runs on only once its rule has won.
                if pair[0].is_extended() && !pair[0].has_until {
                    extended_ranks.extend(own_ranks);
                }
                matches.push((pair, text.clone()));
            }
        }
        self.budget.spend(ranks.len() * extended_ranks.len() / 8)?;
        let keeps_its_place =
            |a: &[usize; 2]| ranks.iter().all(|b| a[0].cmp(&b[0]) == a[1].cmp(&b[1]));
        Ok(extended_ranks.iter().all(keeps_its_place).then_some(matches))
    }

    fn same_condition(&self, conditions: [Option<ConditionId>; 2]) -> Result<bool, Spent> {
        let [Some(old), Some(new)] = conditions else { return Ok(conditions == [None; 2]) };
        let automata = self.models.each_ref().map(Model::lookahead);
        let step = |model: &Model, state: Option<StateId>, symbol| {
            model.lookahead().step(state?, model.member(symbol))
        };
        let reached = self.walk(
            [automata[0].entries()[old.0], automata[1].entries()[new.0]],
            |_| true,
            step,
        )?;
        let holds = |side: usize, state: Option<StateId>| {
            state.is_some_and(|own| !automata[side].tags(own).is_empty())
        };
        Ok(reached.iter().all(|&([old, new], _)| holds(0, old) == holds(1, new)))
    }
}
