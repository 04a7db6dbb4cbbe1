//! Finds the usual tokens of source code with no branch that depends on them. Mispredicted branches take about half
//! of the `match` code's time there.
//!
//! Vector tests cut 64 bytes at a time into [pieces](pieces): runs of the bytes of names, of digits and of blanks, and
//! single other bytes. A [table](table) then tells from a piece's first two bytes, and the one after it, whether the
//! automaton would match just that. Any other token is a *trap*, and takes the ordinary scanner.

pub(crate) mod batch;
mod pieces;
mod runs;
pub(crate) mod table;
