//! The interfaces to generated code, one for each version. Nothing else imports them.

#![allow(missing_docs, clippy::missing_errors_doc, clippy::must_use_candidate)]

pub mod v1;
pub mod v2;
