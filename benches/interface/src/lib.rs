//! What the benchmarks need from a lexer, and the macros that make it from a file of `grammars/`.
//!
//! A change here rebuilds the logos lexers, which takes minutes.

mod derive;
mod derive_bulk;
mod engine;
mod filler;
mod text;

pub use engine::{Checksum, Engine, Lexeme};
pub use filler::{Arrays, Buffer, Filler};
pub use text::Text;
