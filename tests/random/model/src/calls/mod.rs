//! Programs of calls, which run alike on the reference and on a generated lexer.

mod notes;
mod program;
mod running;
mod script;

use std::any::Any;
use std::ops::Range;

pub use notes::{Groups, Item, Note, Notes};
pub use program::{Call, LONGEST_BUMP, Place, Repertoire};
pub use running::run;
pub use script::{Script, Verdict, at_end, on_skip, on_token};

use crate::rules::{Change, Unit};

/// A checkpoint, whatever the token type.
pub type Saved = Box<dyn Any>;

/// What users can do with a lexer.
pub trait Lex {
    fn next(&mut self) -> Option<Item>;
    fn peek(&self) -> Option<Item>;
    fn span(&self) -> Range<usize>;
    fn slice(&self) -> &[u8];
    fn groups(&self) -> Groups;
    fn mode(&self) -> &'static str;
    fn mode_depth(&self) -> usize;
    fn mode_count(&self) -> usize;
    fn unit(&self) -> Unit;
    /// The whole characters in the first `most` bytes of the remainder.
    fn remainder(&self, most: usize) -> &[u8];
    fn bump(&mut self, bytes: usize);
    fn shorten(&mut self, bytes: usize);
    fn change_mode(&mut self, change: Change);
    /// If the token type borrows, the token can hold the latest slice.
    fn emit(&mut self, span: Range<usize>, holds_slice: bool);
    fn rescan_in(&mut self, mode: &'static str) -> Option<Item>;
    /// The extras.
    fn script(&mut self) -> &mut Script;
    fn checkpoint(&self) -> Saved;
    fn rewind(&mut self, saved: &Saved);
    /// Visits a new lexer that resumes with the remainder, and drops it.
    fn with_resumed(&self, visit: &mut dyn FnMut(&mut dyn Lex));
    /// Visits a clone, and drops it.
    fn with_clone(&self, visit: &mut dyn FnMut(&mut dyn Lex));
    /// Visits the lexer itself, and then replaces it with a clone from before.
    fn and_restore(&mut self, visit: &mut dyn FnMut(&mut dyn Lex));
    /// Morphs to the partner's token type, visits that lexer, and morphs back.
    fn as_partner(&mut self, visit: &mut dyn FnMut(&mut dyn Lex));
}

/// The next token, unless there is none.
pub fn next_token(lexer: &mut dyn Lex) -> Option<Note> {
    let item = Some(lexer.next()?);
    Some(Note { item, span: lexer.span(), mode: lexer.mode(), groups: lexer.groups() })
}

pub fn all_tokens(lexer: &mut dyn Lex) -> Notes {
    std::iter::from_fn(|| next_token(lexer)).collect()
}
