//! Finding the end of a run of 16-bit or 32-bit code units.

use super::lanes::{Lanes, VECTORS};
use super::ranges::Ranges;
use crate::engine::bytes::{head, lesser, window};
use crate::engine::forms::Form;
use crate::kernels::byte_set::ByteSet;
use crate::kernels::units::{ByteTests, SURROGATE, skip_plainly, skip_units};

/// The bytes that are looked at together: two vectors, so that most words end within them.
const BLOCK: usize = 32;
/// The bytes that are looked at here before a run counts as long.
const NEAR: usize = 2 * BLOCK;

/// As [`skip_units`]. `RANGES` is the same set as `set`, and `OPEN` says whether it has 0x80.
#[inline]
pub fn scan_units<F: Form, const RANGES: u128, const OPEN: bool>(
    haystack: &[u8],
    at: usize,
    limit: usize,
    set: &ByteSet,
) -> usize {
    if VECTORS && haystack.len() >= BLOCK {
        lesser(by_vectors::<F, RANGES, OPEN>(haystack, at, limit, set), limit)
    } else if haystack.len() < BLOCK || cfg!(target_os = "none") {
        skip_plainly::<F>(head(haystack, limit), at, set)
    } else {
        skip_units::<F>(haystack, at, limit, set)
    }
}

/// As [`scan_units`], for a set of too many ranges.
#[inline(never)]
pub fn scan_any_units<F: Form>(haystack: &[u8], at: usize, limit: usize, set: &ByteSet) -> usize {
    let near = lesser(limit, at.saturating_add(8 * F::UNIT));
    match skip_plainly::<F>(head(haystack, near), at, set) {
        end if end < near => end,
        end => skip_units::<F>(haystack, end, limit, set),
    }
}

/// The end of the run, or any position in it from `limit` on. The haystack holds a block.
#[inline(always)]
pub(super) fn by_vectors<F: Form, const RANGES: u128, const OPEN: bool>(
    haystack: &[u8],
    mut at: usize,
    limit: usize,
    set: &ByteSet,
) -> usize {
    let far = at.wrapping_add(NEAR);
    loop {
        // Near the haystack's end the last block is read.
        let base = lesser(at, haystack.len().wrapping_sub(BLOCK));
        let Some(block) = window::<BLOCK>(haystack, base) else { return at };
        let halves = block.as_chunks().0;
        let (first, second) = (Lanes::load(&halves[0]), Lanes::load(&halves[1]));
        let join = |first: u32, second: u32| u64::from(first & 0xFFFF | second << 16);
        let equal = |fold: u8, byte: u8| {
            let (fold, byte) = (Lanes::splat(fold), Lanes::splat(byte));
            join(first.or(fold).equal(byte).bits(), second.or(fold).equal(byte).bits())
        };
        let tests = ByteTests {
            outside_set: join(Ranges::<RANGES>::outside(first), Ranges::<RANGES>::outside(second)),
            zero: equal(0, 0),
            like_surrogate: equal(7, SURROGATE),
        };
        let stops = tests.stops::<F>(OPEN) | u64::MAX << BLOCK;
        let run = stops.wrapping_shr((at - base) as u32).trailing_zeros() as usize;
        at = at.wrapping_add(run);
        if run != BLOCK || at >= limit {
            return at;
        }
        if at == far {
            return skip_units::<F>(haystack, at, limit, set);
        }
    }
}
