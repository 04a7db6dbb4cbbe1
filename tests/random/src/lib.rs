//! Compiled lexers for random rule sets, each beside its reference, for the tests and for fuzzing.

#![allow(clippy::missing_errors_doc, clippy::missing_panics_doc, clippy::must_use_candidate)]
#![allow(missing_docs)]

mod comparison;
mod compiled;
mod subject;

pub use comparison::{Checked, same};
pub use compiled::filling::Filling;
pub use compiled::streaming::{Feed, Streamed};
pub use compiled::{Compiled, LEXERS, REFUSALS};
pub use lexgen_random_model as model;
pub use subject::Subject;

// What the grammars and their glue name. A few seeds may not need it all.
#[allow(unused_imports)]
use crate::{
    compiled::callbacks::{ask, at_end, on_skip, on_token, returning},
    compiled::token::{Generated, fields},
    model::calls::{Item, Notes, Script},
    model::rules::When,
};
