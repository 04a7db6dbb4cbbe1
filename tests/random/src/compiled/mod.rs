//! The generated lexer of each rule set. Clippy reads their code too, which keeps it free of warnings.

// Seeds are printed as one would type them.
#![allow(clippy::unreadable_literal)]

pub mod adapter;
pub mod callbacks;
pub mod filling;
pub mod streaming;
pub mod token;

use filling::Filling;
use lexgen::Span;
use lexgen_random_model::calls::{Item, Lex, Saved, Script};
use streaming::{Feed, Streamed};

lexgen::include_lexer!("random");

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Whole,
    Partial,
}

/// Where a lexer gets its context and extras from.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    New(&'a Script),
    Resumed(&'a Saved),
}

type Visit = fn(&[u8], Extent, Origin, &mut dyn FnMut(&mut dyn Lex));
type Stream = fn(&[u8], Feed, &Script) -> Streamed;
type Fill = fn(&[u8], Filling, &Script) -> Vec<(Item, Span)>;

/// A lexer without its token type, so that the checks are compiled once.
pub struct Compiled {
    pub seed: u64,
    /// The seed of the lexer that it morphs to.
    pub partner: u64,
    pub(crate) visit: Visit,
    pub(crate) stream: Stream,
    /// Not every lexer has it, since it costs rustc much time.
    pub fill: Option<Fill>,
    pub(crate) same_context: fn(&Saved, &Saved) -> bool,
}
