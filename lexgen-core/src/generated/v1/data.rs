//! The data whose fields version 1 spells out.

use crate::automaton::cells::Cells;
use crate::automaton::dfa::{Automaton, StateNumber};
use crate::automaton::keywords::{self, Case};
use crate::automaton::program::Program;
use crate::automaton::tables::{self, AnyTables, When};
use crate::engine::code::signs;
use crate::engine::tables::accepting::decide;

pub struct Tables<'a, Rule> {
    pub automaton: Automaton<'a>,
    pub outcomes: &'a [&'a [Accept<'a, Rule>]],
    pub keywords: &'a [&'a [Keywords<'a, Rule>]],
    pub lookahead: Option<Automaton<'a>>,
    pub fallback: Option<Rule>,
    pub empty_modes: &'a [usize],
    pub recursion: Option<Program<'a>>,
}

impl<Rule: Copy> Tables<'static, Rule> {
    pub fn decide(&self, outcome: usize, text: &[u8], pos: usize) -> Option<Rule> {
        decide(self, outcome, text, pos)
    }
}

impl<Rule: Copy> AnyTables for Tables<'static, Rule> {
    type Rule = Rule;
    const GUARDS_FALLBACK: bool = false;

    #[inline(always)]
    fn automaton(&self) -> &Automaton<'static> {
        &self.automaton
    }

    #[inline(always)]
    fn outcome(&self, number: usize) -> impl Iterator<Item = tables::Accept<'static, Rule>> {
        let translated =
            |&Accept { rule, rank, when }| tables::Accept { rule, rank, when, is_asked: false };
        self.outcomes[number].iter().map(translated)
    }

    fn keywords(&self, mode: usize) -> impl Iterator<Item = keywords::Keywords<'static, Rule>> {
        self.keywords.get(mode).copied().unwrap_or_default().iter().map(Keywords::translated)
    }

    fn lookahead(&self) -> Option<&Automaton<'static>> {
        self.lookahead.as_ref()
    }

    fn recursion(&self) -> Option<&Program<'static>> {
        self.recursion.as_ref()
    }

    fn fallback(&self) -> Option<Rule> {
        self.fallback
    }

    fn takes_empty_match(&self, mode: usize) -> bool {
        self.empty_modes.contains(&mode)
    }

    fn is_blank(&self, _: usize, _: StateNumber) -> bool {
        false
    }
}

#[derive(Clone, Copy)]
pub struct Accept<'a, Rule> {
    pub rule: Rule,
    pub rank: u32,
    pub when: When<'a>,
}

impl<Rule> Accept<'_, Rule> {
    pub const fn always(rule: Rule) -> Self {
        Self { rule, rank: 0, when: When::Always }
    }
}

pub struct Keywords<'a, Rule> {
    pub case: Case,
    pub words: &'a [(&'a str, Rule)],
    pub longest: usize,
    pub reads_bytes: bool,
    pub multipliers: [u64; 2],
    pub shifts: Cells<'a>,
    pub slots: Cells<'a>,
    pub heads: &'a [u8],
    pub rules: &'a [Rule],
}

impl<'a, Rule: Copy> Keywords<'a, Rule> {
    #[inline(always)]
    pub fn find(&self, text: &[u8], start: usize, end: usize, broad: Rule) -> Rule {
        self.translated().find(text, start, end, broad)
    }

    #[inline(always)]
    fn translated(&self) -> keywords::Keywords<'a, Rule> {
        let words = keywords::Keywords::new(self.case, self.words, self.longest);
        let words = if self.reads_bytes { words.in_bytes() } else { words };
        words
            .hash(self.multipliers)
            .shifts(self.shifts)
            .slots(self.slots)
            .rules(self.rules)
            .heads(self.heads)
    }
}

pub struct Group<'a, Rule> {
    pub tokens: &'a [(u8, Rule)],
    pub unless_before: &'a [u8],
}

pub use signs::Signs;

impl<Rule: Copy> Signs<Rule> {
    pub const fn of(mut groups: &[Group<Rule>]) -> Self {
        let mut signs = Self::new(&[]);
        while let [group, rest @ ..] = groups {
            (signs, groups) = (signs.unless_before(group.unless_before, group.tokens), rest);
        }
        signs
    }
}
