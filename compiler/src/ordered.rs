//! A map, a set and a sort that are quick to compile.
//!
//! Every user builds this crate. Each use of `BTreeMap` or of `sort` for a new type makes rustc
//! generate some hundred functions, and those came to a quarter of the crate's code.

use std::cmp::Ordering;
use std::ops::{Deref, Index};

/// A map that is a sorted list. An insertion moves those after it, which is quick up to the tens
/// of thousands that a table can number.
#[derive(Clone, Debug)]
pub struct Map<K, V>(Vec<(K, V)>);

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K, V> Deref for Map<K, V> {
    type Target = [(K, V)];

    fn deref(&self) -> &[(K, V)] {
        &self.0
    }
}

impl<K: Ord, V> Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Ord, V> Map<K, V> {
    fn place(&self, key: &K) -> Result<usize, usize> {
        self.0.binary_search_by(|entry| entry.0.cmp(key))
    }

    /// The value of `key`.
    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.0[self.place(key).ok()?].1)
    }

    /// The same, to change.
    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        let place = self.place(key).ok()?;
        Some(&mut self.0[place].1)
    }

    /// The value of `key`, which `new` makes if there is none.
    pub fn get_or(&mut self, key: &K, new: &mut dyn FnMut() -> V) -> &mut V
    where
        K: Clone,
    {
        let (Ok(place) | Err(place)) = self.place(key);
        if place == self.0.len() || self.0[place].0 != *key {
            self.0.insert(place, (key.clone(), new()));
        }
        &mut self.0[place].1
    }

    /// Gives `key` this value, and returns the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.place(&key) {
            Ok(place) => return Some(std::mem::replace(&mut self.0[place].1, value)),
            Err(place) => self.0.insert(place, (key, value)),
        }
        None
    }

    /// Each key with its value, in order. The keys must stay as they are.
    pub fn entries(&mut self) -> &mut [(K, V)] {
        &mut self.0
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut map = Self::default();
        for (key, value) in pairs {
            map.insert(key, value);
        }
        map
    }
}

/// A set that is a sorted list, and can be read as one.
#[derive(Clone, Debug)]
pub struct Set<T>(Vec<T>);

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for Set<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> Set<T> {
    /// Whether `item` is a member.
    pub fn contains(&self, item: &T) -> bool {
        self.0.binary_search(item).is_ok()
    }

    /// Adds `item`, and says whether it is new.
    pub fn insert(&mut self, item: T) -> bool {
        self.0.binary_search(&item).map_err(|place| self.0.insert(place, item)).is_err()
    }
}

impl<T: Ord + Copy> Set<T> {
    /// Adds each of `items`.
    pub fn extend(&mut self, items: &[T]) {
        for &item in items {
            self.insert(item);
        }
    }
}

/// A stable sort.
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, &|a, b| a.cmp(b));
}

/// A stable sort by `compare`.
pub fn sort_by<T>(items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    let mut sources = order(items.len(), &|a, b| compare(&items[a], &items[b]).is_lt());
    for first in 0..items.len() {
        // Follows one cycle of the permutation, and marks each place as filled.
        let mut place = first;
        while sources[place] != first {
            items.swap(place, sources[place]);
            place = std::mem::replace(&mut sources[place], place);
        }
        sources[place] = place;
    }
}

/// The indexes below `len` in order, by a merge sort that all types share.
fn order(len: usize, is_less: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let (mut list, mut copy, mut width) = (Vec::from_iter(0..len), vec![0; len], 1);
    let (order, spare) = (list.as_mut_slice(), copy.as_mut_slice());
    while width < len {
        let mut start = 0;
        while start + width < len {
            let (middle, end) = (start + width, len.min(start + 2 * width));
            if is_less(order[middle], order[middle - 1]) {
                spare[start..middle].copy_from_slice(&order[start..middle]);
                let (mut left, mut right) = (start, middle);
                while left < middle {
                    let to = left + right - middle;
                    if right < end && is_less(order[right], spare[left]) {
                        (order[to], right) = (order[right], right + 1);
                    } else {
                        (order[to], left) = (spare[left], left + 1);
                    }
                }
            }
            start = end;
        }
        width *= 2;
    }
    list
}

#[test]
fn all_agree_with_the_standard_library() {
    for count in 0..70_u32 {
        let mut items = Vec::from_iter((0..count).map(|it| (it + count).pow(3) % 41));
        let (mut expected, mut map) = (items.clone(), Map::default());
        items.iter().for_each(|item| *map.get_or(item, &mut || 0) += 1);
        let (mut stable, mut by_rest, mut set) = (items.clone(), items.clone(), Set::default());
        stable.sort_by_key(|item| item % 5);
        sort_by(&mut by_rest, &|a, b| (a % 5).cmp(&(b % 5)));
        assert_eq!(by_rest, stable);
        set.extend(&items);
        assert!(set.iter().eq(map.iter().map(|pair| &pair.0)));
        expected.sort_unstable();
        sort(&mut items);
        assert_eq!(items, expected);
        let repeated = map.entries().iter().flat_map(|&(item, times)| vec![item; times]);
        assert!(repeated.eq(expected) && map.get(&41).is_none());
    }
}
