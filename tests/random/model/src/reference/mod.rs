//! A naive lexer that follows the manual: it tries each rule alone at each place, and forgets all.
//!
//! It has automata of its own because an error ends where no rule can go on, which a regex library
//! cannot tell for `except` or a lazy quantifier.

mod alphabet;
mod attempt;
mod language;
mod lexer;
mod matcher;
mod nest;
mod program;
pub(crate) mod symbols;

pub use attempt::Reference;
pub use lexer::{NaiveLexer, Trace};
pub use matcher::Matcher;
pub use symbols::Context;
