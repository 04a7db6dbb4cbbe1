//! Runs a test on every set, and reports failures so that they can be repeated.

mod failure;
mod tally;

use std::sync::LazyLock;

pub use failure::{Failure, caught};
use lexgen_random_model::Rng;
use lexgen_random_tests::{Checked, LEXERS, Subject};
pub use tally::Tally;

use crate::inputs::Inputs;

const MOST_FAILURES_SHOWN: usize = 3;

pub struct Case {
    pub subject: Subject,
    pub inputs: Inputs,
}

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let subjects = LEXERS.iter().map(Subject::new);
    subjects.map(|subject| Case { inputs: Inputs::new(&subject), subject }).collect()
});

impl Case {
    /// So many of the inputs, or ten times as many with `LEXGEN_THOROUGH` set.
    pub fn some_texts(&self, rng: &mut Rng, count: usize) -> Vec<&Vec<u8>> {
        rng.choose(&self.inputs.texts, if is_thorough() { 10 * count } else { count })
    }

    /// If `check` fails, the failure has as short a text as could be found.
    pub fn check(
        &self,
        text: &[u8],
        mut check: impl FnMut(&[u8]) -> Checked,
    ) -> Result<(), Failure> {
        let mut check = |text: &[u8]| caught(|| check(text)).and_then(|checked| checked);
        check(text).map_err(|message| {
            Failure { text: text.into(), message }.shrunk(self.subject.set().unit, &mut check)
        })
    }
}

/// Each set has random numbers of its own, so it fails alone as it does among others.
pub fn for_each_case(test: impl Fn(&Case, &mut Rng, &mut Tally) -> Result<(), Failure>) -> Tally {
    let (mut tally, mut failed) = (Tally::default(), Vec::new());
    for case in CASES.iter() {
        let seed = case.subject.compiled.seed;
        if let Err(failure) = test(case, &mut Rng::new(!seed), &mut tally) {
            failed.push(seed);
            if failed.len() <= MOST_FAILURES_SHOWN {
                println!("seed {seed}:\n{}{failure}\n", case.subject.set());
            }
        }
    }
    assert!(
        failed.is_empty(),
        "the seeds {failed:?} fail. To repeat one:\n\
         LEXGEN_SEEDS={}{} cargo test -p lexgen-random-tests --test agreement {}",
        failed[0],
        if is_thorough() { " LEXGEN_THOROUGH=1" } else { "" },
        std::thread::current().name().unwrap_or_default()
    );
    tally
}

pub fn is_thorough() -> bool {
    std::env::var_os("LEXGEN_THOROUGH").is_some()
}
