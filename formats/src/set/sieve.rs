//! How the bytes of a haystack lead to a list of needles.

/// The bytes of a needle's window that lie before its hit, in the sieve of pairs.
pub const LEAD: usize = 3;
/// The number of pair indexes.
pub const PAIRS: usize = 1 << 12;

/// The index of the pair in `bytes`, first byte lowest. It ignores the case and the top bit.
#[inline(always)]
pub const fn pair_index(bytes: u16) -> u16 {
    bytes & 0x0F5F | bytes >> 7 & 0xA0
}

/// The six bits of `byte` that [`pair_index`] sees, as a number below 64.
#[inline]
pub const fn code_of(byte: u8) -> u8 {
    byte & 0x1F | byte >> 1 & 0x20
}

/// The index of two bytes with these codes.
#[inline]
pub const fn index_of_codes(first: u8, second: u8) -> u16 {
    let both = u16::from_le_bytes([first, second]);
    pair_index(both & 0x1F1F | (both & 0x2020) << 1)
}

/// The 24 bits by which a pair's index, or a gram, is listed.
#[inline(always)]
pub const fn hash(key: u64) -> u32 {
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as u32
}

/// The hash of the first `length` bytes of `word`, which ignores their case.
#[inline(always)]
pub const fn gram_hash(word: u64, length: u8) -> u32 {
    const CASE_BITS: u64 = u64::MAX / 255 * 0x20;
    hash((word | CASE_BITS) & !u64::MAX.unbounded_shl(8 * length as u32))
}

/// Sets two bits of one byte in `filter`, whose length is a power of two.
#[inline]
pub fn add_gram(filter: &mut [u8], hash: u32) {
    filter[(hash >> 3) as usize & (filter.len() - 1)] |= 1 << (hash & 7) | 1 << (hash >> 21);
}

/// Whether `hash` may have been added to `filter`, which is not empty.
#[inline(always)]
pub fn may_have_gram(filter: &[u8], hash: u32) -> bool {
    let byte = u32::from(filter[(hash >> 3) as usize & (filter.len() - 1)]);
    byte >> (hash & 7) & byte >> (hash >> 21) & 1 != 0
}

#[test]
fn codes_keep_all_that_an_index_sees() {
    for pair in 0..=u16::MAX {
        let [first, second] = pair.to_le_bytes().map(code_of);
        assert_eq!(index_of_codes(first, second), pair_index(pair));
        assert!(usize::from(pair_index(pair)) < PAIRS);
    }
}
