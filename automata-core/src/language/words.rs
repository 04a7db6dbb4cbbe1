//! Listing words.

use crate::charset::after;
use crate::dfa::Incoming;
use crate::{Dfa, StateId};

impl Dfa {
    /// All accepted words: the shorter first, and those of one length in the order of their characters.
    ///
    /// ```
    /// let words: Vec<String> = automata_core::Dfa::parse("[ab]*b")?.words().take(4).collect();
    /// assert_eq!(words, ["b", "ab", "bb", "aab"]);
    /// # Ok::<(), automata_core::BuildError>(())
    /// ```
    #[must_use]
    pub fn words(&self) -> Words {
        let dfa = self.first_entry();
        Words { incoming: Incoming::new(&dfa), dfa, finishing: Vec::new(), path: Vec::new() }
    }
}

/// The iterator of [`Dfa::words`]. It never enters a path that leads to no word of the current length.
#[derive(Clone, Debug)]
pub struct Words {
    dfa: Dfa,
    incoming: Incoming,
    /// For each length up to the current one, the states that accept after just so many characters.
    finishing: Vec<Vec<StateId>>,
    /// The characters of the latest word, each with the state before it.
    path: Vec<(StateId, char)>,
}

impl Words {
    /// Extends the path from `state`, with no first character below `least`, and then with the least.
    fn descend(&mut self, mut state: StateId, mut least: char) -> Option<()> {
        while let Some(left) = (self.finishing.len() - 1).checked_sub(self.path.len() + 1) {
            let ranges = self.dfa.alphabet().ranges().filter(|(range, _)| *range.end() >= least);
            let mut steps =
                ranges.filter_map(|(range, class)| Some((range, self.dfa.next(state, class)?)));
            let (range, to) =
                steps.find(|(_, to)| self.finishing[left].binary_search(to).is_ok())?;
            self.path.push((state, least.max(*range.start())));
            (state, least) = (to, '\0');
        }
        Some(())
    }

    fn next_of_same_length(&mut self) -> Option<()> {
        loop {
            let (state, c) = self.path.pop()?;
            if after(c).and_then(|least| self.descend(state, least)).is_some() {
                return Some(());
            }
        }
    }

    fn first_of_greater_length(&mut self) -> Option<()> {
        let start = self.dfa.start()?;
        loop {
            let mut states: Vec<StateId> = match self.finishing.last() {
                None => self.dfa.accepting_states().collect(),
                Some(last) => {
                    last.iter().flat_map(|&to| self.incoming.to(to)).map(|(from, _)| from).collect()
                }
            };
            states.sort_unstable();
            states.dedup();
            states.first()?;
            let has_word = states.contains(&start);
            self.finishing.push(states);
            if has_word {
                return self.descend(start, '\0');
            }
        }
    }
}

impl Iterator for Words {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        self.next_of_same_length().or_else(|| self.first_of_greater_length())?;
        Some(self.path.iter().map(|&(_, c)| c).collect())
    }
}
