//! Sorts symbols into kinds that a rule cannot tell apart, so that one of each can stand for all.

use std::collections::{BTreeMap, BTreeSet};

use super::symbols::{Ranges, Symbol, contains};
use crate::rules::Unit;

pub struct Alphabet {
    /// The first symbol of each interval, and its kind.
    intervals: Vec<(Symbol, usize)>,
    /// The kinds of the first 256 symbols, which are most of any text.
    common: Vec<usize>,
    /// By kind.
    pub examples: Vec<Symbol>,
}

impl Alphabet {
    pub fn separating(sets: &BTreeSet<&Ranges>, unit: Unit) -> Self {
        let last = if unit == Unit::Byte { 0xFF } else { char::MAX.into() };
        let edges = sets.iter().copied().flatten().flat_map(|&(low, high)| [low, high + 1]);
        let starts: BTreeSet<Symbol> = edges.chain([0]).filter(|&start| start <= last).collect();
        let (mut intervals, mut examples, mut kinds) = (Vec::new(), Vec::new(), BTreeMap::new());
        for start in starts {
            let memberships: Vec<bool> = sets.iter().map(|set| contains(set, start)).collect();
            let kind = kinds.entry(memberships).or_insert_with(|| {
                examples.push(start);
                examples.len() - 1
            });
            intervals.push((start, *kind));
        }
        let mut alphabet = Self { intervals, common: Vec::new(), examples };
        alphabet.common = (0..=0xFF).map(|symbol| alphabet.kind(symbol)).collect();
        alphabet
    }

    pub fn kind(&self, symbol: Symbol) -> usize {
        if let Some(&kind) = self.common.get(symbol as usize) {
            return kind;
        }
        self.intervals[self.intervals.partition_point(|&(start, _)| start <= symbol) - 1].1
    }

    /// The first symbol of each interval.
    pub fn edges(&self) -> impl Iterator<Item = Symbol> {
        self.intervals.iter().map(|&(start, _)| start)
    }
}
