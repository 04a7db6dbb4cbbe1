//! Berry-Sethi determinization.

use super::{DEAD, Dfa};
use crate::interner::Interner;
use crate::nfa::{Position, Positions};
use crate::{Alphabet, ClassId, Limit, Nfa, StateId, Tag, TooLarge};

impl Dfa {
    /// Determinizes `nfa` by the method of Berry and Sethi.
    ///
    /// The labelled arcs are numbered, and each tag gets an end marker. A state is a set of numbers:
    /// the start is the set of initials, and reading a character leads to the followers of the
    /// numbers that match it. Unlike the subset construction this never stores an ε-closure, and
    /// merges states that differ only in how they were reached.
    ///
    /// ```
    /// use automata_core::{Dfa, Limit, Nfa, Regex, Tag};
    ///
    /// let limit = Limit::default();
    /// let mut nfa = Nfa::thompson(&Regex::parse("if")?, Tag::new(0), limit)?;
    /// nfa.unite(&Nfa::thompson(&Regex::parse("[a-z]+")?, Tag::new(1), limit)?);
    /// let dfa = Dfa::berry_sethi(&nfa, limit)?;
    /// assert_eq!(dfa.tags_of("if"), [Tag::new(0), Tag::new(1)]);
    /// assert_eq!(dfa.tags_of("in"), [Tag::new(1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result outgrows `limit`. The error names the tag that is most to blame.
    pub fn berry_sethi(nfa: &Nfa, limit: Limit) -> Result<Self, TooLarge> {
        Self::berry_sethi_with_entries(nfa, &[nfa.starts().to_vec()], limit)
    }

    /// Like [`Dfa::berry_sethi`], with one [entry](Dfa::entries) for each given set of NFA states.
    ///
    /// # Errors
    /// If the result outgrows `limit`.
    pub fn berry_sethi_with_entries(
        nfa: &Nfa,
        entries: &[Vec<StateId>],
        limit: Limit,
    ) -> Result<Self, TooLarge> {
        Ok(Self::berry_sethi_with_sets(nfa, entries, limit)?.0)
    }

    /// Also returns the set of numbers of each state.
    pub(crate) fn berry_sethi_with_sets(
        nfa: &Nfa,
        entries: &[Vec<StateId>],
        limit: Limit,
    ) -> Result<(Self, Interner), TooLarge> {
        let mut construction = Construction::new(nfa, limit)?;
        match construction.run(entries, limit) {
            Ok(()) => Ok((construction.dfa, construction.sets)),
            Err(_) => Err(limit.exceeded(construction.culprit(nfa))),
        }
    }
}

struct Construction<'a> {
    positions: Positions<'a>,
    classes_of_label: Vec<Vec<ClassId>>,
    /// The set of numbers of each state found so far.
    sets: Interner,
    dfa: Dfa,
    /// For the state in hand, the numbers that match each class.
    matching: Vec<Vec<u32>>,
    /// The union in which each number was last seen.
    seen: Vec<usize>,
    unions: usize,
    union: Vec<u32>,
}

impl<'a> Construction<'a> {
    fn new(nfa: &'a Nfa, limit: Limit) -> Result<Self, TooLarge> {
        let alphabet = Alphabet::separating_within(&nfa.labels, limit)?;
        let positions = Positions::new(nfa);
        Ok(Self {
            classes_of_label: nfa.labels.iter().map(|set| alphabet.classes_in(set)).collect(),
            sets: Interner::new(),
            matching: vec![Vec::new(); alphabet.class_count()],
            seen: vec![0; positions.len()],
            unions: 0,
            union: Vec::new(),
            dfa: Dfa::without_states(alphabet),
            positions,
        })
    }

    fn run(&mut self, entries: &[Vec<StateId>], limit: Limit) -> Result<(), TooLarge> {
        for states in entries {
            let initials = self.positions.initials(states);
            let entry = (!initials.is_empty()).then(|| StateId::new(self.sets.intern(&initials)));
            self.dfa.entries.push(entry);
            limit.check(0, self.positions.work)?;
        }
        while self.dfa.state_count() < self.sets.len() {
            self.sort_numbers_of(self.dfa.state_count(), limit)?;
            self.add_row(limit)?;
        }
        Ok(())
    }

    /// Sorts the state's numbers into tags and, by class, arcs.
    fn sort_numbers_of(&mut self, state: usize, limit: Limit) -> Result<(), TooLarge> {
        let mut tags = Vec::new();
        for &number in self.sets.get(state) {
            match self.positions.get(number) {
                Position::End(tag) => tags.push(tag),
                Position::Arc { label, .. } => {
                    let classes = &self.classes_of_label[label.index()];
                    self.positions.work += classes.len();
                    // With classes so wide, a single state can take too much memory.
                    if classes.len() > 64 {
                        limit.check(0, self.positions.work)?;
                    }
                    for class in classes {
                        self.matching[class.index()].push(number);
                    }
                }
            }
        }
        self.dfa.tags.push(tags.into());
        Ok(())
    }

