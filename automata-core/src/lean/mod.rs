//! Ordered maps, sets and sorting that are quick to compile. Not part of the public interface.
//!
//! rustc compiles the standard library's B-trees and sorts anew for each type of key, which would be
//! two fifths of the code in the derive that every user builds. Here the algorithms work on
//! indices and are compiled once.

#![allow(clippy::must_use_candidate)]

mod map;
mod order;
mod set;
mod sort;

pub use map::Map;
pub use set::Set;
pub use sort::{sort, sort_by_key};
