//! Finds a text in linear time and with no memory, after Crochemore and Perrin, "Two-way string-matching"
//! (JACM 1991). The input may choose the needle, so a plain search could take quadratic time.

use core::cmp::Ordering;

use super::vector::{skip_to_pair, skip_until};
use crate::probe::count_steps;

/// A plain search for so few bytes is linear too, and quicker.
const SHORT: usize = 4;

/// A text that is given in pieces.
#[derive(Clone, Copy)]
pub(crate) struct Needle<'a>(pub &'a [&'a [u8]]);

impl Needle<'_> {
    /// The offset after its first occurrence from `pos` on.
    pub fn end_in(self, text: &[u8], mut pos: usize) -> Option<usize> {
        let length: usize = self.0.iter().map(|piece| piece.len()).sum();
        let last = text.len().checked_sub(length).filter(|&last| pos <= last)?;
        if length == 0 {
            return Some(pos);
        }
        if length <= SHORT {
            return self.short_end_in(length, text, pos);
        }
        let [(cut, period), other] =
            [Ordering::Less, Ordering::Greater].map(|order| self.greatest_suffix(length, order));
        let (cut, period) = other.max((cut, period));
        let is_periodic = (0..cut).all(|index| self.at(index) == self.at(index + period));
        // So many bytes at `pos` are known to agree.
        let (mut known, pivot) = (0, self.at(cut));
        while pos <= last {
            if known == 0 {
                let next = skip_until(text, pos + cut, |block| block.is(pivot)) - cut;
                count_steps(next - pos);
                pos = Some(next).filter(|&next| next <= last)?;
            }
            let differs = |&index: &usize| self.at(index) != text[pos + index];
            (pos, known) = match (cut.max(known)..length).find(differs) {
                Some(index) => (pos + index - cut + 1, 0),
                None if !(known..cut).any(|index| differs(&index)) => return Some(pos + length),
                None if is_periodic => (pos + period, length - period),
                None => (pos + cut.max(length - cut) + 1, 0),
            };
        }
        None
    }

    fn short_end_in(self, length: usize, text: &[u8], mut pos: usize) -> Option<usize> {
        let mut bytes = [0; SHORT];
        bytes
            .iter_mut()
            .zip(self.0.iter().copied().flatten())
            .for_each(|(slot, byte)| *slot = *byte);
        loop {
            let next = match length {
                1 => skip_until(text, pos, |block| block.is(bytes[0])),
                _ => skip_to_pair(text, pos, [bytes[0], bytes[1]]),
            };
            count_steps(1 + next - pos);
            if text.get(next..next + length)?.iter().zip(bytes).all(|(found, byte)| *found == byte)
            {
                return Some(next + length);
            }
            pos = next + 1;
        }
    }

    #[inline]
    fn at(self, mut index: usize) -> u8 {
        count_steps(1);
        for piece in self.0 {
            match piece.get(index) {
                Some(&byte) => return byte,
                None => index -= piece.len(),
            }
        }
        unreachable!("the index lies within the pieces")
    }

    /// The start and the period of the suffix that comes last, where `order` says what is later.
    fn greatest_suffix(self, length: usize, order: Ordering) -> (usize, usize) {
        let (mut best, mut rival, mut agreeing, mut period) = (0, 1, 0, 1);
        while rival + agreeing < length {
            match self.at(rival + agreeing).cmp(&self.at(best + agreeing)) {
                Ordering::Equal if agreeing + 1 < period => agreeing += 1,
                Ordering::Equal => (rival, agreeing) = (rival + period, 0),
                found if found == order => {
                    (best, rival, agreeing, period) = (rival, rival + 1, 0, 1);
                }
                _ => {
                    (rival, agreeing) = (rival + agreeing + 1, 0);
                    period = rival - best;
                }
            }
        }
        (best, period)
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    fn words(most: u32) -> impl Iterator<Item = Vec<u8>> {
        let word = |bits: u32| (0..bits.ilog2()).map(|i| b"ab"[(bits >> i & 1) as usize]).collect();
        (1..2 << most).map(word)
    }

    #[test]
    fn finds_what_a_plain_search_does() {
        for needle in words(7) {
            let (head, tail) = needle.split_at(needle.len() / 2);
            for text in words(10) {
                let from = text.len().min(1);
                let expected = (from..=text.len()).find(|&end| text[from..end].ends_with(&needle));
                assert_eq!(Needle(&[head, &[], tail]).end_in(&text, from), expected);
            }
        }
    }
}
