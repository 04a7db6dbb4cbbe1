//! A plan's data as the runtime's tables, which generated code would hold as constants.
//!
//! They are needed until the command ends, so they are simply leaked.

use lexgen::__private::v2 as rt;
use lexgen_codegen::machine::{Accept, ActionId, Machine, When};
use lexgen_codegen::pattern::Case;
use lexgen_codegen::plan::{AutomatonTable, Cells, KeywordTable, Plan};
use lexgen_codegen::spec::Unit;

#[derive(Clone, Copy)]
pub struct Rule(pub ActionId);

impl rt::Rule for Rule {}

pub fn tables(machine: &'static Machine, plan: &'static Plan) -> rt::Tables<Rule> {
    let outcomes = machine.outcomes.iter().map(|accepts| leaked(accepts.iter().map(accept)));
    let empty_modes = machine.empty_modes();
    let modes = plan.modes.iter().enumerate().map(|(number, plan)| {
        let words = plan.keywords.iter().map(|table| keywords(table, machine.unit));
        let mode = rt::Mode::new(leaked(words)).blanks(&plan.blank_states);
        if empty_modes.contains(&number) { mode.with_empty_match() } else { mode }
    });
    let mut tables = rt::Tables::new(automaton(&plan.automaton))
        .with_outcomes(leaked(outcomes))
        .with_modes(leaked(modes));
    if let Some(action) = machine.fallback {
        tables = tables.with_fallback(Rule(action));
    }
    if let Some(conditions) = &plan.lookahead {
        tables = tables.with_lookahead(automaton(conditions));
    }
    if let Some(program) = &plan.recursion {
        tables = tables.with_recursion(cells(&program.code), automaton(&program.sets));
    }
    tables
}

fn leaked<T>(items: impl Iterator<Item = T>) -> &'static [T] {
    items.collect::<Vec<T>>().leak()
}

fn accept(Accept { action, rank, when }: &'static Accept) -> rt::Accept<Rule> {
    let narrow = |rank: usize| u32::try_from(rank).unwrap_or(u32::MAX);
    let accept = rt::accept(Rule(*action)).rank(narrow(*rank));
    match when {
        When::Always => accept,
        When::Ahead(condition) => accept.if_ahead(condition.0),
        When::Nested(delimiters) => accept.nested(&delimiters.open, &delimiters.close),
        &When::Recursive { entry, eof_rank } => accept.recursive(entry, narrow(eof_rank)),
    }
}

/// Only `match` code uses the hash.
fn keywords(table: &'static KeywordTable, unit: Unit) -> rt::Keywords<Rule> {
    let case = match table.case {
        Case::Exact => rt::Case::Exact,
        Case::IgnoreAscii => rt::Case::IgnoreAscii,
        Case::IgnoreUnicode => rt::Case::IgnoreUnicode,
    };
    let words = table.words.iter().map(|(word, action)| (word.as_str(), Rule(*action)));
    let keywords = rt::Keywords::new(case, leaked(words), table.longest());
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
