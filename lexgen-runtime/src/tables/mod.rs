//! The table-driven scanner, which defines what a lexer does. It knows only text and rules.
//!
//! Its public types are the format of version 1 of generated code.

pub(crate) mod advance;
pub(crate) mod automaton;
mod budget;
pub(crate) mod context;
pub(crate) mod keywords;
#[cfg(all(test, feature = "export_derive"))]
mod linear_time;
pub(crate) mod longest_match;
pub(crate) mod memo;
mod nested;
pub(crate) mod recursion;
pub(crate) mod watch;
