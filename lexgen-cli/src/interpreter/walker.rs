//! Stands in for the `match` code: a plain walk through the automaton, which is right or declines.

// A call for each token would take a large part of the time.
#![allow(clippy::inline_always)]

use lexgen::__private::command::{Scan, Scanners, Situation, scan_with};
use lexgen::__private::v2 as rt;
use lexgen_codegen::machine::{Accept, ActionId, Machine};
use lexgen_codegen::pattern::Case;
use lexgen_codegen::plan::Plan;

use super::tables::{Rule, keywords};

/// A state, as the index of its first cell.
type Row = u32;
const STUCK: Row = 0;
/// Has no way on, and no match.
const DECLINED: Row = 1;

/// The column of the bytes that start a wider character. It lies beyond all cells.
const WIDE: u32 = u32::MAX / 2;
/// The first bytes of the two letters beyond ASCII that Unicode folds into it.
const EXOTIC_LEADS: [u8; 2] = [0xC5, 0xE2];

pub struct Walker {
    pub tables: rt::Tables<Rule>,
    /// Each row has its action plus one, or zero. Then come the next row for each class, and one that declines.
    cells: Vec<u32>,
    modes: Vec<Mode>,
    /// By action.
    rules: Vec<Rule>,
    skip: Option<ActionId>,
}

struct Mode {
    /// By byte.
    columns: [u32; 256],
    /// By a token's first byte, the row after it. Where that takes a guard, it declines.
    firsts: [Row; 256],
    starts_keyword: [bool; 256],
    keywords: Vec<rt::Keywords<Rule>>,
}

impl Walker {
    #[allow(clippy::large_types_passed_by_value)] // It keeps the tables.
    pub fn new(
        tables: rt::Tables<Rule>,
        rules: Vec<Rule>,
        machine: &Machine,
        plan: &'static Plan,
    ) -> Self {
        let (automaton, narrow) = (&plan.automaton, |number: usize| {
            u32::try_from(number).expect("the states are limited")
        });
        let (width, next) =
            (automaton.class_count + 2, automaton.next.numbers().collect::<Vec<_>>());
        let outcomes: Vec<_> = automaton
            .accepts
            .numbers()
            .map(|own| own.checked_sub(1).map(|own| &machine.outcomes[own]))
            .collect();
        let row_of = |state: usize| match outcomes[state] {
            _ if state == 0 => STUCK,
            Some(accepts) if accepts.iter().any(Accept::leaves) => DECLINED,
            _ => narrow((state + 1) * width),
        };
        // `STUCK` and `DECLINED` lie in these zeros.
        let mut cells = vec![0; width];
        for (outcome, targets) in outcomes.iter().zip(next.chunks(automaton.class_count)) {
            let certain =
                outcome.and_then(|accepts| accepts.first()).filter(|best| best.is_certain());
            cells.push(certain.map_or(0, |best| narrow(best.action.0 + 1)));
            cells.extend(targets.iter().map(|&state| row_of(state)).chain([DECLINED]));
        }

        let (entries, classes): (Vec<_>, Vec<_>) =
            (automaton.entries.numbers().collect(), automaton.byte_classes.numbers().collect());
        let modes = plan.modes.iter().zip(entries.chunks(entries.len() / plan.modes.len())).map(
            |(mode, entries)| {
                let mut columns = std::array::from_fn(|byte| {
                    classes.get(byte).map_or(WIDE, |&class| narrow(class + 1))
                });
                let mut starts_keyword = [false; 256];
                for table in &mode.keywords {
                    for first in table.words.iter().filter_map(|(word, _)| word.bytes().next()) {
                        starts_keyword[usize::from(first)] = true;
                        starts_keyword[usize::from(first.to_ascii_uppercase())] = true;
                    }
                    for lead in
                        EXOTIC_LEADS.into_iter().filter(|_| table.case == Case::IgnoreUnicode)
                    {
                        columns[usize::from(lead)] = narrow(width - 1);
                    }
                }
                let first = |column: u32| {
                    let step = |&entry: &usize| match row_of(entry) {
                        row @ (STUCK | DECLINED) => row,
                        row => cells[(row + column) as usize],
                    };
                    let row = step(&entries[0]);
                    if row != STUCK && entries.iter().all(|entry| step(entry) == row) {
                        row
                    } else {
                        DECLINED
                    }
                };
                let firsts =
                    columns.map(|column| if column == WIDE { DECLINED } else { first(column) });
                let keywords = mode
                    .keywords
                    .iter()
                    .map(|table| keywords(table, machine.unit, &rules))
                    .collect();
                Mode { columns, firsts, starts_keyword, keywords }
            },
        );
        let modes = modes.collect();
        Self { tables, cells, modes, rules, skip: machine.plain_skip() }
    }

    #[inline(always)]
    fn walk(&self, input: &mut rt::Input<'_, Rule>) -> Option<Rule> {
        let (mode, cells) = (&self.modes[input.mode()], &self.cells[..]);
        loop {
            let first = usize::from(*input.peek()?);
            let mut row = mode.firsts[first];
            input.advance(1);
            while row != DECLINED {
                // While the state stays, no load has to wait for the one before.
                let stays = |&byte: &u8| {
                    cells.get(row as usize + mode.columns[usize::from(byte)] as usize) == Some(&row)
                };
                while input.peek().is_some_and(stays) {
                    input.advance(1);
                }
                let Some(&byte) = input.peek() else { break };
                let column = mode.columns[usize::from(byte)];
                let next = if column == WIDE {
                    cells[row as usize + input.class(&self.tables) + 1]
                } else {
                    cells[(row + column) as usize]
                };
                if next == STUCK {
                    break;
                } else if column == WIDE {
                    input.advance_decoded();
                } else {
                    input.advance(1);
                }
                row = next;
            }
            let mut rule = self.rules[cells[row as usize].checked_sub(1)? as usize];
            if mode.starts_keyword[first] {
                for keywords in &mode.keywords {
                    rule = input.keyword_or(rule, keywords);
                }
            }
            if !self.is_skip(rule) || input.peek().is_none() {
                return Some(rule);
            }
            rt::scanning::start_token(input);
        }
    }
}

impl Scanners for &Walker {
    type Rule = Rule;
    type Tables = rt::Tables<Rule>;

    fn tables(&self) -> &rt::Tables<Rule> {
        &self.tables
    }

    #[inline(always)]
    fn scan(self, text: &[u8], pos: usize, situation: Situation) -> Scan<Rule> {
        scan_with(
            text,
            pos,
            situation,
            #[inline(always)]
            |input| self.walk(input),
        )
    }

    #[inline(always)]
    fn is_skip(self, rule: Rule) -> bool {
        Some(rule.action) == self.skip
    }
}
