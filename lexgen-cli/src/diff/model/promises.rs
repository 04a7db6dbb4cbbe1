//! What the rest of the input has to be like, for a model's guesses to be right.

use automata_core::StateId;
use lexgen_codegen::machine::{ConditionId, SURELY_HOLDS};

use super::{Model, State, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Promise {
    /// The automaton accepts nothing further on from this state.
    NoLongerMatch(State),
    /// It has no way on from this state.
    Stuck(State),
    /// Whether the automaton of conditions accepts the rest from this state.
    Ahead(StateId, bool),
    /// Whether the input ends here.
    End(bool),
    /// The rest of a byte-order mark does not follow, of which so many symbols have been read.
    NoMark(u8),
}

/// In ascending order.
#[derive(Clone, Default)]
pub struct Promises(Vec<Promise>);

impl Promises {
    pub fn are_among(&self, others: &Self) -> bool {
        self.0.iter().all(|promise| others.0.contains(promise))
    }

    pub fn end_the_input(&self) -> bool {
        self.0.contains(&Promise::End(true))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }
}

/// Each of these gives `None` where a promise is broken.
impl Model<'_> {
    pub(super) fn promise(&self, promises: &mut Promises, promise: Promise) -> Option<()> {
        match promise {
            Promise::NoLongerMatch(state) | Promise::Stuck(state) if !self.table.goes_on(state) => {
            }
            Promise::Ahead(state, holds) if self.lookahead().tags(state) == [SURELY_HOLDS] => {
                return holds.then_some(());
            }
            Promise::Ahead(state, holds) if promises.0.contains(&Promise::Ahead(state, !holds)) => {
                return None;
            }
            Promise::End(is_here) if promises.0.contains(&Promise::End(!is_here)) => return None,
            _ => {
                if let Err(place) = promises.0.binary_search(&promise) {
                    promises.0.insert(place, promise);
                }
            }
        }
        Some(())
    }

    /// No condition is one that always holds.
    pub(super) fn promise_condition(
        &self,
        promises: &mut Promises,
        condition: Option<ConditionId>,
        holds: bool,
    ) -> Option<()> {
        match condition {
            Some(id) => self.promise_ahead(promises, self.lookahead().entries()[id.0], holds),
            None => holds.then_some(()),
        }
    }

    fn promise_ahead(
        &self,
        promises: &mut Promises,
        state: Option<StateId>,
        holds: bool,
    ) -> Option<()> {
        match state {
            Some(state) => self.promise(promises, Promise::Ahead(state, holds)),
            None => (!holds).then_some(()),
        }
    }

    /// That no match ends here, in `state`.
    pub(super) fn promise_no_match(&self, promises: &mut Promises, state: State) -> Option<()> {
        let mut candidates = self.candidates(state).filter(|candidate| !candidate.may_fail());
        candidates.try_for_each(|own| self.promise_condition(promises, own.condition(), false))
    }

    /// What is left of them after `symbol`.
    pub fn promises_after(&self, promises: &Promises, symbol: Symbol) -> Option<Promises> {
        let (mut left, member) = (Promises::default(), self.member(symbol));
        for &promise in &promises.0 {
            match promise {
                Promise::NoLongerMatch(state) => {
                    let next = self.next(state, symbol);
                    self.promise_no_match(&mut left, next)?;
                    self.promise(&mut left, Promise::NoLongerMatch(next))?;
                }
                Promise::Stuck(state) => (self.next(state, symbol) == State::DEAD).then_some(())?,
                Promise::Ahead(state, holds) => {
                    self.promise_ahead(&mut left, self.lookahead().step(state, member), holds)?;
                }
                Promise::End(is_here) => (!is_here).then_some(())?,
                Promise::NoMark(read) if self.mark(read) == Some(member) => {
                    self.mark(read + 1)?;
                    self.promise(&mut left, Promise::NoMark(read + 1))?;
                }
                Promise::NoMark(_) => {}
            }
        }
        Some(left)
    }

    pub fn are_kept_at_the_end(&self, promises: &Promises) -> bool {
        promises.0.iter().all(|&promise| match promise {
            Promise::Ahead(state, holds) => self.lookahead().tags(state).is_empty() != holds,
            Promise::End(is_here) => is_here,
            Promise::NoLongerMatch(_) | Promise::Stuck(_) | Promise::NoMark(_) => true,
        })
    }
}
