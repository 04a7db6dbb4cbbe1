//! A DFA as an NFA, so that it can be united with others.

use super::Dfa;
use crate::Nfa;

impl From<&Dfa> for Nfa {
    /// The states keep their numbers. The first entry is the start.
    fn from(dfa: &Dfa) -> Self {
        let mut nfa = Self::new();
        for _ in dfa.states() {
            nfa.add_state();
        }
        if let Some(start) = dfa.start() {
            nfa.add_start(start);
        }
        for (from, label, to) in dfa.arcs() {
            nfa.add_arc(from, label, to);
        }
        for state in dfa.states() {
            let Some((&first, others)) = dfa.tags(state).split_first() else { continue };
            nfa.set_tag(state, first);
            // An NFA state has room for one tag.
            for &tag in others {
                let extra = nfa.add_state();
                nfa.add_epsilon(state, extra);
                nfa.set_tag(extra, tag);
            }
        }
        nfa
    }
}
