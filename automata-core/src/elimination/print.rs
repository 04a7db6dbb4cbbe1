//! From a [`Regex`] to the syntax that [`Regex::parse`] reads.

use std::fmt;

use super::class_names::ClassNames;
use crate::regex::Node;
use crate::{Greed, Regex};

/// How tightly a piece of syntax holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Alternation,
    Concat,
    Atom,
}

enum Piece<'a> {
    /// A regex, and the binding that its place calls for.
    Regex(&'a Regex, Binding),
    Text(&'static str),
    Quantifier(u32, Option<u32>, Greed),
}

impl fmt::Display for Regex {
    /// Writes the syntax of [`Regex::parse`], with escapes for characters that cannot be seen.
    ///
    /// The empty word is `()` and the empty language `[^\s\S]`. [`Regex::accept`] has no syntax and
    /// is written as the empty word.
    ///
    /// ```
    /// use automata_core::Regex;
    ///
    /// let regex = Regex::parse(r"(?:(ab)|(\d{1,}?))(c){0,1}")?;
    /// assert_eq!(regex.to_string(), r"(ab|\d+?)c?");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names = ClassNames::default();
        // The next piece is last. A regex built in code may be too deep for recursion.
        let mut pending = vec![Piece::Regex(self, Binding::Alternation)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => f.write_str(text)?,
                Piece::Quantifier(min, max, greed) => {
                    let lazy = if greed == Greed::Lazy { "?" } else { "" };
                    write!(f, "{}{lazy}", quantifier(min, max))?;
                }
                Piece::Regex(regex, needed) if binding(regex) < needed => {
                    f.write_str("(")?;
                    pending.extend([Piece::Text(")"), Piece::Regex(regex, Binding::Alternation)]);
                }
                Piece::Regex(regex, _) => f.write_str(open(regex, &mut names, &mut pending))?,
            }
        }
        Ok(())
    }
}

/// Returns the text of a leaf, or else queues the parts of `regex`.
fn open<'a, 'n>(
    regex: &'a Regex,
    names: &'n mut ClassNames,
    pending: &mut Vec<Piece<'a>>,
) -> &'n str {
    match &regex.0 {
        Node::Class(set) => return names.text(set),
        Node::Accept(_) => return "()",
        Node::Concat(items) if items.is_empty() => return "()",
        Node::Alternation(items) if items.is_empty() => return r"[^\s\S]",
        Node::Concat(items) => {
            pending.extend(items.iter().rev().map(|item| Piece::Regex(item, Binding::Concat)));
        }
        Node::Alternation(items) => {
            for item in items.iter().rev() {
                pending.extend([Piece::Regex(item, Binding::Alternation), Piece::Text("|")]);
            }
            pending.pop();
        }
        &Node::Repeat { ref body, min, max, greed } => {
            pending.extend([Piece::Quantifier(min, max, greed), Piece::Regex(body, Binding::Atom)]);
        }
    }
    ""
}

fn binding(regex: &Regex) -> Binding {
    match &regex.0 {
        Node::Alternation(items) if !items.is_empty() => Binding::Alternation,
        Node::Concat(items) if !items.is_empty() => Binding::Concat,
        // Not an atom: `(a+)?` and `a+?` differ.
        Node::Repeat { .. } => Binding::Concat,
        _ => Binding::Atom,
    }
}

pub(super) fn quantifier(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}
