//! Drawings of a lexer's automata. They show every rule, keywords included.

use automata_core::{Drawing, Tag};

use super::context::Context;
use super::ties;
use super::union::Union;
use crate::diagnostic::Diagnostics;
use crate::spec::{ModeId, RuleId, Spec};

#[derive(Clone, Copy, Default)]
pub enum Stage {
    Nfa,
    /// With all the rules that match on each state.
    Dfa,
    /// With the rules that win.
    #[default]
    Minimal,
}

/// What to draw. The default is the minimal DFA of everything.
#[derive(Clone, Copy, Default)]
pub struct View<'a> {
    pub stage: Stage,
    pub mode: Option<ModeId>,
    /// Only the rules of this name.
    pub rule: Option<&'a str>,
}

pub fn draw(spec: &Spec, view: View, diagnostics: &mut Diagnostics) -> Option<Drawing> {
    let is_shown = |&id: &RuleId| {
        view.mode.is_none_or(|mode| spec[id].modes.contains(&mode))
            && view.rule.is_none_or(|name| spec[id].name == name)
    };
    let mut union = Union::new(spec);
    union.add(spec.rule_ids().filter(is_shown), diagnostics);
    if let Some(mode) = view.mode {
        union.keep_only(mode);
    }
    let name = |tag: Tag| {
        let branch = union.branches[tag];
        let remark = match branch.condition {
            Some(_) => " (by lookahead)",
            None if branch.is_extended(spec) => " (goes on)",
            None => "",
        };
        format!("{}{remark}", spec[branch.rule].name)
    };
    if let Stage::Nfa = view.stage {
        return Some(Drawing::of_nfa(&union.nfa, name));
    }
    let mut dfa = union.determinize(diagnostics)?;
    let drawing = if let Stage::Dfa = view.stage {
        Drawing::of_dfa(&dfa, name)
    } else {
        let winners = ties::settle(spec, &dfa, &union.branches, diagnostics);
        ties::settle_nested(spec, (&dfa, &union.branches), &winners, diagnostics);
        let label =
            |tags: &[Tag]| tags.iter().copied().map(name).collect::<Vec<_>>().join(", else ");
        let mut labels: Vec<String> = winners.values().map(|tags| label(tags)).collect();
        labels.sort_unstable();
        dfa = dfa
            .retag(|_, tags| labels.binary_search(&label(&winners[tags])).ok().map(Tag::new))
            .minimize();
        Drawing::of_dfa(&dfa, |tag| labels[tag.index()].clone())
    };

    // An entry is left out where it is the same as in the context before.
    let entries = dfa.entries();
    Some(drawing.with_entry_names(|entry| {
        let mode = &spec.modes[entry / Context::ALL.len()].name;
        match Context::ALL[entry % Context::ALL.len()] {
            Context::InsideLine => {
                Some(if spec.modes.len() > 1 { mode.clone() } else { String::new() })
            }
            _ if entries[entry] == entries[entry - 1] => None,
            Context::LineStart => Some(format!("{mode}, at the start of a line")),
            Context::TextStart => Some(format!("{mode}, at the start of the text")),
        }
    }))
}
