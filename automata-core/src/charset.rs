//! Sets of characters.

use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A set of characters, stored as ranges. Clones share their storage.
///
/// ```
/// use automata_core::CharSet;
///
/// let consonants = CharSet::from('a'..='z').difference(&"aeiou".chars().collect());
/// assert!(consonants.contains('b') && !consonants.contains('e'));
/// assert_eq!(consonants.len(), 21);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet {
    /// First and last character of each range. Ranges ascend and neither overlap nor touch.
    ranges: Arc<[(char, char)]>,
}

impl CharSet {
    /// The set of no character.
    #[must_use]
    pub fn empty() -> Self {
        Self::default()
    }

    /// The set of every Unicode scalar value.
    #[must_use]
    pub fn all() -> Self {
        Self::from('\0'..=char::MAX)
    }

    /// The longest ranges that make up the set, in ascending order.
    #[must_use]
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = RangeInclusive<char>> + '_ {
        self.ranges.iter().map(|&(first, last)| first..=last)
    }

    /// The members in ascending order.
    pub fn chars(&self) -> impl Iterator<Item = char> + '_ {
        self.ranges().flatten()
    }

    /// The number of members.
    #[must_use]
    pub fn len(&self) -> usize {
        self.ranges().map(Iterator::count).sum()
    }

    /// Whether the set has no member.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `c` is a member.
    #[must_use]
    pub fn contains(&self, c: char) -> bool {
        let index = self.ranges.partition_point(|&(_, last)| last < c);
        self.ranges.get(index).is_some_and(|&(first, _)| first <= c)
    }

    /// The characters in either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.ranges().chain(other.ranges()).collect()
    }

    /// The characters in both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&other.complement())
    }

    /// The characters of this set that are not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    /// Every character that is not in this set.
    #[must_use]
    pub fn complement(&self) -> Self {
        let mut gaps = Vec::with_capacity(self.ranges.len() + 1);
        let mut gap_start = Some('\0');
        for &(first, last) in self.ranges.iter() {
            if let (Some(start), Some(end)) = (gap_start, before(first)) {
                gaps.push((start, end));
            }
            gap_start = after(last);
        }
        gaps.extend(gap_start.map(|start| (start, char::MAX)));
        Self { ranges: gaps.into() }
    }
}

impl Ord for CharSet {
    fn cmp(&self, other: &Self) -> Ordering {
        // A counted repetition looks up clones of one set, which may have hundreds of ranges.
        if Arc::ptr_eq(&self.ranges, &other.ranges) {
            Ordering::Equal
        } else {
            self.ranges.cmp(&other.ranges)
        }
    }
}

impl PartialOrd for CharSet {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<char> for CharSet {
    fn from(c: char) -> Self {
        Self { ranges: Arc::new([(c, c)]) }
    }
}

impl From<RangeInclusive<char>> for CharSet {
    fn from(range: RangeInclusive<char>) -> Self {
        [range].into_iter().collect()
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> Self {
        chars.into_iter().map(|c| c..=c).collect()
    }
}

impl FromIterator<RangeInclusive<char>> for CharSet {
    fn from_iter<I: IntoIterator<Item = RangeInclusive<char>>>(ranges: I) -> Self {
        merged(ranges.into_iter().map(RangeInclusive::into_inner).collect())
    }
}

fn merged(mut ranges: Vec<(char, char)>) -> CharSet {
    ranges.retain(|(first, last)| first <= last);
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let touches = after(kept.1).is_none_or(|beyond| next.0 <= beyond);
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
    CharSet { ranges: ranges.into() }
}

/// The next character, across the gap of the surrogates.
pub(crate) fn after(c: char) -> Option<char> {
    match c {
        '\u{D7FF}' => Some('\u{E000}'),
        _ => char::from_u32(c as u32 + 1),
    }
}

/// The previous character, across the gap of the surrogates.
pub(crate) fn before(c: char) -> Option<char> {
    match c {
        '\u{E000}' => Some('\u{D7FF}'),
        _ => char::from_u32((c as u32).checked_sub(1)?),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_join_across_the_surrogates() {
        let low = CharSet::from('\0'..='\u{D7FF}');
        assert_eq!(low.complement(), CharSet::from('\u{E000}'..=char::MAX));
        assert_eq!(low.union(&low.complement()), CharSet::all());
        assert_eq!(CharSet::all().len(), 0x11_0000 - 0x800);
        assert!(CharSet::all().complement().is_empty());
    }

    #[test]
    fn overlapping_and_reversed_ranges_are_normalized() {
        let (late, early) = ('z', 'x');
        let set: CharSet = ['d'..='h', 'a'..='e', 'b'..='c', late..=early].into_iter().collect();
        assert_eq!(set, CharSet::from('a'..='h'));
        assert_eq!(set.intersection(&('g'..='k').into()), ('g'..='h').into());
    }
}
