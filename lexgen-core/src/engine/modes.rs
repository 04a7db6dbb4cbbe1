//! The stack of modes.

use super::fault::Fault;
use super::memory::{Memory, Snapshot};
#[cfg(feature = "alloc")]
use super::shared::Shared;
use crate::error::Reason;

const INLINE_DEPTH: usize = 32;
/// Half of a full stack moves to the heap, so that going back and forth there does not allocate.
#[cfg(feature = "alloc")]
const SPILLED: usize = INLINE_DEPTH / 2;

/// The stack of a lexer that has a single mode. Code may still push that.
#[derive(Clone, Default)]
pub struct OneMode {
    depth: usize,
}

impl Memory for OneMode {
    #[inline(always)]
    fn mode_depth(&self) -> usize {
        self.depth
    }

    #[inline(always)]
    fn push_mode(&mut self, _: u16) -> Result<(), Fault> {
        self.depth = self.depth.checked_add(1).ok_or(Fault::ModeStackFull)?;
        Ok(())
    }

    #[inline(always)]
    fn pop_mode(&mut self) -> Result<(), Fault> {
        self.depth = self.depth.checked_sub(1).ok_or(Fault::ModeStackEmpty)?;
        Ok(())
    }

    #[inline]
    fn save(&self, into: &mut Snapshot) {
        into.depth_in_one_mode = self.depth;
    }

    #[inline]
    fn load(from: &Snapshot) -> Self {
        Self { depth: from.depth_in_one_mode }
    }
}

/// The current mode, and the stack of those to return to.
#[derive(Clone, Default)]
pub struct Modes {
    current: u16,
    /// The top of the stack is `top[..height]`.
    height: u8,
    top: [u16; INLINE_DEPTH],
    /// The rest of a deep stack. Ordinary input never allocates it.
    #[cfg(feature = "alloc")]
    below: Shared<Spill>,
}

#[cfg(feature = "alloc")]
#[derive(Clone)]
struct Spill {
    modes: [u16; SPILLED],
    /// The modes here and below.
    depth: usize,
    below: Shared<Self>,
}

/// In a loop, since the list can be longer than the machine's stack is deep.
#[cfg(feature = "alloc")]
impl Drop for Spill {
    fn drop(&mut self) {
        while let Some(mut next) = self.below.release() {
            core::mem::swap(&mut self.below, &mut next.below);
        }
    }
}

impl Memory for Modes {
    #[inline(always)]
    fn mode(&self) -> usize {
        self.current.into()
    }

    #[inline]
    fn mode_depth(&self) -> usize {
        self.depth()
    }

    #[inline]
    fn push_mode(&mut self, mode: u16) -> Result<(), Fault> {
        self.push(mode).map_err(|_| Fault::ModeStackFull)
    }

    #[inline]
    fn pop_mode(&mut self) -> Result<(), Fault> {
        self.pop().map_err(|_| Fault::ModeStackEmpty)
    }

    #[inline]
    fn switch_mode(&mut self, mode: u16) {
        self.switch(mode);
    }

    #[inline]
    fn save(&self, into: &mut Snapshot) {
        Self::clone_from(&mut into.commands, self);
    }

    #[inline]
    fn load(from: &Snapshot) -> Self {
        Self::clone(&from.commands)
    }
}

/// Equal stacks may have spilled at different heights, so this takes them apart.
impl PartialEq for Modes {
    fn eq(&self, other: &Self) -> bool {
        let (mut ours, mut theirs) = (self.clone(), other.clone());
        while ours.current == theirs.current && ours.depth() == theirs.depth() {
            if ours.pop().and(theirs.pop()).is_err() {
                return true;
            }
        }
        false
    }
}

impl Modes {
    /// Enters `mode` and remembers the current one.
    ///
    /// # Errors
    /// Without the `alloc` feature, if the stack is full.
    #[inline]
    pub fn push(&mut self, mode: u16) -> Result<(), Reason> {
        #[cfg(feature = "alloc")]
        if usize::from(self.height) == INLINE_DEPTH {
            *self = core::mem::take(self).spilled();
        }
        *self.top.get_mut(usize::from(self.height)).ok_or(Reason::ModeStackFull)? = self.current;
        self.height += 1;
        self.current = mode;
        Ok(())
    }

    /// Returns to the mode remembered last.
    ///
    /// # Errors
    /// If there is none.
    #[inline]
    pub fn pop(&mut self) -> Result<(), Reason> {
        #[cfg(feature = "alloc")]
        if self.height == 0 {
            *self = core::mem::take(self).refilled();
        }
        self.height = self.height.checked_sub(1).ok_or(Reason::ModeStackEmpty)?;
        self.current = self.top[usize::from(self.height)];
        Ok(())
    }

    /// Enters `mode` in place of the current one.
    #[inline]
    pub fn switch(&mut self, mode: u16) {
        self.current = mode;
    }

    #[inline]
    fn depth(&self) -> usize {
        let depth = usize::from(self.height);
        #[cfg(feature = "alloc")]
        let depth = depth + self.below.get().map_or(0, |spill| spill.depth);
        depth
    }
}

#[cfg(feature = "alloc")]
#[allow(clippy::cast_possible_truncation)] // `SPILLED` is small.
impl Modes {
    #[cold]
    fn spilled(mut self) -> Self {
        let (modes, depth) =
            (core::array::from_fn(|index| self.top[index]), self.depth() - SPILLED);
        self.top.copy_within(SPILLED.., 0);
        let below = Shared::new(Spill { modes, depth, below: self.below });
        Self { height: SPILLED as u8, below, ..self }
    }

    #[cold]
    fn refilled(mut self) -> Self {
        if let Some(spill) = self.below.get() {
            self.top[..SPILLED].copy_from_slice(&spill.modes);
            (self.height, self.below) = (SPILLED as u8, spill.below.clone());
        }
        self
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
            assert_eq!(modes.depth(), mode.into());
            assert_eq!(modes.pop(), Ok(()));
        }
        assert_eq!(modes.pop(), Err(Reason::ModeStackEmpty));
        assert_eq!(modes.mode(), 0);
    }

    #[test]
    #[cfg(feature = "alloc")]
    fn copies_share_a_deep_stack_and_go_their_own_ways() {
        let mut modes = Modes::default();
        for _ in 0..2_000_000 {
            modes.push(1).unwrap();
        }
        let mut copy = modes.clone();
        assert!(core::ptr::eq(modes.below.get().unwrap(), copy.below.get().unwrap()));
        for _ in 0..100 {
            copy.pop().unwrap();
        }
        for _ in 0..100 {
            copy.push(2).unwrap();
        }
        for _ in 0..99 {
            assert_eq!([modes.pop(), copy.pop()], [Ok(()); 2]);
            assert_eq!([modes.mode(), copy.mode()], [1, 2]);
        }
    }
}
