//! Finds the first bytes before which a predicate has to be asked.

use super::ByteSet;
use crate::machine::Machine;
use crate::spec::{ModeId, PredicateId};

pub(crate) struct FirstPredicate {
    pub predicate: PredicateId,
    /// What it adds to the class of the context, where it holds.
    pub weight: usize,
    pub mode: ModeId,
    pub bytes: ByteSet,
}

pub(super) fn first_predicates(machine: &Machine) -> Vec<FirstPredicate> {
    let (dfa, mut all) = (&machine.dfa, Vec::new());
    for (bit, &predicate) in machine.contexts.predicates.iter().enumerate() {
        for mode in machine.mode_ids() {
            let entries: Vec<_> = machine.entries(mode).into_iter().step_by(3).collect();
            let (weight, mut bytes) = (1 << bit, ByteSet::EMPTY);
            for (range, class) in dfa.alphabet().ranges() {
                let next =
                    |context: usize| entries[context].and_then(|state| dfa.next(state, class));
                if (0..entries.len()).any(|context| next(context) != next(context ^ weight)) {
                    let ascii = (0..=0x7F).filter(|&byte| range.contains(&char::from(byte)));
                    let wide = if range.end().is_ascii() { ByteSet::EMPTY } else { ByteSet::HIGH };
                    bytes = bytes | wide | ascii.collect();
                }
            }
            all.extend((!bytes.is_empty()).then_some(FirstPredicate {
                predicate,
                weight,
                mode,
                bytes,
            }));
        }
    }
    all
}
