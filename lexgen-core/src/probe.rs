//! Lets lexgen's tests measure work without a clock. In other builds it does nothing.

#[cfg(any(test, feature = "__probe"))]
#[cfg_attr(not(feature = "__probe"), allow(dead_code))]
mod counting {
    use core::cell::Cell;
    use std::thread::LocalKey;

    std::thread_local! {
        static STEPS: Cell<usize> = const { Cell::new(0) };
        static ANSWERS: Cell<usize> = const { Cell::new(0) };
        static TABLES_ONLY: Cell<bool> = const { Cell::new(false) };
        static TINY_BLOCKS: Cell<bool> = const { Cell::new(false) };
        static IN_BULK: Cell<usize> = const { Cell::new(0) };
    }

    pub(crate) fn count_steps(steps: usize) {
        STEPS.set(STEPS.get() + steps);
    }

    pub(crate) fn count_answer() {
        ANSWERS.set(ANSWERS.get() + 1);
    }

    pub(crate) fn is_tables_only() -> bool {
        TABLES_ONLY.get()
    }

    pub(crate) fn count_in_bulk(tokens: usize) {
        IN_BULK.set(IN_BULK.get() + tokens);
    }

    pub(crate) fn has_tiny_blocks() -> bool {
        TINY_BLOCKS.get()
    }

    /// The tokens that this thread has gathered in batches, or taken from guesses.
    #[must_use]
    pub fn in_bulk() -> usize {
        IN_BULK.get()
    }

    /// This thread's steps of the table scanner so far, and the bytes that `match` code passed.
    #[must_use]
    pub fn steps() -> usize {
        STEPS.get()
    }

    /// The matches that `match` code has decided on this thread.
    #[must_use]
    pub fn answers() -> usize {
        ANSWERS.get()
    }

    /// Runs `work` with the `match` code switched off.
    pub fn with_tables_only<T>(work: impl FnOnce() -> T) -> T {
        with(&TABLES_ONLY, work)
    }

    /// Runs `work` with batches and chunks so short that every token meets a seam. This thread then makes all
    /// guesses itself, and takes the extras to have no effect.
    pub fn with_tiny_blocks<T>(work: impl FnOnce() -> T) -> T {
        with(&TINY_BLOCKS, work)
    }

    fn with<T>(switch: &'static LocalKey<Cell<bool>>, work: impl FnOnce() -> T) -> T {
        struct Restore(&'static LocalKey<Cell<bool>>, bool);

        impl Drop for Restore {
            fn drop(&mut self) {
                self.0.set(self.1);
            }
        }

        let _restore = Restore(switch, switch.replace(true));
        work()
    }
}

#[cfg(not(any(test, feature = "__probe")))]
mod counting {
    #[inline(always)]
    pub(crate) fn count_steps(_: usize) {}

    #[inline(always)]
    pub(crate) fn count_answer() {}

    #[inline(always)]
    pub(crate) fn is_tables_only() -> bool {
        false
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn count_in_bulk(_: usize) {}

    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn has_tiny_blocks() -> bool {
        false
    }
}

#[cfg(any(test, feature = "__probe"))]
#[cfg_attr(not(feature = "__probe"), allow(unused_imports))]
pub use counting::{answers, in_bulk, steps, with_tables_only, with_tiny_blocks};
pub(crate) use counting::{count_answer, count_steps, is_tables_only};
#[cfg(feature = "std")]
pub(crate) use counting::{count_in_bulk, has_tiny_blocks};
