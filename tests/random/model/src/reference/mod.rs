//! A naive lexer that follows the manual: it tries each rule alone at each place, and forgets all.
//!
//! It has automata of its own because an error ends where no rule can go on, which a regex library
//! cannot tell for `except` or a lazy quantifier.

mod alphabet;
mod attempt;
mod cursor;
mod groups;
mod language;
mod lexer;
mod lookbehind;
mod matcher;
mod nest;
mod program;
pub(crate) mod symbols;
mod trace;
mod until;

pub use attempt::Reference;
pub use lexer::NaiveLexer;
pub use matcher::Matcher;
pub use symbols::Context;
pub use trace::{Trace, Visit};
