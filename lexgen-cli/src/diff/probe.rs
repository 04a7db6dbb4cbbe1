//! Where the search has doubts, tries inputs. That can show a difference, but never that there is none.

use std::iter::successors;

use lexgen_codegen::pattern::{Node, Pattern};
use lexgen_codegen::spec::{Piece, Rule, Spec};

use super::findings::{Difference, Findings};
use super::search::{Doubt, Doubts};
use super::side::Side;
use lexgen_codegen::machine::Numbering;

/// The probe tries one input for so many steps that the search was given.
const STEPS_PER_INPUT: usize = 1500;
const MOST_PIECES: usize = 6;
const LONGEST_SEQUENCE: usize = 12;
/// Shortening an input takes quadratic time.
const LONGEST_INPUT: usize = 200;

/// Goes on from each doubtful input with all short sequences of the texts that the doubtful rules look for.
pub fn probe(doubts: &Doubts, sides: &[Side; 2], steps: usize, findings: &mut Findings) {
    let mut delimiters = Numbering::default();
    for doubt in &doubts.all {
        if let &Doubt::Extension { side, rule } = doubt {
            let spec = &sides[side].grammar.spec;
            add_delimiters(spec, &spec[rule], &mut delimiters);
        }
    }
    for start in doubts.inputs.iter().filter(|start| start.len() <= LONGEST_INPUT) {
        let mut pieces = Numbering::default();
        let own = start
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars())
            .map(|c| c.to_string().into_bytes());
        for piece in delimiters.items().iter().cloned().chain(own).chain([b"a".into()]) {
            pieces.number(piece);
        }
        let pieces = &pieces.items()[..pieces.items().len().min(MOST_PIECES)];
        for number in 0..steps / STEPS_PER_INPUT / doubts.inputs.len() {
            // The digits of a number, in a system with no zero, give every sequence once.
            let digits =
                successors(number.checked_sub(1), |rest| (rest / pieces.len()).checked_sub(1));
            let rest =
                digits.take(LONGEST_SEQUENCE).flat_map(|digit| &pieces[digit % pieces.len()]);
            if findings.is_full() {
                return;
            } else if let Some(found) =
                findings.difference_on(&start.iter().chain(rest).copied().collect::<Vec<_>>())
                && !findings.differences.iter().any(|known| known.is_of_one_kind(&found))
            {
                findings.add(shortened(found, findings));
            }
        }
    }
}

fn add_delimiters(spec: &Spec, rule: &Rule, texts: &mut Numbering<Vec<u8>>) {
    if let Some(nested) = &rule.nested {
        texts.number(nested.close.clone());
        texts.number(nested.open.clone());
    } else if let Some(until) = rule.action.details.and_then(|id| spec.details[id.0].until.as_ref())
    {
        for piece in until {
            if let Piece::Text(text) = piece {
                texts.number(text.clone());
            }
        }
    } else {
        add_letters(&rule.pattern, texts);
    }
}

/// Those that stand for themselves, from the end, since they close what the input has opened.
fn add_letters(pattern: &Pattern, texts: &mut Numbering<Vec<u8>>) {
    match pattern.node() {
        Node::Chars(set) if set.len() == 1 => {
            texts.number(set.chars().collect::<String>().into());
        }
        Node::Concat(parts) | Node::Alternation(parts) => {
            for part in parts.iter().rev() {
                add_letters(part, texts);
            }
        }
        Node::Repeat { body, .. } => add_letters(body, texts),
        _ => {}
    }
}

/// Leaves out parts of the input for as long as the difference stays.
fn shortened(mut best: Difference, findings: &Findings) -> Difference {
    /// Enough for a character.
    const LONGEST_PART: usize = 4;
    loop {
        let input = &best.input;
        let parts = (1..=LONGEST_PART)
            .flat_map(|length| (length..=input.len()).map(move |end| end - length..end));
        let shorter = parts.filter_map(|part| {
            findings.difference_on(&[&input[..part.start], &input[part.end..]].concat())
        });
        match shorter
            .into_iter()
            .find(|own| own.is_of_one_kind(&best) && own.depends_on_code <= best.depends_on_code)
        {
            Some(shorter) => best = shorter,
            None => return best,
        }
    }
}
