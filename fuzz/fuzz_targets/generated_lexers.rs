//! Compiled lexers agree with the naive reference, in memory and as streams.

#![no_main]

use std::sync::{LazyLock, OnceLock};

use lexgen_random_tests::compiled::{Feed, LEXERS};
use lexgen_random_tests::reference::Reference;
use lexgen_random_tests::sets::{RULE_SET_COUNT, Rng, RuleSet};

static SETS: LazyLock<Vec<(RuleSet, OnceLock<Reference>)>> = LazyLock::new(|| {
    (0..RULE_SET_COUNT).map(|seed| (RuleSet::new(seed), OnceLock::new())).collect()
});

/// The lexer, the lengths of the reads, the seed and length of a sample, and the text after that.
type Input<'a> = (u16, [u8; 3], Option<(u16, u8)>, &'a [u8]);

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let (choice, reads, sample, tail) = input;
    let index = usize::from(choice) % LEXERS.len();
    let ((set, reference), run) = (&SETS[index], LEXERS[index]);

    // Matches of the rules are hard to hit on by chance, so the text may begin with some.
    let mut text = sample.map_or(Vec::new(), |(seed, length)| {
        set.text(&mut Rng::new(seed.into())).into_iter().take(length.into()).collect()
    });
    text.extend(tail);
    if !set.bytes {
        text = String::from_utf8_lossy(&text).into_owned().into();
    }

    let (tokens, shown) = (run(&text, Feed::Whole), text.escape_ascii());
    let expected = reference.get_or_init(|| Reference::new(set)).tokens(&text, &tokens);
    assert_eq!(tokens, expected, "\n{set}\"{shown}\"");
    let reads = reads.map(|length| 1 + usize::from(length % 32));
    assert_eq!(run(&text, Feed::Reads(&reads)), tokens, "\n{set}\"{shown}\" by {reads:?}");
});
