//! Whether two rules go on outside the automaton in the same way, as far as their form shows.

use std::mem::{Discriminant, discriminant};

use lexgen_codegen::machine::When;
use lexgen_codegen::pattern::{Node, Pattern};
use lexgen_codegen::spec::{Details, Piece};

use super::same_program::same_programs;
use crate::budget::{Budget, Spent};
use crate::diff::model::{Candidate, Model};

/// It holds too if neither goes on.
pub fn same_extension(
    models: &[Model; 2],
    pair: [Candidate; 2],
    budget: &Budget,
) -> Result<bool, Spent> {
    let specs = models.each_ref().map(|model| model.spec);
    let rules = || [0, 1].map(|side| &specs[side][models[side].rule_of(pair[side])]);
    match pair.map(|own| (own.when, own.has_until)) {
        [(When::Nested(old), _), (When::Nested(new), _)] => Ok(old == new),
        [(&When::Recursive { entry: old, .. }, _), (&When::Recursive { entry: new, .. }, _)] => {
            let programs = models.each_ref().map(|model| model.machine.recursion.as_ref());
            let [Some(first), Some(second)] = programs else { return Ok(false) };
            same_programs([first, second], [old, new], budget)
        }
        [(_, true), (_, true)] => {
            let details = [0, 1]
                .map(|side| rules()[side].action.details.map(|id| &specs[side].details[id.0]));
            let [old, new] = details.map(until);
            let has_groups = old.iter().any(|piece| matches!(piece, Piece::Group(_)));
            Ok(old == new
                && (!has_groups || same_patterns(rules().map(|rule| &rule.pattern), budget)?))
        }
        _ => Ok(!pair[0].is_extended() && !pair[1].is_extended()),
    }
}

fn until(details: Option<&Details>) -> &[Piece] {
    details.and_then(|details| details.until.as_deref()).unwrap_or_default()
}

/// Subpatterns, parentheses and the names of groups make no difference.
fn same_patterns(whole: [&Pattern; 2], budget: &Budget) -> Result<bool, Spent> {
    let group = |side: usize, part: &Pattern| {
        part.group_name().map(|name| whole[side].groups().iter().position(|own| *own.name == *name))
    };
    let mut pending = vec![whole];
    while let Some([old, new]) = pending.pop() {
        budget.spend(1)?;
        let is_same = match (old.node(), new.node()) {
            (Node::Chars(a), Node::Chars(b)) | (Node::Bytes(a), Node::Bytes(b)) => a == b,
            (Node::Concat(a), Node::Concat(b)) | (Node::Alternation(a), Node::Alternation(b)) => {
                let [a, b] = [a, b].map(|parts| flattened(parts, discriminant(old.node())));
                pending.extend(a.iter().zip(&b).map(|(&a, &b)| [a, b]));
                a.len() == b.len()
            }
            (
                Node::Repeat { body: a, min, max, greed },
                Node::Repeat { body: b, min: other_min, max: other_max, greed: other_greed },
            ) => {
                pending.push([a, b]);
                (min, max, greed) == (other_min, other_max, other_greed)
            }
            (Node::Start(a), Node::Start(b)) => a == b,
            (Node::End(a), Node::End(b)) => a == b,
            _ => false,
        };
        if !is_same || group(0, old) != group(1, new) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// `parts`, with those of the same `kind` as their parent taken apart.
fn flattened(parts: &[Pattern], kind: Discriminant<Node>) -> Vec<&Pattern> {
    let mut all = Vec::new();
    for part in parts {
        match part.node() {
            Node::Concat(inner) | Node::Alternation(inner)
                if discriminant(part.node()) == kind && part.group_name().is_none() =>
            {
                all.extend(flattened(inner, kind));
            }
            _ => all.push(part),
        }
    }
    all
}
