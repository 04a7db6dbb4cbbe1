//! Texts cut at every place: for streams, for partial lexers, and as texts of their own.

use lexgen_random_model::Rng;
use lexgen_random_model::calls::{Repertoire, Script};
use lexgen_random_model::reference::Trace;
use lexgen_random_model::rules::{Kind, RuleSet};
use lexgen_random_tests::{Checked, Feed, Subject, same};

use crate::harness::{Case, Tally, for_each_case};

const TEXTS: usize = 12;

/// Every beginning of `text` that the lexer can take.
fn beginnings<'a>(subject: &Subject, text: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
    let unit = subject.set().unit;
    (0..=text.len()).filter(move |&end| unit.is_boundary(text, end)).map(|end| &text[..end])
}

/// Callbacks that need no text past their token.
fn within_tokens(rng: &mut Rng) -> Script {
    let repertoire = rng.pick(&[Repertoire::Nothing, Repertoire::Steering, Repertoire::Steering]);
    Script::random(rng, repertoire)
}

#[test]
fn a_text_may_end_anywhere() {
    let tally = for_each_case(|case @ Case { subject, .. }, rng, tally| {
        let script = Script::idle();
        for text in case.some_texts(rng, TEXTS).iter().flat_map(|text| beginnings(subject, text)) {
            tally.add("ends", 1);
            case.check(text, |text| {
                let (expected, _) = subject.expected_tokens(text, &script);
                same("the lexer", &subject.tokens(text, &script), &expected)
            })?;
        }
        Ok(())
    });
    tally.demand("ends", 20_000);
}

#[test]
fn a_partial_lexer_yields_the_tokens_that_stay_and_no_others() {
    let tally = for_each_case(|case @ Case { subject, .. }, rng, tally| {
        for text in case.some_texts(rng, TEXTS) {
            let bumps = rng.one_in(4);
            let script =
                if bumps { Script::random(rng, Repertoire::Bumps) } else { within_tokens(rng) };
            case.check(text, |text| {
                let (whole, _) = subject.expected_tokens(text, &script);
                beginnings(subject, text).try_for_each(|part| {
                    let (found, who) =
                        (subject.partial_tokens(part, &script), (part.len(), &script));
                    same(("too eager at", who), &found, &whole[..found.len().min(whole.len())])?;
                    tally.add("tokens held back", (found.len() < whole.len()).into());
                    // A lexer cannot know that a callback that bumps to the end wanted no more.
                    if bumps {
                        return Ok(());
                    }
                    let settled = subject.settled_tokens(part, &script);
                    tally.add("settled tokens", settled.len());
                    same(("too slow at", who), &found[..found.len().min(settled.len())], &settled)
                })
            })?;
        }
        Ok(())
    });
    tally.demand("settled tokens", 50_000);
    tally.demand("tokens held back", 20_000);
}

#[test]
fn a_stream_gives_the_tokens_of_the_whole_text_at_every_cut() {
    let tally = for_each_case(|case @ Case { subject, .. }, rng, tally| {
        for text in case.some_texts(rng, TEXTS) {
            let script = within_tokens(rng);
            case.check(text, |text| check_every_cut(subject, text, &script, tally))?;
        }
        Ok(())
    });
    tally.demand("cuts", 20_000);
    tally.demand("tokens due before the cut", 50_000);
}

fn check_every_cut(subject: &Subject, text: &[u8], script: &Script, tally: &mut Tally) -> Checked {
    let (expected, _) = subject.expected_tokens(text, script);
    for cut in 1..text.len() {
        let feed = Feed { reads: &[cut, usize::MAX], read_ahead: None };
        let streamed = subject.stream(text, feed, script);
        streamed.gives((feed, script), &expected)?;

        let due = subject.settled_tokens(subject.set().unit.beginning(text, cut), script);
        let in_time = streamed.came_at.iter().take(due.len()).filter(|&&at| at <= cut).count();
        same(("before the second read", feed, script), &streamed.tokens[..in_time], &due)?;
        tally.add("cuts", 1);
        tally.add("tokens due before the cut", due.len());
    }
    Ok(())
}

#[test]
fn a_stream_gives_the_tokens_of_the_whole_text_from_short_reads() {
    let tally = for_each_case(|case @ Case { subject, .. }, rng, tally| {
        for text in case.some_texts(rng, 8 * TEXTS) {
            let most = rng.pick(&[1, 1, 4, 24]);
            let reads = rng.several((3, 3), |rng| rng.between(1, most));
            let (feed, script) = (Feed { reads: &reads, read_ahead: None }, within_tokens(rng));
            tally.add("streams", 1);
            case.check(text, |text| {
                let streamed = subject.stream(text, feed, &script);
                let (expected, trace) = subject.expected_tokens(text, &script);
                count_what_came_before(subject.set(), &trace, tally);
                tally.add("streams that run at_end", trace.has_run_at_end.into());
                streamed.gives((feed, &script), &expected)
            })?;
        }
        Ok(())
    });
    tally.demand("streams", 5000);
    tally.demand("streams that run at_end", 500);
    for before in ["no token", "a rule's token", "Other", "Emitted", "Returned"] {
        tally.demand(&format!("guarded matches after {before}"), 2);
    }
}

/// For each match of a rule with `after` or `not_after`.
fn count_what_came_before(set: &RuleSet, trace: &Trace, tally: &mut Tally) {
    for visit in &trace.visits {
        let before = match visit.previous {
            _ if visit.winner.is_none_or(|rule| set.rules[rule].after.is_none()) => continue,
            None => "no token".into(),
            Some(Kind::Variant(_)) => "a rule's token".into(),
            Some(kind) => kind.to_string(),
        };
        tally.add(&format!("guarded matches after {before}"), 1);
    }
}
