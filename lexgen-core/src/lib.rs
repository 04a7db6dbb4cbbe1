//! All of `lexgen-runtime` but the derive. Depend on that package, whose library is called `lexgen`.
//!
//! This is a crate of its own so that it compiles beside the derive's crates, and not after them.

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
        pub use crate::engine::commands::MOST_EMPTY_MATCHES;
        pub use crate::engine::scanners::{Scan, Scanners};
        pub use crate::stream::batch::text_of;
    }

    /// For lexgen's own tests, and no part of any version.
    #[cfg(feature = "__probe")]
    pub mod probe {
        pub use crate::probe::{answers, in_bulk, steps, with_tables_only, with_tiny_blocks};
    }
}
