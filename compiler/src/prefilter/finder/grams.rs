//! Builds the Bloom filter for very many needles, which [`ctpcre_formats::grams`] defines.

use ctpcre_formats::grams::{CASE_BIT, MOST_WORDS, needle_key, place};

use super::{Finder, Offer};
use crate::prefilter::needle::{LONGEST, Needle, Needles, Place};

/// Fewer bytes than this tell too little.
const SHORTEST: usize = 3;
/// The keys that classes may add to the shortest beginnings of the needles, in all.
const SPARE_KEYS: usize = 4000;
/// The longer beginnings that a needle may be kept as, each of which costs a lookup.
const LONGER: [usize; 3] = [8, 6, 4];
/// The keys that such a beginning may take.
const KEYS_EACH: usize = 64;
/// The cycles for each sample of the haystack.
const SAMPLE: f32 = 3.0;

/// A filter that holds the needles, cut to a few lengths, and pieces of their beginnings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grams {
    /// Little-endian 32-bit words, a power of two of them.
    pub filter: Vec<u8>,
    /// Bit `n - 1` is set if some needle is `n` bytes long.
    pub needle_lengths: u16,
    /// The length of a piece.
    pub gram_length: u8,
}

/// A needle as the bytes that fit each place, with their case bit set.
struct Folded(Vec<Vec<u8>>);

impl Folded {
    fn new(needle: &Needle) -> Self {
        let fold = |place: &Place| match place.bytes.as_single() {
            Some(byte) => vec![byte | CASE_BIT],
            None => {
                let repeats =
                    |byte: u8| byte & CASE_BIT == 0 && place.bytes.contains(byte | CASE_BIT);
                place
                    .bytes
                    .iter()
                    .filter(|&byte| !repeats(byte))
                    .map(|byte| byte | CASE_BIT)
                    .collect()
            }
        };
        Self(needle.0.iter().map(fold).collect())
    }

    /// In how many ways the first `length` places can be spelt.
    fn count(&self, length: usize) -> usize {
        let choices = |at| self.0.get(at).map_or(128, Vec::len);
        (0..length).fold(1, |count, at| (count * choices(at)).min(1 << 20))
    }

    /// Passes `visit` each of those spellings, followed by the bytes in `later`.
    fn spell(&self, length: usize, later: u128, visit: &mut dyn FnMut(u128)) {
        let Some(last) = length.checked_sub(1) else { return visit(later) };
        let mut add = |byte: u8| self.spell(last, later << 8 | u128::from(byte), visit);
        match self.0.get(last) {
            Some(bytes) => bytes.iter().for_each(|&byte| add(byte)),
            None => (0..=255).filter(|byte| byte & CASE_BIT != 0).for_each(add),
        }
    }
}

/// The filter for the longest beginnings of `needles` that spell out few enough keys.
pub fn offer(needles: &Needles) -> Option<Offer> {
    let folded: Vec<Folded> = needles.0.iter().map(Folded::new).collect();
    let fits = |&length: &usize| {
        let keys =
            folded.iter().fold(0usize, |keys, needle| keys.saturating_add(needle.count(length)));
        keys <= 2 * folded.len() + SPARE_KEYS
    };
    let lengths: Vec<usize> = (SHORTEST..=LONGEST).collect();
    let shortest = *lengths[..lengths.partition_point(fits)].last()?;
    let gram_length = (shortest / 2 + 1).clamp(4, 8).min(shortest);
    let stride = shortest - gram_length + 1;

    let (mut keys, mut needle_lengths, mut rate) = (Vec::new(), 1 << (shortest - 1), 0.0);
    for (needle, folded) in needles.0.iter().zip(&folded) {
        folded.spell(shortest, 0, &mut |bytes| {
            for offset in 0..stride {
                keys.push((bytes >> (8 * offset)) as u64 & u64::MAX >> (64 - 8 * gram_length));
            }
        });
        let is_cheap = |&length: &usize| length > shortest && folded.count(length) <= KEYS_EACH;
        let length = LONGER.into_iter().find(is_cheap).unwrap_or(shortest);
        needle_lengths |= 1 << (length - 1);
        // A needle's rate counts four places, and each further one halves it at least.
        rate += needle.rate(length) / (1 << length.saturating_sub(4)) as f32;
        folded.spell(length, 0, &mut |bytes| keys.push(needle_key(bytes)));
    }
    let mut words = vec![0u32; keys.len().next_power_of_two().clamp(256, MOST_WORDS)];
    keys.iter().for_each(|&key| insert(&mut words, key));
    let filled =
        words.iter().map(|word| word.count_ones()).sum::<u32>() as f32 / (32 * words.len()) as f32;
    let by_chance = filled * filled;
    let filter = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    Some(Offer {
        finder: Finder::Grams(Grams { filter, needle_lengths, gram_length: gram_length as u8 }),
        rate: rate + by_chance * by_chance,
        sweep: SAMPLE / stride as f32,
    })
}

fn insert(words: &mut [u32], key: u64) {
    let (word, [first, second]) = place(key, words.len());
    words[word] |= 1u32.wrapping_shl(first) | 1u32.wrapping_shl(second);
}
