//! A lexer's two scanners, as the engine sees them.

use crate::automaton::contexts::Situation;
use crate::automaton::tables::AnyTables;
use crate::text::vector::unlikely;

/// The tables define what a lexer does. The `match` code is right whenever it answers.
pub trait Scanners: Copy {
    type Rule: Copy + 'static;
    type Tables: AnyTables<Rule = Self::Rule>;

    fn tables(&self) -> &Self::Tables;

    /// Runs the `match` code from `pos` on. It may pass over skipped text first.
    fn scan(self, text: &[u8], pos: usize, situation: Situation) -> Scan<Self::Rule>;

    /// Whether a match of this rule is passed over, with nothing else to do.
    fn is_skip(self, rule: Self::Rule) -> bool;
}

/// A lexer with no `match` code, which acts on its skips too.
impl<Tables: AnyTables> Scanners for &Tables {
    type Rule = Tables::Rule;
    type Tables = Tables;

    fn tables(&self) -> &Tables {
        self
    }

    fn scan(self, _: &[u8], pos: usize, _: Situation) -> Scan<Self::Rule> {
        Scan::undecided(pos)
    }

    fn is_skip(self, _: Self::Rule) -> bool {
        false
    }
}

/// The answer of the `match` code.
pub struct Scan<Rule> {
    pub(super) rule: Option<Rule>,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<Rule> Scan<Rule> {
    #[inline(always)]
    pub fn matched(rule: Rule, start: usize, end: usize) -> Self {
        Self { rule: Some(rule), start, end }
    }

    /// The rule with its start and end, if that is before `limit`.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn before(self, limit: usize) -> Option<(Rule, usize, usize)> {
        self.rule.filter(|_| self.end < limit).map(|rule| (rule, self.start, self.end))
    }

    /// The tables must tell what is at `start`.
    #[inline(always)]
    pub fn undecided(start: usize) -> Self {
        unlikely();
        Self { rule: None, start, end: start }
    }
}
