//! Fast lexers from a derive on a token enum.
//!
//! ```
//! use lexgen::Lexgen;
//!
//! #[derive(Lexgen, Debug, PartialEq)]
//! #[lexgen(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("select", ignore(case))]
//!     Select,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Int(u64),
//! }
//!
//! let tokens: Vec<_> = Token::lexer("SELECT x 42").spanned().collect();
//! assert_eq!(
//!     tokens,
//!     [(Ok(Token::Select), 0..6), (Ok(Token::Name("x")), 7..8), (Ok(Token::Int(42)), 9..11)]
//! );
//! ```
//!
//! This crate is `no_std`. It also runs the lexers that a build script writes with `lexgen-build`;
//! see [`include_lexer!`].

#![no_std]
// The scanning helpers are only fast once inlined, when the tables they get are constants.
#![allow(clippy::inline_always)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

// The layers, lowest first. Each imports only from those before it.
mod probe;

mod text;

mod error;

mod automaton;

mod engine;

mod lexer;

mod adapters;
#[cfg(feature = "std")]
mod stream;

mod generated;

pub use adapters::for_parsers::{Lossless, Pairs, Triples, WithSpan};
pub use adapters::spanned::SpannedIter;
pub use error::{Error, Reason};
#[cfg(feature = "rayon")]
pub use lexer::bulk::parallel::par_tokenize;
#[cfg(feature = "alloc")]
pub use lexer::bulk::tokens::{Tokens, TokensIter};
#[cfg(feature = "alloc")]
pub use lexer::bulk::{TextTooLong, tokenize};
pub use lexer::callback::{Filter, FilterResult, Skip, skip};
pub use lexer::checkpoint::Checkpoint;
pub use lexer::describe::describe;
#[cfg(feature = "alloc")]
pub use lexer::hooks::hook_lexer::HookLexer;
#[cfg(feature = "alloc")]
pub use lexer::indentation::{Indent, Indentation};
pub use lexer::numbered::AntlrToken;
pub use lexer::{Lexer, Lexgen};
#[cfg(feature = "export_derive")]
pub use lexgen_macro::Lexgen;
pub use source::{Source, Span};
#[cfg(feature = "std")]
pub use stream::{Batch, Stream, StreamError, StreamErrorKind, Streamable, Unborrowed};
#[cfg(feature = "alloc")]
pub use text::line_index::{ColumnUnit, LineColumn, LineIndex};

/// What a lexer can read.
pub mod source {
    pub use crate::text::source::{Source, Span};
}

/// What generated code calls. Not for people.
///
/// Generated files may be checked in, so a version that was released only ever gains items.
#[doc(hidden)]
pub mod __private {
    pub use crate::generated::{v1, v2};

    /// For the `lexgen` command, which pins this crate's exact version. No part of any version here.
    #[cfg(feature = "std")]
    pub mod command {
        pub use crate::automaton::contexts::Situation;
        pub use crate::engine::code::input::scan_with;
        pub use crate::engine::scanners::{Scan, Scanners};
        pub use crate::stream::batch::text_of;
    }

    /// For lexgen's own tests, and no part of any version.
    #[cfg(feature = "__probe")]
    pub mod probe {
        pub use crate::probe::{answers, in_bulk, steps, with_tables_only, with_tiny_blocks};
    }
}

/// Includes the lexer that a build script wrote to `$OUT_DIR/<name>.rs`.
///
/// ```ignore
/// mod words {
///     lexgen::include_lexer!("words");
/// }
/// ```
#[macro_export]
macro_rules! include_lexer {
    ($name:literal $(,)?) => {
        ::core::include!(::core::concat!(
            ::core::env!("OUT_DIR", "`include_lexer!` needs a build.rs that calls lexgen_build"),
            "/",
            $name,
            ".rs"
        ));
    };
}
