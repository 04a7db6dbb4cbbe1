//! Dropping covered paths keeps lazy automata small, and changes no answer.

use automata_core::{CharSet, Dfa, Limit, Nfa, Regex, Tag};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Paths are dropped only after the first states, which a prefix of this length uses up.
const PREFIX_LENGTH: usize = 70;

fn lazy(pattern: &str, cuts: &CharSet) -> Dfa {
    let regex = Regex::parse(pattern).unwrap();
    let nfa = Nfa::thompson(&regex, Tag::new(0), Limit::default()).unwrap();
    Dfa::lazy(&nfa, |_| cuts.clone(), Limit::default()).unwrap()
}

fn pattern() -> impl Strategy<Value = String> {
    let atom = prop::sample::select(&["a", "b", "c", "[ab]", "[bc]", "[a-c]", "(?:)"]);
    atom.prop_map(String::from).prop_recursive(4, 24, 3, |inner| {
        let repeats = prop::sample::select(&["*", "+", "?", "*?", "+?", "??"]);
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..4).prop_map(|items| items.concat()),
            prop::collection::vec(inner.clone(), 2..4).prop_map(|v| format!("(?:{})", v.join("|"))),
            (inner, repeats).prop_map(|(body, repeat)| format!("(?:{body}){repeat}")),
        ]
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_long_prefix_changes_no_answer(parts in prop::collection::vec(pattern(), 3), always: bool) {
        let cuts = if always { CharSet::all() } else { 'a'.into() };
        let pattern = parts.concat();
        let whole = lazy(&pattern, &cuts).minimize();
        let pruned = lazy(&format!("x{{{PREFIX_LENGTH}}}{pattern}"), &cuts).minimize();
        let after_prefix = (0..PREFIX_LENGTH).fold(pruned.start(), |at, _| pruned.step(at?, 'x'));

        let mut pending = vec![(whole.start(), after_prefix)];
        let mut seen = std::collections::BTreeSet::new();
        while let Some(pair) = pending.pop() {
            prop_assert_eq!(pair.0.map(|s| whole.tags(s)), pair.1.map(|s| pruned.tags(s)));
            if let (Some(one), Some(other)) = pair && seen.insert((one.index(), other.index())) {
                pending.extend(['a', 'b', 'c'].map(|c| (whole.step(one, c), pruned.step(other, c))));
            }
        }
    }
}

#[test]
fn overlapping_comments_do_not_multiply_the_states() {
    let comment = r"(?:--.*|;.*|//.*|#.*|%.*|/\*(?s:.)*?\*/)";
    let dfa = lazy(&format!(r"\^(?: *{comment}*\n{comment}*)+"), &CharSet::all());
    assert!(dfa.state_count() < 2000, "{}", dfa.state_count());
    assert!(dfa.accepts("^ /*\n*/--;\n#") && !dfa.accepts("^ /*\n"));
}
