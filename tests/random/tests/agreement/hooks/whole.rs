//! Lexers that have their whole text.

use std::iter::from_fn;

use lexgen::__private::probe;
use lexgen_random_tests::{Checked, same};

use super::compiled::{REFUSALS, Running};
use super::trial::{Trial, demand, for_each_trial};

#[test]
fn no_grammar_is_refused() {
    assert_eq!(REFUSALS, []);
}

#[test]
fn both_scanners_give_the_tokens_and_run_the_actions_of_the_reference() {
    let tally = for_each_trial(30, |trial, _, tally| {
        let answers = probe::answers();
        runs_to_the_end("the lexer", trial, trial.lexer(), 0)?;
        tally.add("answers of match code", probe::answers() - answers);
        for event in &trial.expected.events {
            tally.add(event, 1);
        }
        probe::with_tables_only(|| runs_to_the_end("the tables", trial, trial.lexer(), 0))
    });
    demand(&tally, "tokens", 300);
    demand(&tally, "answers of match code", 100);
    for event in ["errors", "last actions", "inner actions", "made tokens", "joined matches"] {
        demand(&tally, event, 20);
    }
    demand(&tally, "moved ends", 3);
    demand(&tally, "matches of EOF and empty ones", 1);
}

#[test]
fn a_buffer_gets_the_same_tokens_and_channels() {
    for_each_trial(8, |trial, _, _| {
        let mut lexer = trial.lexer();
        trial.is_met_by("a buffer", &probe::with_tiny_blocks(|| lexer.in_bulk()), lexer.script())
    });
}

#[test]
fn peeks_clones_and_checkpoints_change_nothing() {
    let tally = for_each_trial(8, |trial, rng, tally| {
        let (mut lexer, expected, mut saved) = (trial.lexer(), &trial.expected.tokens, Vec::new());
        for (taken, own) in expected.iter().enumerate() {
            let name = own.0.clone().map(|(name, _)| name);
            same(("peek", taken), &[lexer.peek()], &[Some(name)])?;
            if rng.below(expected.len()) < 2 {
                runs_to_the_end("a clone", trial, lexer.copy(), taken)?;
                saved.push((taken, lexer.checkpoint()));
            }
            same(("next", taken), &[lexer.next().as_ref()], &[Some(own)])?;
        }
        for (taken, checkpoint) in saved {
            let mut lexer = if rng.one_in(2) { lexer.copy() } else { trial.lexer() };
            lexer.rewind(&checkpoint);
            runs_to_the_end("a rewound lexer", trial, lexer, taken)?;
            tally.add("rewinds", 1);
        }
        runs_to_the_end("a lexer that has peeked", trial, lexer, expected.len())
    });
    demand(&tally, "rewinds", 5);
}

/// `lexer` has given `taken` tokens already.
fn runs_to_the_end(who: &str, trial: &Trial, mut lexer: Running, taken: usize) -> Checked {
    let expected = &trial.expected.tokens;
    let all = expected[..taken].iter().cloned().chain(from_fn(|| lexer.next()));
    let tokens: Vec<_> = all.take(expected.len() + 1).collect();
    trial.is_met_by(who, &tokens, lexer.script())?;
    same((who, "after its end"), &[lexer.next()], &[None])?;
    same((who, "after its end"), &lexer.script().seen, &trial.expected.seen)
}
