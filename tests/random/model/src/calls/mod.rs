//! Programs of calls, which run alike on the reference and on a generated lexer.

mod program;
mod script;

use std::ops::Range;

pub use program::{Call, LONGEST_BUMP, Repertoire, run};
pub use script::{Reaction, Script, Verdict, on_skip, on_token};

/// What users can do with a lexer.
pub trait Lex {
    fn next(&mut self) -> Option<Item>;
    fn peek(&self) -> Option<Item>;
    fn span(&self) -> Range<usize>;
    fn mode(&self) -> &'static str;
    /// The whole characters in the first `most` bytes of the remainder.
    fn remainder(&self, most: usize) -> &[u8];
    fn bump(&mut self, bytes: usize);
    /// The extras.
    fn script(&mut self) -> &mut Script;
    /// Visits a clone, and drops it.
    fn with_clone(&self, visit: &mut dyn FnMut(&mut dyn Lex));
    /// Visits the lexer itself, and then replaces it with a clone from before.
    fn and_rewind(&mut self, visit: &mut dyn FnMut(&mut dyn Lex));
    /// Morphs to the partner's token type, visits that lexer, and morphs back.
    fn as_partner(&mut self, visit: &mut dyn FnMut(&mut dyn Lex));
}

/// A token or an error, whatever the token type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// The number of its variant, and what its callback saw.
    Token(usize, Notes),
    Fallback,
    Unmatched,
    Unclosed,
    NothingToPop,
    /// By a callback.
    Refused,
}

/// What a call returned, and the lexer's span and mode after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note(pub Option<Item>, pub Range<usize>, pub &'static str);

pub type Notes = Vec<Note>;

/// The next token, unless there is none.
pub fn next_token(lexer: &mut dyn Lex) -> Option<Note> {
    let item = lexer.next()?;
    Some(Note(Some(item), lexer.span(), lexer.mode()))
}

pub fn all_tokens(lexer: &mut dyn Lex) -> Notes {
    std::iter::from_fn(|| next_token(lexer)).collect()
}
