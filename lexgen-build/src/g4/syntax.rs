//! What a grammar file says, as far as its lexer is concerned.

use std::collections::BTreeSet;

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
    /// The mode of the rules before the first `mode X;`, and then each such name. They may repeat.
    pub sections: Vec<Name>,
    pub rules: Vec<LexerRule>,
    pub parser_rules: Vec<ParserRule>,
}

impl File {
    pub fn ignores_case(&self) -> bool {
        self.options.ignores_case_or(false)
    }

    pub fn mode_of(&self, rule: &LexerRule) -> &str {
        &self.sections[rule.section].text
    }

    /// Each once, with the default mode first.
    pub fn modes(&self) -> impl Iterator<Item = &Name> {
        let mut seen = BTreeSet::new();
        self.sections.iter().filter(move |name| seen.insert(&name.text))
    }

    /// As ANTLR ranks and numbers them: imported rules stand at the end of their section.
    pub fn rules_in_order(&self) -> Vec<&LexerRule> {
        let mut rules: Vec<&LexerRule> = self.rules.iter().collect();
        rules.sort_by_key(|rule| rule.section);
        rules
    }
}

#[derive(Default)]
pub(super) struct Options {
    /// `caseInsensitive`, and where it is set.
    pub ignores_case: Option<(bool, Location)>,
    /// `tokenVocab`
    pub vocabulary: Option<Name>,
    /// `superClass`
    pub base_class: Option<Name>,
}

impl Options {
    pub fn ignores_case_or(&self, otherwise: bool) -> bool {
        self.ignores_case.as_ref().map_or(otherwise, |&(value, _)| value)
    }
}

pub(super) struct ParserRule {
    pub name: Name,
    pub literals: Vec<Literal>,
    /// The names of the tokens that it uses.
    pub tokens: Vec<String>,
}

pub(super) struct LexerRule {
    pub name: Name,
    pub is_fragment: bool,
    pub options: Options,
    /// Whether any are written, for the rule or for one of its elements.
    pub has_options: bool,
    /// An index into [`File::sections`].
    pub section: usize,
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
    /// An action or a predicate, with its braces.
    Code {
        source: Name,
        kind: CodeKind,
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CodeKind {
    Predicate,
    Action,
    /// It holds comments at most.
    EmptyAction,
}

impl Literal {
    pub fn text(&self) -> Option<String> {
        self.code_points.iter().copied().map(char::from_u32).collect()
    }
}

impl LexerRule {
    /// The text of the literal that is all of the rule, if one is.
    pub fn only_literal(&self) -> Option<String> {
        let [Alternative { elements, .. }] = &self.alternatives[..] else { return None };
        if let [Element::Literal(literal)] = &elements[..] { literal.text() } else { None }
    }

    /// The literal that the rule stands for. ANTLR accepts just these few shapes.
    pub fn aliased_literal(&self) -> Option<&str> {
        let [Alternative { elements, commands }] = &self.alternatives[..] else { return None };
        let with_argument = commands.iter().filter(|command| command.argument.is_some()).count();
        let literal = match &elements[..] {
            [Element::Literal(literal)] if commands.len() <= 2 && with_argument <= 1 => literal,
            [Element::Literal(literal), Element::Code { .. }] if commands.is_empty() => literal,
            _ => return None,
        };
        (!self.is_fragment && !self.has_options).then_some(&literal.source.text)
    }

    pub fn count_actions(&self) -> usize {
        let mut count = 0;
        self.walk(|element| {
            count += usize::from(matches!(element, Element::Code { kind: CodeKind::Action, .. }));
        });
        count
    }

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
