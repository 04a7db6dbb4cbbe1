//! The whole way from a regex to its minimal DFA.

use std::fmt;

use super::Dfa;
use crate::{Limit, Nfa, ParseError, Regex, Tag, TooLarge};

impl Dfa {
    /// The minimal DFA of `regex`, accepting with the default tag.
    ///
    /// ```
    /// use automata_core::{Dfa, Limit, Regex};
    ///
    /// assert_eq!(Dfa::from_regex(&Regex::literal("abc"), Limit::default())?.state_count(), 4);
    /// # Ok::<(), automata_core::TooLarge>(())
    /// ```
    ///
    /// # Errors
    /// If an automaton on the way outgrows `limit`.
    pub fn from_regex(regex: &Regex, limit: Limit) -> Result<Self, TooLarge> {
        let nfa = Nfa::thompson(regex, Tag::default(), limit)?;
        Ok(Self::berry_sethi(&nfa, limit)?.minimize())
    }

    /// The minimal DFA of a pattern in the syntax of [`Regex::parse`], under the default limit.
    ///
    /// ```
    /// let number = automata_core::Dfa::parse(r"(0|[1-9][0-9]*)\.[0-9]+")?;
    /// assert!(number.accepts("3.14") && !number.accepts("03.1"));
    /// # Ok::<(), automata_core::BuildError>(())
    /// ```
    ///
    /// # Errors
    /// If the pattern is wrong or its automaton too large.
    pub fn parse(pattern: &str) -> Result<Self, BuildError> {
        let regex = Regex::parse(pattern).map_err(BuildError::Parse)?;
        Self::from_regex(&regex, Limit::default()).map_err(BuildError::TooLarge)
    }
}

/// Why [`Dfa::parse`] failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuildError {
    /// The pattern is wrong.
    Parse(ParseError),
    /// Its automaton is too large.
    TooLarge(TooLarge),
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse(error) => error.fmt(f),
            Self::TooLarge(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for BuildError {}
