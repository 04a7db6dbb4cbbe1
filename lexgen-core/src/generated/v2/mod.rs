//! Version 2, which the generator writes today.
//!
//! A file gives a function that scans, one that [acts](Act) on a rule, and data made by `const`
//! constructors. It names no field and matches no case of ours, and the rest of its `impl` comes from
//! macros. So all of that can grow with no new version.

mod acting;
mod compiled;
mod copying;
mod hooking;
mod macros;
mod variants;

#[cfg(feature = "std")]
pub use std::io::Read;

pub use acting::{
    call_for_error, call_for_field, call_for_skip, call_for_unit, call_for_when, group,
    group_if_any, mention, no_other_rule, plain_token, set_channel_if, text, token,
};
pub use compiled::{Code, Compiled, depends_on_history};
pub use copying::{Copier, Slicer};
#[cfg(feature = "alloc")]
pub use hooking::hooks;

pub use crate::automaton::cells::Cells;
pub use crate::automaton::cells::Cells::{U8, U16, U32};
pub use crate::automaton::contexts::PreviousClass;
pub use crate::automaton::details::{Details, Piece};
pub use crate::automaton::keywords::{Case, rules_of};
pub use crate::automaton::tables::{Mode, Tables};
pub use crate::engine::code::bytes::byte_table;
pub use crate::engine::code::input::Input;
pub use crate::engine::commands::Commands;
pub use crate::engine::context::InContext;
pub use crate::engine::modes::{Modes, OneMode};
pub use crate::engine::tables::memo::States;
pub use crate::engine::tables::watch::Watcher;
pub use crate::lexer::act::{Act, Rule, end_input, memory};
#[cfg(feature = "std")]
pub use crate::lexer::bulk::skimming::{SkimTables, fill};
pub use crate::lexer::errors::Errors;
pub use crate::lexer::outcome::{Outcome, skipped};
pub use crate::lexer::run::run;
pub use crate::{
    __lexgen_v2_bytes as bytes, __lexgen_v2_call_hooks as call_hooks,
    __lexgen_v2_fill_function as fill_function, __lexgen_v2_hooked as hooked,
    __lexgen_v2_lexer as lexer, __lexgen_v2_lexer_function as lexer_function,
    __lexgen_v2_locals as locals, __lexgen_v2_long as long, __lexgen_v2_names as names,
    __lexgen_v2_needs_alloc as needs_alloc, __lexgen_v2_previous as previous,
    __lexgen_v2_rules as rules, __lexgen_v2_stand_in as stand_in,
    __lexgen_v2_stream_function as stream_function, __lexgen_v2_token_enum as token_enum,
};

// Users' own names may hide those of the prelude and the primitive types.
pub type Str = str;
pub type Bytes = [u8];
pub type Bool = bool;
pub type Maybe<T> = Option<T>;

// A lint would object to a path to `Lexer` or `Lexgen` where the user has imported it.
pub type Lexer<'s, Token> = crate::lexer::Lexer<'s, Token>;
pub type ErrorOf<'s, Token> = <Token as crate::lexer::Lexgen<'s>>::Error;
pub type Borrowing<'s, 'other, Token> = <Token as crate::lexer::Lexgen<'s>>::Borrowing<'other>;
type SourceOf<'s, Token> = <Token as crate::lexer::Lexgen<'s>>::Source;
pub type Lender<'a, 's, Token> = &'a mut dyn FnMut() -> Option<&'s SourceOf<'s, Token>>;
pub type Relender<'a, 's, 'other, Token> =
    &'a mut dyn FnMut(&'s SourceOf<'s, Token>) -> Option<&'other SourceOf<'s, Token>>;

pub type Words<Rule> = &'static [(&'static str, Rule)];
pub type Keywords<Rule> = crate::automaton::keywords::Keywords<'static, Rule>;
pub type Automaton = crate::automaton::dfa::Automaton<'static>;
pub type Accept<Rule> = crate::automaton::tables::Accept<'static, Rule>;

pub const fn accept<Rule>(rule: Rule) -> Accept<Rule> {
    Accept::always(rule)
}

/// What the function that scans imports, which hides whatever the user calls so.
pub mod scanning {
    pub use core::option::Option::{self, Some};

    pub use crate::engine::code::input::{Input, start_token};
    pub use crate::engine::code::signs::Signs;

    // Its local variables; see `locals!`.
    pub fn b() {}
    pub fn rule() {}
    pub fn state() {}
}
