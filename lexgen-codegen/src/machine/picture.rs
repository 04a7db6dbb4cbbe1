//! Drawings of a lexer's automata. They show every rule, keywords included.

use automata_core::{Drawing, Tag};

use super::union::Union;
use super::{Context, ties};
use crate::diagnostic::Diagnostics;
use crate::spec::Spec;

/// The minimal DFA, with the winning rules on its accepting states.
pub fn draw(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<Drawing> {
    let mut union = Union::new(spec);
    union.add(spec.rule_ids(), diagnostics);
    let dfa = union.determinize(diagnostics)?;
    let winners = ties::settle(spec, &dfa, &union.branches, diagnostics);
    let name = |&tag: &Tag| {
        let branch = union.branches[tag];
        let condition = if branch.condition.is_some() { " (by lookahead)" } else { "" };
        format!("{}{condition}", spec[branch.rule].name)
    };
    let label = |tags: &[Tag]| tags.iter().map(name).collect::<Vec<_>>().join(", else ");
    let mut labels: Vec<String> = winners.values().map(|tags| label(tags)).collect();
    labels.sort_unstable();
    let minimal =
        dfa.retag(|_, tags| labels.binary_search(&label(&winners[tags])).ok().map(Tag::new));
    let minimal = minimal.minimize();

    // An entry is left out where it is the same as in the context before.
    let entries = minimal.entries();
    let entry_name = |entry: usize| {
        let mode = &spec.modes[entry / Context::ALL.len()].name;
        match Context::ALL[entry % Context::ALL.len()] {
            Context::InsideLine => {
                Some(if spec.modes.len() > 1 { mode.clone() } else { String::new() })
            }
            _ if entries[entry] == entries[entry - 1] => None,
            Context::LineStart => Some(format!("{mode}, at the start of a line")),
            Context::TextStart => Some(format!("{mode}, at the start of the text")),
        }
    };
    Some(Drawing::of_dfa(&minimal, |tag| labels[tag.index()].clone()).with_entry_names(entry_name))
}
