//! Families of similar keywords, which are hard on a hash, and the names that host them.

use std::collections::BTreeSet;

use super::options;
use super::pool::Pool;
use crate::Rng;
use crate::reference::Matcher;
use crate::rules::{Case, Expr, Rule};

const LETTERS: &[u8] = b"abkszS_07";
const CASES: [Case; 4] = [Case::Exact, Case::Exact, Case::IgnoreAscii, Case::IgnoreUnicode];

pub fn family(rng: &mut Rng, pool: &Pool) -> Vec<Rule> {
    let usual_case = rng.pick(&CASES);
    let mut rules = Vec::new();
    for word in words(rng) {
        let case = if rng.one_in(16) { rng.pick(&CASES) } else { usual_case };
        rules.push(Rule { case, ..Rule::new(Expr::Text(word)) });
    }
    let place = if rng.one_in(8) { rng.below(rules.len()) } else { rules.len() };
    rules.insert(place, name(rng, pool));
    rules
}

/// Variations of one word in a few places. Lengths gather around 8 and 16 bytes, where the keyword
/// tables change their ways.
fn words(rng: &mut Rng) -> BTreeSet<String> {
    let length = rng.pick(&[2, 3, 5, 7, 8, 9, 15, 16, 17, 20]);
    let mut stem = vec![rng.pick(&LETTERS[..5])];
    stem.extend((1..length).map(|_| rng.pick(LETTERS)));
    let places = rng.several((1, 3), |rng| rng.below(length).max(rng.below(length)));
    let have_one_length = rng.one_in(2);
    let words = rng.several((2, 14), |rng| {
        let mut word = stem.clone();
        for &place in &places {
            word[place] = rng.pick(if place == 0 { &LETTERS[..5] } else { LETTERS });
        }
        if !have_one_length {
            word.resize(rng.between(length - 1, length + 1), rng.pick(LETTERS));
        }
        word.into_iter().map(char::from).collect()
    });
    words.into_iter().collect()
}

fn name(rng: &mut Rng, pool: &Pool) -> Rule {
    let first = rng.pick(&["[a-z]", "[a-zA-Z_]", "[a-zA-Z_]", "[^ ]", "[a-zé-ω]"]);
    let rest = rng.pick(&["[a-zA-Z0-9_]", "[a-zA-Z0-9_]", "[^ ]", "[a-zA-Z0-9_é-ω]"]);
    let plain = Rule::new(Expr::Class(first).then(Expr::Class(rest).repeat(0, None)));
    let mut rule = plain.clone();
    if rng.one_in(6) {
        options::add(rng, pool, &mut rule);
    }
    if Matcher::new(&rule, pool.unit).is_some() { rule } else { plain }
}
