//! Rules that call themselves.
//!
//! Such a rule goes into the automaton with its calls unrolled a little, so a comment with no other
//! inside it is scanned at full speed. Where it goes deeper, the runtime runs the rule as a program.

use automata_core::{CharSet, Dfa, Limit, Nfa, Tag};

use super::lower::{Encodings, Ending, Lowered, lower};
use crate::limits::Budget;
use crate::pattern::{Node, Pattern};
use crate::spec::Spec;

/// A rule's own call, and one inside it. The automaton leaves once that has begun in earnest.
const UNROLLED_CALLS: usize = 2;
const LARGEST_UNROLLED: usize = 600;
const MOST_UNROLLED_STATES: usize = 4000;

/// `pattern` with as many levels of calls written out as keep it and its automaton small.
pub(super) fn unrolled(pattern: &Pattern, spec: &Spec, budget: &Budget) -> Pattern {
    let mut result = pattern.clone();
    for _ in 0..UNROLLED_CALLS {
        if !result.features().recursive {
            break;
        }
        let deeper = with_calls_inlined(&result, spec);
        if deeper.size() > LARGEST_UNROLLED.max(result.size())
            || deeper.depth() > Pattern::MAX_DEPTH
            || !has_small_automaton(&deeper, spec, budget)
        {
            break;
        }
        result = deeper;
    }
    result
}

/// Unrolling only gains speed, so a rule is not refused for it. The program runs any rule.
fn has_small_automaton(pattern: &Pattern, spec: &Spec, budget: &Budget) -> bool {
    let limit = Limit::states(MOST_UNROLLED_STATES.min(spec.limit.max_states()));
    let determinize = || {
        let Lowered { regex, endings } =
            lower(pattern, spec.unit, None, limit, &mut Encodings::default()).ok()?;
        let plain_end = Tag::new(0);
        let nfa = Nfa::thompson(&regex, plain_end, limit).ok()?;
        if !pattern.features().lazy {
            return Dfa::berry_sethi(&nfa, limit).ok();
        }
        let cuts = |tag| if tag == plain_end { CharSet::all() } else { CharSet::empty() };
        let deeper = endings.iter().position(|ending| *ending == Ending::Deeper).map(Tag::new);
        Dfa::lazy_until(&nfa, cuts, deeper, limit).ok()
    };
    let is_small = !budget.is_spent() && determinize().is_some();
    if !is_small {
        budget.charge(limit.max_states() / 2);
    }
    is_small
}

fn with_calls_inlined(pattern: &Pattern, spec: &Spec) -> Pattern {
    if !pattern.features().recursive || pattern.size() > LARGEST_UNROLLED {
        return pattern.clone();
    }
    let all = |parts: &[Pattern]| parts.iter().map(|part| with_calls_inlined(part, spec)).collect();
    Pattern::new(match pattern.node() {
        Node::Call(subrule) => return spec.subrules[subrule.0].clone(),
        Node::Concat(parts) => Node::Concat(all(parts)),
        Node::Alternation(parts) => Node::Alternation(all(parts)),
        &Node::Repeat { ref body, min, max, greed } => {
            Node::Repeat { body: with_calls_inlined(body, spec), min, max, greed }
        }
        _ => return pattern.clone(),
    })
}
