//! Turns the texts of one grammar into patterns, and keeps its subpatterns.

use automata_core::CharSet;
use automata_core::lean::Map;

use super::syntax::{Syntax, Text, is_name};
use super::translate::{Flags, Translator};
use super::{Case, Node, Pattern};
use crate::diagnostic::{Diagnostics, Location, printable};
use crate::spec::Unit;

/// The definition that `(?&name)` refers to.
#[derive(Clone, Debug)]
pub struct Subpattern {
    pub name: String,
    pub location: Location,
    pub text: Text,
}

pub struct Parser {
    pub(super) unit: Unit,
    /// `None` for a subpattern with an error, which has been reported once.
    pub(super) subpatterns: Map<String, Option<Text>>,
    /// A subpattern takes on the flags of the place where it is used.
    pub(super) translated: Map<(String, Flags), Pattern>,
    /// Such as `\w`, with and without Unicode. Looking one up is slow.
    pub(super) named_classes: Map<(String, bool), CharSet>,
    /// The subpatterns that are being translated, outermost first.
    pub(super) open: Vec<String>,
    /// How many nodes are being translated, across subpatterns.
    pub(super) depth: usize,
}

impl Parser {
    /// Checks every subpattern, used or not.
    pub fn new(subpatterns: &[Subpattern], unit: Unit, diagnostics: &mut Diagnostics) -> Self {
        let (translated, named_classes, open) = Default::default();
        let mut parser =
            Self { unit, subpatterns: Map::new(), translated, named_classes, open, depth: 0 };
        for Subpattern { name, location, text } in subpatterns {
            if !is_name(name) {
                diagnostics
                    .error(location, format!("`{}` cannot name a subpattern", printable(name)))
                    .help("use letters, digits and `_`");
            } else if parser.subpatterns.insert(name.clone(), Some(text.clone())).is_some() {
                diagnostics.error(location, format!("subpattern `{name}` is defined twice"));
            }
        }
        for Subpattern { name, .. } in subpatterns {
            parser.subpattern(name, Flags::new(Case::Exact, true), diagnostics);
        }
        parser
    }

    pub fn regex(
        &mut self,
        text: &Text,
        case: Case,
        diagnostics: &mut Diagnostics,
    ) -> Option<Pattern> {
        let syntax = Syntax::parse(text, false, diagnostics)?;
        Translator::new(self, &syntax, Flags::new(case, text.unicode), diagnostics).run()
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
            if !chunk.invalid().is_empty() && self.unit == Unit::Char {
                diagnostics.error(&text.location, "this text is not valid UTF-8").help(USE_BYTES);
                return None;
            }
            let bytes = chunk.invalid().iter().map(|&byte| CharSet::from(char::from(byte)));
            parts.extend(bytes.map(|set| Pattern::new(Node::Bytes(set))));
        }
        Some(Pattern::concat(parts))
    }

    /// The pattern of a subpattern that exists and is not open.
    pub(super) fn subpattern(
        &mut self,
        name: &str,
        flags: Flags,
        diagnostics: &mut Diagnostics,
    ) -> Option<Pattern> {
        let text = self.subpatterns.get(name)?.clone()?;
        let key = (name.to_owned(), Flags { unicode: text.unicode, ..flags });
        if let Some(pattern) = self.translated.get(&key) {
            return Some(pattern.clone());
        }
        self.open.push(name.to_owned());
        let pattern = Syntax::parse(&text, flags.verbose, diagnostics)
            .and_then(|syntax| Translator::new(self, &syntax, key.1, diagnostics).run());
        self.open.pop();
        match &pattern {
            Some(pattern) => drop(self.translated.insert(key, pattern.clone())),
            None => drop(self.subpatterns.insert(key.0, None)),
        }
        pattern
    }
}

pub(super) const USE_BYTES: &str = "to lex `&[u8]`, set `utf8 = false`";
