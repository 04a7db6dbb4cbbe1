//! Random pairs of rule sets: what the search says, against what the lexers do on all short inputs.

mod grammars;

use std::{env, fs};

use grammars::{Family, Random, RuleSet};
use lexgen_build::GrammarFile;

use super::findings::{Difference, Findings, MOST_KINDS, length};
use super::search::Doubt;
use super::side::Side;
use super::{compare, names};

const STEPS: usize = 400_000;

/// A file's extension and text.
type Source = (&'static str, String);

/// `None` if the grammar is refused, as random ones may be.
fn load((extension, text): &Source) -> Option<Side> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("G").with_extension(extension);
    fs::write(&path, text).unwrap();
    Side::load(&path, &GrammarFile::new(&path), None, false).ok()
}

fn words(letters: &[&[u8]], longest: usize) -> Vec<Vec<u8>> {
    let longer = |words: &Vec<Vec<u8>>| {
        Some(
            words
                .iter()
                .flat_map(|word| letters.iter().map(move |letter| [word, *letter].concat()))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![Vec::new()]), longer).take(longest + 1).flatten().collect()
}

fn short_inputs() -> Vec<Vec<u8>> {
    let rare = ["a", "b", "k", "\n", "z", "\u{FEFF}", "\u{212A}"].map(str::as_bytes);
    [words(&rare[..3], 5), words(&[&rare[..], &[b"\xE2"]].concat(), 3)].concat()
}

#[derive(Debug, Default)]
struct Tally {
    same: usize,
    different: usize,
    out_of_steps: usize,
    undecided: usize,
}

fn check(sources: &[Source; 2], inputs: &[Vec<u8>], tally: &mut Tally) {
    let [Some(old), Some(new)] = sources.each_ref().map(load) else { return };
    let sides = [old, new];
    let names = names::names(sides.each_ref().map(|side| &side.grammar), &[]).ok().unwrap();
    let (found, doubts) = compare(&sides, &names, STEPS);
    match (found.is_empty(), doubts.all.is_empty()) {
        (true, true) => tally.same += 1,
        (true, false) if doubts.all.contains(&Doubt::Steps) => tally.out_of_steps += 1,
        (true, false) => tally.undecided += 1,
        (false, _) => tally.different += 1,
    }
    // Without extended matches the models are exact, so each kind has to be found with a shortest input.
    let is_exact = !sources
        .iter()
        .any(|(_, text)| ["nested", "until", "(R"].iter().any(|sign| text.contains(sign)));
    let shown = format!("between\n{}\nand\n{}", sources[0].1, sources[1].1);
    let is_a_limit = |doubt: &Doubt| matches!(doubt, Doubt::Stacks | Doubt::Steps);
    assert!(!is_exact || doubts.all.iter().all(is_a_limit), "a model is wrong {shown}");
    if !doubts.all.is_empty() {
        return;
    }
    let mut tried = Findings::new(&sides, &names);
    for input in inputs {
        tried.try_input(input);
    }
    for wanted in &tried.differences {
        let is_answer = |own: &Difference| {
            !is_exact
                || (own.is_of_one_kind(wanted) || found.len() >= MOST_KINDS)
                    && length(&own.input, &sides) <= length(&wanted.input, &sides)
        };
        assert!(found.iter().any(is_answer), "missed \"{}\" {shown}", wanted.input.escape_ascii());
    }
}

/// `LEXGEN_DIFF_ROUNDS` asks for more pairs.
fn check_pairs(seed: u64, pair: impl Fn(&mut Random) -> [Source; 2]) -> Tally {
    let rounds = env::var("LEXGEN_DIFF_ROUNDS").map_or(60, |text| text.parse().unwrap());
    let (mut random, mut tally, inputs) = (Random(seed), Tally::default(), short_inputs());
    for _ in 0..rounds {
        check(&pair(&mut random), &inputs, &mut tally);
    }
    println!("{tally:?}");
    assert!(tally.same + tally.different > rounds * 2 / 3, "too few were decided: {tally:?}");
    tally
}

fn check_changes(seed: u64, family: Family, texts: impl Fn([RuleSet; 2]) -> [Source; 2]) {
    let tally = check_pairs(seed, |random| {
        let old = RuleSet::random(family, random);
        texts([old.changed(random), old])
    });
    assert!(tally.same.min(tally.different) * 20 > tally.same + tally.different, "{tally:?}");
}

#[test]
fn changes_to_antlr_grammars() {
    check_changes(1, Family::Antlr, |sets| sets.map(|set| ("g4", set.as_antlr())));
}

#[test]
fn changes_to_enums() {
    check_changes(2, Family::Enum, |sets| sets.map(|set| ("rs", set.as_enum(false))));
}

#[test]
fn changes_to_byte_lexers() {
    check_changes(3, Family::Enum, |sets| sets.map(|set| ("rs", set.as_enum(true))));
}

#[test]
fn characters_against_bytes() {
    let tally = check_pairs(4, |random| {
        let set = RuleSet::random(Family::Enum, random);
        [false, true].map(|reads_bytes| ("rs", set.as_enum(reads_bytes)))
    });
    assert!(tally.same > 0 && tally.different > 0, "{tally:?}");
}

#[test]
fn changed_ports() {
    check_changes(5, Family::Common, |[old, new]| {
        [("g4", old.as_antlr()), ("rs", new.as_enum(false))]
    });
}

#[test]
fn faithful_ports_are_proved() {
    let tally = check_pairs(6, |random| {
        let set = RuleSet::random(Family::Common, random);
        [("g4", set.as_antlr()), ("rs", set.as_enum(false))]
    });
    assert_eq!((tally.different, tally.undecided), (0, 0));
}
