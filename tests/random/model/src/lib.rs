//! Random rule sets and calls, and what the manual says that they do. Nothing here knows lexgen.

#![allow(clippy::missing_panics_doc, clippy::must_use_candidate, missing_docs)]

pub mod calls;
pub mod draw;
pub mod hooks;
pub mod reference;
mod rng;
pub mod rules;

pub use rng::Rng;
