//! Draws rule sets, and texts for them, from a seed.

mod chains;
mod context;
mod groups;
mod guards;
mod keywords;
mod modes;
mod options;
mod pool;
mod source_code;
mod texts;

pub use texts::text;

use crate::Rng;
use crate::reference::Matcher;
use crate::rules::{Expr, MODES, Mode, Rule, RuleSet, Shape, Unit};
use pool::Pool;

/// The seed of the set that this one morphs to, and back. Both have the same unit.
pub fn partner(seed: u64) -> u64 {
    seed ^ 4
}

/// Whether the set also has the names, numbers and signs of a programming language.
pub fn is_like_source_code(seed: u64) -> bool {
    seed / 32 % 5 == 4
}

pub fn rule_set(seed: u64) -> RuleSet {
    let rng = &mut Rng::new(seed);
    let unit = if seed % 4 == 3 { Unit::Byte } else { Unit::Char };
    let pool = Pool::new(rng, unit);
    let mut rules = chained_rules(rng, &pool);
    if rng.one_in(3) {
        let at = rng.below(rules.len() + 1);
        rules.splice(at..at, keywords::family(rng, &pool));
    }
    if rng.one_in(4) {
        rules.insert(rng.below(rules.len() + 1), nest(rng, &pool));
    }
    if is_like_source_code(seed) {
        rules.extend(source_code::rules(rng));
    }
    give_variants(rng, &mut rules);
    if rng.one_in(2) {
        let blank = Expr::Class(rng.pick(&[" ", r"[ \n]", r"\s"]));
        let body = if rng.one_in(4) { blank } else { blank.repeat(1, None) };
        rules.insert(rng.below(rules.len() + 1), Rule::new(body));
    }
    let modes = if rng.one_in(4) { modes::spread(rng, &mut rules) } else { &MODES[..1] };
    let modes = modes.iter().copied().map(Mode::undeclared).collect();
    let mut set = RuleSet { unit, rules, has_fallback: rng.one_in(3), has_at_end: false, modes };
    // A lexer pays only for what it uses, so one that uses none of this runs other code.
    if seed % 16 >= 7 {
        context::add(rng, &pool, &mut set);
    }
    set
}

fn chained_rules(rng: &mut Rng, pool: &Pool) -> Vec<Rule> {
    // `match` code leaves much to the tables, so some sets have few options and some have none.
    let share_with_options = rng.pick(&[0, 2, 3, 3, 4, 6]);
    let (mut rules, mut earlier) = (Vec::new(), Vec::new());
    let count = rng.between(3, 7);
    while rules.len() < count {
        let chain = chains::next(rng, pool, &earlier);
        let mut rule = Rule::new(Expr::Sequence(chain.clone()));
        if rng.below(8) < share_with_options {
            options::add(rng, pool, &mut rule);
        }
        // lexgen refuses a rule that matches nothing, and rustc is slow on a large one.
        if !rule.body.may_be_empty() && Matcher::new(&rule, pool.unit).is_some() {
            rules.insert(rng.below(rules.len() + 1), rule);
            earlier.push(chain);
        }
    }
    rules
}

/// Both delimiters are cut from one short word, so they often overlap.
fn nest(rng: &mut Rng, pool: &Pool) -> Rule {
    loop {
        let word = rng.several((2, 5), |rng| pool.letter(rng));
        let [opener, closer] = [(); 2].map(|()| {
            let start = rng.below(word.len());
            word[start..].iter().take(rng.between(1, 4)).collect::<String>()
        });
        if opener != closer {
            return Rule { closer: Some(closer), ..Rule::new(Expr::Text(opener)) };
        }
    }
}

fn give_variants(rng: &mut Rng, rules: &mut [Rule]) {
    let has_callbacks = rng.one_in(2);
    for index in 0..rules.len() {
        let shape = if has_callbacks && rng.one_in(3) { Shape::Notes } else { Shape::Bare };
        let earlier = &rules[rng.below(index.max(1))];
        (rules[index].variant, rules[index].shape) = match rng.below(10) {
            _ if index == 0 => (Some(index), shape),
            0 => (None, shape),
            1 | 2 => (earlier.variant, earlier.shape),
            _ => (Some(index), shape),
        };
    }
}
