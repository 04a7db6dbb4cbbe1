//! From the syntax of the `regex` crate to a [`Regex`].

use std::fmt;

use regex_syntax::hir::{Class, Hir, HirKind};

use super::{Greed, Regex};
use crate::CharSet;

impl Regex {
    /// Reads the syntax of the `regex` crate. The expression stands for whole words, so anchors and
    /// word boundaries have no place in it.
    ///
    /// ```
    /// use automata_core::Regex;
    ///
    /// assert_eq!(Regex::parse("ab"), Ok(Regex::literal("ab")));
    /// assert!(Regex::parse("^ab").is_err());
    /// ```
    ///
    /// # Errors
    /// If the syntax is wrong, or the pattern holds an assertion.
    pub fn parse(pattern: &str) -> Result<Self, ParseError> {
        let hir = regex_syntax::parse(pattern).map_err(|error| ParseError(error.to_string()))?;
        convert(&hir)
    }
}

fn convert(hir: &Hir) -> Result<Regex, ParseError> {
    let all = |items: &[Hir]| items.iter().map(convert).collect::<Result<Vec<_>, _>>();
    Ok(match hir.kind() {
        HirKind::Empty => Regex::empty_word(),
        // The parser refuses anything that could match invalid UTF-8.
        HirKind::Literal(literal) => Regex::literal(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(Class::Unicode(class)) => {
            Regex::class(class.iter().map(|r| r.start()..=r.end()).collect::<CharSet>())
        }
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|r| char::from(r.start())..=char::from(r.end()));
            Regex::class(ranges.collect::<CharSet>())
        }
        HirKind::Look(_) => {
            let message = "anchors and word boundaries are not supported: \
                           an expression here always stands for whole words";
            return Err(ParseError(message.into()));
        }
        HirKind::Repetition(repetition) => {
            let greed = if repetition.greedy { Greed::Greedy } else { Greed::Lazy };
            convert(&repetition.sub)?.repeat(repetition.min, repetition.max, greed)
        }
        HirKind::Capture(capture) => convert(&capture.sub)?,
        HirKind::Concat(items) => Regex::concat(all(items)?),
        HirKind::Alternation(items) => Regex::alternation(all(items)?),
    })
}

/// Why [`Regex::parse`] refused a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(String);

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ParseError {}
