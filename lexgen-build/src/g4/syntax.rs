//! What a grammar file says, as far as its lexer is concerned.

use automata_core::{CharSet, Greed};
use lexgen_codegen::diagnostic::Location;

pub(super) const DEFAULT_MODE: &str = "DEFAULT_MODE";

#[derive(Clone, Debug)]
pub(super) struct Name {
    pub text: String,
    pub location: Location,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Lexer,
    Parser,
    Combined,
}

pub(super) struct File {
    pub kind: Kind,
    pub name: Name,
    pub options: Options,
    pub imports: Vec<Name>,
    pub tokens: Vec<Name>,
    pub channels: Vec<Name>,
    /// The default mode comes first.
    pub modes: Vec<Name>,
    pub rules: Vec<LexerRule>,
    pub parser_rules: Vec<ParserRule>,
}

impl File {
    pub fn ignores_case(&self) -> bool {
        self.options.ignores_case().unwrap_or(false)
    }
}

#[derive(Default)]
pub(super) struct Options(pub Vec<(Name, String)>);

impl Options {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().rfind(|(key, _)| key.text == name).map(|(_, value)| value.as_str())
    }

    pub fn ignores_case(&self) -> Option<bool> {
        self.get("caseInsensitive").map(|value| value == "true")
    }
}

pub(super) struct ParserRule {
    pub name: Name,
    pub literals: Vec<Literal>,
}

pub(super) struct LexerRule {
    pub name: Name,
    pub is_fragment: bool,
    pub options: Options,
    pub mode: String,
    pub alternatives: Vec<Alternative>,
}

pub(super) struct Alternative {
    pub elements: Vec<Element>,
    pub commands: Vec<Command>,
}

pub(super) struct Command {
    pub name: Name,
    pub argument: Option<Name>,
}

pub(super) struct Literal {
    /// With its quotes and escapes.
    pub source: Name,
    /// Code points, which may be surrogates.
    pub code_points: Vec<u32>,
}

pub(super) enum Element {
    Literal(Literal),
    /// Ranges of code points, which ignoring case widens, and Unicode properties, which it does not.
    Set {
        ranges: Vec<(u32, u32)>,
        properties: CharSet,
        is_negated: bool,
    },
    Reference(Name),
    /// An action or a predicate.
    Code {
        location: Location,
        is_predicate: bool,
    },
    /// Alternatives in parentheses.
    Block(Vec<Vec<Element>>),
    Repeat {
        body: Box<Element>,
        min: u32,
        max: Option<u32>,
        greed: Greed,
    },
}

impl LexerRule {
    /// Calls `visit` on every element, in the order of the text.
    pub fn walk<'a>(&'a self, mut visit: impl FnMut(&'a Element)) {
        let elements = self.alternatives.iter().flat_map(|alternative| &alternative.elements);
        let mut pending: Vec<&Element> = elements.rev().collect();
        while let Some(element) = pending.pop() {
            visit(element);
            match element {
                Element::Block(alternatives) => pending.extend(alternatives.iter().flatten().rev()),
                Element::Repeat { body, .. } => pending.push(body),
                _ => {}
            }
        }
    }
}
