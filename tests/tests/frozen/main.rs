//! Users check generated files in, so every later runtime must compile and run these.
//!
//! Never generate them again or edit them. A new version of the interface gets a new folder.

// Each version runs the same tests.
#![allow(clippy::duplicate_mod)]

mod v1;
mod v2;
