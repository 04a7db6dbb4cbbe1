//! The numbers that ANTLR gives to tokens and modes. Commands may name them so, and its parsers expect them.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use lexgen_codegen::diagnostic::{Diagnostics, printable};

use super::imports::{self, ELSEWHERE};
use super::syntax::{DEFAULT_MODE, File, Kind, LexerRule};
use super::vocabulary::implicit_tokens;
use crate::source::Sources;

/// So many grammars may take their numbers from each other in a row. That also ends a cycle.
const LONGEST_CHAIN: usize = 16;

/// ANTLR's token types. Not all of them are variants, and some have no name.
#[derive(Default)]
pub(super) struct TokenNumbers {
    /// As a `.tokens` file lists them: the names, and then the literals.
    listed: [Vec<(String, u32)>; 2],
    /// A token that is only a literal of a parser rule goes by that.
    names: BTreeMap<u32, String>,
    numbers: BTreeMap<String, u32>,
    last: u32,
    /// The file that `tokenVocab` names was not found.
    pub is_guessed: bool,
}

impl TokenNumbers {
    /// The types of the lexer of `file`, which is that `number` of the sources.
    pub fn of_lexer(
        file: &File,
        number: usize,
        sources: &mut Sources,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        Self::in_chain(file, (number, LONGEST_CHAIN), sources, diagnostics)
    }

    fn in_chain(
        file: &File,
        place: (usize, usize),
        sources: &mut Sources,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut this = Self::given(file, place, sources, diagnostics);
        for (index, literal) in implicit_tokens(file).into_iter().enumerate() {
            let number = this.add(&literal.source.text);
            this.listed[0].push((format!("T__{index}"), number));
        }
        // In a combined grammar, `tokens {}` belongs to the parser.
        let declared = file.tokens.iter().filter(|_| file.kind == Kind::Lexer);
        let rules = file.rules_in_order();
        for name in
            declared.chain(rules.iter().filter(|rule| has_own_type(rule)).map(|rule| &rule.name))
        {
            this.add(&name.text);
        }
        // A rule that stands for a literal is a token whatever its commands are.
        let mut ambiguous = BTreeSet::new();
        for (rule, literal) in rules.iter().filter_map(|rule| Some((rule, rule.aliased_literal()?)))
        {
            if this.numbers.contains_key(literal) {
                ambiguous.insert(literal);
            } else {
                let number = this.add(&rule.name.text);
                this.define(literal, number);
            }
        }
        this.listed[1].retain(|(literal, _)| !ambiguous.contains(&literal[..]));
        this
    }

    /// Those that the `tokenVocab` of a lexer grammar gives: from a `.tokens` file, or the grammar of that name.
    fn given(
        file: &File,
        (number, left): (usize, usize),
        sources: &mut Sources,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut this = Self::default();
        let Some(name) = file.options.vocabulary.as_ref().filter(|_| file.kind == Kind::Lexer)
        else {
            return this;
        };
        let path = sources
            .find(number, &name.text, &["tokens"])
            .or_else(|| sources.find(number, &name.text, &["g4"]));
        let text = path.filter(|_| left > 0).and_then(|path| {
            let other = sources.read(&path).ok()?;
            if path.extension()? == "tokens" {
                return Some(sources[other].text.clone());
            }
            // Its mistakes are for its own run to report.
            let unheard = &mut Diagnostics::default();
            let file = imports::load(sources, other, unheard)?;
            let numbers =
                Self::in_chain(&file, (other, left - 1), sources, unheard).with_parser(&file);
            (!numbers.is_guessed).then(|| numbers.to_tokens_file())
        });
        if text.is_none() {
            let message = format!(
                "neither `{0}.tokens` nor `{0}.g4` gives a vocabulary, so token numbers may differ from ANTLR's",
                printable(&name.text)
            );
            diagnostics.warn(&name.location, message).help(ELSEWHERE);
            this.is_guessed = true;
        }
        for (name, number) in
            text.iter().flat_map(|text| text.lines()).filter_map(|line| line.rsplit_once('='))
        {
            if let Ok(number) = number.trim().parse() {
                this.define(name.trim(), number);
            }
        }
        this
    }

    /// Adds the types that only the parser of a combined grammar has.
    pub fn with_parser(mut self, file: &File) -> Self {
        let used = file.parser_rules.iter().flat_map(|rule| &rule.tokens);
        for name in file.tokens.iter().map(|name| &name.text).chain(used) {
            self.add(name);
        }
        self
    }

    /// The number of `name`, which is the next one if it had none.
    pub fn add(&mut self, name: &str) -> u32 {
        self.define(name, self.last.saturating_add(1))
    }

    fn define(&mut self, name: &str, number: u32) -> u32 {
        *self.numbers.entry(name.into()).or_insert_with(|| {
            self.listed[usize::from(name.starts_with('\''))].push((name.into(), number));
            self.names.entry(number).or_insert_with(|| name.into());
            self.last = self.last.max(number);
            number
        })
    }

    pub fn name(&self, number: u32) -> Option<&str> {
        self.names.get(&number).map(String::as_str)
    }

    pub fn number(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    /// One for each number, in their order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.values().map(String::as_str)
    }

    pub fn to_tokens_file(&self) -> String {
        let mut text = String::new();
        for (name, number) in self.listed.iter().flatten() {
            writeln!(text, "{name}={number}").unwrap_or_default();
        }
        text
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
