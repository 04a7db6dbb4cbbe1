//! Follows a token that arrives piece by piece, so that a stream need not start over for each.

use super::longest_match::Search;
use super::nested::Nest;
use crate::automaton::contexts::{Lookbehind, Situation};
use crate::automaton::dfa::{DEAD, StateNumber};
use crate::automaton::tables::{AnyTables, When};

/// How far an unfinished token has been read.
pub struct Watch {
    state: StateNumber,
    pos: usize,
    nest: Option<Nest<'static>>,
}

/// A lexer's tables, whatever its rules are.
pub trait Watcher {
    fn lookbehind(&self) -> Option<&Lookbehind>;

    fn watch(&self, text: &[u8], start: usize, situation: Situation) -> Watch;

    /// Reads on to the end of `text`. True means that the token surely needs more.
    fn is_unfinished(&self, watch: &mut Watch, text: &[u8]) -> bool;
}

impl<Tables: AnyTables> Watcher for Tables {
    fn lookbehind(&self) -> Option<&Lookbehind> {
        self.contexts().lookbehind.as_ref()
    }

    fn watch(&self, text: &[u8], start: usize, situation: Situation) -> Watch {
        Watch { state: Search::bare(self, text, situation).entry(start), pos: start, nest: None }
    }

    fn is_unfinished(&self, watch: &mut Watch, text: &[u8]) -> bool {
        let automaton = self.automaton();
        while watch.state != DEAD
            && let Some(next) = automaton.step(watch.state, text, watch.pos)
        {
            (watch.state, watch.pos) = next;
            if let Some(outcome) = automaton.accepts.get(watch.state).checked_sub(1)
                && let Some(When::Nested(open, close)) =
                    self.outcome(outcome).next().map(|best| best.when)
            {
                watch.nest = Some(Nest::new(open, close, watch.pos));
            }
        }
        automaton.can_go_on(watch.state)
            || watch.nest.as_mut().is_some_and(|nest| nest.sure_end(text).is_none())
    }
}
