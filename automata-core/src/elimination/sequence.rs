//! Concatenation that folds repetitions as it goes.

use super::terms::{Count, Shape, Term, Terms};

/// The most factors in a repeated group that is looked for. Keeps concatenation linear.
const LONGEST_PERIOD: usize = 8;

impl Terms {
    /// The `parts` one after another.
    pub(super) fn sequence(&mut self, parts: &[Term]) -> Term {
        let mut items = Vec::new();
        for part in parts {
            let factors = self.factors(part).to_vec();
            self.work += factors.len();
            // A part is already folded in itself, so only the seam needs a look.
            let mut since_seam = 0;
            for factor in factors {
                items.push(factor);
                since_seam += 1;
                while since_seam <= 2 * LONGEST_PERIOD && self.fold_end(&mut items) {
                    since_seam = 0;
                }
            }
        }
        self.unfolded_sequence(&items)
    }

    fn unfolded_sequence(&mut self, items: &[Term]) -> Term {
        match items {
            [only] => *only,
            _ => self.intern(Shape::Sequence(items.into())),
        }
    }

    /// Joins the last few items into one repetition, if they are one.
    fn fold_end(&mut self, items: &mut Vec<Term>) -> bool {
        let found = self.neighbors(items).or_else(|| self.wrapped(items));
        let Some((start, body, count)) = found.or_else(|| self.square(items)) else { return false };
        items.truncate(start);
        items.push(self.repeat(body, count));
        true
    }

    /// `xx*` is `x+`.
    fn neighbors(&self, items: &[Term]) -> Option<(usize, Term, Count)> {
        let [(base, first), (other, second)] = items.last_chunk()?.map(|t| self.as_repeat(t));
        (base == other).then(|| (items.len() - 2, base, first.plus(second)))
    }

    /// `x(yx)*y` is `(xy)+`, where `x` or `y` may be empty.
    fn wrapped(&mut self, items: &[Term]) -> Option<(usize, Term, Count)> {
        (0..items.len()).rev().take(LONGEST_PERIOD + 1).find_map(|middle| {
            let Shape::Repeat(base, count) = *self.shape(items[middle]) else { return None };
            let after = &items[middle + 1..];
            let before = self.factors(&base).strip_prefix(after)?;
            let start = items[..middle].strip_suffix(before)?.len();
            let rotated = [before, after].concat();
            Some((start, self.unfolded_sequence(&rotated), count.plus(Count::ONCE)))
        })
    }

    /// `xyxy` is `(xy){2}`.
    fn square(&mut self, items: &[Term]) -> Option<(usize, Term, Count)> {
        (2..=LONGEST_PERIOD.min(items.len() / 2)).find_map(|period| {
            let (earlier, group) = items.split_at(items.len() - period);
            let start = earlier.strip_suffix(group)?.len();
            Some((start, self.unfolded_sequence(group), Count::exactly(2)))
        })
    }
}
