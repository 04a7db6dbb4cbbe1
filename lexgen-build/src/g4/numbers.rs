//! The numbers that ANTLR gives to tokens and modes, by which commands may name them.

use std::collections::{BTreeMap, BTreeSet};

use super::syntax::{DEFAULT_MODE, File, Kind, LexerRule, Literal};

/// The token types of ANTLR's lexer. Not all of them are variants, and some have no name.
#[derive(Default)]
pub(super) struct TokenNumbers<'a> {
    names: BTreeMap<u32, &'a str>,
    numbers: BTreeMap<&'a str, u32>,
}

impl<'a> TokenNumbers<'a> {
    /// `listed` is the text of the `.tokens` file that `tokenVocab` names.
    pub fn new(file: &'a File, literals: &[&'a Literal], listed: &'a str) -> Self {
        let mut this = Self::default();
        let mut taken_literals = BTreeSet::new();
        for (name, number) in listed.lines().filter_map(|line| line.rsplit_once('=')) {
            match (name.trim(), number.trim().parse()) {
                (literal, _) if literal.starts_with('\'') => drop(taken_literals.insert(literal)),
                (name, Ok(number)) => this.define(name, number),
                _ => {}
            }
        }
        let literals = literals.iter().map(|literal| &literal.source);
        // In a combined grammar, `tokens {}` belongs to the parser.
        let declared = file.tokens.iter().filter(|_| file.kind == Kind::Lexer);
        let rules = file.rules_in_order();
        let plain = rules.iter().filter(|rule| has_own_type(rule));
        // A rule that stands for a literal is a token whatever its commands are.
        let aliases =
            rules.iter().filter(|r| r.aliased_literal().is_some_and(|l| taken_literals.insert(l)));
        for name in literals.chain(declared).chain(plain.chain(aliases).map(|rule| &rule.name)) {
            let last = this.names.last_key_value().map_or(0, |(&number, _)| number);
            this.define(&name.text, last.saturating_add(1));
        }
        this
    }

    fn define(&mut self, name: &'a str, number: u32) {
        if !self.numbers.contains_key(name) {
            self.numbers.insert(name, number);
            self.names.entry(number).or_insert(name);
        }
    }

    pub fn name(&self, number: u32) -> Option<&'a str> {
        self.names.get(&number).copied()
    }

    pub fn number(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }
}

/// `Type` and `More`, with a capital, do not take a rule's type away.
fn has_own_type(rule: &LexerRule) -> bool {
    let mut commands = rule.alternatives.iter().flat_map(|alternative| &alternative.commands);
    !rule.is_fragment && !commands.any(|command| matches!(&*command.name.text, "type" | "more"))
}

/// The modes by their numbers. One whose rules an importing grammar has all replaced has none.
pub(super) fn numbered_modes(file: &File) -> Vec<&str> {
    let used = file.rules_in_order().into_iter().map(|rule| file.mode_of(rule));
    let mut seen = BTreeSet::new();
    std::iter::once(DEFAULT_MODE).chain(used).filter(|&mode| seen.insert(mode)).collect()
}
