//! The Bloom filter of very many needles: a power of two of 32-bit words. A key sets two bits of
//! one word, so a look-up is one load.

/// Set in every byte before it is hashed, so that letters of either case are one key.
pub const CASE_BIT: u8 = 0x20;
/// The most words that a hash can tell apart.
pub const MOST_WORDS: usize = 1 << WORD_BITS;

const WORD_BITS: u32 = 14;
/// 2⁶⁴ over the golden ratio, the usual multiplier of Fibonacci hashing.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// The key of a whole needle, first byte lowest. That of a gram is just its bytes.
#[inline(always)]
pub const fn needle_key(bytes: u128) -> u64 {
    (bytes as u64).wrapping_mul(MULTIPLIER).rotate_left(32) ^ (bytes >> 64) as u64
}

/// The word of `key` among `words`, and its two bits there, of which only the low five bits count.
/// All three come from the top of a product, where its best bits are.
#[inline(always)]
pub const fn place(key: u64, words: usize) -> (usize, [u32; 2]) {
    const WORD: u32 = u64::BITS - WORD_BITS;
    let hash = key.wrapping_mul(MULTIPLIER);
    let bits = [(hash >> (WORD - 5)) as u32, (hash >> (WORD - 10)) as u32];
    ((hash >> WORD) as usize & words.wrapping_sub(1), bits)
}
