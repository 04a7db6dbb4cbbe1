//! Shortest words, as evidence for a person to read.

use std::collections::VecDeque;

use super::Dfa;
use crate::{CharSet, ClassId, StateId};

impl Dfa {
    /// A shortest accepted word, or `None` if the language is empty.
    ///
    /// Where there is a choice, it prefers letters and digits to other characters.
    ///
    /// ```
    /// # use automata_core::Dfa;
    /// assert_eq!(Dfa::parse(r"x+\S{2}")?.shortest_word().as_deref(), Some("xaa"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn shortest_word(&self) -> Option<String> {
        self.shortest_path(self.start(), |state| !self.tags(state).is_empty())
    }

    /// A shortest word that leads from one of the states `from` to a state for which `goal` holds.
    pub fn shortest_path(
        &self,
        from: impl IntoIterator<Item = StateId>,
        goal: impl Fn(StateId) -> bool,
    ) -> Option<String> {
        let samples = self.readable_classes();
        let mut queue: VecDeque<StateId> = from.into_iter().collect();
        let mut seen = vec![false; self.state_count()];
        for state in &queue {
            seen[state.index()] = true;
        }
        let mut came_by: Vec<Option<(StateId, char)>> = vec![None; self.state_count()];
        while let Some(state) = queue.pop_front() {
            if goal(state) {
                let steps = std::iter::successors(came_by[state.index()], |s| came_by[s.0.index()]);
                let backwards: Vec<char> = steps.map(|(_, c)| c).collect();
                return Some(backwards.iter().rev().collect());
            }
            for &(c, class) in &samples {
                if let Some(next) = self.next(state, class)
                    && !std::mem::replace(&mut seen[next.index()], true)
                {
                    came_by[next.index()] = Some((state, c));
                    queue.push_back(next);
                }
            }
        }
        None
    }

    /// Each class with its most readable member, the best first.
    pub(crate) fn readable_classes(&self) -> Vec<(char, ClassId)> {
        let samples = self.alphabet.members().into_iter().map(|set| most_readable(&set));
        let mut samples: Vec<_> = samples.zip(self.alphabet.classes()).collect();
        samples.sort_unstable();
        samples.into_iter().map(|((_, c), class)| (c, class)).collect()
    }
}

/// The member that is easiest to read, with a rank by which to compare it with others.
fn most_readable(set: &CharSet) -> (usize, char) {
    let preferred = ['a'..='z', 'A'..='Z', '0'..='9', '!'..='~', ' '..=' ', '¡'..=char::MAX];
    let first_within = |wanted: &std::ops::RangeInclusive<char>| {
        let range = set.ranges().find(|range| range.end() >= wanted.start())?;
        Some(*range.start().max(wanted.start())).filter(|c| wanted.contains(c))
    };
    let best = preferred.iter().enumerate().find_map(|(rank, r)| Some((rank, first_within(r)?)));
    best.unwrap_or((preferred.len(), set.chars().next().unwrap_or_default()))
}
