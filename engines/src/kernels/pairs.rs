//! Finds any of some hundred needles at once, by shift-or over pairs of bytes.
//!
//! A needle is nine classes of bytes, and so eight overlapping pairs. The needles are shared among
//! eight buckets. A pair's entry has a byte for each of the eight places, with a bit set for each
//! bucket that does not allow the pair there. The entries of successive pairs are shifted by one
//! more byte each and ORed, which lines up all that is said of one position. Where a bit is still
//! clear, a needle of that bucket may lie.
//!
//! The needle `[rs]k_live_\w` clears its bucket's bit for `rk` and `sk` in the first place, for
//! `k_` in the second, and so on. In `sk_like_1`, the pair `ik` has that bit set in the fifth
//! place, unless another needle of the bucket allows it there, and one such pair rules the position
//! out.

use ctpcre_formats::set::sieve::{PAIRS, pair_index};

use super::sweep::Hits;

/// A hit is the position of a needle's fourth byte, and is known once this many more are read.
const DELAY: usize = 4;
/// The positions that are tested together, one for each bit of [`Hits`].
const BLOCK: usize = 64;

/// The entries. In each, the first byte is for the needle's last pair. A 16-bit target cannot
/// address them, and like all bare metal does without.
#[derive(Debug)]
#[repr(align(64))]
pub struct PairTable(pub [u8; if usize::BITS > 16 { 8 * PAIRS } else { 0 }]);

/// The eight bytes from `at` on, with zeros for any beyond the haystack.
#[inline(always)]
pub fn word_at(haystack: &[u8], at: usize) -> u64 {
    let Some(last) = haystack.len().checked_sub(8) else { return short_word_at(haystack, at) };
    let start = at.min(last);
    let word = haystack[start..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word));
    word.unbounded_shr(8 * (at - start).min(8) as u32)
}

#[inline]
fn short_word_at(haystack: &[u8], at: usize) -> u64 {
    let rest = haystack.get(at..).unwrap_or(&[]);
    rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// The indexes of a block's pairs: those at even offsets, and then those at odd ones.
type BlockIndexes = [[u16; BLOCK / 2]; 2];

/// Room for the indexes of two blocks. Loading an index is cheaper than taking it out of a vector,
/// but not just after that was stored, so they are made one block ahead. Each is less than [`PAIRS`].
pub struct Indexes([BlockIndexes; 2]);

impl Indexes {
    /// Room that no sweep has used.
    pub const NEW: Self = Self([[[0; BLOCK / 2]; 2]; 2]);

    /// Indexes the block at `at`, if the haystack has all of it.
    #[inline(always)]
    fn fill(&mut self, haystack: &[u8], at: usize) -> bool {
        let bytes: Option<&[u8; BLOCK + 1]> = haystack.get(at..).and_then(<[u8]>::first_chunk);
        let Some(bytes) = bytes else { return false };
        for (parity, indexes) in self.0[at / BLOCK % 2].iter_mut().enumerate() {
            let pairs = bytes[parity..].as_chunks().0;
            for (indexes, pairs) in indexes.as_chunks_mut().0.iter_mut().zip(pairs) {
                *indexes = Places::indexes(pairs);
            }
        }
        true
    }
}

/// A sweep in progress. Bytes before its first position count as allowed.
pub struct PairSweep<'a> {
    table: &'a PairTable,
    haystack: &'a [u8],
    indexes: &'a mut Indexes,
    /// The next pair to read.
    at: usize,
    /// Whether the block there is whole, and so has its indexes.
    is_whole: bool,
    /// What the pairs so far say of the positions to come.
    carry: Places,
    /// The results of the next block that are for positions within the sweep.
    wanted: u64,
}

impl<'a> PairSweep<'a> {
    /// A sweep of the positions from `from` on.
    #[inline(always)]
    pub fn new(
        table: &'a PairTable,
        haystack: &'a [u8],
        from: usize,
        indexes: &'a mut Indexes,
    ) -> Self {
        let (is_whole, carry) = (indexes.fill(haystack, from), Places::zero());
        Self { table, haystack, indexes, at: from, is_whole, carry, wanted: u64::MAX << DELAY }
    }

    /// The next hits, until all before `end` have been given. Some may lie beyond it.
    #[inline(always)]
    pub fn next(&mut self, end: usize) -> Option<Hits> {
        let end = end.saturating_add(DELAY);
        while self.at < end {
            let base = self.at.wrapping_sub(DELAY);
            let bits = if self.is_whole { self.block() } else { self.tail(end) };
            let bits = bits & core::mem::replace(&mut self.wanted, u64::MAX);
            self.at = self.at.saturating_add(BLOCK);
            if bits != 0 {
                return Some(Hits { base, bits });
            }
        }
        None
    }

    #[inline(always)]
    fn block(&mut self) -> u64 {
        self.is_whole = self.indexes.fill(self.haystack, self.at + BLOCK);
        let mut bits = 0;
        for step in 0..BLOCK / 16 {
            let mut eight = |first: usize| {
                let [even, odd] = &self.indexes.0[self.at / BLOCK % 2];
                let (even, odd) = (&even[first..][..4], &odd[first..][..4]);
                let indexes = [even[0], odd[0], even[1], odd[1], even[2], odd[2], even[3], odd[3]];
                // SAFETY: `Indexes` holds only what is less than `PAIRS`.
                unsafe { self.step(indexes) }
            };
            let (low, high) = (eight(8 * step), eight(8 * step + 4));
            bits |= u64::from(low.passing_with(high)) << (16 * step);
        }
        bits
    }

