//! Regexes that share their parts and know their printed size.

use std::collections::HashMap;
use std::rc::Rc;

use super::class_names::ClassNames;
use super::print::quantifier;
use crate::{CharSet, Greed, Regex};

/// Terms of the same shape are the same number, so they are cheap to copy and compare.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Term(usize);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Class(CharSet),
    Sequence(Rc<[Term]>),
    Choice(Rc<[Term]>),
    Repeat(Term, Count),
}

/// How often something repeats.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Count {
    pub min: u32,
    pub max: Option<u32>,
}

impl Count {
    pub const ANY: Self = Self { min: 0, max: None };
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    pub const ONCE: Self = Self::exactly(1);

    pub const fn exactly(times: u32) -> Self {
        Self { min: times, max: Some(times) }
    }

    pub fn plus(self, other: Self) -> Self {
        Self { min: self.min + other.min, max: self.max.zip(other.max).map(|(a, b)| a + b) }
    }

    /// The count of `(x{self}){outer}`, unless it has gaps.
    fn times(self, outer: Self) -> Option<Self> {
        // The first gap is the widest.
        let reach = match self.max {
            _ if outer.min == 0 => 0,
            Some(max) => max.saturating_mul(outer.min),
            None => u32::MAX,
        };
        let next = self.min.checked_mul(outer.min + 1)?;
        let max = match self.max.zip(outer.max) {
            Some((a, b)) => Some(a.checked_mul(b)?),
            None => None,
        };
        let is_gapless = outer.max == Some(outer.min) || next <= reach.saturating_add(1);
        is_gapless.then_some(Self { min: self.min * outer.min, max })
    }
}

struct Entry {
    shape: Shape,
    length: usize,
    depth: usize,
}

/// The store of terms.
#[derive(Default)]
pub(super) struct Terms {
    entries: Vec<Entry>,
    numbers: HashMap<Shape, Term>,
    names: ClassNames,
    /// Steps taken since the store was cleared; bounds its memory too.
    pub work: usize,
}

impl Terms {
    pub const EMPTY_WORD: Term = Term(0);

    pub fn new() -> Self {
        let mut terms = Self::default();
        terms.clear();
        terms
    }

    /// Forgets every term but the empty word.
    pub fn clear(&mut self) {
        self.entries.clear();
        self.numbers.clear();
        self.work = 0;
        self.intern(Shape::Sequence(Rc::new([])));
    }

    pub fn shape(&self, term: Term) -> &Shape {
        &self.entries[term.0].shape
    }

    /// The number of characters that `term` prints as.
    pub fn length(&self, term: Term) -> usize {
        self.entries[term.0].length
    }

    /// The height of the tree, which the nesting of its text is no less than.
    pub fn depth(&self, term: Term) -> usize {
        self.entries[term.0].depth
    }

    pub fn class(&mut self, set: &CharSet) -> Term {
        self.intern(Shape::Class(set.clone()))
    }

    pub fn repeat(&mut self, body: Term, count: Count) -> Term {
        if body == Self::EMPTY_WORD || count.max == Some(0) {
            return Self::EMPTY_WORD;
        } else if count == Count::ONCE {
            return body;
        }
        if let Shape::Repeat(base, inner) = *self.shape(body)
            && let Some(total) = inner.times(count)
        {
            return self.repeat(base, total);
        }
        self.intern(Shape::Repeat(body, count))
    }

    /// Any term as a repetition, if only a single one.
    pub fn as_repeat(&self, term: Term) -> (Term, Count) {
        match *self.shape(term) {
            Shape::Repeat(base, count) => (base, count),
            _ => (term, Count::ONCE),
        }
    }

    /// Any term as a sequence, if only of itself.
    pub fn factors<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match self.shape(*term) {
            Shape::Sequence(items) => items,
            _ => std::slice::from_ref(term),
        }
    }

    /// Stores `shape` as it is, without simplifying it.
    pub fn intern(&mut self, shape: Shape) -> Term {
        self.work += 1;
        if let Some(&term) = self.numbers.get(&shape) {
            return term;
        }
        let above = |items: &[Term]| items.iter().map(|&t| self.depth(t) + 1).max().unwrap_or(0);
        let (length, depth) = match &shape {
            Shape::Class(set) => (self.names.text(set).chars().count(), 0),
            Shape::Sequence(items) if items.is_empty() => ("()".len(), 0),
            Shape::Sequence(items) => {
                (items.iter().map(|&t| self.length_as_factor(t)).sum(), above(items))
            }
            Shape::Choice(items) => {
                (items.iter().map(|&t| self.length(t) + 1).sum::<usize>() - 1, above(items))
            }
            &Shape::Repeat(body, count) => {
                let spelled = self.spelled_length(body, count);
                (spelled.unwrap_or_else(|| self.counted_length(body, count)), self.depth(body) + 1)
            }
        };
        let term = Term(self.entries.len());
        self.numbers.insert(shape.clone(), term);
        self.entries.push(Entry { shape, length, depth });
        term
    }

    pub fn length_as_factor(&self, term: Term) -> usize {
        self.length(term) + if matches!(self.shape(term), Shape::Choice(_)) { 2 } else { 0 }
    }

    fn counted_length(&self, body: Term, count: Count) -> usize {
        let parentheses = if matches!(self.shape(body), Shape::Class(_)) { 0 } else { 2 };
        self.length(body) + parentheses + quantifier(count.min, count.max).len()
    }

    /// The length with the count spelled out, as in `ll` or `aa?`, if that is shorter.
    fn spelled_length(&self, body: Term, count: Count) -> Option<usize> {
        let (copies, rest) = spelled(count)?;
        let rest = rest.map_or(0, |rest| self.counted_length(body, rest));
        let length = self.length_as_factor(body).checked_mul(copies)?.checked_add(rest)?;
        (length < self.counted_length(body, count)).then_some(length)
    }

    pub fn to_regex(&self, term: Term) -> Regex {
        match self.shape(term) {
            Shape::Class(set) if set.is_empty() => Regex::nothing(),
            Shape::Class(set) => Regex::class(set.clone()),
            Shape::Sequence(items) => Regex::concat(items.iter().map(|&t| self.to_regex(t))),
            Shape::Choice(items) => Regex::alternation(items.iter().map(|&t| self.to_regex(t))),
            &Shape::Repeat(body, count) => {
                let spelling = self.spelled_length(body, count).and(spelled(count));
                let (copies, rest) = spelling.unwrap_or((0, Some(count)));
                let rest = rest.map(|c| self.to_regex(body).repeat(c.min, c.max, Greed::Greedy));
                Regex::concat((0..copies).map(|_| self.to_regex(body)).chain(rest))
            }
        }
    }
}

/// `count` as a number of plain copies, and a last one with `+` or `?`.
fn spelled(count: Count) -> Option<(usize, Option<Count>)> {
    let copies = count.min as usize;
    match count.max.map(|max| max - count.min) {
        None => Some((copies.checked_sub(1)?, Some(Count { min: 1, max: None }))),
        Some(0) => Some((copies, None)),
        Some(1) => Some((copies, Some(Count::OPTIONAL))),
        Some(_) => None,
    }
}
