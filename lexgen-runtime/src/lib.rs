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

pub use lexgen_core::*;
#[cfg(feature = "export_derive")]
pub use lexgen_macro::Lexgen;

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
