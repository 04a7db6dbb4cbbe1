//! The calls, how to draw them, and how to run them.

use super::{Lex, Note, Notes};
use crate::Rng;

pub const LONGEST_BUMP: usize = 5;

#[derive(Clone, Debug)]
pub enum Call {
    Next,
    Peek,
    Remainder,
    /// By so many bytes, or as many of them as are possible.
    Bump(usize),
    Clone(Vec<Call>),
    Rewind(Vec<Call>),
    Morph(Vec<Call>),
}

/// The calls that a program may make. Each has those of the one before.
#[derive(Clone, Copy)]
pub enum Repertoire {
    Nothing,
    Bumps,
    /// All that a stream with `read_ahead` allows.
    ReadingAhead,
    Everything,
}

impl Repertoire {
    pub fn program(self, rng: &mut Rng, most_calls: usize) -> Vec<Call> {
        let kinds = match self {
            Self::Nothing => return Vec::new(),
            Self::Bumps => 1,
            Self::ReadingAhead => 8,
            Self::Everything => 9,
        };
        rng.several((0, most_calls), |rng| {
            let inner = |rng: &mut Rng| self.program(rng, (most_calls - 1).min(3));
            match rng.below(kinds) {
                0 => Call::Bump(rng.below(LONGEST_BUMP + 1)),
                1..=3 => Call::Next,
                4 | 5 => Call::Peek,
                6 => Call::Clone(inner(rng)),
                7 => Call::Rewind(inner(rng)),
                _ => Call::Morph(inner(rng)),
            }
        })
    }
}

impl Call {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Next => "next",
            Self::Peek => "peek",
            Self::Remainder => "remainder",
            Self::Bump(_) => "bump",
            Self::Clone(_) => "clone",
            Self::Rewind(_) => "rewind",
            Self::Morph(_) => "morph",
        }
    }
}

/// Adds a note for each call.
pub fn run(program: &[Call], lexer: &mut dyn Lex, notes: &mut Notes) {
    for call in program {
        let mut item = None;
        match call {
            Call::Next => item = lexer.next(),
            Call::Peek => item = lexer.peek(),
            Call::Remainder => drop(lexer.remainder(0).len()),
            // Without `remainder`, so that `bump` alone must refuse a stream.
            Call::Bump(0) => lexer.bump(0),
            Call::Bump(most) => lexer.bump(lexer.remainder(*most).len()),
            Call::Clone(inner) => lexer.with_clone(&mut |lexer| run(inner, lexer, notes)),
            Call::Rewind(inner) => lexer.and_rewind(&mut |lexer| run(inner, lexer, notes)),
            Call::Morph(inner) => lexer.as_partner(&mut |lexer| run(inner, lexer, notes)),
        }
        notes.push(Note(item, lexer.span(), lexer.mode()));
    }
}
