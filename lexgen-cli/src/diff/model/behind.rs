//! What the anchors and lookbehind can tell of the text so far, as an automaton that reads forwards.

use automata_core::{Dfa, StateId};
use lexgen_codegen::machine::Machine;
use lexgen_codegen::spec::ModeId;

use super::{BYTE_ORDER_MARK, Symbol, units};
use crate::budget::{Budget, Spent};
use lexgen_codegen::machine::Numbering;

/// The texts that no guard tells apart, whatever comes after them. The default is that of the empty text.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Past(usize);

pub struct Behind {
    width: usize,
    next: Vec<Past>,
    /// The class of the text and the place in the line, as the machine's entries number them.
    contexts: Vec<(usize, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Line {
    Inside,
    Start,
    /// The text is so many symbols of a byte-order mark.
    Mark(usize),
}

impl Behind {
    pub fn new(machine: &Machine, symbols: &[char], budget: &Budget) -> Result<Self, Spent> {
        let mark = units(BYTE_ORDER_MARK, machine.unit);
        let heeds_lines = (0..machine.keywords.len()).any(|mode| {
            machine.entries(ModeId(mode)).chunks(3).any(|lines| lines != [lines[0]; 3])
        });
        // Lookbehind reads backwards. So a text is known by the class that it leads to from each state.
        let backwards = machine.contexts.lookbehind.as_ref().map(|own| &own.dfa);
        let class = |dfa: &Dfa, state| dfa.tags(state).first().map_or(0, |tag| tag.index() / 2);
        let of_nothing: Vec<usize> =
            backwards.iter().flat_map(|dfa| dfa.states().map(|state| class(dfa, state))).collect();

        let mut pasts = Numbering::default();
        pasts.number((if heeds_lines { Line::Mark(0) } else { Line::Inside }, of_nothing));
        let (mut next, mut contexts) = (Vec::new(), Vec::new());
        while let Some((line, classes)) = pasts.items().get(contexts.len()).cloned() {
            budget.spend(Budget::STATE + symbols.len() * classes.len() / 4)?;
            let class_from =
                |state: Option<StateId>| state.map_or(0, |state| classes[state.index()]);
            for &symbol in symbols {
                let line = match line {
                    Line::Mark(read) if mark.get(read) == Some(&symbol) => Line::Mark(read + 1),
                    _ if heeds_lines && symbol == '\n' => Line::Start,
                    _ => Line::Inside,
                };
                let targets = backwards.iter().flat_map(|dfa| {
                    let class = dfa.alphabet().class_of(symbol);
                    dfa.states().map(move |state| dfa.next(state, class))
                });
                next.push(Past(pasts.number((line, targets.map(class_from).collect()))));
            }
            let place = match line {
                Line::Mark(read) if read == 0 || read == mark.len() => 2,
                Line::Start => 1,
                _ => 0,
            };
            contexts.push((class_from(backwards.and_then(Dfa::start)), place));
        }
        Ok(Self { width: symbols.len(), next, contexts })
    }

    pub fn next(&self, past: Past, symbol: Symbol) -> Past {
        self.next[past.0 * self.width + symbol.0]
    }

    pub fn context(&self, past: Past) -> (usize, usize) {
        self.contexts[past.0]
    }
}
