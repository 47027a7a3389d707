//! The perfect hash of a lexer's keywords.
//!
//! The top of a word's hash picks a group. Among some forty words the compiler finds a multiplier
//! that gives each a group of its own, which is then its slot. With more, each group has a
//! displacement, chosen so that no two words share a slot.

use crate::record::record;

/// The most bytes in a keyword, which are compared at once.
pub const LONGEST: usize = 16;

/// The hash of a word's bytes, first byte lowest.
#[inline(always)]
pub const fn hash(bytes: u128, multiplier: u64) -> u64 {
    let mixed = bytes as u64 ^ ((bytes >> 64) as u64).wrapping_mul(0xC2B2_AE3D_27D4_EB4F);
    mixed.wrapping_mul(multiplier)
}

/// The group of `hash`, among a power of two of them. A product's top bits are its best.
#[inline(always)]
pub const fn group(hash: u64, size: usize) -> usize {
    hash.unbounded_shr(u64::BITS.wrapping_sub(size.trailing_zeros())) as usize
}

/// Its slot, among as many. The low five bits of `displacement` are a shift, and the rest is added.
#[inline(always)]
pub const fn slot(hash: u64, displacement: u16, size: usize) -> usize {
    let moved = ((hash >> 32) as u32 >> (displacement & 31)).wrapping_add(displacement as u32 >> 5);
    moved as usize & size.wrapping_sub(1)
}

record! {
    /// The word in one slot.
    Keyword, KeywordFields: [u8; 36] {
        /// Its bytes, in upper case if they ignore case.
        value: u128 = 0,
        /// The bits of those that count.
        mask: u128 = 16,
        /// Its variant.
        variant: u16 = 32,
        /// The number of its bytes.
        length: u8 = 34,
        /// 1 if its `s` and `k` also take the long s and the Kelvin sign.
        has_wide_cases: u8 = 35,
    }
}
