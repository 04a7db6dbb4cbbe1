//! Drawings of a lexer's automata. They show every rule, keywords included.

use automata_core::{Drawing, Tag};

use super::context::{Context, Line};
use super::ties;
use super::union::Union;
use crate::diagnostic::{Diagnostics, listed};
use crate::spec::{ModeId, RuleId, Spec, VariantId};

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
    let mut union = Union::new(spec, diagnostics)?;
    union.add(spec.rule_ids().filter(is_shown), diagnostics);
    if let Some(mode) = view.mode {
        union.keep_only(mode);
    }
    let name = |tag: Tag| {
        let branch = union.branches[tag];
        let remark = match branch.condition {
            Some(_) => " (by lookahead)",
            None if !branch.is_certain(spec) => " (when code agrees)",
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

    // An entry is left out where it is the same as in a plainer context.
    let (entries, contexts) = (dfa.entries(), union.contexts.all());
    Some(drawing.with_entry_names(|entry| {
        let (mode, index) = (&spec.modes[entry / contexts.len()].name, entry % contexts.len());
        if index == 0 {
            return Some(if spec.modes.len() > 1 { mode.clone() } else { String::new() });
        } else if entries[entry - index..entry].contains(&entries[entry]) {
            return None;
        }
        let Context { line, previous, behind } = contexts[index];
        let line = match line {
            Line::Inside => None,
            Line::Start => Some("at the start of a line".into()),
            Line::TextStart => Some("at the start of the text".into()),
        };
        let is_before =
            |&(index, _): &(usize, _)| union.contexts.previous_class(VariantId(index)) == previous;
        let names: Vec<&String> =
            spec.token_names.iter().enumerate().filter(is_before).map(|(_, name)| name).collect();
        let previous = (previous > 0).then(|| format!("after {}", listed(&names, "or")));
        let behind = (behind > 0).then(|| format!("behind a text of class {behind}"));
        Some(
            [Some(mode.clone()), line, previous, behind]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join(", "),
        )
    }))
}
