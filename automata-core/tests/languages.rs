//! The constructions agree, the algebra obeys its laws, and the answers match brute force.

#![cfg(feature = "full")]

use automata_core::{CharSet, Dfa, Glushkov, Greed, Limit, LinearGrammar, Nfa, Regex, Tag};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const LONGEST: usize = 5;

fn dfa(pattern: &str) -> Dfa {
    Dfa::parse(pattern).unwrap()
}

fn minimal(nfa: &Nfa) -> Dfa {
    Dfa::berry_sethi(nfa, Limit::default()).unwrap().minimize()
}

fn expression() -> impl Strategy<Value = String> {
    let atom = prop::sample::select(&["a", "b", "é", "[ab]", "()", "[a&&b]", "a", "b"])
        .prop_map(String::from);
    atom.prop_recursive(4, 12, 2, |inner| {
        let repeat = prop::sample::select(&["*", "+", "?", "{1,2}", "{2,}"]);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(x, y)| x + &y),
            (inner.clone(), inner.clone()).prop_map(|(x, y)| format!("({x}|{y})")),
            (inner, repeat).prop_map(|(x, repeat)| format!("({x}){repeat}")),
        ]
    })
}

/// The short words of `pattern` by the `regex` crate, in order of length.
fn brute_force(pattern: &str) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|word| ['a', 'b', 'é'].map(|c| format!("{word}{c}"))).collect())
    };
    let whole = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let all = std::iter::successors(Some(vec![String::new()]), longer).take(LONGEST + 1).flatten();
    all.filter(|word| whole.is_match(word)).collect()
}

fn length(word: &str) -> usize {
    word.chars().count()
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..Config::with_cases(200)
    })]

    #[test]
    fn all_constructions_give_the_same_minimal_dfa(pattern in expression()) {
        let (regex, expected, limit) = (Regex::parse(&pattern)?, dfa(&pattern), Limit::default());
        let thompson = Nfa::thompson(&regex, Tag::default(), limit)?;
        let glushkov = Glushkov::new(&regex, limit)?.to_nfa(Tag::default());
        for nfa in [thompson.without_epsilons(limit)?, glushkov, expected.to_grammar().to_nfa(), thompson] {
            prop_assert_eq!(&minimal(&nfa), &expected);
            prop_assert_eq!(&Dfa::subset(&nfa, limit)?.minimize(), &expected);
        }
    }

    #[test]
    fn the_algebra_obeys_its_laws(x in expression(), y in expression()) {
        let (a, b, limit) = (dfa(&x), dfa(&y), Limit::default());
        let letters: CharSet = "abé".chars().collect();
        let not = |dfa: &Dfa| dfa.complement(&letters, limit).unwrap();
        prop_assert_eq!(not(&a.union(&b, limit)?), not(&a).intersection(&not(&b), limit)?);
        prop_assert_eq!(not(&a.intersection(&b, limit)?), not(&a).union(&not(&b), limit)?);
        prop_assert_eq!(a.difference(&b, limit)?, a.intersection(&not(&b), limit)?);
        prop_assert_eq!(a.union(&b, limit)?, dfa(&format!("{x}|{y}")));
        prop_assert_eq!(a.star(limit)?, dfa(&format!("({x})*")));
        let joined = a.concat(&b, limit)?;
        prop_assert_eq!(&joined, &dfa(&(x + &y)));
        prop_assert_eq!(joined.reverse(limit)?, b.reverse(limit)?.concat(&a.reverse(limit)?, limit)?);
        let complete = a.complete(&letters, limit)?;
        prop_assert!(complete.states().all(|s| letters.chars().all(|c| complete.step(s, c).is_some())));
        prop_assert_eq!(complete.minimize(), a);
    }

    #[test]
    fn answers_match_brute_force(x in expression(), y in expression()) {
        let (a, b, limit) = (dfa(&x), dfa(&y), Limit::default());
        let (ours, theirs) = (brute_force(&x), brute_force(&y));
        let short = |word: Option<String>| word.map(|word| length(&word)).filter(|&n| n <= LONGEST);
        prop_assert_eq!(&a.words().take_while(|word| length(word) <= LONGEST).collect::<Vec<_>>(), &ours);
        prop_assert_eq!(short(a.shortest_word()), short(ours.first().cloned()));
        for n in 0..=LONGEST {
            let expected = ours.iter().filter(|word| length(word) == n).count() as u128;
            prop_assert_eq!(a.count_words(n, limit)?.to_u128(), Some(expected));
        }
        let lacking = |all: &[String], others: &[String]| short(all.iter().find(|w| !others.contains(w)).cloned());
        let (only_a, only_b) = (lacking(&ours, &theirs), lacking(&theirs, &ours));
        prop_assert_eq!(short(a.word_not_in(&b, limit)?), only_a);
        prop_assert_eq!(short(a.distinguishing_word(&b, limit)?), only_a.into_iter().chain(only_b).min());

        let has_long_word = (0..=a.state_count()).any(|n| a.count_words(a.state_count() + n, limit).unwrap().to_u128() != Some(0));
        prop_assert_eq!(a.is_finite(), !has_long_word);
        let witness = a.shortest_pumping();
        prop_assert_eq!(witness.is_some(), has_long_word);
        let first_loop = ours.iter().find(|word| a.pump(word).is_some()).cloned();
        prop_assert_eq!(short(witness.as_ref().map(|w| [&*w.x, &w.y, &w.z].concat())), short(first_loop));
        for split in ours.iter().filter_map(|word| a.pump(word)) {
            prop_assert!(!split.y.is_empty());
            prop_assert!((0..4).all(|times| a.accepts(&[&*split.x, &split.y.repeat(times), &split.z].concat())));
        }
    }
}

