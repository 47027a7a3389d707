//! Finds any of hundreds or thousands of needles with a Bloom filter.
//!
//! The needles are cut to a few lengths. The filter holds each of them, and their grams: pieces of
//! one length from near their start. A needle has a gram at several offsets in a row, so the search
//! samples the haystack at that stride, and looks for whole needles only around a known gram.
//!
//! With needles of 8 bytes and grams of 4, `password` has `pass`, `assw`, `sswo`, `swor` and
//! `word`. Wherever it lies, a sample at every fifth byte meets one of them, and the five starts up
//! to that sample are then looked up as whole needles.

use ctpcre_formats::grams::{CASE_BIT, needle_key, place};

use super::simd::read_padded;
use super::sweep::Hits;

/// The filter, and the shape of what it holds. Every byte is taken with its case bit set.
#[derive(Clone, Copy, Debug)]
pub struct Grams<'a> {
    /// Little-endian 32-bit words, a power of two of them. A key sets two bits of one.
    pub filter: &'a [u8],
    /// Bit `n - 1` is set if some needle is `n` bytes long. The grams lie within the shortest.
    pub needle_lengths: u16,
    /// The length of a gram, 8 at most.
    pub gram_length: u8,
}

const CASE_BITS: u128 = u128::MAX / 255 * CASE_BIT as u128;

/// The mask of a number's first `count` bytes.
fn first_bytes(count: u8) -> u128 {
    !u128::MAX.unbounded_shl(8 * u32::from(count))
}

impl Grams<'_> {
    /// The first positions from `from` on where a needle may start.
    pub fn find(&self, haystack: &[u8], from: usize) -> Hits {
        let words = self.filter.as_chunks().0;
        if words.is_empty() || from >= haystack.len() {
            return Hits::NONE;
        }
        let shortest = self.needle_lengths.trailing_zeros() as u8 + 1;
        let stride = usize::from(shortest.saturating_sub(self.gram_length)) + 1;
        let gram_mask = first_bytes(self.gram_length) as u64;
        let is_gram = |bytes: u64| holds(words, (bytes | CASE_BITS as u64) & gram_mask);
        let mut sample = from + stride - 1;
        while sample < haystack.len() {
            while let Some(bytes) = haystack.get(sample..).and_then(<[u8]>::first_chunk)
                && !is_gram(u64::from_le_bytes(*bytes))
            {
                sample += stride;
            }
            if is_gram(read_padded(haystack, sample) as u64) {
                let hits = self.needles_among(haystack, sample + 1 - stride, stride);
                if hits.bits != 0 {
                    return hits;
                }
            }
            sample += stride;
        }
        Hits::NONE
    }

    /// The needles that start at the `count` positions from `base` on.
    #[inline(never)]
    fn needles_among(&self, haystack: &[u8], base: usize, count: usize) -> Hits {
        let (mut lengths, mut bits) = (self.needle_lengths, 0);
        while lengths != 0 {
            let mask = first_bytes(lengths.trailing_zeros() as u8 + 1);
            for index in 0..count.min(haystack.len().saturating_sub(base)) {
                let bytes = (read_padded(haystack, base + index) | CASE_BITS) & mask;
                bits |= u64::from(holds(self.filter.as_chunks().0, needle_key(bytes))) << index;
            }
            lengths &= lengths - 1;
        }
        Hits { base, bits }
    }
}

#[inline(always)]
fn holds(words: &[[u8; 4]], key: u64) -> bool {
    let (index, [first, second]) = place(key, words.len());
    words.get(index).is_some_and(|word| {
        let word = u32::from_le_bytes(*word);
        word.wrapping_shr(first) & word.wrapping_shr(second) & 1 != 0
    })
}
