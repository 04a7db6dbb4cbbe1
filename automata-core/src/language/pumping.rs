//! Finiteness, and the pumping lemma.

use crate::{Dfa, StateId};

/// A word in three parts, such that `x`, any number of `y`, and `z` are accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pumping {
    /// What comes before the loop.
    pub x: String,
    /// The loop. It is not empty.
    pub y: String,
    /// What comes after it.
    pub z: String,
}

impl Dfa {
    /// Splits an accepted word at the first state that it visits twice. A word with at least as many
    /// characters as there are states always has one.
    ///
    /// ```
    /// let split = automata_core::Dfa::parse("a(bc)*d")?.pump("abcbcd").unwrap();
    /// assert_eq!([split.x, split.y, split.z], ["a", "bc", "bcd"]);
    /// # Ok::<(), automata_core::BuildError>(())
    /// ```
    #[must_use]
    pub fn pump(&self, word: &str) -> Option<Pumping> {
        let mut state = self.start().filter(|_| self.accepts(word))?;
        let mut visited_at = vec![None; self.state_count()];
        for (offset, c) in word.char_indices() {
            visited_at[state.index()] = Some(offset);
            state = self.step(state, c)?;
            if let Some(first) = visited_at[state.index()] {
                let second = offset + c.len_utf8();
                return Some(Pumping {
                    x: word[..first].into(),
                    y: word[first..second].into(),
                    z: word[second..].into(),
                });
            }
        }
        None
    }

    /// Whether there are only finitely many words. Otherwise [`Dfa::shortest_pumping`] is the witness.
    ///
    /// ```
    /// # use automata_core::Dfa;
    /// assert!(Dfa::parse(".{0,9}")?.is_finite() && !Dfa::parse("ab*")?.is_finite());
    /// # Ok::<(), automata_core::BuildError>(())
    /// ```
    #[must_use]
    pub fn is_finite(&self) -> bool {
        self.first_entry().states_after_a_loop().is_empty()
    }

    /// A shortest word that goes round a loop of the minimal DFA, unless the language is finite.
    ///
    /// This searches from each state that may be on a loop, so it can take quadratic time.
    ///
    /// ```
    /// let split = automata_core::Dfa::parse("a(bbb)*|ccd*")?.shortest_pumping().unwrap();
    /// assert_eq!([split.x, split.y, split.z], ["cc", "d", ""]);
    /// # Ok::<(), automata_core::BuildError>(())
    /// ```
    #[must_use]
    pub fn shortest_pumping(&self) -> Option<Pumping> {
        let dfa = self.first_entry();
        let length = |word: &String| word.chars().count();
        let mut best: Option<String> = None;
        // States are numbered breadth first, so the way to each is no shorter than the one before.
        for state in dfa.states_after_a_loop() {
            let x = dfa.shortest_path(dfa.start(), |end| end == state)?;
            if best.as_ref().is_some_and(|best| length(best) <= length(&x) + 1) {
                break;
            }
            let z = dfa.shortest_path([state], |end| !dfa.tags(end).is_empty())?;
            let leads_back = |from| dfa.transitions(from).any(|(_, to)| to == state);
            let Some(most_of_y) = dfa.shortest_path([state], leads_back) else { continue };
            let last = most_of_y.chars().try_fold(state, |from, c| dfa.step(from, c))?;
            let closing = dfa
                .readable_classes()
                .into_iter()
                .find(|&(_, class)| dfa.next(last, class) == Some(state))?;
            best = best
                .into_iter()
                .chain([format!("{x}{most_of_y}{}{z}", closing.0)])
                .min_by_key(length);
        }
        dfa.pump(&best?)
    }

    /// The minimal DFA of the first entry's language, with the default tag.
    pub(super) fn first_entry(&self) -> Self {
        let mut dfa = self.clone().retag(|_, _| Some(crate::Tag::default()));
        dfa.entries.truncate(1);
        dfa.minimize()
    }

    /// What is left after removing, again and again, the states that nothing leads to.
    fn states_after_a_loop(&self) -> Vec<StateId> {
        let mut ways_in = vec![0_usize; self.state_count()];
        for (_, to) in self.states().flat_map(|state| self.transitions(state)) {
            ways_in[to.index()] += 1;
        }
        let mut removed: Vec<StateId> =
            self.states().filter(|state| ways_in[state.index()] == 0).collect();
        while let Some(state) = removed.pop() {
            for (_, to) in self.transitions(state) {
                ways_in[to.index()] -= 1;
                removed.extend((ways_in[to.index()] == 0).then_some(to));
            }
        }
        self.states().filter(|state| ways_in[state.index()] > 0).collect()
    }
}
