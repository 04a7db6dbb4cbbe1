//! `preceded_by` and `not_preceded_by`, tried from every place within their reach.

use super::program::{Matches, Program};
use super::symbols::symbol_at;
use crate::rules::{Rule, Unit};

const LONGEST_CHARACTER: usize = 4;

pub struct Lookbehind {
    is_wanted: bool,
    program: Program,
    /// In symbols.
    reach: usize,
    unit: Unit,
}

impl Lookbehind {
    pub fn of(rule: &Rule, unit: Unit) -> Option<Self> {
        let (is_wanted, expr) = rule.lookbehind.as_ref()?;
        let reach =
            expr.longest().unwrap() * if unit == Unit::Byte { LONGEST_CHARACTER } else { 1 };
        Some(Self {
            is_wanted: *is_wanted,
            program: Program::plain(expr, rule.case, unit),
            reach,
            unit,
        })
    }

    pub fn holds(&self, before: &[u8]) -> bool {
        let starts = (0..=before.len()).rev().filter(|&start| self.unit.is_boundary(before, start));
        self.is_wanted == starts.take(self.reach + 1).any(|start| self.matches_from(before, start))
    }

    fn matches_from(&self, text: &[u8], mut offset: usize) -> bool {
        let mut paths = self.program.start(self.program.past(&text[..offset]));
        while let (Some(symbol), after) = symbol_at(self.unit, text, offset)
            && !paths.is_empty()
        {
            (paths, offset) = (self.program.step(&paths, symbol), after);
        }
        self.program.matches(&paths) == Matches::Yes
    }
}
