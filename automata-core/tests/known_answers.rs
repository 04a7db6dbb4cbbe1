//! Languages whose automata are known from the literature.

use automata_core::{Dfa, Limit, Nfa, Regex, Tag};

fn dfa(pattern: &str) -> Dfa {
    Dfa::parse(pattern).unwrap()
}

#[test]
fn minimal_automata_have_their_known_sizes() {
    for (pattern, states) in [
        ("(a|bb)*(ac)+", 5),
        ("[01]*(00|11)[01]*", 4),
        (r"(0|[1-9][0-9]*)\.[0-9]+", 5),
        ("(aa)*|(aaa)*", 6),
        ("[01]*1[01]|[01]*1[01][01]", 5),
        (r"\p{XID_Start}\p{XID_Continue}*", 2),
        (r"\p{L}{1,8}", 9),
    ] {
        assert_eq!(dfa(pattern).state_count(), states, "{pattern}");
    }
    for k in 1..=10 {
        assert_eq!(dfa(&format!("[ab]*b[ab]{{{}}}", k - 1)).state_count(), 1 << k);
    }
}

#[test]
fn an_intersection_has_its_size_and_shortest_word() {
    let both = dfa("[ab]*ab[ab]*").intersection(&dfa("[ab]*ba[ab]*"), Limit::default()).unwrap();
    assert_eq!(both.state_count(), 6);
    assert_eq!(both.shortest_word().as_deref(), Some("aba"));
}

#[test]
fn the_empty_language_behaves() {
    let build = |regex: Regex| Dfa::from_regex(&regex, Limit::default()).unwrap();
    assert_eq!(build(Regex::nothing().repeat(0, None, automata_core::Greed::Greedy)), dfa(""));
    assert_eq!(build(Regex::concat([Regex::literal("ab"), Regex::nothing()])).state_count(), 0);
}

#[test]
fn the_limit_blames_the_pattern_that_explodes() {
    let limit = Limit::states(2_000);
    let mut nfa = Nfa::new();
    for (tag, pattern) in ["[0-9]+", "[01]*1[01]{30}", "0101010101"].into_iter().enumerate() {
        nfa.unite(&Nfa::thompson(&Regex::parse(pattern).unwrap(), Tag::new(tag), limit).unwrap());
    }
    let error = Dfa::berry_sethi(&nfa, limit).unwrap_err();
    assert_eq!(error.culprit(), Some(Tag::new(1)));
    assert_eq!(error.to_string(), "the automaton outgrows the limit of 2000 states");
}

#[test]
fn huge_repetitions_are_refused_before_they_are_built() {
    let regex = Regex::parse("((a{1000}){1000}){1000}").unwrap();
    assert!(Nfa::thompson(&regex, Tag::new(0), Limit::default()).is_err());
}
