//! Compiled lexers agree with the naive reference: in memory, as streams, and under random calls.

#![no_main]

use std::sync::{LazyLock, OnceLock};

use lexgen_random_tests::model::calls::{Repertoire, Script};
use lexgen_random_tests::model::{Rng, draw};
use lexgen_random_tests::{Checked, Feed, LEXERS, Subject, same};

static SUBJECTS: LazyLock<Vec<OnceLock<Subject>>> =
    LazyLock::new(|| LEXERS.iter().map(|_| OnceLock::new()).collect());

/// The lexer, the lengths of the reads, the seed of the calls, the seed and length of a sample, and
/// the text after that.
type Input<'a> = (u16, [u8; 3], u16, Option<(u16, u8)>, &'a [u8]);

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let (choice, reads, calls, sample, tail) = input;
    let index = usize::from(choice) % LEXERS.len();
    let subject = SUBJECTS[index].get_or_init(|| Subject::new(&LEXERS[index]));
    let set = subject.set();

    // Matches of the rules are hard to hit on by chance, so the text may begin with some.
    let mut text = sample.map_or(Vec::new(), |(seed, length)| {
        draw::text(&mut Rng::new(seed.into()), set).into_iter().take(length.into()).collect()
    });
    text.extend(tail);
    let text = set.unit.repair(text);

    let reads = reads.map(|length| 1 + usize::from(length % 32));
    if let Err(message) = check(subject, &text, &reads, &mut Rng::new(calls.into())) {
        panic!("seed {}:\n{set}text: b\"{}\"\n{message}", LEXERS[index].seed, text.escape_ascii());
    }
});

fn check(subject: &Subject, text: &[u8], reads: &[usize], rng: &mut Rng) -> Checked {
    let script = Script::random(rng, Repertoire::Steering);
    let (expected, _) = subject.expected_tokens(text, &script);
    same(&script, &subject.tokens(text, &script), &expected)?;
    let feed = Feed { reads, read_ahead: None };
    subject.stream(text, feed, &script).gives((feed, &script), &expected)?;

    let program = Repertoire::Everything.program(rng, 24);
    let script = Script::random(rng, Repertoire::Everything);
    let (expected, _) = subject.expected_run(text, &program, &script);
    same((&program, &script), &subject.run(text, &program, &script), &expected)
}
