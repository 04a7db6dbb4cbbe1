//! The rules that no automaton can match alone, as instructions: those that recurse or hold code.

use super::cells::Cells;
use super::dfa::Automaton;

#[derive(Clone, Copy)]
pub struct Program<'a> {
    /// Three cells for each instruction: the operation, and two operands.
    pub code: Cells<'a>,
    /// An entry for each set of characters, which only its members leave.
    pub sets: Automaton<'a>,
}

/// Ends the rule, or the whole match.
pub(crate) const RETURN: usize = 0;
/// Reads a member of the first operand's set, and goes to the second.
pub(crate) const READ: usize = 1;
/// Goes to both operands, and prefers the first.
pub(crate) const CHOOSE: usize = 2;
pub(crate) const CHOOSE_LAZILY: usize = 3;
/// Goes to the first operand, and later returns to the second.
pub(crate) const CALL: usize = 4;
/// Reads `EOF`, and goes to the second operand. So do the next two.
pub(crate) const READ_EOF: usize = 5;
/// Ends the path unless the predicate of the first operand holds.
pub(crate) const ASK: usize = 6;
/// Passes the action of the first operand.
pub(crate) const ACT: usize = 7;

impl Program<'_> {
    /// The operation and the operands at `index`.
    #[inline(always)]
    pub(crate) fn instruction(&self, index: u32) -> [usize; 3] {
        let first = index as usize * 3;
        [self.code.get(first), self.code.get(first + 1), self.code.get(first + 2)]
    }
}
