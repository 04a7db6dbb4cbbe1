//! Programs of calls, from outside and in callbacks, do what they do with the reference.

use lexgen::__private::probe;
use lexgen_random_model::Rng;
use lexgen_random_model::calls::{Call, Item, LONGEST_BUMP, Note, Repertoire, Script};
use lexgen_random_tests::{Feed, same};

use crate::harness::{Case, caught, for_each_case};

const TEXTS: usize = 40;

fn texts_for_callbacks<'a>(case: &'a Case, rng: &mut Rng) -> Vec<&'a Vec<u8>> {
    let has_callbacks = case.subject.set().rules.iter().any(|rule| rule.has_callback);
    case.some_texts(rng, if has_callbacks { TEXTS } else { 0 })
}

fn short_reads(rng: &mut Rng) -> Vec<usize> {
    let most = rng.pick(&[1, 3, 12]);
    rng.several((3, 3), |rng| rng.between(1, most))
}

fn has_notes(note: &Note) -> bool {
    matches!(&note.0, Some(Item::Token(_, notes)) if !notes.is_empty())
}

#[test]
fn programs_see_what_they_see_with_the_reference() {
    let tally = for_each_case(|case @ Case { subject, .. }, rng, tally| {
        for text in case.some_texts(rng, TEXTS) {
            let program = Repertoire::Everything.program(rng, 24);
            let script = Script::random(rng, Repertoire::Everything);
            for call in &program {
                tally.add(call.name(), 1);
            }
            case.check(text, |text| {
                let (expected, _) = subject.expected_run(text, &program, &script);
                if expected.iter().any(has_notes) {
                    script
                        .calls()
                        .for_each(|c| tally.add(&format!("{} in a callback", c.name()), 1));
                }
                let run = || subject.run(text, &program, &script);
                same(("the tables", &program, &script), &probe::with_tables_only(run), &expected)?;
                same(("`match` code", &program, &script), &run(), &expected)
            })?;
        }
        Ok(())
    });
    for call in ["next", "peek", "bump", "clone", "rewind", "morph"] {
        tally.demand(call, 2000);
        tally.demand(&format!("{call} in a callback"), 50);
    }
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
    let calls = [Call::Remainder, Call::Bump(0), Call::Peek, Call::Clone(Vec::new()), Call::Next];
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
