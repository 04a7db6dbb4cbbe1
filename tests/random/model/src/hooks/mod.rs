//! Random .g4 grammars with code, scripts for their hooks, and what ANTLR would make of them.

mod draw;
mod grammar;
mod lexer;
mod paths;
mod script;
mod standpoint;
mod texts;
mod view;

pub use draw::grammar;
pub use grammar::{Command, Element, Grammar, MODES, Rule};
pub use lexer::{Expected, expected};
pub use script::{Powers, Script};
pub use texts::text;
pub use view::{Fact, Lexed, MADE_TOKENS, Step, View};
