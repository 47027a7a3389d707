//! Finds any of several needles at once, by the Teddy method.
//!
//! The needles are shared among eight buckets. A column maps the byte at one offset to the
//! buckets that allow it there, and a position passes if some bucket survives every column.
//! A few columns sweep the haystack, and the others are asked only where those pass.
//! For a hundred needles there are several banks of columns, each with eight buckets of its own.
//!
//! With `foo` and `bar` in different buckets, `far` is ruled out: `f` leaves only the first, and
//! `a` only the second. If they shared a bucket it would pass, so a hit is only a candidate.

use super::simd::{BucketTable, Kernel, Simd, low_bits};
use super::sweep::{Hits, Padded, Test, Window, forward, line};

/// What the buckets allow at one offset.
#[derive(Clone, Copy, Debug)]
pub struct Column {
    /// How far after the position the byte lies: 64 at most.
    pub offset: u8,
    /// Whether a needle can fit although the haystack ends before that byte.
    pub may_overhang: bool,
    /// The buckets of each byte.
    pub table: BucketTable,
}

impl Column {
    #[inline(always)]
    fn buckets(&self, byte: u8) -> u8 {
        self.table[128 + usize::from(byte & 15)] & self.table[144 + usize::from(byte >> 4)]
    }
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
    fn may_overhang(self) -> bool {
        self.iter().any(|column| column.offset == self.reach() && column.may_overhang)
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
            if hits.bits == 0 || self.0.len() == N {
                return hits;
            }
            let bits = confirmed(simd, self.0, haystack, hits);
            if bits != 0 {
                return Hits { bits, ..hits };
            }
            from = hits.base + if S::LANES == 64 { 64 } else { hits.bits.ilog2() as usize + 1 };
        }
    }
}

/// The same for a line of text, in which setting up the loops of [`Teddy`] would be most of the
/// work. Those are the second field, which is called only if the sweep finds something.
#[derive(Clone, Copy)]
pub struct TeddyLine<'a, const N: usize, F>(pub &'a [Column], pub F);

impl<const N: usize, F: Copy + Fn(&[Column], &[u8], usize) -> Hits> Kernel for TeddyLine<'_, N, F> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, haystack: &[u8], from: usize) -> Hits {
        let Self(columns, thorough) = self;
        if const { S::LANES < 32 } {
            return thorough(columns, haystack, from);
        }
        let Some(sweeping) = columns.first_chunk::<N>() else { return Hits::NONE };
        let hits = match line(simd, sweeping, haystack, from) {
            Ok(hits) => hits,
            Err(at) => simd.run_apart(Padded(sweeping), haystack, at),
        };
        if hits.bits == 0 || columns.len() == N {
            hits
        } else {
            thorough(columns, haystack, hits.base)
        }
    }
}

/// The columns of a bank.
pub const BANK: usize = 8;

/// Banks whose first four columns sweep. The columns of each have the offsets of the first's.
#[derive(Clone, Copy)]
pub struct Banks<'a>(pub &'a [[Column; BANK]]);

impl Kernel for Banks<'_> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, haystack: &[u8], from: usize) -> Hits {
        let Some([a, b, c, d, ..]) = self.0.first() else { return Hits::NONE };
        let mut base = from;
        // The lookups cost far more than the loads, so one plain loop serves.
        while base < haystack.len() {
            let mut bytes = [simd.splat(0); 4];
            for (bytes, column) in bytes.iter_mut().zip([a, b, c, d]) {
                *bytes = simd.load_padded_after(haystack, base, column.offset);
            }
            let mut any = simd.splat(0);
            for bank in self.0 {
                let mut alive = simd.splat(0xFF);
                for index in 0..bytes.len() {
                    alive = simd.and(alive, simd.buckets(&bank[index].table, bytes[index]));
                }
                any = simd.or(any, alive);
            }
            if simd.non_zeros(any) != 0 {
                any = simd.splat(0);
                for bank in self.0 {
                    any = simd.or(any, survivors(simd, bank, haystack, base));
                }
                let bits = simd.non_zeros(any) & low_bits(haystack.len() - base);
                if bits != 0 {
                    return Hits { base, bits };
                }
            }
            base += S::LANES;
        }
        Hits::NONE
    }
}

/// Those of `hits` at which a bucket survives all of `columns`.
#[inline(always)]
fn confirmed<S: Simd>(simd: S, columns: &[Column], haystack: &[u8], hits: Hits) -> u64 {
    if const { S::LANES == 64 } {
        return simd.non_zeros(survivors(simd, columns, haystack, hits.base)) & hits.bits;
    }
    // There are mostly one or two, and a narrower vector is slow to pad.
    let (mut left, mut bits) = (hits.bits, 0);
    while left != 0 {
        let (lane, mut alive) = (left.trailing_zeros(), 0xFF);
        for column in columns {
            let byte = haystack.get(hits.base + lane as usize + usize::from(column.offset));
            alive &= column.buckets(*byte.unwrap_or(&0));
        }
        bits |= u64::from(alive != 0) << lane;
        left &= left - 1;
    }
    bits
}

/// The buckets that survive all of `columns`, for a vector of positions from `base` on.
#[inline(always)]
fn survivors<S: Simd>(simd: S, columns: &[Column], haystack: &[u8], base: usize) -> S::Vector {
    let mut alive = simd.splat(0xFF);
    for column in columns {
        let bytes = simd.load_padded_after(haystack, base, column.offset);
        alive = simd.and(alive, simd.buckets(&column.table, bytes));
    }
    alive
}
