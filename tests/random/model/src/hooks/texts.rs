//! Texts made of what the rules match, some of it cut short.

use super::grammar::{Element, Grammar};
use crate::Rng;

const CHARACTERS: &str = "aabbc()\néＡ ";

/// It has at least `length` bytes.
pub fn text(grammar: &Grammar, length: usize, rng: &mut Rng) -> String {
    let mut text = String::from(if rng.one_in(10) { "\u{FEFF}" } else { "" });
    while text.len() < length {
        let rule = &grammar.rules[rng.below(grammar.rules.len())];
        write(&rule.body, grammar, 5, rng, &mut text);
        match rng.below(8) {
            0 => drop(text.pop()),
            1 => text.push(one_of(CHARACTERS.chars(), rng)),
            _ => {}
        }
    }
    text
}

fn write(element: &Element, grammar: &Grammar, calls: usize, rng: &mut Rng, text: &mut String) {
    match element {
        Element::Literal(literal) => text.push_str(literal),
        Element::Set(members) => text.push(one_of(members.chars(), rng)),
        Element::Except(members) => {
            text.push(one_of(CHARACTERS.chars().filter(|&c| !members.contains(c)), rng));
        }
        Element::Use(rule) if calls > 0 => {
            write(&grammar.rules[*rule].body, grammar, calls - 1, rng, text);
        }
        Element::Sequence(parts) => {
            for part in parts {
                write(part, grammar, calls, rng, text);
            }
        }
        Element::Choice(parts) => write(&parts[rng.below(parts.len())], grammar, calls, rng, text),
        Element::Repeat { body, sign, .. } => {
            let most = if *sign == '?' { 1 } else { 3 };
            for _ in 0..rng.between((*sign == '+').into(), most) {
                write(body, grammar, calls, rng, text);
            }
        }
        _ => {}
    }
}

fn one_of(characters: impl Iterator<Item = char>, rng: &mut Rng) -> char {
    rng.pick(&characters.collect::<Vec<_>>())
}
