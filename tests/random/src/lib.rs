//! Compiled lexers for random rule sets, and the checks that tests and fuzzing share.

#![allow(clippy::missing_errors_doc, clippy::missing_panics_doc, clippy::must_use_candidate)]
#![allow(missing_docs)]

mod compiled;
mod subject;

// What the grammars name.
use compiled::adapter::{Generated, on_skip, on_token};
pub use compiled::streaming::{Feed, Streamed};
pub use compiled::{Compiled, LEXERS, REFUSALS};
use lexgen_random_model::calls::{Item, Notes, Script};
pub use lexgen_random_model as model;
pub use subject::{Checked, Subject, same};
