//! Automata become regexes, and regexes text, without a change of language.
#![cfg(feature = "full")]

use automata_core::{CharSet, Dfa, Limit, Nfa, Regex, Tag};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn dfa(pattern: &str) -> Dfa {
    Dfa::parse(pattern).unwrap().minimize()
}

/// The regex of `original`, checked for its language.
fn written(original: &Dfa) -> String {
    let text = original.to_regex(100_000).unwrap().to_string();
    assert!(dfa(&text) == original.minimize(), "{text} is another language");
    text
}

#[test]
fn everyday_patterns_come_back_as_they_were() {
    let patterns = [
        "[a-z]+",
        "(a|bb)*(ac)+",
        "[ab]*b",
        "[01]*(00|11)[01]*",
        r"(0|[1-9][0-9]*)\.[0-9]+",
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([Ee][+\-]?[0-9]+)?",
        r#""([^"\\]|\\.)*""#,
        r"\p{XID_Start}\p{XID_Continue}*",
        "[0-9]{4}-[0-9]{2}",
        "hello",
        "()",
        r"[^\s\S]",
    ];
    assert_eq!(patterns.map(|pattern| written(&dfa(pattern))), patterns);
}

#[test]
fn derived_languages_stay_short() {
    let limit = Limit::default();
    let cases = [
        (dfa(r"/\*([^*]|\*+[^*/])*\*+/"), 24),
        (dfa("[a-z]+").difference(&dfa("if|else"), limit).unwrap(), 90),
        (dfa("a*").complement(&CharSet::all(), limit).unwrap(), 14),
        (dfa("[ab]*a[ab]{10}"), 14),
    ];
    for (language, most) in cases {
        let text = written(&language);
        assert!(text.len() <= most, "{text}");
    }
}

#[test]
fn printing_keeps_names_greed_and_escapes() {
    let classes = [".", r"\D\s\W", r"\P{Lu}", r"[\p{L}\p{N}_]", r"[\p{L}--a-f]", r"[^\s\-]"];
    for pattern in classes.into_iter().chain(["(a+)?b+?c{2,}?", r"\x1B\u{202E}", r"[\w--\d]"]) {
        assert_eq!(Regex::parse(pattern).unwrap().to_string(), pattern);
    }
    assert_eq!(Regex::accept(Tag::new(1)).to_string(), "()");
}

#[test]
fn tags_are_ignored() {
    let branch = |text, tag| Regex::concat([Regex::literal(text), Regex::accept(Tag::new(tag))]);
    let regex = Regex::alternation([branch("a", 1), branch("b", 2)]);
    let tagged = Dfa::from_regex(&regex, Limit::default()).unwrap();
    assert_eq!(tagged.to_regex(10).unwrap().to_string(), "[ab]");
}

#[test]
fn the_limit_is_exact() {
    assert!(dfa("é[a-z]+").to_regex(7).is_ok());
    assert!(dfa("é[a-z]+").to_regex(6).is_err());
}

#[test]
fn an_exponential_regex_is_refused() {
    let mut multiples = Nfa::new();
    let remainders: Vec<_> = (0..1001).map(|_| multiples.add_state()).collect();
    multiples.add_start(remainders[0]);
    multiples.set_tag(remainders[0], Tag::new(0));
    for (value, &state) in remainders.iter().enumerate() {
        multiples.add_arc(state, '0', remainders[2 * value % 1001]);
        multiples.add_arc(state, '1', remainders[(2 * value + 1) % 1001]);
    }
    assert!(Dfa::berry_sethi(&multiples, Limit::default()).unwrap().to_regex(10_000).is_err());
}

#[test]
fn deep_nesting_is_refused() {
    let word: Vec<char> = ('\u{4E00}'..).take(300).collect();
    let prefixes = (0..word.len()).map(|end| Regex::literal(&String::from_iter(&word[..end])));
    let nested = Dfa::from_regex(&Regex::alternation(prefixes), Limit::default()).unwrap();
    assert!(nested.to_regex(2000).unwrap_err().to_string().contains("nests"));
}

#[test]
fn long_chains_fit_the_stack() {
    assert_eq!(written(&dfa("a{50000}")), "a{50000}");
    let optional = Regex::parse("a{0,50000}").unwrap();
    let chain = Dfa::from_regex(&optional, Limit::default()).unwrap();
    assert_eq!(chain.to_regex(100).unwrap().to_string(), "a{0,50000}");
    let digits: String = (10_000..20_000).map(|number| number.to_string()).collect();
    assert!(written(&dfa(&digits)).len() <= digits.len());
}

fn pattern() -> impl Strategy<Value = String> {
    let atoms = &["a", "b", "a", "b", "-", "[ab]", "[^a]", "[b-é]", ".", r"\s", "()"];
    prop::sample::select(atoms).prop_map(String::from).prop_recursive(4, 12, 3, |inner| {
        let repeats = prop::sample::select(&["*", "+", "?", "*?", "{2}", "{0,2}", "{2,}"]);
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..4).prop_map(|items| items.concat()),
            prop::collection::vec(inner.clone(), 2..4).prop_map(|v| format!("({})", v.join("|"))),
            (inner, repeats).prop_map(|(body, repeat)| format!("({body}){repeat}")),
        ]
    })
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::with_cases(300)
    })]

    #[test]
    fn the_round_trip_keeps_the_language(pattern in pattern()) {
        let original = dfa(&pattern);
        prop_assert_eq!(&dfa(&Regex::parse(&pattern).unwrap().to_string()), &original);
        match original.to_regex(2000) {
            Ok(regex) => prop_assert_eq!(&dfa(&regex.to_string()), &original, "{}", regex),
            Err(_) => prop_assert!(original.state_count() > 10),
        }
    }
}
