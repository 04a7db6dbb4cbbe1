//! The stand-in for `BTreeSet`.

use super::map::Map;

/// Iterates in ascending order.
#[derive(Clone, Debug)]
pub struct Set<T>(Map<T, ()>);

impl<T: Ord> Set<T> {
    pub fn new() -> Self {
        Self(Map::new())
    }

    pub fn of(item: T) -> Self {
        let mut set = Self::new();
        set.insert(item);
        set
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, item: &T) -> bool {
        self.0.contains_key(item)
    }

    /// Returns whether `item` is new.
    pub fn insert(&mut self, item: T) -> bool {
        self.0.insert(item, ()).is_none()
    }

    pub fn extend(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.insert(item);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.0.keys()
    }
}

impl<T: Ord> Default for Set<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Ord> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = Self::new();
        set.extend(items);
        set
    }
}