    fn add_row(&mut self, limit: Limit) -> Result<(), TooLarge> {
        // Most classes are matched by the same numbers as the class before, and share its target.
        let (mut previous, mut target) = (0, DEAD);
        for class in 0..self.matching.len() {
            if self.matching[class].is_empty() {
                self.dfa.table.push(DEAD);
                continue;
            }
            if previous == class || self.matching[previous] != self.matching[class] {
                target = self.followers_of_matching(class, limit)?;
            }
            previous = class;
            self.dfa.table.push(target);
        }
        self.matching.iter_mut().for_each(Vec::clear);
        limit.check(self.sets.len(), self.dfa.table.len() + self.positions.work)
    }

    fn followers_of_matching(&mut self, class: usize, limit: Limit) -> Result<StateId, TooLarge> {
        self.unions += 1;
        self.union.clear();
        let seen = self.seen.as_mut_slice();
        for &number in &self.matching[class] {
            let mut followers = self.positions.followers(number);
            let count = followers.len();
            // Unoptimized, a slice pattern is several times as fast as an iterator.
            while let &[follower, ref rest @ ..] = followers {
                followers = rest;
                if seen[follower as usize] != self.unions {
                    seen[follower as usize] = self.unions;
                    self.union.push(follower);
                }
            }
            self.positions.work += 1 + count;
            // Few numbers have this many followers, and then a single union can take too long.
            if count > 64 {
                limit.check(0, self.positions.work)?;
            }
        }
        if self.union.is_empty() {
            return Ok(DEAD);
        }
        self.union.sort_unstable();
        Ok(StateId::new(self.sets.intern(&self.union)))
    }

    /// The tag whose own numbers vary most among the latest states.
    fn culprit(&self, nfa: &Nfa) -> Option<Tag> {
        const SAMPLE: usize = 256;
        const MOST_NUMBERS: usize = 50_000;
        let owners = nfa.reachable_tags();
        let mut tags: Vec<Tag> = owners.iter().flatten().copied().collect();
        tags.sort_unstable();
        tags.dedup();
        // Each number has one owner, so equal shares are of the same tag.
        let (mut distinct, mut variety) = (Interner::new(), vec![0; tags.len()]);
        let (mut shares, mut numbers) = (vec![Vec::new(); tags.len()], 0);
        for state in (0..self.sets.len()).rev().take(SAMPLE) {
            if numbers > MOST_NUMBERS {
                break;
            }
            numbers += self.sets.get(state).len();
            let mut present = Vec::new();
            for &number in self.sets.get(state) {
                if let Position::Arc { to, .. } = self.positions.get(number)
                    && let Some(owner) = owners[to.index()]
                {
                    let owner = tags.partition_point(|&tag| tag < owner);
                    present.push(owner);
                    shares[owner].push(number);
                }
            }
            for owner in present {
                let share = std::mem::take(&mut shares[owner]);
                if distinct.len() == distinct.intern(&share) {
                    variety[owner] += share.len();
                }
            }
        }
        let most = *variety.iter().max().filter(|&&most| most > 0)?;
        variety.iter().rposition(|&weight| weight == most).map(|owner| tags[owner])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Regex;

    /// Numbers count from 1 in the literature: `(a1|b2 b3)*(a4 c5)+`, and 6 is the end marker.
    fn from_one(numbers: &[u32]) -> Vec<u32> {
        numbers.iter().map(|number| number + 1).collect()
    }

    #[test]
    fn the_textbook_example_has_its_initials_followers_and_states() {
        let regex = Regex::parse("(a|bb)*(ac)+").unwrap();
        let nfa = Nfa::thompson(&regex, Tag::new(0), Limit::default()).unwrap();

        let mut positions = Positions::new(&nfa);
        assert_eq!(from_one(&positions.initials(nfa.starts())), [1, 2, 4]);
        let followers: Vec<_> = (0..5).map(|n| from_one(positions.followers(n))).collect();
        assert_eq!(followers, [&[1, 2, 4][..], &[3], &[1, 2, 4], &[5], &[4, 6]]);

        let mut construction = Construction::new(&nfa, Limit::default()).unwrap();
        construction.run(&[nfa.starts().to_vec()], Limit::default()).unwrap();
        let sets = &construction.sets;
        let states: Vec<_> = (0..sets.len()).map(|state| from_one(sets.get(state))).collect();
        assert_eq!(states, [&[1, 2, 4][..], &[1, 2, 4, 5], &[3], &[4, 6], &[5]]);
    }
}
