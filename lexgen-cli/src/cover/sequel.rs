//! Finds what has to follow a match for it to win: its lookahead holds, and no better match is made.

use automata_core::{Dfa, StateId};
use lexgen_codegen::machine::{Accept, Machine, When};

use super::symbols::explore;
use crate::budget::{Budget, Spent};

/// What the user's code is taken to do.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Code {
    /// As in the command, nothing; and every `when` holds.
    Absent,
    /// It may enter any mode, yield any token and refuse any `when`.
    Free,
}

/// What is still to be decided about the text after a match.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Doubts {
    /// Where the automaton is, while it may yet find a longer match.
    longer: Option<StateId>,
    /// States of the lookahead automaton.
    must_hold: Option<StateId>,
    must_fail: Vec<StateId>,
}

pub struct Sequels<'a> {
    pub machine: &'a Machine,
    pub symbols: &'a [char],
    pub code: Code,
}

impl Sequels<'_> {
    /// A shortest text after which the accept of `state` at `index` wins. The fallback stands after
    /// the last. Rules that go on outside the automaton are no obstacle here, so it may be wrong;
    /// but if there is none, none exists.
    pub fn find(
        &self,
        (state, index): (StateId, usize),
        may_be_empty: bool,
        budget: &Budget,
    ) -> Result<Option<String>, Spent> {
        let accepts = self.machine.accepts(state);
        let must_hold = accepts.get(index).and_then(|own| self.condition(own));
        let doubts = Doubts { longer: Some(state), must_hold, must_fail: Vec::new() };
        let Some(start) = self.with_rivals(doubts, &accepts[..index]) else { return Ok(None) };
        if may_be_empty && self.may_end(&start) {
            return Ok(Some(String::new()));
        }
        let mut found = None;
        let visit = |doubts: &Doubts, text: &str| {
            found = self.may_end(doubts).then(|| text.to_owned());
            found.is_none()
        };
        explore(start, (self.symbols, budget), |own, c| self.after(own, c), |_| None::<()>, visit)?;
        Ok(found)
    }

    fn lookahead(&self) -> &Dfa {
        self.machine.lookahead.as_ref().expect("only a condition leads here")
    }

    fn condition(&self, accept: &Accept) -> Option<StateId> {
        let When::Ahead(condition) = accept.when else { return None };
        self.lookahead().entries()[condition.0]
    }

    /// `None` if one of them is sure to match.
    fn with_rivals(&self, mut doubts: Doubts, rivals: &[Accept]) -> Option<Doubts> {
        for rival in rivals.iter().filter(|rival| !(rival.is_asked && self.code == Code::Free)) {
            if rival.when == When::Always {
                return None;
            }
            doubts.must_fail.extend(self.condition(rival));
        }
        doubts.must_fail.sort_unstable();
        doubts.must_fail.dedup();
        Some(doubts)
    }

    fn after(&self, doubts: &Doubts, symbol: char) -> Option<Doubts> {
        let step = |&state: &StateId| self.lookahead().step(state, symbol);
        let must_hold = match &doubts.must_hold {
            Some(state) => Some(step(state)?),
            None => None,
        };
        let longer = doubts.longer.and_then(|state| self.machine.dfa.step(state, symbol));
        let must_fail = doubts.must_fail.iter().filter_map(step).collect();
        let rivals = longer.map_or(&[][..], |state| self.machine.accepts(state));
        self.with_rivals(Doubts { longer, must_hold, must_fail }, rivals)
    }

    fn may_end(&self, doubts: &Doubts) -> bool {
        let holds = |&state: &StateId| !self.lookahead().tags(state).is_empty();
        doubts.must_hold.iter().all(holds) && !doubts.must_fail.iter().any(holds)
    }
}
