//! Generates lexers from a build script.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), lexgen_build::Error> {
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

mod builder;
mod code;
mod error;
mod output;
mod report;
mod rust_file;
mod source;

use std::path::Path;

pub use builder::Builder;
pub use error::{Error, Message};

/// Generates the lexers of a grammar file into `$OUT_DIR/<file stem>.rs`.
///
/// The file is Rust, and holds one or more enums with the attributes of `#[derive(Lexgen)]`. The
/// output has all its items, and the lexers in place of the derives. It is written only if it
/// changed. Cargo is told to rerun the script when the file changes, and gets the warnings.
///
/// # Errors
/// If the file cannot be read, a rule is wrong, or the output cannot be written. Earlier output then
/// stays as it was.
pub fn compile(path: impl AsRef<Path>) -> Result<(), Error> {
    let path = path.as_ref();
    output::rerun_if_changed(path);
    let generated = generate_file(path)?;
    output::write(path.file_stem().unwrap_or_default(), &generated)
}

/// The code that [`compile`] would write, for instance to keep a snapshot of it.
///
/// # Errors
/// If the file cannot be read, or a rule is wrong.
pub fn generate(path: impl AsRef<Path>) -> Result<String, Error> {
    Ok(generate_file(path.as_ref())?.code)
}

fn generate_file(path: &Path) -> Result<code::Generated, Error> {
    let source = source::SourceFile::read(path)?;
    let mut diagnostics = lexgen_codegen::diagnostic::Diagnostics::default();
    let items = rust_file::expand(&source, &mut diagnostics);
    code::finish(items, Some(&source), diagnostics)
}
