//! The stand-in for `BTreeMap`.

use std::borrow::Borrow;
use std::ops::Index;

use super::order::{Gap, Indices, Order};
use super::sort::arrange;

/// Iterates in the order of its keys.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    /// In order of arrival.
    entries: Vec<(K, V)>,
    order: Order,
}

impl<K, V> Map<K, V> {
    pub fn new() -> Self {
        Self { entries: Vec::new(), order: Order::default() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter { entries: &self.entries, indices: self.order.indices() }
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> {
        self.iter().map(|(key, _)| key)
    }

    pub fn values(&self) -> impl Iterator<Item = &V> {
        self.iter().map(|(_, value)| value)
    }

    pub fn into_keys_by_arrival(self) -> Vec<K> {
        let mut keys = Vec::new();
        for (key, _) in self.entries {
            keys.push(key);
        }
        keys
    }
}

impl<K: Ord, V> Map<K, V> {
    fn search<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, Gap>
    where
        K: Borrow<Q>,
    {
        let entries = &self.entries[..];
        self.order.search(&|index| entries[index].0.borrow().cmp(key))
    }

    fn fill(&mut self, gap: Gap, key: K, value: V) -> usize {
        self.order.insert(gap, self.entries.len());
        self.entries.push((key, value));
        self.entries.len() - 1
    }

    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.search(key).is_ok()
    }

    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        match self.search(key) {
            Ok(index) => Some(&self.entries[index].1),
            Err(_) => None,
        }
    }

    /// Returns the value that `key` had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.search(&key) {
            Ok(index) => Some(std::mem::replace(&mut self.entries[index].1, value)),
            Err(gap) => {
                self.fill(gap, key, value);
                None
            }
        }
    }

    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let index = match self.search(&key) {
            Ok(index) => index,
            Err(gap) => {
                let value = make(&key);
                self.fill(gap, key, value)
            }
        };
        &mut self.entries[index].1
    }

    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_insert_with(key, |_| V::default())
    }

    pub fn retain(&mut self, keep: impl Fn(&K) -> bool) {
        for (key, value) in std::mem::take(self).entries {
            if keep(&key) {
                self.insert(key, value);
            }
        }
    }
}

impl<K: Ord> Map<K, usize> {
    /// Numbers the distinct keys from zero, in order of arrival.
    pub fn number(&mut self, key: K) -> usize {
        match self.search(&key) {
            Ok(index) => index,
            Err(gap) => self.fill(gap, key, self.len()),
        }
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Ord + Borrow<Q>, Q: Ord + ?Sized, V> Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = std::vec::IntoIter<(K, V)>;

    fn into_iter(mut self) -> Self::IntoIter {
        arrange(self.order.to_vec(), &mut |a, b| self.entries.swap(a, b));
        self.entries.into_iter()
    }
}

impl<'a, K, V> IntoIterator for &'a Map<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

pub struct Iter<'a, K, V> {
    entries: &'a [(K, V)],
    indices: Indices<'a>,
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = &self.entries[self.indices.next()?];
        Some((key, value))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::Map;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(32))]

        #[test]
        fn agrees_with_a_b_tree(keys in vec(0..4000_u16, 0..4000)) {
            let (mut map, mut tree) = (Map::new(), BTreeMap::new());
            for (value, &key) in keys.iter().enumerate() {
                prop_assert_eq!(map.insert(key, value), tree.insert(key, value));
                prop_assert_eq!(map.get(&(key / 2)), tree.get(&(key / 2)));
            }
            prop_assert!(map.iter().eq(&tree));
            map.retain(|key| key % 3 > 0);
            tree.retain(|key, _| key % 3 > 0);
            prop_assert!(map.into_iter().eq(tree));
        }
    }

    #[test]
    fn numbers_keys_in_order_of_arrival() {
        let mut map = Map::new();
        assert_eq!(['c', 'a', 'c', 'b'].map(|key| map.number(key)), [0, 1, 0, 2]);
        assert_eq!(map.into_keys_by_arrival(), ['c', 'a', 'b']);
    }
}
