//! Finds the matches in a block of text with no branch that depends on it. Mispredicted branches take about
//! half of the `match` code's time on source code.
//!
//! The [automaton](table) never stops: where it would, it takes the first step of the next token. Eight lanes
//! [walk](walk) a block side by side, each guessing that a token starts at its first byte. From any place where a
//! token really starts and a lane has begun one, that lane is right, and its matches are [collected](batch) up to
//! a *trap*: a token that takes the ordinary scanner.

pub(crate) mod batch;
mod places;
pub(crate) mod starts;
pub(crate) mod table;
pub(crate) mod walk;
mod wide;