    #[inline(always)]
    fn tail(&mut self, end: usize) -> u64 {
        let mut bits = 0;
        for offset in (0..BLOCK.min(end - self.at)).step_by(8) {
            let [even, odd] =
                [0, 1].map(|parity| word_at(self.haystack, self.at + offset + parity));
            let index = |place: usize| {
                pair_index(
                    (if place.is_multiple_of(2) { even } else { odd } >> (place / 2 * 16)) as u16,
                )
            };
            // SAFETY: each is made by `pair_index`.
            let places = unsafe { self.step(core::array::from_fn(index)) };
            bits |= u64::from(places.passing_with(places) as u8) << offset;
        }
        bits
    }

    /// Reads eight pairs. The low half of the result is final.
    ///
    /// # Safety
    /// Each index must be less than [`PAIRS`].
    #[inline(always)]
    unsafe fn step(&mut self, indexes: [u16; 8]) -> Places {
        let entries = self.table.0.as_chunks().0;
        // SAFETY: the table has `PAIRS` entries.
        let entry =
            |at: usize| Places::of(unsafe { entries.get_unchecked(usize::from(indexes[at])) });
        let near = entry(0).or(entry(1).up::<1>()).or(entry(2).up::<2>().or(entry(3).up::<3>()));
        let far = entry(4).up::<4>().or(entry(5).up::<5>());
        let places = near.or(far.or(entry(6).up::<6>().or(entry(7).up::<7>()))).or(self.carry);
        self.carry = places.high_half();
        places
    }
}

use places::Places;

/// Sixteen bytes, one for each position.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod places {
    use core::arch::x86_64::*;

    #[derive(Clone, Copy)]
    pub struct Places(__m128i);

    /// Defines methods whose only unsafety is that they need SSE2.
    macro_rules! with_sse2 {
        ($(fn $name:ident $(<$count:ident>)? ($($arguments:tt)*) -> $output:ty $body:block)*) => {$(
            #[inline(always)]
            pub fn $name $(<const $count: i32>)? ($($arguments)*) -> $output {
                // SAFETY: the target has SSE2, and any 16 bytes are a vector.
                unsafe { $body }
            }
        )*};
    }

    impl Places {
        with_sse2! {
            fn indexes(pairs: &[u8; 16]) -> [u16; 8] {
                let pairs = _mm_loadu_si128(pairs.as_ptr().cast());
                let moved = _mm_and_si128(_mm_srli_epi16::<7>(pairs), _mm_set1_epi16(0xA0));
                let indexes = _mm_or_si128(_mm_and_si128(pairs, _mm_set1_epi16(0x0F5F)), moved);
                core::mem::transmute::<__m128i, [u16; 8]>(indexes)
            }
            fn zero() -> Self { Self(_mm_setzero_si128()) }
            fn of(entry: &[u8; 8]) -> Self { Self(_mm_cvtsi64_si128(i64::from_le_bytes(*entry))) }
            fn or(self, other: Self) -> Self { Self(_mm_or_si128(self.0, other.0)) }
            fn up<BYTES>(self) -> Self { Self(_mm_slli_si128::<BYTES>(self.0)) }
            fn high_half(self) -> Self { Self(_mm_srli_si128::<8>(self.0)) }
            fn passing_with(self, next: Self) -> u16 {
                let both = _mm_unpacklo_epi64(self.0, next.0);
                !_mm_movemask_epi8(_mm_cmpeq_epi8(both, _mm_set1_epi8(-1))) as u16
            }
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))))]
use plain as places;

/// The same in plain numbers.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))))]
mod plain {
    #[derive(Clone, Copy)]
    pub struct Places(u128);

    impl Places {
        /// The index of each of eight pairs.
        #[inline(always)]
        pub fn indexes(pairs: &[u8; 16]) -> [u16; 8] {
            let pair = |at: usize| u16::from_le_bytes([pairs[2 * at], pairs[2 * at + 1]]);
            core::array::from_fn(|at| super::pair_index(pair(at)))
        }

        #[inline(always)]
        pub fn zero() -> Self {
            Self(0)
        }

        #[inline(always)]
        pub fn of(entry: &[u8; 8]) -> Self {
            Self(u64::from_le_bytes(*entry).into())
        }

        #[inline(always)]
        pub fn or(self, other: Self) -> Self {
            Self(self.0 | other.0)
        }

        #[inline(always)]
        pub fn up<const BYTES: i32>(self) -> Self {
            Self(self.0 << (8 * BYTES))
        }

        #[inline(always)]
        pub fn high_half(self) -> Self {
            Self(self.0 >> 64)
        }

        /// A bit for each byte with a clear bit, in the low halves of this and of `next`.
        #[inline(always)]
        pub fn passing_with(self, next: Self) -> u16 {
            const LOW: u64 = u64::MAX / 255 * 0x7F;
            const GATHER: u64 = 0x0002_0408_1020_4081;
            let passing = |places: Self| {
                let clear = !(places.0 as u64);
                (((((clear & LOW) + LOW) | clear) & !LOW).wrapping_mul(GATHER) >> 56) as u16
            };
            passing(self) | passing(next) << 8
        }
    }
}

#[test]
fn plain_numbers_agree_with_vectors() {
    let mut seed = 1u64;
    for _ in 0..2000 {
        let [a, b] = [(); 2].map(|()| {
            seed = seed.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
            (seed >> 7).to_le_bytes().map(|byte| if byte % 3 == 0 { byte } else { 0xFF })
        });
        macro_rules! passing {
            ($places:ty) => {{
                let all = <$places>::zero().or(<$places>::of(&a)).or(<$places>::of(&b).up::<5>());
                all.passing_with(all.high_half())
            }};
        }
        assert_eq!(passing!(Places), passing!(plain::Places));
        let pairs = u128::from(seed).pow(2).to_le_bytes();
        assert_eq!(Places::indexes(&pairs), plain::Places::indexes(&pairs));
    }
}
