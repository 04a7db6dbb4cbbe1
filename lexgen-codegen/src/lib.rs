//! The generator behind `#[derive(Lexgen)]` and `lexgen-build`.
//!
//! This crate is internal: the other lexgen crates pin its exact version, and its interface may
//! change in any release.
//!
//! A front end makes a [`Grammar`](grammar::Grammar), and [`generate`] takes it through the stages.

#![doc(hidden)]
// The output must be the same on every run.
#![warn(clippy::iter_over_hash_type)]
#![allow(missing_docs, clippy::must_use_candidate, clippy::return_self_not_must_use)]

pub mod attributes;
pub mod diagnostic;
pub mod draft;
mod emit;
mod export;
pub mod grammar;
mod ids;
mod limits;
pub mod machine;
pub mod nesting;
pub mod pattern;
pub mod plan;
pub mod spec;

pub use emit::{Code, Kind, code_span, stand_in, token_enum};

use diagnostic::Diagnostics;
use grammar::Grammar;

/// The Rust code of a lexer, unless there is an error, from this call or an earlier stage.
pub fn generate(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<Code> {
    let machine = machine::compile(&grammar.spec, diagnostics)?;
    if let Some(export) = &grammar.token.export {
        export::export(grammar, export, diagnostics);
    }
    let plan = plan::plan(&machine);
    Some(emit::emit(grammar, &machine, &plan))
}
