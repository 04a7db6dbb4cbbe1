//! For every input, the tables agree with the reference, and `match` code with the tables.

use std::collections::BTreeSet;

use lexgen::__private::probe;
use lexgen_random_model::calls::{Item, Note, Script};
use lexgen_random_model::reference::Trace;
use lexgen_random_model::rules::{EVERY_MODE, FEATURES, RuleSet, Unit};
use lexgen_random_tests::same;

use crate::harness::{Case, Tally, for_each_case};

#[test]
fn match_code_gives_the_tokens_of_the_tables() {
    let tally = for_each_case(|case @ Case { subject, inputs }, _, tally| {
        let script = Script::idle();
        inputs.texts.iter().try_for_each(|text| {
            case.check(text, |text| {
                let expected = probe::with_tables_only(|| subject.tokens(text, &script));
                let (before, found) = (probe::answers(), subject.tokens(text, &script));
                tally.add("answers of `match` code", probe::answers() - before);
                let matches =
                    found.iter().filter(|note| matches!(note.item, Some(Item::Token(..))));
                tally.add("tokens of rules", matches.count());
                same("`match` code", &found, &expected)
            })
        })
    });
    tally.demand("tokens of rules", 50_000);
    tally.demand_in_all("answers of `match` code", tally.count("tokens of rules") / 2);
}

#[test]
fn the_tables_give_the_tokens_of_the_reference() {
    let tally = for_each_case(|case @ Case { subject, inputs }, _, tally| {
        let (script, mut winners) = (Script::idle(), BTreeSet::new());
        for text in &inputs.texts {
            case.check(text, |text| {
                let (expected, trace) = subject.expected_tokens(text, &script);
                winners.extend(trace.visits.iter().filter_map(|visit| visit.winner));
                count_attempts(subject.set(), &trace, tally);
                count_items(&expected, tally);

                let before = probe::answers();
                let by_tables = probe::with_tables_only(|| subject.tokens(text, &script));
                assert_eq!(probe::answers(), before, "`match` code ran");
                same("the tables", &by_tables, &expected)
            })?;
        }
        tally.add("texts", inputs.texts.len());
        tally.add("hashed keywords", inputs.hashed_keywords);
        tally.add("entries", inputs.entries);
        tally.add("entries with words", inputs.entries_reached);
        tally.add("words", inputs.words.len());
        tally.add("words at their entry", inputs.words.len() - inputs.unreached);
        count_features(subject.set(), &winners, tally);
        Ok(())
    });
    tally.demand("texts", 20_000);
    tally.demand("hashed keywords", 40);
    tally.demand_in_all("words at their entry", tally.count("words") * 2 / 3);
    tally.demand_in_all("entries with words", tally.count("entries") * 2 / 3);
    let by_modes = ["inherited matches", "ties that the nearer mode wins"];
    let errors = ["unmatched texts", "unclosed tokens", "texts never closed", "pops of nothing"];
    for item in
        [&errors[..], &["fallback runs", "tokens with groups", "refusals by when"], &by_modes]
            .concat()
    {
        tally.demand(item, 20);
    }
    for (feature, _) in FEATURES {
        tally.demand(feature, 2);
        tally.demand_in_all(&format!("{feature}, with fallback"), 1);
        tally.demand_in_all(&format!("{feature}, in bytes"), 1);
    }
    tally.demand("fallback in bytes", 2);
}

fn count_items(tokens: &[Note], tally: &mut Tally) {
    for Note { item, groups, .. } in tokens {
        tally.add("tokens with groups", (!groups.is_empty()).into());
        match item {
            Some(Item::Fallback) => tally.add("fallback runs", 1),
            Some(Item::Unmatched) => tally.add("unmatched texts", 1),
            Some(Item::Unclosed) => tally.add("unclosed tokens", 1),
            Some(Item::NothingToPop) => tally.add("pops of nothing", 1),
            _ => {}
        }
    }
}

fn count_attempts(set: &RuleSet, trace: &Trace, tally: &mut Tally) {
    tally.add("texts never closed", trace.texts_never_closed);
    tally.add("refusals by when", trace.refusals_by_when);
    for visit in &trace.visits {
        let Some(index) = visit.winner else { continue };
        let rule = &set.rules[index];
        if !rule.modes.contains(&visit.mode) && rule.modes != [EVERY_MODE] {
            tally.add("inherited matches", 1);
        }
        if rule.shares_priority && rule.modes != set.rules[index + 1].modes {
            tally.add("ties that the nearer mode wins", 1);
        }
    }
}

/// A set counts for a feature if a rule that has it won.
fn count_features(set: &RuleSet, winners: &BTreeSet<usize>, tally: &mut Tally) {
    let is_of_bytes = set.unit == Unit::Byte;
    for (feature, has) in FEATURES {
        if winners.iter().any(|&rule| has(&set.rules[rule])) {
            tally.add(feature, 1);
            tally.add(&format!("{feature}, with fallback"), set.has_fallback.into());
            tally.add(&format!("{feature}, in bytes"), is_of_bytes.into());
        }
    }
    tally.add("fallback in bytes", (set.has_fallback && is_of_bytes).into());
}
