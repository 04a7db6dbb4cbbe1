//! Alternation that merges its options where that makes it shorter.

use super::terms::{Count, Shape, Term, Terms};

/// How often factoring may go on inside what it has just factored. Bounds the stack.
const MOST_FACTORINGS: usize = 128;

#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl End {
    /// Turns factors so that this end is last, or back again.
    fn turned(self, mut factors: Vec<Term>) -> Vec<Term> {
        if let Self::Front = self {
            factors.reverse();
        }
        factors
    }
}

impl Terms {
    /// Either `a` or `b`.
    pub(super) fn choice(&mut self, a: Term, b: Term) -> Term {
        self.choice_within(a, b, MOST_FACTORINGS)
    }

    fn choice_within(&mut self, a: Term, b: Term, factorings: usize) -> Term {
        if let Some(merged) = self.merged_counts(a, b) {
            return merged;
        }
        let (mut options, a_is_optional) = self.options(a);
        let (added, b_is_optional) = self.options(b);
        for mut option in added {
            let mut place = options.len();
            while let Some((index, merged)) = (0..options.len())
                .find_map(|i| Some((i, self.merged(options[i], option, factorings)?)))
            {
                options.remove(index);
                place = index.min(place);
                option = merged;
            }
            options.insert(place, option);
        }
        let mut is_optional = a_is_optional || b_is_optional;
        // `()|x+|y` is `x*|y`.
        let absorbs = |&t: &Term| matches!(self.as_repeat(t).1, Count { min: 0 | 1, max: None });
        if is_optional && let Some(index) = options.iter().position(absorbs) {
            options[index] = self.repeat(options[index], Count::OPTIONAL);
            is_optional = false;
        }
        let whole = match options[..] {
            [] => Self::EMPTY_WORD,
            [only] => only,
            _ => self.intern(Shape::Choice(options.into())),
        };
        if is_optional { self.repeat(whole, Count::OPTIONAL) } else { whole }
    }

    /// The options of `term` other than the empty word, and whether that is one.
    fn options(&self, term: Term) -> (Vec<Term>, bool) {
        match self.shape(term) {
            _ if term == Self::EMPTY_WORD => (Vec::new(), true),
            &Shape::Repeat(body, Count::OPTIONAL) => (self.options(body).0, true),
            Shape::Choice(items) => (items.to_vec(), false),
            _ => (vec![term], false),
        }
    }

    /// One option that does for two.
    fn merged(&mut self, a: Term, b: Term, factorings: usize) -> Option<Term> {
        self.work += 1;
        if let (Shape::Class(a), Shape::Class(b)) = (self.shape(a), self.shape(b)) {
            return Some(self.class(&a.union(b)));
        }
        self.merged_counts(a, b).or_else(|| self.factored(a, b, factorings.checked_sub(1)?))
    }

    /// `x{1,2}|x{3,}` is `x+`.
    fn merged_counts(&mut self, a: Term, b: Term) -> Option<Term> {
        let ((base, a), (other, b)) = (self.as_repeat(a), self.as_repeat(b));
        let reaches = |low: Count, high: Count| low.max.is_none_or(|max| high.min <= max + 1);
        let count = Count { min: a.min.min(b.min), max: a.max.zip(b.max).map(|(a, b)| a.max(b)) };
        (base == other && reaches(a, b) && reaches(b, a)).then(|| self.repeat(base, count))
    }

    /// `xay|xby` is `x(a|b)y`.
    fn factored(&mut self, a: Term, b: Term, factorings: usize) -> Option<Term> {
        let mut rests = [a, b];
        let prefix = self.split_shared(&mut rests, End::Front);
        let suffix = self.split_shared(&mut rests, End::Back);
        if rests == [a, b] {
            return None;
        }
        let middle = self.choice_within(rests[0], rests[1], factorings);
        let whole = self.sequence(&[prefix, middle, suffix]);
        // As a factor, `a|b` would need parentheses too.
        (self.length(whole) <= self.length(a) + self.length(b) + "(|)".len()).then_some(whole)
    }

    /// Takes what both terms have at `end` off them, and returns it.
    fn split_shared(&mut self, terms: &mut [Term; 2], end: End) -> Term {
        let [a, b] = terms.map(|term| {
            let factors = self.factors(&term);
            let outermost = if let End::Front = end { factors.first() } else { factors.last() };
            outermost.map(|&factor| self.as_repeat(factor).0)
        });
        if a != b {
            return Self::EMPTY_WORD;
        }
        let [mut a, mut b] = terms.map(|term| end.turned(self.factors(&term).to_vec()));
        let mut shared = Vec::new();
        while let (Some(x), Some(y)) = (a.last_mut(), b.last_mut()) {
            if x != y {
                shared.extend(self.split_copies(x, y));
                break;
            }
            shared.push(*x);
            a.pop();
            b.pop();
        }
        shared.reverse();
        *terms = [a, b].map(|rest| self.sequence(&end.turned(rest)));
        self.sequence(&end.turned(shared))
    }

    /// Takes a shared repetition off two of the same base: `x+` and `x*` leave `x` and nothing.
    fn split_copies(&mut self, a: &mut Term, b: &mut Term) -> Option<Term> {
        let ((base, x), (other, y)) = (self.as_repeat(*a), self.as_repeat(*b));
        if base != other {
            return None;
        }
        let min = x.min.min(y.min);
        let are_endless = x.max.is_none() && y.max.is_none();
        [*a, *b] = [x, y].map(|count| {
            let max = if are_endless { Some(count.min) } else { count.max };
            self.repeat(base, Count { min: count.min - min, max: max.map(|max| max - min) })
        });
        Some(self.repeat(base, Count { min, max: (!are_endless).then_some(min) }))
    }
}
