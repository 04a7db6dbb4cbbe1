//! Every stage agrees with the `regex` crate on random rule sets.

use std::collections::BTreeMap;

use automata_core::{Dfa, Limit, Nfa, Regex, StateId, Tag};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn pattern() -> impl Strategy<Value = String> {
    let atoms = &["a", "b", "c", "é", "[ab]", "[^a]", "[b-é]", r"\p{Greek}", "(?i:k)", "(?:)"];
    let atom = prop::sample::select(atoms).prop_map(String::from);
    atom.prop_recursive(4, 16, 3, |inner| {
        let repeats = prop::sample::select(&["*", "+", "?", "{2}", "{0,2}", "{2,}"]);
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..4).prop_map(|items| items.concat()),
            prop::collection::vec(inner.clone(), 2..4).prop_map(|v| format!("(?:{})", v.join("|"))),
            (inner, repeats).prop_map(|(body, repeat)| format!("(?:{body}){repeat}")),
        ]
    })
}

fn united(patterns: &[String]) -> Nfa {
    let mut nfa = Nfa::new();
    for (tag, pattern) in patterns.iter().enumerate() {
        let regex = Regex::parse(pattern).unwrap();
        nfa.unite(&Nfa::thompson(&regex, Tag::new(tag), Limit::default()).unwrap());
    }
    nfa
}

/// The length of the longest accepted prefix, with the first tag that accepts it.
fn longest_match(text: &str, first_tag: impl Fn(&str) -> Option<Tag>) -> Option<(usize, Tag)> {
    (0..=text.len()).rev().find_map(|end| Some((end, first_tag(text.get(..end)?)?)))
}

/// The number of inequivalent states by Moore's plain method, the dead state included.
fn distinguishable_states(dfa: &Dfa) -> usize {
    let states: Vec<Option<StateId>> = dfa.states().map(Some).chain([None]).collect();
    let mut blocks = vec![0; states.len()];
    let mut count = 0;
    loop {
        let block = |state: Option<StateId>| blocks[state.map_or(states.len() - 1, StateId::index)];
        let mut numbers = BTreeMap::new();
        let refined = states.iter().map(|&state| {
            let row = dfa.alphabet().classes().map(|c| block(state.and_then(|s| dfa.next(s, c))));
            let key = (state.map_or(&[][..], |s| dfa.tags(s)), row.collect::<Vec<_>>());
            let fresh = numbers.len();
            *numbers.entry(key).or_insert(fresh)
        });
        blocks = refined.collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::with_cases(300)
    })]

    #[test]
    fn all_stages_find_the_longest_match(
        patterns in prop::collection::vec(pattern(), 1..5),
        texts in prop::collection::vec("[abcéλK\u{212A}]{0,7}", 12),
    ) {
        let whole = patterns.iter().map(|pattern| format!("^(?:{pattern})$"));
        let reference = regex::RegexSet::new(whole).unwrap();
        let nfa = united(&patterns);
        let dfa = Dfa::berry_sethi(&nfa, Limit::default()).unwrap();
        let settled = dfa.clone().retag(|_, tags| tags.first().copied());
        let stages = [dfa.trim(), dfa.minimize(), settled.minimize(), dfa];
        for text in &texts {
            let expected = longest_match(text, |t| reference.matches(t).iter().next().map(Tag::new));
            prop_assert_eq!(longest_match(text, |t| nfa.tags_of(t).first().copied()), expected);
            for dfa in &stages {
                prop_assert_eq!(longest_match(text, |t| dfa.tags_of(t).first().copied()), expected);
            }
        }
    }

    #[test]
    fn the_minimal_dfa_is_minimal(patterns in prop::collection::vec(pattern(), 1..5)) {
        let dfa = Dfa::berry_sethi(&united(&patterns), Limit::default()).unwrap();
        let minimal = dfa.minimize();
        prop_assert_eq!(minimal.state_count() + 1, distinguishable_states(&minimal));
        prop_assert_eq!(minimal.state_count() + 1, distinguishable_states(&dfa));
        let again = Dfa::berry_sethi(&Nfa::from(&dfa), Limit::default()).unwrap();
        prop_assert_eq!(again.minimize(), minimal);
    }

    #[test]
    fn without_a_lazy_quantifier_order_does_not_matter(pattern in pattern()) {
        let nfa = united(std::slice::from_ref(&pattern));
        let ordered = Dfa::lazy(&nfa, |_| automata_core::CharSet::all(), Limit::default()).unwrap();
        prop_assert_eq!(ordered.minimize(), Dfa::parse(&pattern).unwrap());
    }
}
