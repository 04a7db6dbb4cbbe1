//! A plan's data as the runtime's tables, which generated code would hold as constants.
//!
//! They are needed until the command ends, so they are simply leaked.

use lexgen::__private::v2 as rt;
use lexgen_codegen::machine::{Accept, ActionId, GroupProgram, Machine, When};
use lexgen_codegen::pattern::Case;
use lexgen_codegen::plan::{AutomatonTable, Cells, KeywordTable, Plan, plan_tables};
use lexgen_codegen::spec::{Details, Piece, Spec, Unit, VariantId};

use super::walker::Walker;

#[derive(Clone, Copy)]
pub struct Rule {
    pub action: ActionId,
    details: Option<&'static rt::Details>,
}

impl rt::Rule for Rule {
    fn details(self) -> Option<&'static rt::Details> {
        self.details
    }
}

pub fn walker(spec: &Spec, machine: &'static Machine) -> Walker {
    let plan = leak(plan_tables(machine));
    let rules = rules(spec, machine, plan);
    Walker::new(tables(spec, &rules, machine, plan), rules, machine, plan)
}

/// By action.
fn rules(spec: &Spec, machine: &'static Machine, plan: &'static Plan) -> Vec<Rule> {
    let sets = plan.group_sets.as_ref().map(|sets| leak(automaton(sets)));
    let rules = machine.actions.iter().enumerate().map(|(index, action)| Rule {
        action: ActionId(index),
        details: action
            .details
            .map(|id| leak(details(&spec.details[id.0], machine.groups.program(id).zip(sets)))),
    });
    rules.collect()
}

fn tables(
    spec: &Spec,
    rules: &[Rule],
    machine: &'static Machine,
    plan: &'static Plan,
) -> rt::Tables<Rule> {
    let outcomes =
        machine.outcomes.iter().map(|accepts| leaked(accepts.iter().map(|own| accept(own, rules))));
    let empty_modes = machine.empty_modes();
    let modes = plan.modes.iter().enumerate().map(|(number, plan)| {
        let words = plan.keywords.iter().map(|table| keywords(table, machine.unit, rules));
        let mode = rt::Mode::new(leaked(words)).blanks(&plan.blank_states);
        if empty_modes.contains(&number) { mode.with_empty_match() } else { mode }
    });
    let mut tables = rt::Tables::new(automaton(&plan.automaton))
        .with_outcomes(leaked(outcomes))
        .with_modes(leaked(modes));
    if let Some(action) = machine.fallback {
        tables = tables.with_fallback(rules[action.0]);
    }
    let contexts = &machine.contexts;
    let of_fallback = spec.fallback.map_or(0, |variant| previous_class(machine, variant));
    tables = tables.with_previous(contexts.previous_count, of_fallback);
    if let Some((behind, table)) = contexts.lookbehind.as_ref().zip(plan.lookbehind.as_ref()) {
        tables = tables.with_lookbehind(automaton(table), behind.class_count(), behind.reach);
    }
    if let Some(conditions) = &plan.lookahead {
        tables = tables.with_lookahead(automaton(conditions));
    }
    if let Some(program) = &plan.recursion {
        tables = tables.with_recursion(cells(&program.code), automaton(&program.sets));
    }
    tables
}

pub fn previous_class(machine: &Machine, variant: VariantId) -> rt::PreviousClass {
    machine.contexts.previous_class(variant).try_into().expect("the contexts are limited")
}

fn details(
    details: &Details,
    groups: Option<(&GroupProgram, &'static rt::Automaton)>,
) -> rt::Details {
    let mut data = rt::Details::NONE;
    if let Some((GroupProgram { position_count, code }, sets)) = groups {
        let names = details.pattern.groups().iter().map(|group| &*group.name.to_string().leak());
        data = data.groups(leaked(names), *position_count, sets, cells(leak(Cells::new(code))));
    }
    let piece = |piece: &Piece| match piece {
        Piece::Text(letters) => rt::Piece::Text(letters.clone().leak()),
        Piece::Group(index) => rt::Piece::Group(*index),
    };
    details.until.as_ref().map_or(data, |pieces| data.until(leaked(pieces.iter().map(piece))))
}

pub fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn leaked<T>(items: impl Iterator<Item = T>) -> &'static [T] {
    items.collect::<Vec<T>>().leak()
}

/// A `when` is Rust code, and is taken to agree.
fn accept(Accept { action, rank, when, .. }: &'static Accept, rules: &[Rule]) -> rt::Accept<Rule> {
    let narrow = |rank: usize| u32::try_from(rank).unwrap_or(u32::MAX);
    let accept = rt::accept(rules[action.0]).rank(narrow(*rank));
    match when {
        When::Always => accept,
        When::Ahead(condition) => accept.if_ahead(condition.0),
        When::Nested(delimiters) => accept.nested(&delimiters.open, &delimiters.close),
        &When::Recursive { entry, eof_rank } => accept.recursive(entry, narrow(eof_rank)),
    }
}

pub fn keywords(table: &'static KeywordTable, unit: Unit, rules: &[Rule]) -> rt::Keywords<Rule> {
    let case = match table.case {
        Case::Exact => rt::Case::Exact,
        Case::IgnoreAscii => rt::Case::IgnoreAscii,
        Case::IgnoreUnicode => rt::Case::IgnoreUnicode,
    };
    let words = table.words.iter().map(|(word, action)| (word.as_str(), rules[action.0]));
    let mut keywords = rt::Keywords::new(case, leaked(words), table.longest());
    if let Some(hash) = &table.hash {
        keywords =
            keywords.hash(hash.multipliers).shifts(cells(&hash.shifts)).slots(cells(&hash.slots));
        let entries = hash.entries.iter().map(|&word| rules[table.words[word].1.0]);
        keywords = keywords.rules(leaked(entries)).heads(&hash.heads);
    }
    if unit == Unit::Byte { keywords.in_bytes() } else { keywords }
}

fn automaton(table: &'static AutomatonTable) -> rt::Automaton {
    let wide = &table.wide_classes;
    rt::Automaton::new(table.class_count)
        .classes(cells(&table.byte_classes))
        .wide(cells(&wide.top), cells(&wide.middle), cells(&wide.leaves))
        .next(cells(&table.next))
        .accepts(cells(&table.accepts))
        .entries(cells(&table.entries))
}

fn cells(Cells { width, bytes }: &Cells) -> rt::Cells<'_> {
    match width {
        1 => rt::U8(bytes),
        2 => rt::U16(bytes),
        _ => rt::U32(bytes),
    }
}
