//! A buffer has the iterator's tokens, however it is filled.

use lexgen::__private::probe;
use lexgen_random_model::Rng;
use lexgen_random_model::calls::{Repertoire, Script};
use lexgen_random_tests::{Filling, same};

use crate::harness::{Case, Tally, for_each_case, is_thorough};

/// Several frames of skimming, and several tiny chunks.
const SHORT_TEXT: usize = 300;
/// Enough that batches of the real size fill, and that skimming rests.
const LONG_TEXT: usize = 9000;

#[test]
fn tiny_batches_give_the_tokens_of_the_iterator() {
    let tally = compare(40, SHORT_TEXT, |rng| (Filling::After(rng.below(3)), true));
    tally.demand_in_all("tokens in bulk", tally.count("tokens") / 20);
}

#[test]
fn whole_batches_give_the_tokens_of_the_iterator() {
    let tally = compare(1, LONG_TEXT, |_| (Filling::After(0), false));
    tally.demand("tokens in bulk", 1000);
}

#[test]
fn guesses_at_tiny_chunks_give_the_tokens_of_the_iterator() {
    let tally = compare(40, SHORT_TEXT, |_| (Filling::Parallel, true));
    tally.demand_in_all("tokens in bulk", tally.count("tokens") / 20);
}

/// `way` also says whether the blocks are tiny.
fn compare(count: usize, length: usize, way: impl Fn(&mut Rng) -> (Filling, bool)) -> Tally {
    let tally = for_each_case(|case @ Case { subject, .. }, rng, tally| {
        let Some(fill) = subject.compiled.fill else { return Ok(()) };
        (0..if is_thorough() { 10 * count } else { count }).try_for_each(|_| {
            let repertoire =
                rng.pick(&[Repertoire::Nothing, Repertoire::Bumps, Repertoire::ReadingAhead]);
            let (script, (filling, is_tiny)) = (Script::random(rng, repertoire), way(rng));
            case.check(&joined_text(case, rng, length), |text| {
                let notes = subject.tokens(text, &script).into_iter();
                let expected: Vec<_> = notes.map(|note| (note.item.unwrap(), note.span)).collect();
                let (before, run) =
                    (probe::in_bulk(), || fill(&Box::<[u8]>::from(text), filling, &script));
                let found = if is_tiny { probe::with_tiny_blocks(run) } else { run() };
                tally.add("tokens", expected.len());
                tally.add("tokens in bulk", probe::in_bulk() - before);
                same((filling, &script), &found, &expected)
            })
        })
    });
    tally.demand("tokens", 10_000);
    tally
}

/// The set's words and texts, with what skimming cuts at between them: blanks, and runs of letters and digits.
fn joined_text(Case { inputs, .. }: &Case, rng: &mut Rng, length: usize) -> Vec<u8> {
    const GAPS: [&str; 12] = ["", "", "", " ", " ", " ", "\n", "  \t\r\n", "a", "7", "_Zb9", ";\n"];
    // Few words make long stretches with no error, and so no stop for the lexer.
    let (few, mut text) = (rng.between(2, 30), Vec::new());
    let (words, gaps) =
        (rng.choose(&inputs.words, few), rng.several((1, 5), |rng| rng.pick(&GAPS)));
    while text.len() < length {
        let piece = if words.is_empty() || rng.one_in(12) {
            &inputs.texts[rng.below(inputs.texts.len())]
        } else {
            rng.pick(&words)
        };
        let piece = [piece, rng.pick(&gaps).as_bytes()].concat();
        text.extend(piece.repeat(if rng.one_in(20) { 8 } else { 1 }));
        text.extend(piece.is_empty().then_some(b' '));
    }
    text
}
