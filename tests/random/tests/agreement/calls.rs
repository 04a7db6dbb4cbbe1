//! Programs of calls, from outside and in callbacks, do what they do with the reference.

use lexgen::__private::probe;
use lexgen_random_model::Rng;
use lexgen_random_model::calls::{Call, Item, LONGEST_BUMP, Note, Repertoire, Script};
use lexgen_random_model::rules::Rule;
use lexgen_random_tests::{Checked, Feed, Subject, same};

use crate::harness::{Case, Failure, Tally, caught, for_each_case};

const TEXTS: usize = 40;

fn texts_for_callbacks<'a>(case: &'a Case, rng: &mut Rng) -> Vec<&'a Vec<u8>> {
    let has_callbacks = case.subject.set().rules.iter().any(Rule::has_callback);
    case.some_texts(rng, if has_callbacks { TEXTS } else { 0 })
}

fn short_reads(rng: &mut Rng) -> Vec<usize> {
    let most = rng.pick(&[1, 3, 12]);
    rng.several((3, 3), |rng| rng.between(1, most))
}

fn has_notes(note: &Note) -> bool {
    note.item.as_ref().is_some_and(Item::has_notes)
}

#[test]
fn programs_see_what_they_see_with_the_reference() {
    let tally = for_each_case(|case @ Case { subject, .. }, rng, tally| {
        for text in case.some_texts(rng, TEXTS) {
            let program = Repertoire::Everything.program(rng, 48);
            let script = Script::random(rng, Repertoire::Everything);
            for call in &program {
                tally.add(call.name(), 1);
            }
            let mut check = |program: &[Call]| {
                case.check(text, |text| check_program(subject, text, program, &script, tally))
            };
            if let Err(failure) = check(&program) {
                return Err(with_fewer_calls(failure, program, &mut check));
            }
        }
        Ok(())
    });
    let moving = ["next", "peek", "bump", "shorten", "rescan_in", "morph"];
    let steering = ["push_mode", "pop_mode", "switch_mode", "emit", "group"];
    let returning = ["clone", "restore", "rewind", "rewind forward", "resume"];
    for call in [&moving[..], &steering, &returning].concat() {
        tally.demand(call, 2000);
        tally.demand(&format!("{call} in a callback"), 50);
    }
    tally.demand("runs of at_end", 200);
}

fn check_program(
    subject: &Subject,
    text: &[u8],
    program: &[Call],
    script: &Script,
    tally: &mut Tally,
) -> Checked {
    let (expected, trace) = subject.expected_run(text, program, script);
    tally.add("runs of at_end", trace.has_run_at_end.into());
    if expected.iter().any(has_notes) {
        script.calls().for_each(|call| tally.add(&format!("{} in a callback", call.name()), 1));
    }
    let run = || subject.run(text, program, script);
    same(("the tables", program, script), &probe::with_tables_only(run), &expected)?;
    same(("`match` code", program, script), &run(), &expected)
}

/// Takes calls out of the program as long as the check still fails.
fn with_fewer_calls(
    mut failure: Failure,
    mut program: Vec<Call>,
    check: &mut dyn FnMut(&[Call]) -> Result<(), Failure>,
) -> Failure {
    for index in (0..program.len()).rev() {
        let shorter = [&program[..index], &program[index + 1..]].concat();
        if let Err(smaller) = check(&shorter) {
            (failure, program) = (smaller, shorter);
        }
    }
    failure
}

#[test]
fn with_enough_read_ahead_callbacks_see_the_whole_text() {
    let tally = for_each_case(|case @ Case { subject, .. }, rng, tally| {
        for text in texts_for_callbacks(case, rng) {
            let (script, reads) = (Script::random(rng, Repertoire::ReadingAhead), short_reads(rng));
            case.check(text, |text| {
                let (expected, trace) = subject.expected_tokens(text, &script);
                tally.add(
                    "callbacks that read ahead",
                    expected.iter().filter(|note| has_notes(note)).count(),
                );
                // One more, for a lexer cannot know that a bump to the end wanted no more.
                let feed = Feed { reads: &reads, read_ahead: trace.read_ahead.map(|far| far + 1) };
                subject.stream(text, feed, &script).gives((feed, &script), &expected)
            })?;
        }
        Ok(())
    });
    tally.demand("callbacks that read ahead", 500);
}

#[test]
fn too_little_read_ahead_gives_no_wrong_token() {
    let tally = for_each_case(|case @ Case { subject, .. }, rng, tally| {
        for text in texts_for_callbacks(case, rng) {
            let (script, reads) = (Script::random(rng, Repertoire::ReadingAhead), short_reads(rng));
            let feed = Feed { reads: &reads, read_ahead: Some(LONGEST_BUMP + 1) };
            case.check(text, |text| {
                let (expected, trace) = subject.expected_tokens(text, &script);
                let is_too_little = trace.read_ahead >= feed.read_ahead;
                tally.add("streams with too little", is_too_little.into());
                let may_refuse = |message: &str| is_too_little && message.contains("read_ahead");
                let streamed = match caught(|| subject.stream(text, feed, &script)) {
                    Err(panic) if may_refuse(&panic) => return Ok(()),
                    result => result?,
                };
                if streamed.error.iter().any(|error| may_refuse(&error.to_string())) {
                    let before = &expected[..streamed.tokens.len().min(expected.len())];
                    return same((feed, &script), &streamed.tokens, before);
                }
                streamed.gives((feed, &script), &expected)
            })?;
        }
        Ok(())
    });
    tally.demand("streams with too little", 50);
}

#[test]
fn without_read_ahead_a_callback_that_reads_past_its_token_panics() {
    use Call::{Bump, Clone, Next, Peek, Remainder, Rescan};
    let calls = [Remainder, Bump(0), Peek, Clone(Vec::new()), Next, Rescan(0)];
    let tally = for_each_case(|case @ Case { subject, .. }, rng, tally| {
        for text in texts_for_callbacks(case, rng) {
            let (call, reads) = (rng.pick(&calls), short_reads(rng));
            let script = Script::always(vec![call.clone()]);
            let feed = Feed { reads: &reads, read_ahead: None };
            case.check(text, |text| {
                let (expected, trace) = subject.expected_tokens(text, &script);
                let reads_past = trace.read_ahead.is_some();
                tally.add(call.name(), reads_past.into());
                match caught(|| subject.stream(text, feed, &script)) {
                    Err(panic) if reads_past && panic.contains("read_ahead") => Ok(()),
                    Ok(_) if reads_past => Err(format!("{call:?} in a callback did not panic")),
                    streamed => streamed?.gives((feed, &script), &expected),
                }
            })?;
        }
        Ok(())
    });
    for call in calls {
        tally.demand(call.name(), 50);
    }
}
