//! Text, and reading it sixteen bytes at a time. Nothing here knows of rules.

pub(crate) mod context;
#[cfg(feature = "alloc")]
pub(crate) mod line_index;
#[cfg(feature = "alloc")]
pub(crate) mod lines;
pub(crate) mod search;
pub(crate) mod source;
pub(crate) mod vector;
pub(crate) mod window;
