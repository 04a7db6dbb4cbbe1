//! From the text of a regex to regex-syntax's tree, with references to subpatterns kept apart.

use std::collections::HashMap;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ErrorKind};

use crate::diagnostic::{Diagnostic, Diagnostics, Location};

/// A string or byte string that the user wrote.
#[derive(Clone, Debug)]
pub struct Text<Place = Location> {
    pub bytes: Vec<u8>,
    /// False for a byte string, whose classes and case folding know only ASCII.
    pub(crate) unicode: bool,
    pub location: Place,
}

impl<Place> Text<Place> {
    pub fn new(text: &str, location: Place) -> Self {
        Self { bytes: text.into(), unicode: true, location }
    }

    /// The text as a string, with a byte string's high bytes as `\xNN`.
    pub fn shown(&self) -> String {
        if self.unicode {
            return String::from_utf8_lossy(&self.bytes).into_owned();
        }
        let shown =
            |&b: &u8| if b.is_ascii() { char::from(b).into() } else { format!("\\x{b:02X}") };
        self.bytes.iter().map(shown).collect()
    }
}

/// A regex that has been parsed.
pub(super) struct Syntax {
    pub source: String,
    pub ast: Ast,
    /// The subpattern that each `(?&name)` names, by its offset.
    pub references: HashMap<usize, String>,
    pub location: Location,
}

impl Syntax {
    /// `verbose` is the flag `x`, the only one that changes the syntax.
    pub fn parse(text: &Text, verbose: bool, diagnostics: &mut Diagnostics) -> Option<Self> {
        let source = text.shown();
        let (disguised, references) = disguise_references(&source);
        let location = text.location.clone();
        match ast::parse::ParserBuilder::new().ignore_whitespace(verbose).build().parse(&disguised)
        {
            Ok(ast) => Some(Self { source, ast, references, location }),
            Err(error) => {
                let range = range_of(error.span());
                let (message, help) = explain(error.kind(), &source[range.start..]);
                let diagnostic = diagnostics.error(location, message).within(&source, range);
                diagnostic.help = help.map(String::from);
                None
            }
        }
    }

    pub fn error<'d>(
        &self,
        span: &ast::Span,
        message: impl Into<String>,
        diagnostics: &'d mut Diagnostics,
    ) -> &'d mut Diagnostic {
        diagnostics.error(&self.location, message).within(&self.source, range_of(span))
    }
}

fn range_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

pub(super) fn too_deep(most: usize) -> String {
    format!("the pattern nests more than {most} levels deep")
}

pub(super) const FLATTEN: &str = "subpatterns count too; flatten it or split the rule";

fn explain(kind: &ErrorKind, rest: &str) -> (String, Option<&'static str>) {
    let lookahead = "lookahead is an option of the rule, not a part of its pattern";
    let (message, help) = match kind {
        ErrorKind::UnsupportedLookAround if rest.starts_with("(?=") => {
            (lookahead, "move it out: `followed_by = \"..\"`")
        }
        ErrorKind::UnsupportedLookAround if rest.starts_with("(?!") => (
            lookahead,
            "move it out: `not_followed_by = \"..\"`; to leave words out, `except = \"..\"`",
        ),
        ErrorKind::UnsupportedLookAround => (
            "lookbehind is an option of the rule, not a part of its pattern",
            "move it out: `preceded_by = \"..\"` or `not_preceded_by = \"..\"`",
        ),
        ErrorKind::UnsupportedBackreference => (
            "backreferences are not supported",
            "match the opening part with a named group, and the rest with `until = \"{name}\"`",
        ),
        ErrorKind::NestLimitExceeded(most) => return (too_deep(*most as usize), Some(FLATTEN)),
        _ => return (format!("invalid regex: {kind}"), None),
    };
    (message.into(), Some(help))
}

/// Writes each `(?&name)` as `\p{name}`. That is valid both inside and outside a class, and it has
/// the same length, so every offset stays right.
fn disguise_references(source: &str) -> (String, HashMap<usize, String>) {
    let (mut disguised, mut references) = (String::new(), HashMap::new());
    let mut escaped = false;
    while let Some(c) = source[disguised.len()..].chars().next() {
        let after_opening = source[disguised.len()..].strip_prefix("(?&").filter(|_| !escaped);
        let name = after_opening.and_then(|rest| {
            let (name, after) = rest.split_at(rest.find(|c| !is_name_part(c))?);
            after.starts_with(')').then_some(name)
        });
        if let Some(name) = name.filter(|name| is_name(name)) {
            references.insert(disguised.len(), name.to_owned());
            disguised.extend(["\\p{", name, "}"]);
        } else {
            disguised.push(c);
            escaped = c == '\\' && !escaped;
        }
    }
    (disguised, references)
}

pub(super) fn is_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(is_name_part)
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
