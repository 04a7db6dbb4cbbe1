//! What a lexer remembers between tokens, beside its position.

use crate::Reason;

/// The parts of a lexer's memory. A lexer that needs none uses `()`, which takes no room or time.
pub trait State: Clone + Default {
    /// The number of the current mode.
    #[inline(always)]
    fn mode(&self) -> usize {
        0
    }
}

impl State for () {}

/// The current mode, and the stack of those to return to.
#[derive(Clone, Default)]
pub struct Modes {
    current: u16,
    depth: usize,
    stack: [u16; Self::INLINE_DEPTH],
    /// The rest of a deep stack. Ordinary input never allocates it.
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<u16>,
}

impl State for Modes {
    #[inline(always)]
    fn mode(&self) -> usize {
        self.current.into()
    }
}

impl Modes {
    const INLINE_DEPTH: usize = 32;

    /// Enters `mode` and remembers the current one.
    ///
    /// # Errors
    /// Without the `alloc` feature, if the stack is full.
    #[inline]
    pub fn push(&mut self, mode: u16) -> Result<(), Reason> {
        match self.stack.get_mut(self.depth) {
            Some(slot) => *slot = self.current,
            #[cfg(feature = "alloc")]
            None => self.spilled.push(self.current),
            #[cfg(not(feature = "alloc"))]
            None => return Err(Reason::ModeStackFull),
        }
        self.depth += 1;
        self.current = mode;
        Ok(())
    }

    /// Returns to the mode remembered last.
    ///
    /// # Errors
    /// If there is none.
    #[inline]
    pub fn pop(&mut self) -> Result<(), Reason> {
        self.depth = self.depth.checked_sub(1).ok_or(Reason::ModeStackEmpty)?;
        let outer = self.stack.get(self.depth).copied();
        #[cfg(feature = "alloc")]
        let outer = outer.or_else(|| self.spilled.pop());
        self.current = outer.unwrap_or_default();
        Ok(())
    }

    /// Enters `mode` in place of the current one.
    #[inline]
    pub fn switch(&mut self, mode: u16) {
        self.current = mode;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn modes_come_back_in_reverse_order() {
        let depth = if cfg!(feature = "alloc") { 1000 } else { 32 };
        let mut modes = Modes::default();
        for mode in 1..=depth {
            assert_eq!(modes.push(mode), Ok(()));
        }
        if cfg!(not(feature = "alloc")) {
            assert_eq!(modes.push(7), Err(Reason::ModeStackFull));
        }
        for mode in (1..=depth).rev() {
            assert_eq!(modes.mode(), mode.into());
            assert_eq!(modes.pop(), Ok(()));
        }
        assert_eq!(modes.pop(), Err(Reason::ModeStackEmpty));
        assert_eq!(modes.mode(), 0);
    }
}
