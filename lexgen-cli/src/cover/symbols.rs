//! The characters that samples are made of, and the search for a shortest text of them.

use std::collections::{HashSet, VecDeque};
use std::hash::Hash;

use automata_core::Dfa;
use lexgen_codegen::machine::Machine;

use crate::budget::{Budget, Spent};

/// One symbol for each class that some automaton tells apart, the most readable first.
pub fn symbols(machine: &Machine) -> Vec<char> {
    let lookbehind = machine.contexts.lookbehind.as_ref().map(|behind| &behind.dfa);
    let automata: Vec<&Dfa> = [Some(&machine.dfa), machine.lookahead.as_ref(), lookbehind]
        .into_iter()
        .flatten()
        .collect();
    let mut wide: Vec<char> =
        automata.iter().flat_map(|dfa| dfa.alphabet().ranges()).map(|own| *own.0.start()).collect();
    wide.sort_unstable_by_key(|c| (!c.is_alphabetic(), *c));
    let ascii = ['a'..='z', 'A'..='Z', '0'..='9', ' '..='~', '\n'..='\n', '\t'..='\r'];
    let all = ascii.into_iter().flatten().chain('¡'..='ÿ').chain(wide).chain('\0'..='\u{A0}');

    // Keywords and line breaks make a difference that no automaton knows of.
    let has_keywords = machine.keywords.iter().any(|words| !words.is_empty());
    let (valid, mut seen) = (machine.unit.all(), HashSet::new());
    let is_new = |&c: &char| {
        let classes: Vec<_> = automata.iter().map(|dfa| dfa.alphabet().class_of(c)).collect();
        seen.insert((classes, (c == '\n' || has_keywords && c.is_ascii()).then_some(c)))
    };
    all.filter(|&c| valid.contains(c)).filter(is_new).collect()
}

/// Visits a shortest text for each state after `start`, until `visit` returns false. A text that has a
/// `peculiarity` stands only for those with the same.
pub fn explore<State: Clone + Eq + Hash, Peculiarity: Eq + Hash>(
    start: State,
    (symbols, budget): (&[char], &Budget),
    next: impl Fn(&State, char) -> Option<State>,
    peculiarity: impl Fn(&str) -> Option<Peculiarity>,
    mut visit: impl FnMut(&State, &str) -> bool,
) -> Result<(), Spent> {
    let mut queue = VecDeque::from([(start, String::new())]);
    let (mut seen, mut seen_peculiar) = (HashSet::new(), HashSet::new());
    while let Some((state, text)) = queue.pop_front() {
        budget.spend(symbols.len() + text.len())?;
        for &symbol in symbols {
            let Some(state) = next(&state, symbol).filter(|own| !seen.contains(own)) else {
                continue;
            };
            let text = format!("{text}{symbol}");
            let is_new = match peculiarity(&text) {
                Some(own) => seen_peculiar.insert((state.clone(), own)),
                None => seen.insert(state.clone()),
            };
            if is_new && !visit(&state, &text) {
                return Ok(());
            }
            queue.extend(is_new.then_some((state, text)));
        }
    }
    Ok(())
}
