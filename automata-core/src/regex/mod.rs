//! Regular expressions as trees.

mod parse;

pub use parse::ParseError;

use crate::{CharSet, Tag};

/// A regular expression over characters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Regex(pub(crate) Node);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Class(CharSet),
    /// With no items, the empty word.
    Concat(Vec<Regex>),
    /// In order of preference. With no items, the empty language.
    Alternation(Vec<Regex>),
    Repeat {
        body: Box<Regex>,
        min: u32,
        max: Option<u32>,
        greed: Greed,
    },
    Accept(Tag),
}

/// Whether a repetition prefers to go on or to stop.
///
/// Only [`Dfa::lazy`](crate::Dfa::lazy) tells the two apart. Everywhere else a regex is a plain
/// language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Greed {
    /// As in `a*`.
    Greedy,
    /// As in `a*?`.
    Lazy,
}

impl Regex {
    /// Matches the empty word.
    #[must_use]
    pub fn empty_word() -> Self {
        Self(Node::Concat(Vec::new()))
    }

    /// Matches nothing at all.
    #[must_use]
    pub fn nothing() -> Self {
        Self(Node::Alternation(Vec::new()))
    }

    /// Matches one character of `set`.
    pub fn class(set: impl Into<CharSet>) -> Self {
        Self(Node::Class(set.into()))
    }

    /// Matches exactly `text`.
    #[must_use]
    pub fn literal(text: &str) -> Self {
        Self::concat(text.chars().map(Self::class))
    }

    /// Matches the items one after another.
    pub fn concat(items: impl IntoIterator<Item = Self>) -> Self {
        Self::list(items.into_iter().collect(), Node::Concat)
    }

    /// Matches any of the items, and prefers the earlier ones.
    pub fn alternation(items: impl IntoIterator<Item = Self>) -> Self {
        Self::list(items.into_iter().collect(), Node::Alternation)
    }

    fn list(items: Vec<Self>, node: fn(Vec<Self>) -> Node) -> Self {
        match <[Self; 1]>::try_from(items) {
            Ok([only]) => only,
            Err(items) => Self(node(items)),
        }
    }

    /// Matches `self` from `min` to `max` times; `None` sets no upper bound.
    #[must_use]
    pub fn repeat(self, min: u32, max: Option<u32>, greed: Greed) -> Self {
        if max.is_some_and(|max| max < min) {
            return Self::nothing();
        }
        Self(Node::Repeat { body: Box::new(self), min, max, greed })
    }

    /// Ends the match at this point with its own tag; whatever follows is never reached.
    ///
    /// This lets the branches of one expression accept with different tags.
    #[must_use]
    pub fn accept(tag: Tag) -> Self {
        Self(Node::Accept(tag))
    }
}
