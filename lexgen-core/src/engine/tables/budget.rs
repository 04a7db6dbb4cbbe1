//! Caps the work on recursive rules, which the memo cannot keep linear.

use crate::probe::count_steps;

/// The steps that each byte pays for, when a recursive rule first reads it.
const STEPS_PER_BYTE: i64 = 256;
/// The steps that may be taken beyond those.
const ADVANCE: i64 = 1 << 24;

/// The account of one lexer. It depends on the text alone, so the tokens do too.
#[derive(Clone, Copy, Default)]
pub(crate) struct Budget {
    /// The steps that were earned, less those that were spent.
    balance: i64,
    /// The text before this offset has paid.
    reach: usize,
}

#[allow(clippy::cast_possible_wrap)] // No text is that long.
impl Budget {
    pub(super) fn read(&mut self, from: usize, to: usize) {
        let fresh = to.saturating_sub(from.max(self.reach));
        self.balance += fresh as i64 * STEPS_PER_BYTE;
        self.reach += to.saturating_sub(self.reach);
    }

    pub(super) fn spend(&mut self, steps: usize) {
        count_steps(steps);
        self.balance -= steps as i64;
    }

    pub(super) fn is_overdrawn(&self) -> bool {
        self.balance < -ADVANCE
    }

    #[cfg(feature = "alloc")]
    pub(super) fn is_untouched(&self) -> bool {
        (self.balance, self.reach) == (0, 0)
    }

    pub(super) fn reach(&self) -> usize {
        self.reach
    }

    #[cfg(feature = "std")]
    pub(super) fn shift(&mut self, dropped: usize) {
        self.reach = self.reach.saturating_sub(dropped);
    }
}