#[test]
fn known_equalities_and_witnesses() {
    let differ = |a: &Dfa, b| a.distinguishing_word(&dfa(b), Limit::default()).unwrap();
    assert_eq!(differ(&dfa("(a|bb*a)*bb*"), "[ab]*b"), None);
    assert_eq!(differ(&dfa("b*(ab*a)*b*"), "b*(ab*ab*)*").as_deref(), Some("aabaa"));

    let mut grammar = LinearGrammar::right_linear();
    let (a, b) = (grammar.add_nonterminal(), grammar.add_nonterminal());
    for (from, letter, to) in
        [(grammar.start(), 'a', Some(b)), (b, 'b', Some(b)), (b, 'b', Some(a)), (a, 'a', None)]
    {
        grammar.add_rule(from, [letter], to);
    }
    assert_eq!(minimal(&grammar.to_nfa()), dfa("ab+a"));
    assert_eq!(differ(&minimal(&grammar.to_nfa()), "ab*a").as_deref(), Some("aa"));
}

#[test]
fn words_without_101_are_counted() {
    let limit = Limit::default();
    let language = dfa("[01]*").difference(&dfa("[01]*101[01]*"), limit).unwrap();
    let counts = (0..=10).map(|n| language.count_words(n, limit).unwrap().to_u128().unwrap());
    assert_eq!(counts.collect::<Vec<_>>(), [1, 2, 4, 7, 12, 21, 37, 65, 114, 200, 351]);
}

#[test]
fn the_empty_language_in_the_algebra() {
    let (nothing, limit) = (dfa("[a&&b]"), Limit::default());
    assert_eq!(nothing.star(limit).unwrap().words().collect::<Vec<_>>(), [""]);
    assert!(dfa("a*").concat(&nothing, limit).unwrap().is_empty());
}

#[test]
fn glushkov_ends_a_match_where_thompson_does() {
    let stop = Regex::alternation([Regex::literal("ab"), Regex::accept(Tag::default())]);
    let regex = Regex::concat([
        Regex::literal("x"),
        stop.repeat(1, None, Greed::Greedy),
        Regex::literal("y"),
    ]);
    let nfa = Glushkov::new(&regex, Limit::default()).unwrap().to_nfa(Tag::default());
    assert_eq!(minimal(&nfa), dfa("x(ab)*|x(ab)+y"));
}

#[test]
fn everything_obeys_the_limit() {
    let (limit, chain) = (Limit::states(50), dfa("[ab]{9}b[ab]*"));
    assert!(chain.reverse(limit).is_err() && dfa("[ab]*").concat(&dfa("b[ab]{9}"), limit).is_err());
    assert!(Dfa::subset(&Nfa::from(&chain).reverse(), limit).is_err());
    assert!(dfa("(a{7})*").union(&dfa("(a{11})*"), limit).is_err());
    assert!(dfa("(a{7})*").word_not_in(&dfa("(a{11})*"), limit).is_err());
    assert!(Glushkov::new(&Regex::parse("(a?){9000}").unwrap(), Limit::default()).is_err());
    assert!(chain.count_words(usize::MAX, limit).is_err());
}
