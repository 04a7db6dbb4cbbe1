//! Version 1, for files that were checked in. It only translates: the engine is the same.
//!
//! Such a file has its own loop over matches, so it spells out more types than a later one does.

mod advance;
mod data;
mod macros;
mod outcome;

#[cfg(feature = "std")]
pub use std::io::Read;

pub use advance::{Next, Scanner, advance, advance_by_tables};
pub use data::{Accept, Group, Keywords, Signs, Tables};
pub use outcome::{Outcome, SkipResult, UnitResult, call, failure, success, with_field};

pub use crate::__lexgen_v1_stream_function as stream_function;
pub use crate::automaton::cells::Cells;
pub use crate::automaton::classes::{Classes, Trie};
pub use crate::automaton::dfa::Automaton;
pub use crate::automaton::keywords::{Case, rules_of};
pub use crate::automaton::program::Program;
pub use crate::automaton::tables::When;
pub use crate::engine::code::input::{back_up, byte_at, char_length, continues_with};
pub use crate::engine::commands::Commands;
pub use crate::engine::fault::Fault;
pub use crate::engine::memory::Memory as State;
pub use crate::engine::modes::Modes;
pub use crate::engine::scanners::Scan;
pub use crate::engine::tables::memo::{StateSet, States};
pub use crate::engine::tables::watch::Watcher;
pub use crate::lexer::act::memory as state;
pub use crate::lexer::errors::Errors;
pub use crate::lexer::outcome::{FieldResult, TextField};
pub use crate::lexer::run::fail;
pub use crate::text::context::{line_starts_at, text_starts_at};
pub use crate::text::vector::{Block, Mask, skip_to_pair, skip_until, skip_while};

/// Formatters know the macro by its name, so it lives in a module.
pub mod by_table {
    pub use crate::__lexgen_v1_matches as matches;
}
