//! Compiled lexers for random rule sets agree with the naive reference.

use lexgen_random_tests::compiled::{Feed, LEXERS, Run};
use lexgen_random_tests::reference::Reference;
use lexgen_random_tests::sets::{RULE_SET_COUNT, Rng, RuleSet};

fn sets() -> impl Iterator<Item = (RuleSet, Run, Rng)> {
    assert_eq!(LEXERS.len() as u64, RULE_SET_COUNT);
    (0..RULE_SET_COUNT).zip(LEXERS).map(|(seed, &run)| (RuleSet::new(seed), run, Rng::new(!seed)))
}

/// Every beginning of `text` that the lexer can take.
fn beginnings<'a>(set: &'a RuleSet, text: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
    (0..=text.len())
        .map(|end| &text[..end])
        .filter(|part| set.bytes || str::from_utf8(part).is_ok())
}

#[test]
fn tokens_equal_those_of_the_reference() {
    for (set, run, mut rng) in sets() {
        let reference = Reference::new(&set);
        let check = |text: &[u8]| {
            let tokens = run(text, Feed::Whole);
            assert_eq!(
                tokens,
                reference.tokens(text, &tokens),
                "\n{set}\"{}\"",
                text.escape_ascii()
            );
            for lengths in [&[1][..], &[19, 2, 5]] {
                let streamed = run(text, Feed::Reads(lengths));
                assert_eq!(streamed, tokens, "\n{set}\"{}\" by {lengths:?}", text.escape_ascii());
            }
        };
        for _ in 0..40 {
            check(&set.text(&mut rng));
        }
        // Repeating a piece makes attempts fail after a long way, which the lexer then remembers.
        for _ in 0..6 {
            let text = set.text(&mut rng);
            let piece = beginnings(&set, &text).take(2 + rng.below(4)).last().unwrap_or_default();
            check(&[&piece.repeat(48 / piece.len().max(1))[..], &text].concat());
        }
        // This puts the end of the input at every distance from every token.
        beginnings(&set, &set.text(&mut rng)).for_each(check);
    }
}

#[test]
fn a_partial_lexer_yields_only_tokens_that_stay() {
    let mut count = 0;
    for (set, run, mut rng) in sets() {
        for _ in 0..6 {
            let text = set.text(&mut rng);
            let whole = run(&text, Feed::Whole);
            for part in beginnings(&set, &text) {
                let (early, shown) = (run(part, Feed::Partial), text.escape_ascii());
                count += early.len();
                assert!(
                    whole.starts_with(&early),
                    "\n{set}\"{shown}\"[..{}]\n{early:?}\n{whole:?}",
                    part.len()
                );
            }
        }
    }
    assert!(count > 100_000, "partial lexers yielded only {count} tokens");
}
