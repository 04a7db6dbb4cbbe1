//! What the generated `match` code calls. It is fast, and leaves all that is rare to the tables.

pub(crate) mod bytes;
pub(crate) mod input;
pub(crate) mod signs;
