//! Lets lexgen's tests measure work without a clock. In other builds it does nothing.

#[cfg(any(test, feature = "__probe"))]
#[cfg_attr(not(feature = "__probe"), allow(dead_code))]
mod counting {
    use core::cell::Cell;

    std::thread_local! {
        static STEPS: Cell<usize> = const { Cell::new(0) };
        static ANSWERS: Cell<usize> = const { Cell::new(0) };
        static TABLES_ONLY: Cell<bool> = const { Cell::new(false) };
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
        struct Restore(bool);

        impl Drop for Restore {
            fn drop(&mut self) {
                TABLES_ONLY.set(self.0);
            }
        }

        let _restore = Restore(TABLES_ONLY.replace(true));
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
}

#[cfg(any(test, feature = "__probe"))]
#[cfg_attr(not(feature = "__probe"), allow(unused_imports))]
pub use counting::{answers, steps, with_tables_only};
pub(crate) use counting::{count_answer, count_steps, is_tables_only};
