//! Time is linear, counted in steps, on the texts that are worst for a lexer that forgets.

use std::cmp::Reverse;

use lexgen::__private::probe;
use lexgen_random_model::Rng;
use lexgen_random_model::calls::{Call, Place, Script};
use lexgen_random_model::draw::rule_set;
use lexgen_random_model::rules::{FEATURES, MODES};
use lexgen_random_tests::{Checked, Feed, Subject, same};

use crate::analysis::Analysis;
use crate::harness::{Case, Failure, for_each_case};

const CANDIDATES: usize = 150;
const SHORT: usize = 160;
const GROWTH: usize = 8;
/// The manual exempts long texts that `when` refuses, or that a call gives back.
const LONG_IN_VAIN: usize = SHORT / 3;

#[test]
fn eight_times_the_text_takes_about_eight_times_the_steps() {
    let tally = for_each_case(|case, rng, tally| {
        let compiled = case.subject.compiled;
        if warns_of_time(compiled.seed) {
            return Ok(());
        }
        let (period, is_hard) = worst_period(case, rng);
        tally.add("sets", 1);
        tally.add("sets that are quadratic for the reference", is_hard.into());
        let text = repeated(&period, SHORT);
        let failure = |message| Failure { text: period.clone(), message };
        if check_plain_lexing(&case.subject, &text, rng).map_err(failure)? {
            for (feature, has) in FEATURES {
                tally.add(feature, (is_hard && case.subject.set().rules.iter().any(has)).into());
            }
        }

        let may_morph = !warns_of_time(compiled.partner);
        for _ in 0..if is_hard { 8 } else { 1 } {
            let (round, script) = linear_program(rng, may_morph);
            let was_counted =
                check_program(&case.subject, &text, &round, &script).map_err(failure)?;
            tally.add("programs on such sets", (is_hard && was_counted).into());
            for call in round.iter().chain(script.calls()) {
                tally.add(call.name(), (is_hard && was_counted).into());
            }
        }
        Ok(())
    });
    tally.demand("sets", 70);
    tally.demand("sets that are quadratic for the reference", 10);
    tally.demand("programs on such sets", 60);
    let guards = ["after", "not_after", "preceded_by", "not_preceded_by", r"leading \b", "when"];
    let calls = ["shorten", "rescan_in", "rewind", "emit", "push_mode", "group"];
    for name in [&guards[..], &["groups", "until a text"], &calls].concat() {
        tally.demand_in_all(name, 1);
    }
}

/// Here and below, false if only the results could be checked, and not the steps.
fn check_plain_lexing(subject: &Subject, text: &[u8], rng: &mut Rng) -> Result<bool, String> {
    let script = Script::idle();
    let (expected, trace) = subject.expected_tokens(text, &script);
    same("repeated", &subject.tokens(text, &script), &expected)?;
    if trace.longest_in_vain > LONG_IN_VAIN {
        return Ok(false);
    }
    let all_tokens = |text: &[u8]| drop(subject.tokens(text, &script));
    is_linear("the lexer", text, all_tokens)?;
    probe::with_tables_only(|| is_linear("the tables", text, all_tokens))?;

    let feed = Feed { reads: &[1], read_ahead: rng.one_in(2).then_some(4) };
    subject.stream(text, feed, &script).gives(("repeated", feed), &expected)?;
    is_linear(feed, text, |text| drop(subject.stream(text, feed, &script))).map(|()| true)
}

fn check_program(
    subject: &Subject,
    text: &[u8],
    round: &[Call],
    script: &Script,
) -> Result<bool, String> {
    // Each round takes a token, so this many reach the end, or a share of the way if callbacks emit.
    let program = |text: &[u8]| vec![round.to_vec(); text.len()].concat();
    let run = |text: &[u8]| subject.run(text, &program(text), script);
    let (expected, trace) = subject.expected_run(text, &program(text), script);
    same(("repeated", round, script), &run(text), &expected)?;
    // A fallback run has to read the match that ends it, which a bump or a morph then wastes.
    if trace.read_past_fallback > SHORT / 2 || trace.longest_in_vain > LONG_IN_VAIN {
        return Ok(false);
    }
    is_linear((round, script), text, |text| drop(run(text))).map(|()| true)
}

