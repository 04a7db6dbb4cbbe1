//! The partition of all characters into classes that an automaton does not tell apart.

use std::ops::{Range, RangeInclusive};

use crate::charset::{after, before};
use crate::{CharSet, ClassId, Limit, TooLarge};

/// A partition of all characters into classes, numbered in the order of their first characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    /// The first character of each interval, from U+0000 up.
    starts: Vec<char>,
    /// The class of each interval. Neighbours differ.
    classes: Vec<ClassId>,
    class_count: usize,
}

impl Alphabet {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub(crate) fn separating(sets: &[CharSet]) -> Self {
        Self::grouped(&interval_starts(sets), sets)
    }

    /// The same, unless the sets overlap so much that the quadratic work is beyond `limit`.
    pub(crate) fn separating_within(sets: &[CharSet], limit: Limit) -> Result<Self, TooLarge> {
        const WORK_PER_INTERVAL: usize = 4;
        let (starts, mut work) = (interval_starts(sets), 0);
        for range in sets.iter().flat_map(CharSet::ranges) {
            work += WORK_PER_INTERVAL * intervals(&starts, &range).len();
            limit.check(0, work)?;
        }
        Ok(Self::grouped(&starts, sets))
    }

    fn grouped(starts: &[char], sets: &[CharSet]) -> Self {
        // Each set moves the intervals that it covers out of their groups, into fresh ones.
        let mut groups = vec![0; starts.len()];
        let mut moved_to = vec![(usize::MAX, 0)];
        for (round, set) in sets.iter().enumerate() {
            for range in set.ranges() {
                for group in &mut groups[intervals(starts, &range)] {
                    if moved_to[*group].0 != round {
                        moved_to[*group] = (round, moved_to.len());
                        moved_to.push((usize::MAX, 0));
                    }
                    *group = moved_to[*group].1;
                }
            }
        }
        Self::numbered(starts, &groups, moved_to.len())
    }

    /// The partition in which the classes with equal `group_of` entries are one.
    pub(crate) fn merged(&self, group_of: &[usize]) -> Self {
        let groups: Vec<usize> = self.classes.iter().map(|c| group_of[c.index()]).collect();
        Self::numbered(&self.starts, &groups, self.class_count)
    }

    fn numbered(starts: &[char], groups: &[usize], group_count: usize) -> Self {
        let mut alphabet = Self { starts: Vec::new(), classes: Vec::new(), class_count: 0 };
        let mut class_of_group = vec![None; group_count];
        for (&start, &group) in starts.iter().zip(groups) {
            let class = *class_of_group[group].get_or_insert_with(|| {
                alphabet.class_count += 1;
                ClassId::new(alphabet.class_count - 1)
            });
            if alphabet.classes.last() != Some(&class) {
                alphabet.starts.push(start);
                alphabet.classes.push(class);
            }
        }
        alphabet
    }

    /// The number of classes, which is at least one.
    #[must_use]
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// All classes, in order.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.class_count).map(ClassId::new)
    }

    /// The class that holds `c`.
    #[must_use]
    pub fn class_of(&self, c: char) -> ClassId {
        self.classes[self.starts.partition_point(|&start| start <= c) - 1]
    }

    /// The longest ranges of characters that share a class, in ascending order.
    pub fn ranges(&self) -> impl Iterator<Item = (RangeInclusive<char>, ClassId)> + '_ {
        (0..self.starts.len()).map(|index| {
            let last = self.starts.get(index + 1).and_then(|&next| before(next));
            (self.starts[index]..=last.unwrap_or(char::MAX), self.classes[index])
        })
    }

    /// The members of each class, indexed by class.
    #[must_use]
    pub fn members(&self) -> Vec<CharSet> {
        let mut members = vec![Vec::new(); self.class_count];
        for (range, class) in self.ranges() {
            members[class.index()].push(range);
        }
        members.into_iter().map(CharSet::from_iter).collect()
    }

    /// The classes that share a character with `set`, in order.
    #[must_use]
    pub fn classes_in(&self, set: &CharSet) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for range in set.ranges() {
            classes.extend_from_slice(&self.classes[intervals(&self.starts, &range)]);
        }
        classes.sort_unstable();
        classes.dedup();
        classes
    }

    /// One character of each class, indexed by class.
    pub(crate) fn representatives(&self) -> Vec<char> {
        let mut firsts = Vec::with_capacity(self.class_count);
        for (&start, class) in self.starts.iter().zip(&self.classes) {
            if class.index() == firsts.len() {
                firsts.push(start);
            }
        }
        firsts
    }
}

/// The first characters of the intervals into which the ranges of `sets` cut the alphabet.
fn interval_starts(sets: &[CharSet]) -> Vec<char> {
    let mut starts = vec!['\0'];
    for range in sets.iter().flat_map(CharSet::ranges) {
        starts.push(*range.start());
        starts.extend(after(*range.end()));
    }
    starts.sort_unstable();
    starts.dedup();
    starts
}

/// The indices of the intervals that `range` touches.
fn intervals(starts: &[char], range: &RangeInclusive<char>) -> Range<usize> {
    let first = starts.partition_point(|start| start <= range.start()) - 1;
    let mut end = first + 1;
    while end < starts.len() && starts[end] <= *range.end() {
        end += 1;
    }
    first..end
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overlapping_sets_give_the_coarsest_partition() {
        let alphabet = Alphabet::separating(&[('a'..='z').into(), "e0".chars().collect()]);
        assert_eq!(alphabet.representatives(), ['\0', '0', 'a', 'e']);
        assert_eq!(alphabet.class_of('a'), alphabet.class_of('z'));
        assert_eq!(alphabet.class_of('\0'), alphabet.class_of(char::MAX));
        assert_eq!(alphabet.members()[2].len(), 25);
    }
}
