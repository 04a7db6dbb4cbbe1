//! A lexer as data, in a form that costs the compiler next to nothing.
//!
//! Generated code makes these types by `const` constructors, so that they can grow. Where fields are
//! public, version 1 spells them out; such a type that has to change leaves a copy in `generated/v1`.

#![allow(missing_docs, clippy::must_use_candidate, clippy::return_self_not_must_use)]

pub(crate) mod cells;
pub(crate) mod classes;
pub(crate) mod contexts;
pub(crate) mod details;
pub(crate) mod dfa;
pub(crate) mod keywords;
pub(crate) mod program;
pub(crate) mod tables;
