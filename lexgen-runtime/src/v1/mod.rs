//! The first version of the interface to generated code.
//!
//! A lexer has two scanners. The generated `match` code is fast, and is right whenever it answers.
//! It leaves all that is rare, such as errors, to the scanner in `tables`, which is always right.

mod byte_tables;
mod driver;
mod errors;
mod outcome;
mod scan;

pub mod exports {
    #[cfg(feature = "std")]
    pub use std::io::Read;

    /// Formatters know the macro by its name, so it lives in a module.
    pub mod by_table {
        pub use crate::__lexgen_v1_matches as matches;
    }
    pub use super::byte_tables::{Group, Signs};
    pub use super::driver::{advance, advance_by_tables, fail, state};
    pub use super::errors::Errors;
    pub use super::outcome::{
        FieldResult, Outcome, SkipResult, TextField, UnitResult, call, failure, success, with_field,
    };
    pub use super::scan::{Scan, Scanner, back_up, byte_at, char_length, continues_with};
    pub use crate::__lexgen_v1_stream_function as stream_function;
    pub use crate::state::{Commands, Modes, State};
    pub use crate::tables::advance::Next;
    pub use crate::tables::automaton::{Automaton, Cells, Classes, Trie};
    pub use crate::tables::context::{line_starts_at, text_starts_at};
    pub use crate::tables::keywords::{Case, Keywords, rules_of};
    pub use crate::tables::longest_match::{Accept, Fault, Tables, When};
    pub use crate::tables::memo::{StateSet, States};
    pub use crate::tables::recursion::Program;
    pub use crate::tables::watch::Watcher;
    pub use crate::vector::{Block, Mask, skip_to_pair, skip_until, skip_while};
}

/// `Token::stream` with no trait in scope. A generated file cannot know whether there are streams.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "std")]
macro_rules! __lexgen_v1_stream_function {
    () => {
        /// A stream of the tokens of `reader`.
        pub fn stream<R: $crate::__private::v1::Read>(reader: R) -> $crate::Stream<Self, R> {
            $crate::Stream::with_extras(reader, ())
        }
    };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "std"))]
macro_rules! __lexgen_v1_stream_function {
    () => {};
}
