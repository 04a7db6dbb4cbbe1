//! Iterators over a lexer.

pub(crate) mod for_parsers;
pub(crate) mod spanned;
