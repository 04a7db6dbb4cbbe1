//! A lexer that resumes from a checkpoint goes on as the old one would have.

use lexgen_random_model::calls::{Item, Notes, Repertoire, Script};
use lexgen_random_tests::{Checked, Subject, same};

use crate::harness::{Case, Tally, for_each_case};

const TEXTS: usize = 6;

#[test]
fn a_text_in_chunks_gives_the_tokens_of_the_whole() {
    let tally = for_each_case(|case @ Case { subject, .. }, rng, tally| {
        for text in case.some_texts(rng, TEXTS) {
            let repertoire =
                rng.pick(&[Repertoire::Nothing, Repertoire::Steering, Repertoire::Bumps]);
            let script = Script::random(rng, repertoire);
            case.check(text, |text| {
                let expected = without_starts_of_emitted(subject.expected_tokens(text, &script).0);
                let places =
                    (0..=text.len()).filter(|&cut| subject.set().unit.is_boundary(text, cut));
                let places: Vec<usize> = places.collect();
                places.chunks(1).chain([&places[..]]).try_for_each(|cuts| {
                    tally.add("chunks", cuts.len());
                    let found = subject.tokens_in_chunks(text, cuts, &script);
                    same(("cut at", cuts, &script), &without_starts_of_emitted(found), &expected)
                })
            })?;
        }
        Ok(())
    });
    tally.demand("chunks", 20_000);
}

/// Some begin where the lexer's own text does.
fn without_starts_of_emitted(mut notes: Notes) -> Notes {
    for note in &mut notes {
        if matches!(note.item, Some(Item::Emitted(_))) {
            note.span.start = note.span.end;
        }
    }
    notes
}

#[test]
fn the_same_context_gives_the_same_tokens() {
    let tally = for_each_case(|case @ Case { subject, inputs }, rng, tally| {
        for text in case.some_texts(rng, TEXTS) {
            let script = Script::random(rng, Repertoire::Steering);
            let sequels = rng.choose(&inputs.texts, 6);
            case.check(text, |text| {
                let [one, other] =
                    [script.clone(), Script::idle()].map(|s| subject.checkpoints(b"", &s));
                assert!(!subject.same_context(&one[0], &other[0]), "the extras differ");
                check_pairs(subject, text, &script, &sequels, tally)
            })?;
        }
        Ok(())
    });
    tally.demand("same contexts", 1500);
    tally.demand("other contexts", 1000);
    tally.demand("checkpoints with a queue", 50);
}

/// Compares each checkpoint with the first earlier one that has the same context.
fn check_pairs(
    subject: &Subject,
    text: &[u8],
    script: &Script,
    sequels: &[&Vec<u8>],
    tally: &mut Tally,
) -> Checked {
    let saved = subject.checkpoints(text, script);
    let waits = subject.expected_tokens(text, script).1.was_left_waiting;
    assert_eq!(saved.len(), waits.len() + 1, "the reference finds another number of tokens");
    for (index, one) in saved.iter().enumerate() {
        let has_queue = index > 0 && waits[index - 1];
        tally.add("checkpoints with a queue", has_queue.into());
        if subject.same_context(one, one) == has_queue {
            return Err(format!(
                "{script:?}: after {index} tokens, the queue and `same_context` disagree"
            ));
        }
        let Some(first) = saved[..index].iter().position(|other| subject.same_context(one, other))
        else {
            tally.add("other contexts", 1);
            continue;
        };
        tally.add("same contexts", 1);
        for sequel in sequels {
            let [found, expected] =
                [one, &saved[first]].map(|at| subject.resumed_tokens(sequel, at));
            let sequel = sequel.escape_ascii().to_string();
            same(("after so many tokens", first, index, sequel, script), &found, &expected)?;
        }
    }
    Ok(())
}
