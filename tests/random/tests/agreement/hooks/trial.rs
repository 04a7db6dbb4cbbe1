//! Runs a check on texts and scripts for every grammar, and reports failures so that they can be repeated.

use std::fmt::Debug;

use lexgen_random_model::Rng;
use lexgen_random_model::hooks::{
    Expected, Grammar, Lexed, Powers, Script, expected, grammar, text,
};
use lexgen_random_model::rules::Unit;
use lexgen_random_tests::{Checked, same};

use super::compiled::{Compiled, LEXERS, Running, Start};
use crate::harness::{Failure, Tally, caught, is_thorough};

const MOST_FAILURES_SHOWN: usize = 3;
/// Fewer grammars may lack a feature by chance.
const LEAST_GRAMMARS_TO_JUDGE: usize = 30;
/// The last is more than a stream keeps behind a token.
const TEXT_LENGTHS: [usize; 12] = [0, 2, 5, 10, 20, 30, 30, 40, 40, 60, 60, 450];

pub struct Trial<'a> {
    pub compiled: &'a Compiled,
    pub text: &'a str,
    pub script: &'a Script,
    pub expected: Expected,
}

impl<'a> Trial<'a> {
    /// `None` if the reference has no answer.
    fn new(
        compiled: &'a Compiled,
        grammar: &Grammar,
        text: &'a str,
        script: &'a Script,
    ) -> Option<Self> {
        // Lazily, since hooks that go in a circle may keep the lexer going for ever.
        let mut lexer = (compiled.lexer)(text, &Start::Whole(script));
        let mut error_ends = std::iter::from_fn(|| lexer.next())
            .take(50 * text.len())
            .filter(|(token, _)| token.as_ref().is_err_and(|reason| reason == "Unmatched"))
            .map(|(_, span)| span.end);
        let expected = expected(grammar, text, script, &mut error_ends)?;
        Some(Self { compiled, text, script, expected })
    }

    pub fn lexer(&self) -> Running<'a> {
        (self.compiled.lexer)(self.text, &Start::Whole(self.script))
    }

    /// Compares the tokens, and what the hooks have seen.
    pub fn is_met_by(&self, who: impl Debug, tokens: &[Lexed], script: &Script) -> Checked {
        same(&who, &script.seen, &self.expected.seen)?;
        same(&who, tokens, &self.expected.tokens)
    }
}

/// Gives each grammar so many trials, or ten times as many with `LEXGEN_THOROUGH` set.
pub fn for_each_trial(
    count: usize,
    check: impl Fn(&Trial, &mut Rng, &mut Tally) -> Checked,
) -> Tally {
    let (mut tally, mut failed) = (Tally::default(), Vec::new());
    for compiled in LEXERS {
        let (grammar, rng) = (grammar(compiled.seed), &mut Rng::new(!compiled.seed));
        for _ in 0..if is_thorough() { 10 * count } else { count } {
            let [predicates_read_ahead, actions_read_ahead, remembers] =
                [2, 3, 2].map(|n| rng.one_in(n));
            let powers = Powers { predicates_read_ahead, actions_read_ahead, remembers };
            let script = Script::draw(powers, grammar.mode_count, rng);
            let text = text(&grammar, rng.pick(&TEXT_LENGTHS), rng).into_bytes();
            let seed = rng.below(1 << 30) as u64;
            let mut check = |text: &[u8]| {
                caught(|| {
                    let trial =
                        Trial::new(compiled, &grammar, str::from_utf8(text).unwrap(), &script);
                    trial.map_or(Ok(()), |trial| check(&trial, &mut Rng::new(seed), &mut tally))
                })?
            };
            if let Err(message) = check(&text) {
                failed.push(compiled.seed);
                if failed.len() <= MOST_FAILURES_SHOWN {
                    let failure = Failure { text, message }.shrunk(Unit::Char, &mut check);
                    println!("seed {}:\n{grammar}{:?}\n{failure}\n", compiled.seed, script.plan);
                }
                break;
            }
        }
    }
    assert!(
        failed.is_empty(),
        "the seeds {failed:?} fail. To repeat one:\n\
         LEXGEN_SEEDS=0 LEXGEN_HOOK_SEEDS={}{} cargo test -p lexgen-random-tests --test agreement {}",
        failed[0],
        if is_thorough() { " LEXGEN_THOROUGH=1" } else { "" },
        std::thread::current().name().unwrap_or_default()
    );
    tally
}

/// Demands that `what` happened so often for each grammar, on average.
#[track_caller]
pub fn demand(tally: &Tally, what: &str, per_grammar: usize) {
    let (count, least) = (tally.count(what), per_grammar * LEXERS.len());
    println!("{count:>9} {what}");
    assert!(
        count >= least || LEXERS.len() < LEAST_GRAMMARS_TO_JUDGE,
        "{what}: only {count}, and not {least}"
    );
}
