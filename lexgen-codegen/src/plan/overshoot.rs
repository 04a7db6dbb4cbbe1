//! Tells whether a lexer can read arbitrarily far past a token, and so needs the runtime's memo.

use automata_core::StateId;

use crate::machine::{Machine, looping_states};
use crate::pattern::Case;

/// That takes a cycle of states that may not accept, after a match. A fallback matches anywhere.
pub(super) fn is_unbounded(machine: &Machine) -> bool {
    let dfa = &machine.dfa;
    let may_fail =
        |state: StateId| machine.accepts(state).iter().all(|accept| !accept.is_certain());
    let failing_targets =
        |state| dfa.transitions(state).map(|(_, to)| to).filter(|&to| may_fail(to));

    // A keyword with an exotic letter can match where the automaton has accepted nothing.
    let mut pending: Vec<StateId> =
        dfa.states().filter(|&state| machine.outcome(state).is_some()).collect();
    if machine.fallback.is_some()
        || machine.keywords.iter().flatten().any(|keyword| keyword.case == Case::IgnoreUnicode)
    {
        pending = dfa.states().collect();
    }
    let mut is_after_match = vec![false; dfa.state_count()];
    while let Some(state) = pending.pop() {
        pending.extend(
            failing_targets(state)
                .filter(|to| !std::mem::replace(&mut is_after_match[to.index()], true)),
        );
    }

    let states = dfa.states().filter(|state| is_after_match[state.index()]);
    let edges: Vec<_> =
        states.flat_map(|from| failing_targets(from).map(move |to| (from, to))).collect();
    looping_states(dfa.state_count(), &edges).contains(&true)
}
