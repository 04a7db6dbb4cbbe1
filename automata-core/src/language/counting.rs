//! Counting words.

use std::fmt;

use num_bigint::BigUint;

use crate::{Dfa, Limit, TooLarge};

/// A number of words, of any size. It displays in decimal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(BigUint);

impl Count {
    /// The number, if it fits.
    #[must_use]
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Dfa {
    /// The exact number of accepted words with `length` characters.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limit};
    /// let count = Dfa::parse("[0-9]+")?.count_words(40, Limit::default())?;
    /// assert_eq!(count.to_string(), format!("1{}", "0".repeat(40)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If that takes more work than `limit` allows a construction.
    pub fn count_words(&self, length: usize, limit: Limit) -> Result<Count, TooLarge> {
        let sizes: Vec<usize> = self.alphabet().members().iter().map(crate::CharSet::len).collect();
        let mut counts = vec![BigUint::ZERO; self.state_count()];
        if let Some(start) = self.start() {
            counts[start.index()] = 1_u8.into();
        }
        let mut work = 0_usize;
        for _ in 0..length {
            let mut next = vec![BigUint::ZERO; counts.len()];
            for (state, count) in self.states().zip(&counts).filter(|(_, count)| count.bits() > 0) {
                for (class, to) in self.transitions(state) {
                    next[to.index()] += count * sizes[class.index()];
                    work += 8 + count.iter_u64_digits().len() / 2;
                }
            }
            counts = next;
            work += 8 + counts.len();
            limit.check(0, work)?;
            if counts.iter().all(|count| count.bits() == 0) {
                break;
            }
        }
        Ok(Count(self.accepting_states().map(|state| &counts[state.index()]).sum()))
    }
}
