//! Code units of 16 and 32 bits, seen as their bytes in the target's order.
//!
//! A run of them is scanned with the vectors of bytes. Each test of bytes gives a bit for each
//! lane, and the bits of one unit are then combined: in `[a-z]+`, a unit ends the run if its low
//! byte is no letter, or if another of its bytes is not zero.

use core::marker::PhantomData;

use super::byte_set::ByteSet;
use super::scans::SMALL;
use super::simd::{Kernel, Simd, dispatch};
use crate::engine::bytes::{head, lesser};
use crate::engine::forms::Form;

macro_rules! byte_view {
    ($name:ident, $unit:ident) => {
        /// The bytes that `units` lie in.
        #[inline]
        pub fn $name(units: &[$unit]) -> &[u8] {
            // SAFETY: integers have no padding and bytes need no alignment. The view has the
            // size and the lifetime of `units`, and is as immutable.
            unsafe { core::slice::from_raw_parts(units.as_ptr().cast(), size_of_val(units)) }
        }
    };
}

byte_view!(bytes_of_u16, u16);
byte_view!(bytes_of_u32, u32);

/// The high byte of a surrogate, once its low three bits are set.
pub(super) const SURROGATE: u8 = 0xDF;

/// For some bytes from the start of a unit on, a bit for each that passes a test.
pub(super) struct ByteTests {
    pub outside_set: u64,
    pub zero: u64,
    pub like_surrogate: u64,
}

impl ByteTests {
    /// A bit at the first byte of each unit that is not plain, in the sense of [`skip_units`].
    #[inline(always)]
    pub(super) fn stops<F: Form>(self, is_open: bool) -> u64 {
        let byte = |bits: u64, significance: usize| match cfg!(target_endian = "big") {
            true => bits >> (F::UNIT - 1 - significance),
            false => bits >> significance,
        };
        let (outside, is_small) = (byte(self.outside_set, 0), byte(self.zero, 1));
        let mut stops = match is_open {
            true => outside & is_small | byte(self.like_surrogate, 1),
            false => outside | !is_small,
        };
        if F::UNIT == 4 {
            stops |= !(byte(self.zero, 2) & byte(self.zero, 3));
        }
        stops & (u64::MAX / ((1 << F::UNIT) - 1))
    }
}

/// The end of the plain units from `at` on, no further than `limit`. Those are the ASCII members
/// of `set`. If it is *open*, by having every byte from 0x80, so are all other characters below
/// U+10000.
pub fn skip_units<F: Form>(haystack: &[u8], at: usize, limit: usize, set: &ByteSet) -> usize {
    if SMALL {
        return skip_plainly::<F>(head(haystack, limit), at, set);
    }
    dispatch(Plain::<F>(set, PhantomData), head(haystack, limit), at)
}

#[inline]
pub(super) fn skip_plainly<F: Form>(haystack: &[u8], mut at: usize, set: &ByteSet) -> usize {
    while let Some(unit @ (..0xD800 | 0xE000..0x1_0000)) = F::unit(haystack, at)
        && set.contains(unit.min(0x80) as u8)
    {
        at += F::UNIT;
    }
    at
}

/// Finds the first unit that is not plain.
pub(super) struct Plain<'a, F>(pub &'a ByteSet, pub PhantomData<F>);

impl<F> Clone for Plain<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Plain<'_, F> {}

impl<F: Form> Kernel for Plain<'_, F> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, haystack: &[u8], mut at: usize) -> usize {
        let is_open = self.0.contains(0x80);
        while let Some(vector) = haystack.get(at..).and_then(|rest| rest.get(..S::LANES)) {
            // SAFETY: the slice has `LANES` bytes.
            let stops = self.stops(simd, unsafe { simd.load(vector.as_ptr()) }, is_open);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += S::LANES;
        }
        let stops = self.stops(simd, simd.load_padded(haystack, at), is_open);
        lesser(at.saturating_add(stops.trailing_zeros() as usize), haystack.len())
    }
}

impl<F: Form> Plain<'_, F> {
    #[inline(always)]
    fn stops<S: Simd>(self, simd: S, bytes: S::Vector, is_open: bool) -> u64 {
        let surrogate = simd.xor(simd.or(bytes, simd.splat(7)), simd.splat(SURROGATE));
        let tests = ByteTests {
            outside_set: simd.zeros(simd.members(self.0, bytes)),
            zero: simd.zeros(bytes),
            like_surrogate: simd.zeros(surrogate),
        };
        tests.stops::<F>(is_open) & S::EVERY_LANE
    }
}
