//! Counted repetitions, written out so that each letter has one position.

use crate::nfa::most_states;
use crate::regex::Node;
use crate::{Limit, Regex, TooLarge};

/// The same expression with no repetition but `?`, `*` and `+`.
pub(super) fn written_out(regex: &Regex, limit: Limit) -> Result<Regex, TooLarge> {
    if most_states(regex) >= limit.max_nfa_states() {
        Err(limit.exceeded(None))
    } else {
        Ok(copy(regex))
    }
}

fn copy(regex: &Regex) -> Regex {
    match &regex.0 {
        Node::Class(_) | Node::Accept(_) => regex.clone(),
        Node::Concat(items) => Regex::concat(items.iter().map(copy)),
        Node::Alternation(items) => Regex::alternation(items.iter().map(copy)),
        &Node::Repeat { ref body, min, max, greed } => {
            let body = copy(body);
            let (plain, rest, rest_count) = match max {
                Some(max) => (min, body.clone().repeat(0, Some(1), greed), max - min),
                None => (min.saturating_sub(1), body.clone().repeat(min.min(1), None, greed), 1),
            };
            let rest = std::iter::repeat_n(rest, rest_count as usize);
            Regex::concat(std::iter::repeat_n(body, plain as usize).chain(rest))
        }
    }
}
