//! A plan's data as the runtime's tables, which generated code would hold as constants.
//!
//! They are needed until the command ends, so they are simply leaked.

use lexgen::__private::v1 as rt;
use lexgen_codegen::machine::{Accept, ActionId, Machine, When};
use lexgen_codegen::pattern::Case;
use lexgen_codegen::plan::{AutomatonTable, Cells, KeywordTable, Plan};

pub fn tables(machine: &'static Machine, plan: &'static Plan) -> rt::Tables<'static, ActionId> {
    let outcomes = machine.outcomes.iter().map(|accepts| leaked(accepts.iter().map(accept)));
    rt::Tables {
        automaton: automaton(&plan.automaton),
        outcomes: leaked(outcomes),
        keywords: leaked(plan.modes.iter().map(|mode| leaked(mode.keywords.iter().map(keywords)))),
        lookahead: plan.lookahead.as_ref().map(automaton),
        fallback: machine.fallback,
        empty_modes: machine.empty_modes().leak(),
        recursion: (plan.recursion.as_ref()).map(|program| rt::Program {
            code: cells(&program.code),
            sets: automaton(&program.sets),
        }),
    }
}

fn leaked<T>(items: impl Iterator<Item = T>) -> &'static [T] {
    items.collect::<Vec<T>>().leak()
}

fn accept(Accept { action, rank, when }: &Accept) -> rt::Accept<'_, ActionId> {
    let narrow = |rank: usize| u32::try_from(rank).unwrap_or(u32::MAX);
    let when = match when {
        When::Always => rt::When::Always,
        When::Ahead(condition) => rt::When::Ahead(condition.0),
        When::Nested(delimiters) => rt::When::Nested(&delimiters.open, &delimiters.close),
        &When::Recursive { entry, eof_rank } => {
            rt::When::Recursive { entry, eof_rank: narrow(eof_rank) }
        }
    };
    rt::Accept { rule: *action, rank: narrow(*rank), when }
}

fn keywords(table: &'static KeywordTable) -> rt::Keywords<'static, ActionId> {
    rt::Keywords {
        case: match table.case {
            Case::Exact => rt::Case::Exact,
            Case::IgnoreAscii => rt::Case::IgnoreAscii,
            Case::IgnoreUnicode => rt::Case::IgnoreUnicode,
        },
        words: leaked(table.words.iter().map(|(word, action)| (word.as_str(), *action))),
        rules: leaked(table.entries.iter().map(|&word| table.words[word].1)),
        longest: table.longest(),
        reads_bytes: true,
        heads: &table.heads,
        multipliers: table.multipliers,
        shifts: cells(&table.shifts),
        slots: cells(&table.slots),
    }
}

fn automaton(table: &AutomatonTable) -> rt::Automaton<'_> {
    let wide = &table.wide_classes;
    let wide = rt::Trie {
        top: cells(&wide.top),
        middle: cells(&wide.middle),
        leaves: cells(&wide.leaves),
    };
    rt::Automaton {
        classes: rt::Classes { bytes: cells(&table.byte_classes), wide },
        class_count: table.class_count,
        next: cells(&table.next),
        accepts: cells(&table.accepts),
        entries: cells(&table.entries),
    }
}

fn cells(Cells { width, bytes }: &Cells) -> rt::Cells<'_> {
    match width {
        1 => rt::Cells::U8(bytes),
        2 => rt::Cells::U16(bytes),
        _ => rt::Cells::U32(bytes),
    }
}