/// The manual exempts lookahead that draws a warning.
fn warns_of_time(seed: u64) -> bool {
    let has_lookahead = rule_set(seed).rules.iter().any(|rule| rule.lookahead.is_some());
    has_lookahead && Analysis::of(seed).warnings.iter().any(|text| text.contains("quadratic"))
}

fn repeated(period: &[u8], length: usize) -> Vec<u8> {
    period.repeat(length.div_ceil(period.len()))
}

/// A word to repeat on which the reference works most, and whether that is quadratic.
fn worst_period(case: &Case, rng: &mut Rng) -> (Vec<u8>, bool) {
    let Case { subject, inputs } = case;
    let work = |period: &[u8], length| {
        subject.expected_tokens(&repeated(period, length), &Script::idle()).1.work
    };
    let periods = rng.choose(&inputs.words, CANDIDATES).into_iter().map(|text| {
        let length = rng.pick(&[1, 2, 3, 4, 6, 8, 12]);
        subject.set().unit.beginning(text, length)
    });
    let mut periods: Vec<&[u8]> = periods.filter(|period| !period.is_empty()).collect();
    periods.sort_unstable();
    periods.dedup();
    periods.sort_by_cached_key(|period| Reverse(work(period, SHORT / 3)));
    // Much work on a short text may still be linear.
    let is_hard = |period: &&[u8]| work(period, SHORT) > 3 * work(period, SHORT / 2);
    let hard = periods.iter().copied().take(4).find(is_hard);
    (hard.unwrap_or(periods[0]).into(), hard.is_some())
}

/// Calls to make over and over, and what callbacks do.
///
/// Only tokens that are taken next are looked at: reading a long token in vain again and again is
/// quadratic with any lexer.
fn linear_program(rng: &mut Rng, may_morph: bool) -> (Vec<Call>, Script) {
    use Call::{
        Bump, Clone, Emit, Look, Morph, Next, Peek, Push, Replay, Rescan, Restore, Rewind, Shorten,
        Switch,
    };
    let looking = [Peek, Clone(vec![Next]), Restore(vec![Next]), Rewind(vec![Next])];
    let mode = rng.below(MODES.len());
    let mut moving = vec![Next, Bump(1), Bump(4), Shorten(1), Shorten(4), Look];
    moving.extend([Push(mode), Switch(mode), Rescan(mode), Replay(vec![Next])]);
    if may_morph {
        moving.extend([Morph(vec![Next]), Morph(vec![Peek, Next])]);
    }
    let (round, in_callback) = if rng.one_in(3) {
        (vec![rng.pick(&looking), Next], rng.pick(&looking))
    } else {
        let steps = rng.several((1, 2), |rng| match rng.below(8) {
            0 | 1 => vec![rng.pick(&looking), Next],
            2 => vec![Clone(vec![Next, Next]), Next, Next],
            3 => vec![Emit(Place::End), Next, Next],
            _ => vec![rng.pick(&moving), Next],
        });
        moving.push(Emit(Place::Whole));
        (steps.concat(), rng.pick(&moving))
    };
    (round, Script::always(vec![in_callback]))
}

fn is_linear(who: impl std::fmt::Debug, short: &[u8], lex: impl Fn(&[u8])) -> Checked {
    let steps = |copies: usize| {
        let before = probe::steps();
        lex(&short.repeat(copies));
        probe::steps() - before
    };
    // Twice the linear growth, and some room for a lexer that has passed to its tables. Quadratic time
    // grows four times as much.
    let (few, many) = (steps(1), steps(GROWTH));
    assert!(many > 0, "no steps are counted");
    if many <= 2 * GROWTH * few + 8 * GROWTH * short.len() {
        return Ok(());
    }
    // Each remembered failure costs a step, so the cost of a byte can rise until every state of a loop
    // has one. After that, twice the text takes twice the steps.
    let mut counts = vec![many];
    for doublings in 1..=4 {
        counts.push(steps(GROWTH << doublings));
        if 2 * counts[doublings] <= 5 * counts[doublings - 1] {
            return Ok(());
        }
    }
    let length = GROWTH * short.len();
    Err(format!("{who:?}: repeated to {length} bytes and doubled, it takes {counts:?} steps"))
}
