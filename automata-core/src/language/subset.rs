//! The subset construction.

use std::collections::BTreeSet;

use crate::dfa::DEAD;
use crate::interner::Interner;
use crate::{Alphabet, Dfa, Limit, Nfa, StateId, Tag, TooLarge};

impl Dfa {
    /// Determinizes `nfa` in the classic way: a state is an ε-closed set of its states.
    ///
    /// [`Dfa::berry_sethi`] is faster, and never gives more states.
    ///
    /// ```
    /// use automata_core::{Dfa, Limit, Nfa, Regex, Tag};
    ///
    /// let nfa = Nfa::thompson(&Regex::parse("(a|bb)*c")?, Tag::default(), Limit::default())?;
    /// assert_eq!(Dfa::subset(&nfa, Limit::default())?.minimize(), Dfa::parse("(a|bb)*c")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result outgrows `limit`.
    pub fn subset(nfa: &Nfa, limit: Limit) -> Result<Self, TooLarge> {
        let mut dfa = Self::without_states(Alphabet::separating(&nfa.labels));
        let classes: Vec<_> = nfa.labels.iter().map(|set| dfa.alphabet().classes_in(set)).collect();
        let (outgoing, mut sets, mut work) = (nfa.outgoing(), Interner::new(), 0);
        let mut state_of = |states: Vec<StateId>, sets: &mut Interner| {
            let closure: Vec<u32> =
                nfa.epsilon_closure(&outgoing, states).iter().map(|s| s.0).collect();
            let state = (!closure.is_empty()).then(|| StateId::new(sets.intern(&closure)));
            work += 1 + closure.len();
            limit.check(sets.len(), work).map(|()| state)
        };
        dfa.entries.push(state_of(nfa.starts().to_vec(), &mut sets)?);
        while dfa.state_count() < sets.len() {
            let members = || sets.get(dfa.state_count()).iter().copied().map(StateId);
            let mut targets = vec![Vec::new(); dfa.alphabet().class_count()];
            for arc in members().flat_map(|state| outgoing.of(state)).map(|&arc| nfa.arcs[arc]) {
                for class in arc.label.iter().flat_map(|label| &classes[label.index()]) {
                    targets[class.index()].push(arc.to);
                }
            }
            let tags: BTreeSet<Tag> = members().filter_map(|state| nfa.tag(state)).collect();
            dfa.tags.push(tags.into_iter().collect());
            for states in targets {
                dfa.table.push(state_of(states, &mut sets)?.unwrap_or(DEAD));
            }
        }
        Ok(dfa)
    }
}
