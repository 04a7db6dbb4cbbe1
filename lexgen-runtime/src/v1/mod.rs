//! The first version of the interface to generated code.
//!
//! A lexer has two scanners. The generated `match` code is fast, and is right whenever it answers.
//! It leaves all that is rare, such as errors, to the scanner in `tables.rs`, which is always right.

mod automaton;
mod driver;
mod errors;
mod keywords;
mod nested;
mod outcome;
mod scan;
mod tables;

pub mod exports {
    pub use super::automaton::{Automaton, Cells, Classes, Trie};
    pub use super::driver::{Next, advance, state};
    pub use super::errors::Errors;
    pub use super::keywords::{Case, Keywords};
    pub use super::outcome::{
        FieldResult, Outcome, SkipResult, TextField, UnitResult, call, failure, success,
    };
    pub use super::scan::{
        Scan, Scanner, back_up, char_length, continues_with, line_starts_at, text_starts_at,
    };
    pub use super::tables::{Accept, Tables, When};
    pub use crate::state::{Modes, State};
    pub use crate::vector::{Block, Mask, skip_until, skip_while};
}
