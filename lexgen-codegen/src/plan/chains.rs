//! Chains of states that one test can pass.

use std::collections::HashMap;

use automata_core::StateId;

use super::ByteSet;
use super::survey::{Exits, Meaning, Survey};

/// The runtime's `back_up` counts on this bound.
const LONGEST_LITERAL: usize = 8;
const LEAST_COUNT: usize = 3;

/// So many of these bytes lead to `end`. Fewer lead to states that do the same with any other.
pub(super) struct Chain {
    pub count: usize,
    pub bytes: ByteSet,
    pub end: StateId,
}

/// The text that alone leads on from `state` through states that do not accept, if it is long
/// enough to compare at once, and the state after it.
pub(super) fn literal_from(
    survey: &Survey,
    exits: &HashMap<StateId, Exits>,
    mut state: StateId,
) -> Option<(Vec<u8>, StateId)> {
    let mut literal = Vec::new();
    while literal.len() < LONGEST_LITERAL
        && survey.meaning(state) == Meaning::Nothing
        && let Some(Exits { bytes, wide, undecided, .. }) = exits.get(&state)
        && let [(set, to)] = bytes[..]
        && set.len() == 1
        && wide.is_empty()
        && undecided.is_empty()
    {
        literal.extend(set.first());
        state = to;
    }
    (literal.len() > 1 && exits.contains_key(&state)).then_some((literal, state))
}

/// The chain that a counted repetition makes from `start` on, as in `[0-9a-f]{64}` or `[a-z]{1,9}`.
pub(super) fn count_from(
    survey: &Survey,
    exits: &HashMap<StateId, Exits>,
    start: StateId,
) -> Option<Chain> {
    let (first, meaning) = (&exits[&start], survey.meaning(start));
    let loops = first.bytes.iter().map(|exit| exit.1).chain(first.wide.iter().map(|exit| exit.1));
    if !matches!(meaning, Meaning::Nothing | Meaning::Match(_)) || { loops }.any(|to| to == start) {
        return None;
    }
    let next = |state: StateId, bytes: ByteSet| {
        let own = &exits[&state];
        let &(_, to) = own.bytes.iter().find(|exit| exit.0 == bytes)?;
        let is_other = |exit: &&(ByteSet, StateId)| exit.0 != bytes;
        let is_alike = survey.meaning(state) == meaning
            && own.bytes.iter().filter(is_other).eq(first.bytes.iter().filter(is_other))
            && (&own.wide, own.undecided) == (&first.wide, first.undecided);
        // Leaving a match behind takes a step that remembers it.
        let keeps_match = meaning == Meaning::Nothing || survey.meaning(to) == meaning;
        (is_alike && keeps_match && exits.contains_key(&to)).then_some(to)
    };
    first.bytes.iter().find_map(|&(bytes, _)| {
        let states = std::iter::successors(Some(start), |&state| next(state, bytes));
        let (count, end) = states.take(exits.len()).enumerate().last()?;
        (count >= LEAST_COUNT).then_some(Chain { count, bytes, end })
    })
}
