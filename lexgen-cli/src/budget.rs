//! What bounds the work of a search.

use std::cell::Cell;

/// The steps are used up.
pub struct Spent;

/// The steps that are left.
pub struct Budget(Cell<usize>);

impl Budget {
    /// What it costs to keep a state, beside the step that led to it.
    pub const STATE: usize = 24;

    pub fn new(steps: usize) -> Self {
        Self(Cell::new(steps))
    }

    pub fn spend(&self, steps: usize) -> Result<(), Spent> {
        let left = self.0.get().checked_sub(steps);
        self.0.set(left.unwrap_or(0));
        left.map(drop).ok_or(Spent)
    }
}
