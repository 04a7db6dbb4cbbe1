//! Random rule sets, and a naive lexer for them.

#![allow(clippy::missing_panics_doc, clippy::must_use_candidate, missing_docs)]

pub mod compiled;
pub mod reference;
pub mod sets;
