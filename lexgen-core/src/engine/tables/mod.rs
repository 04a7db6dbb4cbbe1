//! The table scanner, which defines what a lexer does. It knows only text and rules.

pub(crate) mod accepting;
mod attempt;
pub(crate) mod budget;
#[cfg(all(test, feature = "std"))]
#[allow(unused_imports, reason = "the derive imports `Lexgen` for callbacks")]
mod linear_time;
pub(crate) mod longest_match;
pub(crate) mod memo;
mod nested;
pub(crate) mod next_match;
pub(crate) mod paths;
pub(crate) mod watch;
