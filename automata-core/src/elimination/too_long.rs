//! The refusal to build a regex.

use std::fmt;

/// [`Dfa::to_regex`](crate::Dfa::to_regex) found only regexes that are too long or nest too deep.
///
/// ```
/// use automata_core::Dfa;
///
/// let error = Dfa::parse("keyword")?.to_regex(3).unwrap_err();
/// assert_eq!(error.to_string(), "found no regex of at most 3 characters");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RegexTooLong {
    pub(super) max_length: usize,
    pub(super) excess: Excess,
}

/// What an attempt had too much of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Excess {
    Length,
    Nesting,
}

impl fmt::Display for RegexTooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "found no regex of at most {} characters", self.max_length)?;
        match self.excess {
            Excess::Length => Ok(()),
            Excess::Nesting => f.write_str(" that nests shallowly enough to be read back"),
        }
    }
}

impl std::error::Error for RegexTooLong {}
