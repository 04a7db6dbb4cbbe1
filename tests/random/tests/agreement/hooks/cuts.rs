//! Streams and partial lexers, wherever their text is cut.

use std::collections::BTreeSet;
use std::io::{self, Read};
use std::iter::from_fn;

use lexgen_random_model::Rng;
use lexgen_random_model::hooks::{Lexed, Powers, Script};
use lexgen_random_tests::{Checked, same};

use super::compiled::{Saved, Start};
use super::trial::{Trial, demand, for_each_trial};

/// A longer text is cut only here and there.
const LONGEST_WITH_EVERY_CUT: usize = 25;
/// A longer one would take too long in single bytes, since each checkpoint copies the script's notes.
const LONGEST_IN_BYTES: usize = 100;

#[test]
fn streams_give_the_same_at_every_cut() {
    let tally = for_each_trial(12, |trial, rng, tally| {
        let Powers { predicates_read_ahead, actions_read_ahead, .. } = trial.script.plan.powers;
        for cuts in ways_to_cut(trial.text.len(), rng) {
            let needs_more = predicates_read_ahead || actions_read_ahead || rng.one_in(4);
            let read_ahead = needs_more.then_some(Script::READ_AHEAD);
            let reader = &mut Pieces { text: trial.text.as_bytes(), cuts: &cuts, given: 0 };
            let who = ("a stream", &cuts, read_ahead);
            let (tokens, script) = (trial.compiled.stream)(reader, read_ahead, trial.script)
                .map_err(|error| format!("{who:?}: {error}"))?;
            trial.is_met_by(who, &tokens, &script)?;
            asks_once(who, trial, &script)?;
            tally.add("streams", 1);
        }
        Ok(())
    });
    demand(&tally, "streams", 40);
}

#[test]
fn partial_lexers_give_the_same_at_every_cut() {
    let tally = for_each_trial(12, |trial, rng, tally| {
        let powers = trial.script.plan.powers;
        // What an action has done to the script stays when its token is undone.
        if powers.actions_read_ahead && powers.remembers {
            return Ok(());
        }
        for mut cuts in ways_to_cut(trial.text.len(), rng) {
            cuts.retain(|&cut| trial.text.is_char_boundary(cut));
            let ((tokens, script), who) = (in_chunks(trial, &cuts), ("partial lexers", &cuts));
            if powers.actions_read_ahead {
                same(who, &tokens, &trial.expected.tokens)?;
            } else {
                trial.is_met_by(who, &tokens, &script)?;
            }
            if !powers.predicates_read_ahead {
                asks_once(who, trial, &script)?;
            }
            tally.add("resumed lexers", cuts.len());
        }
        Ok(())
    });
    demand(&tally, "resumed lexers", 100);
}

/// Each is a rising list of offsets inside the text.
fn ways_to_cut(length: usize, rng: &mut Rng) -> Vec<Vec<usize>> {
    let odds = if length > LONGEST_IN_BYTES { [10, 30, 100] } else { [1, 3, 20] };
    let mut ways: Vec<Vec<usize>> =
        odds.map(|odds| (1..length).filter(|_| rng.one_in(odds)).collect()).into();
    ways.extend((1..length).filter(|_| length <= LONGEST_WITH_EVERY_CUT).map(|cut| vec![cut]));
    ways
}

/// A match that has had to wait must not repeat a question. One may be put twice in any case, though:
/// for the start state, and then inside a rule.
fn asks_once(who: impl std::fmt::Debug, trial: &Trial, script: &Script) -> Checked {
    let (mut once, mut twice) = (BTreeSet::new(), BTreeSet::new());
    let repeated = script.asked.iter().find(|&&question| {
        !(once.insert(question) || question.0 == question.1 && twice.insert(question))
    });
    match repeated.filter(|_| trial.expected.always_gets_on) {
        Some((start, end, number)) => {
            Err(format!("{who:?}: asks {number} again at {start}..{end}"))
        }
        None => Ok(()),
    }
}

fn in_chunks(trial: &Trial, cuts: &[usize]) -> (Vec<Lexed>, Script) {
    let (mut tokens, mut origin, mut saved) = (Vec::new(), 0, None::<Saved>);
    let most = trial.expected.tokens.len() + 1;
    for &cut in cuts {
        let start = saved.as_ref().map_or(Start::Partial(trial.script), Start::ResumedPartial);
        let mut lexer = (trial.compiled.lexer)(&trial.text[origin..cut], &start);
        let found: Vec<Lexed> = from_fn(|| lexer.next()).take(most).collect();
        // A resumed lexer would lack the text that `more` has collected, so that chunk has to grow.
        if lexer.span().is_empty() {
            tokens.extend(found);
            origin += lexer.span().end;
            lexer.script().origin = origin;
            saved = Some(lexer.checkpoint());
        }
    }
    let start = saved.as_ref().map_or(Start::Whole(trial.script), Start::Resumed);
    let mut lexer = (trial.compiled.lexer)(&trial.text[origin..], &start);
    tokens.extend(from_fn(|| lexer.next()).take(most));
    (tokens, lexer.script().clone())
}

struct Pieces<'a> {
    text: &'a [u8],
    cuts: &'a [usize],
    given: usize,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let next = self.cuts.get(self.cuts.partition_point(|&cut| cut <= self.given));
        let length = (&self.text[self.given..*next.unwrap_or(&self.text.len())]).read(buffer)?;
        self.given += length;
        Ok(length)
    }
}
