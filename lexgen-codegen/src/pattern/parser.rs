//! Turns the texts of one grammar into patterns, and keeps its subpatterns.

use automata_core::CharSet;

use super::flags::Flags;
use super::scope::Scope;
use super::syntax::{Syntax, Text, is_name};
use super::translate::{Translator, USE_BYTES, subpattern};
use super::{Case, Node, Pattern, Unit};
use crate::diagnostic::{Diagnostics, Location, printable};

/// The definition that `(?&name)` refers to.
#[derive(Clone, Debug)]
pub struct Subpattern<Place = Location> {
    pub name: String,
    pub location: Place,
    pub text: Text<Place>,
}

pub(crate) struct Parser {
    scope: Scope,
    /// Shared nodes count each time that a walk meets them. Beyond this the lexer is refused anyway.
    nodes_left: usize,
}

impl Parser {
    /// Checks every subpattern, used or not.
    pub fn new(
        subpatterns: &[Subpattern],
        unit: Unit,
        most_nodes: usize,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut scope = Scope::new(unit);
        for Subpattern { name, location, text } in subpatterns {
            if !is_name(name) {
                diagnostics
                    .error(location, format!("`{}` cannot name a subpattern", printable(name)))
                    .help("use letters, digits and `_`");
            } else if scope.subpatterns.insert(name.clone(), Some(text.clone())).is_some() {
                diagnostics.error(location, format!("subpattern `{name}` is defined twice"));
            } else {
                scope.names.push(name.clone());
            }
        }
        for Subpattern { name, .. } in subpatterns {
            subpattern(&mut scope, name, Flags::new(Case::Exact, true), diagnostics);
        }
        Self { scope, nodes_left: most_nodes }
    }

    pub fn regex(
        &mut self,
        text: &Text,
        case: Case,
        diagnostics: &mut Diagnostics,
    ) -> Option<Pattern> {
        let syntax = Syntax::parse(text, false, diagnostics)?;
        Translator::new(&mut self.scope, &syntax, Flags::new(case, text.unicode), diagnostics).run()
    }

    /// A regex whose start is tested against the text before it.
    pub fn regex_in_context(
        &mut self,
        text: &Text,
        case: Case,
        diagnostics: &mut Diagnostics,
    ) -> Option<Pattern> {
        let pattern = self.regex(text, case, diagnostics)?;
        let Some(left) = self.nodes_left.checked_sub(pattern.size()) else { return Some(pattern) };
        self.nodes_left = left;
        Some(pattern.with_leading_boundaries())
    }

    /// A pattern that matches just `text`.
    pub fn literal(
        &self,
        text: &Text,
        case: Case,
        diagnostics: &mut Diagnostics,
    ) -> Option<Pattern> {
        let case = if text.unicode { case } else { case.min(Case::IgnoreAscii) };
        let mut parts = Vec::new();
        for chunk in text.bytes.utf8_chunks() {
            parts.extend(chunk.valid().chars().map(|c| Pattern::chars(case.variants(c))));
            if !chunk.invalid().is_empty() && self.scope.unit == Unit::Char {
                diagnostics.error(&text.location, "this text is not valid UTF-8").help(USE_BYTES);
                return None;
            }
            let bytes = chunk.invalid().iter().map(|&byte| CharSet::from(char::from(byte)));
            parts.extend(bytes.map(|set| Pattern::new(Node::Bytes(set))));
        }
        Some(Pattern::concat(parts))
    }
}
