//! Counts what a test met, since a check that never applies passes too.

use std::collections::BTreeMap;

use lexgen_random_tests::LEXERS;

/// Fewer sets may lack a feature by chance.
const LEAST_SETS_TO_JUDGE: usize = 150;

#[derive(Default)]
pub struct Tally(BTreeMap<String, usize>);

impl Tally {
    pub fn add(&mut self, what: &str, count: usize) {
        match self.0.get_mut(what) {
            Some(sum) => *sum += count,
            None => drop(self.0.insert(what.into(), count)),
        }
    }

    pub fn count(&self, what: &str) -> usize {
        self.0.get(what).copied().unwrap_or(0)
    }

    /// Demands that `what` happened so often for each hundred sets.
    #[track_caller]
    pub fn demand(&self, what: &str, per_hundred_sets: usize) {
        self.demand_in_all(what, per_hundred_sets * LEXERS.len() / 100);
    }

    #[track_caller]
    pub fn demand_in_all(&self, what: &str, least: usize) {
        let count = self.count(what);
        println!("{count:>9} {what}");
        assert!(
            count >= least || LEXERS.len() < LEAST_SETS_TO_JUDGE,
            "{what}: only {count}, and not {least}"
        );
    }
}
