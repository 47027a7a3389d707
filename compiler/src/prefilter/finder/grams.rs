//! The Bloom filter for very many needles. The hashes are those of the runtime's `Grams`.

use super::{Finder, Offer};
use crate::prefilter::needle::{LONGEST, Needle, Needles, Place};

/// Fewer bytes than this tell too little.
const SHORTEST: usize = 3;
/// The keys that classes in the needles may add.
const SPARE_KEYS: usize = 12_000;
/// The hash has 14 bits for the index of a word.
const MOST_WORDS: usize = 1 << 14;
const CASE_BIT: u8 = 0x20;
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
/// The cycles for each sample of the haystack.
const SAMPLE: f32 = 1.5;

/// A filter that holds the needles, cut to one length, and their pieces of a shorter one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grams {
    /// Little-endian 32-bit words, a power of two of them.
    pub filter: Vec<u8>,
    /// The length of a needle.
    pub needle_length: u8,
    /// The length of a piece.
    pub gram_length: u8,
}

/// The bytes that fit each place of `needle`, with their case bit set.
fn folded(needle: &Needle) -> Vec<Vec<u8>> {
    let fold = |place: &Place| {
        if let Some(byte) = place.bytes.as_single() {
            return vec![byte | CASE_BIT];
        }
        let unfolded_too =
            |byte: &u8| byte & CASE_BIT == 0 && place.bytes.contains(byte | CASE_BIT);
        place.bytes.iter().filter(|byte| !unfolded_too(byte)).map(|byte| byte | CASE_BIT).collect()
    };
    needle.0.iter().map(fold).collect()
}

/// The filter for the longest beginnings of `needles` that spell out few enough keys.
pub fn offer(needles: &Needles) -> Option<Offer> {
    let any: Vec<u8> = (0..=255).filter(|byte| byte & CASE_BIT != 0).collect();
    let places: Vec<Vec<Vec<u8>>> = needles.0.iter().map(folded).collect();
    let mut counts = vec![1usize; places.len()];
    let mut length = 0;
    while length < LONGEST {
        for (count, needle) in counts.iter_mut().zip(&places) {
            *count *= needle.get(length).unwrap_or(&any).len();
        }
        // A longer key is a luxury once keys are selective, and is not worth a fuller filter.
        let spare = if length < 4 { SPARE_KEYS } else { SPARE_KEYS / 8 };
        if counts.iter().sum::<usize>() > 2 * places.len() + spare {
            break;
        }
        length += 1;
    }
    if length < SHORTEST {
        return None;
    }
    let mut spellings = Vec::new();
    for needle in &places {
        spell(needle, &any, length, 0, &mut spellings);
    }
    let gram_length = (length / 2 + 1).clamp(4, 8).min(length);
    let stride = length - gram_length + 1;
    let keys = spellings.len() * (stride + 1);
    let mut words = vec![0u32; keys.next_power_of_two().clamp(256, MOST_WORDS)];
    for bytes in spellings {
        let key = (bytes as u64).wrapping_mul(MULTIPLIER).rotate_left(32) ^ (bytes >> 64) as u64;
        insert(&mut words, key);
        for offset in 0..stride {
            insert(&mut words, (bytes >> (8 * offset)) as u64 & u64::MAX >> (64 - 8 * gram_length));
        }
    }
    let filled = (keys as f32 / (16 * words.len()) as f32).min(1.0);
    let by_chance = filled * filled;
    let grams = Grams {
        filter: words.iter().flat_map(|word| word.to_le_bytes()).collect(),
        needle_length: length as u8,
        gram_length: gram_length as u8,
    };
    let rate =
        needles.rate(length).min(1.0) * selectivity_beyond_four(length) + by_chance * by_chance;
    Some(Offer { finder: Finder::Grams(grams), rate, sweep: SAMPLE / stride as f32 })
}

/// A needle's rate counts four places, and each further one that is checked halves it at least.
fn selectivity_beyond_four(length: usize) -> f32 {
    1.0 / (1u32 << length.saturating_sub(4)) as f32
}

/// Adds each spelling of the first `length` places, followed by the bytes in `later`.
fn spell(places: &[Vec<u8>], any: &[u8], length: usize, later: u128, spellings: &mut Vec<u128>) {
    let Some(last) = length.checked_sub(1) else { return spellings.push(later) };
    for &byte in if last < places.len() { &places[last] } else { any } {
        spell(places, any, last, later << 8 | u128::from(byte), spellings);
    }
}

fn insert(words: &mut [u32], key: u64) {
    let hash = key.wrapping_mul(MULTIPLIER);
    words[(hash >> 50) as usize & (words.len() - 1)] |=
        1 << (hash >> 45 & 31) | 1 << (hash >> 40 & 31);
}
