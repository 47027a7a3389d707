//! A map and a sort that are quick to compile.
//!
//! Every user builds this crate. Each use of `BTreeMap` or of `sort` for a new type makes rustc
//! generate some hundred functions, and those came to a third of the code for sets and lexers.

/// A map that is a sorted list. An insertion moves those after it, which is quick up to the tens
/// of thousands that a table can number.
#[derive(Debug)]
pub struct Map<K, V>(Vec<(K, V)>);

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> Map<K, V> {
    fn place(&self, key: &K) -> Result<usize, usize> {
        self.0.binary_search_by(|entry| entry.0.cmp(key))
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.0[self.place(key).ok()?].1)
    }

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

    /// Each key with its value, in order. The keys must stay as they are.
    pub fn entries(&mut self) -> &mut [(K, V)] {
        &mut self.0
    }
}

/// Heapsort, which is unstable.
pub fn sort<T: Ord>(items: &mut [T]) {
    let (mut unheaped, mut end) = (items.len() / 2, items.len());
    while end > 1 {
        if unheaped > 0 {
            unheaped -= 1;
        } else {
            end -= 1;
            items.swap(0, end);
        }
        let mut parent = unheaped;
        while 2 * parent + 1 < end {
            let left = 2 * parent + 1;
            let child = left + usize::from(left + 1 < end && items[left] < items[left + 1]);
            if items[parent] >= items[child] {
                break;
            }
            items.swap(parent, child);
            parent = child;
        }
    }
}

#[test]
fn both_agree_with_the_standard_library() {
    for count in 0..70_u32 {
        let mut items = Vec::from_iter((0..count).map(|it| (it + count).pow(3) % 41));
        let (mut expected, mut map) = (items.clone(), Map::default());
        items.iter().for_each(|item| *map.get_or(item, &mut || 0) += 1);
        expected.sort_unstable();
        sort(&mut items);
        assert_eq!(items, expected);
        let repeated = map.entries().iter().flat_map(|&(item, times)| vec![item; times]);
        assert!(repeated.eq(expected) && map.get(&41).is_none());
    }
}
