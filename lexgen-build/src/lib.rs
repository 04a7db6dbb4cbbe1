//! Generates lexers from a build script.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), lexgen_build::Error> {
//!     // An ANTLR 4 grammar. This writes $OUT_DIR/Json.rs.
//!     lexgen_build::compile("src/Json.g4")?;
//!
//!     // A Rust file that holds a token enum. This writes $OUT_DIR/tokens.rs.
//!     lexgen_build::compile("src/tokens.rs")?;
//!
//!     // Rules made in code. This writes $OUT_DIR/words.rs.
//!     lexgen_build::Builder::new("Token")
//!         .skip(r"\s+")
//!         .token("Let", "let")
//!         .regex("Name", "[a-z]+")
//!         .compile("words")
//! }
//! ```
//!
//! The crate then depends on `lexgen-runtime`, and says `lexgen::include_lexer!("words");`.

mod antlr_options;
mod builder;
mod code;
mod error;
mod expansion;
mod fragments;
mod g4;
mod grammar_file;
mod literals;
mod output;
mod replace;
mod report;
mod rust_file;
mod snippet;
mod source;
mod stack;

use std::path::Path;

pub use builder::Builder;
pub use error::{Error, Message};
pub use grammar_file::GrammarFile;

/// What the `lexgen` command needs. It pins this crate's exact version.
#[doc(hidden)]
pub mod __cli {
    pub use annotate_snippets;

    pub use crate::code::Generated;
    pub use crate::error::shown;
    pub use crate::grammar_file::Loaded;
    pub use crate::replace::replace_if_changed;
    pub use crate::report::Written;
    pub use crate::stack::on_large_stack;
}

/// Generates the lexers of a grammar file into `$OUT_DIR/<file stem>.rs`.
///
/// A `.g4` file is an ANTLR 4 lexer grammar or a combined one, and gives `pub enum Token`. An `.rs`
/// file holds enums with the attributes of `#[derive(Lexgen)]`; the output has all its items, and the
/// lexers in place of the derives.
///
/// The output is written only if it changed. Cargo gets the warnings, and is told to rerun the script
/// when the file or one of its imports changes. For options, see [`GrammarFile`].
///
/// # Errors
/// If the file cannot be read, a rule is wrong, the output cannot be written, or this script has
/// written another lexer under the same name. Earlier output then stays as it was.
pub fn compile(path: impl AsRef<Path>) -> Result<(), Error> {
    GrammarFile::new(path).compile()
}

/// The code that [`compile`] would write, for instance to keep a snapshot of it. No file is written.
///
/// # Errors
/// If the file cannot be read, or a rule is wrong.
pub fn generate(path: impl AsRef<Path>) -> Result<String, Error> {
    GrammarFile::new(path).generate()
}
