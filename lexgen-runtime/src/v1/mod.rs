//! The first version of the interface to generated code.
//!
//! A lexer has two scanners. The generated `match` code is fast, and is right whenever it answers.
//! It leaves all that is rare, such as errors, to the scanner in `tables.rs`, which is always right.

mod automaton;
mod byte_tables;
mod driver;
mod errors;
mod keywords;
pub(crate) mod memo;
mod nested;
mod outcome;
mod recursion;
mod scan;
mod tables;

pub mod exports {
    /// Formatters know the macro by its name, so it lives in a module.
    pub mod by_table {
        pub use crate::__lexgen_v1_matches as matches;
    }
    pub use super::automaton::{Automaton, Cells, Classes, Trie};
    pub use super::byte_tables::SingleBytes;
    pub use super::driver::{Next, advance, advance_by_tables, state};
    pub use super::errors::Errors;
    pub use super::keywords::{Case, Keywords, rules_of};
    pub use super::memo::{StateSet, States};
    pub use super::outcome::{
        FieldResult, Outcome, SkipResult, TextField, UnitResult, call, failure, success, with_field,
    };
    pub use super::recursion::Program;
    pub use super::scan::{
        Scan, Scanner, back_up, char_length, continues_with, line_starts_at, text_starts_at,
    };
    pub use super::tables::{Accept, Fault, Tables, When};
    pub use crate::state::{Commands, Modes, State};
    pub use crate::vector::{Block, Mask, skip_until, skip_while};
}
