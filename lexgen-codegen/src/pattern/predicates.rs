//! Takes the predicates at the two ends of a pattern out of it. They are guards, and so their rule need
//! not leave the automaton.

use super::{Node, Pattern, PredicateId};

/// Each one doubles the start states.
const MOST_FIRST: usize = 4;
const MOST_WAYS: usize = 16;
/// Shared parts count each time, so this bounds the work.
const LARGEST_SPLIT: usize = 2000;

/// Some of the ways through a pattern.
pub struct Guarded {
    pub first: Vec<PredicateId>,
    pub pattern: Pattern,
    pub last: Vec<PredicateId>,
}

impl From<Pattern> for Guarded {
    fn from(pattern: Pattern) -> Self {
        Self { first: Vec::new(), pattern, last: Vec::new() }
    }
}

/// Parts that together match what `pattern` does. `known_first` gathers the predicates that stand first,
/// over a whole lexer.
pub fn guarded(pattern: &Pattern, known_first: &mut Vec<PredicateId>) -> Vec<Guarded> {
    // Where a lazy loop stops depends on all ways together, and on the predicates after it.
    let is_lazy = pattern.features().lazy;
    let part = |way: Vec<Pattern>| {
        let (mut rest, mut first, mut last) = (&way[..], Vec::new(), Vec::new());
        // The first byte tells whether to ask, so there has to be one.
        let reads = way.iter().any(|part| part.shortest_length() > 0);
        while let [next, others @ ..] = rest
            && let &Node::Ask(predicate) = next.node()
            && reads
            && (known_first.contains(&predicate) || known_first.len() < MOST_FIRST)
        {
            known_first.extend((!known_first.contains(&predicate)).then_some(predicate));
            first.push(predicate);
            rest = others;
        }
        let mut body = rest;
        while let [others @ .., next] = body
            && let &Node::Ask(predicate) = next.node()
        {
            last.insert(0, predicate);
            body = others;
        }
        if is_lazy || !reads || body.iter().any(|part| part.features().leaves()) {
            (body, last) = (rest, Vec::new());
        }
        Guarded { first, pattern: Pattern::concat(body.to_vec()), last }
    };
    let parts: Vec<Guarded> = ways(pattern, !is_lazy).into_iter().map(part).collect();
    let gains = parts.iter().any(|part| !part.first.is_empty() || !part.last.is_empty());
    if gains { parts } else { vec![pattern.clone().into()] }
}

/// Sequences that together match what `pattern` does.
fn ways(pattern: &Pattern, may_split: bool) -> Vec<Vec<Pattern>> {
    let whole = || vec![vec![pattern.clone()]];
    let mut all = Vec::new();
    match pattern.node() {
        _ if !pattern.features().asks || pattern.size() > LARGEST_SPLIT => return whole(),
        Node::Alternation(parts) if may_split => {
            for part in parts {
                all.extend(ways(part, may_split));
                if all.len() > MOST_WAYS {
                    return whole();
                }
            }
        }
        Node::Concat(parts) => {
            all.push(Vec::new());
            for part in parts {
                let mut own = ways(part, may_split);
                if all.len() * own.len() > MOST_WAYS {
                    own = vec![vec![part.clone()]];
                }
                all = (all
                    .iter()
                    .flat_map(|way| own.iter().map(move |own| [&way[..], own].concat())))
                .collect();
            }
        }
        _ => return whole(),
    }
    all
}
