//! The bound on comparing nested rules with others.

pub(super) struct OutOfSteps;

pub(super) struct Steps {
    pub left: usize,
}

impl Steps {
    pub fn take(&mut self, count: usize) -> Result<(), OutOfSteps> {
        self.left = self.left.checked_sub(count).ok_or(OutOfSteps)?;
        Ok(())
    }
}
