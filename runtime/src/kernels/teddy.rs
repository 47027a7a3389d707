//! Finds any of several needles at once, by the Teddy method.
//!
//! The needles are shared among eight buckets. A column maps the byte at one offset to the
//! buckets that allow it there, and a position passes if some bucket survives every column.
//! A few columns sweep the haystack, and the others are asked only where those pass.

use super::simd::{BucketTable, Kernel, Simd, low_bits};
use super::sweep::{Hits, Test, Window, forward};

/// What the buckets allow at one offset.
#[derive(Clone, Copy, Debug)]
pub struct Column {
    /// How far after the position the byte lies: 64 at most.
    pub offset: u8,
    /// The buckets of each byte.
    pub table: BucketTable,
}

/// Columns of which the first `N` sweep. With fewer than that, it finds nothing.
#[derive(Clone, Copy)]
pub struct Teddy<'a, const N: usize>(pub &'a [Column]);

impl<const N: usize> Test for &[Column; N] {
    #[inline(always)]
    fn reach(self) -> u8 {
        self.iter().fold(0, |reach, column| reach.max(column.offset))
    }

    #[inline(always)]
    fn aligned_offset(self) -> u8 {
        self[0].offset
    }

    #[inline(always)]
    fn passes<S: Simd, const PADDED: bool>(self, simd: S, window: Window<'_, PADDED>) -> u64 {
        let mut alive = simd.splat(0xFF);
        for column in self {
            // SAFETY: the reach is the greatest of these offsets.
            let bytes = unsafe { window.bytes(simd, column.offset) };
            alive = simd.and(alive, simd.buckets(&column.table, bytes));
        }
        simd.non_zeros(alive)
    }
}

impl<const N: usize> Kernel for Teddy<'_, N> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, haystack: &[u8], mut from: usize) -> Hits {
        let Some(sweeping) = self.0.first_chunk::<N>() else { return Hits::NONE };
        loop {
            let hits = forward(simd, sweeping, haystack, from);
            let Some(first) = hits.first().filter(|_| self.0.len() > N) else { return hits };
            // A vector from the first hit covers all the hits, unless they came from two.
            let base = if S::LANES == 64 { hits.base } else { first };
            let mut alive = simd.splat(0xFF);
            for column in self.0 {
                let bytes = simd.load_padded_after(haystack, base, column.offset);
                alive = simd.and(alive, simd.buckets(&column.table, bytes));
            }
            let bits = simd.non_zeros(alive) & low_bits(haystack.len() - base);
            if bits != 0 {
                return Hits { base, bits };
            }
            from = base + S::LANES;
        }
    }
}
