//! Numbers for distinct values.

use std::collections::BTreeMap;

/// Numbers the distinct items from zero, in order of arrival.
pub(super) struct Numbering<T> {
    numbers: BTreeMap<T, usize>,
    items: Vec<T>,
}

impl<T: Clone + Ord> Numbering<T> {
    pub fn number(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }

    /// Each item at its number.
    pub fn into_items(self) -> Vec<T> {
        self.items
    }
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { numbers: BTreeMap::new(), items: Vec::new() }
    }
}
