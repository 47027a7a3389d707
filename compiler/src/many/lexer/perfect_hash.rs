//! Gives each of some different keys a slot of its own, in the way of [`ctpcre_formats::keywords`].

use ctpcre_formats::keywords::{group, hash, slot};

use crate::ordered::sort;

/// The multipliers that are tried, which takes some 20 ms if none will do. For 40 keys in 128
/// slots, one in 900 does.
const MULTIPLIERS: usize = 4_000;
/// With more keys than this, none of those is likely to do.
const MOST_DIRECT: usize = 64;
/// The golden ratio in 64 bits. Its odd multiples are the multipliers.
const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

pub struct PerfectHash {
    pub multiplier: u64,
    /// That of each group, unless the groups are the slots.
    pub displacements: Vec<u16>,
    /// The index of the key in each slot.
    pub slots: Vec<Option<usize>>,
}

impl PerfectHash {
    pub fn new(keys: &[u128]) -> Option<Self> {
        let size = (3 * keys.len()).next_power_of_two();
        let multipliers = (1..).step_by(2).map(|odd| GOLDEN.wrapping_mul(odd));
        let mut multipliers =
            multipliers.take(if keys.len() <= MOST_DIRECT { MULTIPLIERS } else { 0 });
        let direct = multipliers.find_map(|multiplier| Self::direct(keys, multiplier, size));
        direct.or_else(|| Self::displaced(keys, (2 * keys.len()).next_power_of_two()))
    }

    fn direct(keys: &[u128], multiplier: u64, size: usize) -> Option<Self> {
        let mut slots = vec![None; size];
        let is_free = |index: usize| {
            slots[group(hash(keys[index], multiplier), size)].replace(index).is_none()
        };
        (0..keys.len()).all(is_free).then_some(Self {
            multiplier,
            displacements: Vec::new(),
            slots,
        })
    }

    fn displaced(keys: &[u128], size: usize) -> Option<Self> {
        let mut groups = vec![Vec::new(); size];
        for (index, &key) in keys.iter().enumerate() {
            groups[group(hash(key, GOLDEN), size)].push((hash(key, GOLDEN), index));
        }
        // The largest groups are the hardest to place, so they choose while most slots are free.
        let mut order = Vec::from_iter((0..size).map(|group| (groups[group].len(), group)));
        sort(&mut order);
        let (mut displacements, mut slots) = (vec![0; size], vec![None; size]);
        for &(_, group) in order.iter().rev() {
            let fits = |&displacement: &u16| {
                let places: Vec<_> =
                    groups[group].iter().map(|it| slot(it.0, displacement, size)).collect();
                (0..places.len())
                    .all(|at| slots[places[at]].is_none() && !places[..at].contains(&places[at]))
            };
            displacements[group] = (0..=u16::MAX).take(32 * size).find(fits)?;
            for &(hash, index) in &groups[group] {
                slots[slot(hash, displacements[group], size)] = Some(index);
            }
        }
        Some(Self { multiplier: GOLDEN, displacements, slots })
    }
}

#[test]
fn every_key_is_found_in_its_slot() {
    for (count, is_direct) in [(3, true), (30, true), (250, false), (5_000, false)] {
        let word =
            |number: u64| u128::from(number.pow(3) % 1_000_003) << (number % 13 * 8) | 1 << 120;
        let keys = Vec::from_iter(std::collections::BTreeSet::from_iter((1..=count).map(word)));
        let PerfectHash { multiplier, displacements, slots } = PerfectHash::new(&keys).unwrap();
        assert_eq!(displacements.is_empty(), is_direct, "{count}");
        for (index, &key) in keys.iter().enumerate() {
            let (hash, size) = (hash(key, multiplier), slots.len());
            let moved = displacements.get(group(hash, size)).map(|&it| slot(hash, it, size));
            assert_eq!(slots[moved.unwrap_or(group(hash, size))], Some(index));
        }
    }
}
