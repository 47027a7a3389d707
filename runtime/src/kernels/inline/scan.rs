//! Finding the end of a run. `RANGES` and `set` are the same set of bytes; see [`Ranges`].

use super::lanes::{Lanes, VECTORS};
use super::ranges::Ranges;
use crate::engine::bytes::{head, lesser, window};
use crate::kernels::byte_set::ByteSet;
use crate::kernels::scans::{skip_in, skip_to_byte};

/// The bytes that are looked at here before a run counts as long.
const NEAR: usize = 48;

/// The first position from `at` whose byte is not in the set, or else the haystack's end.
#[inline]
pub fn scan<const RANGES: u128>(haystack: &[u8], at: usize, set: &ByteSet) -> usize {
    if VECTORS {
        by_vectors::<RANGES>(haystack, at, usize::MAX, set)
    } else if cfg!(target_os = "none") {
        by_bytes::<RANGES>(haystack, at, set)
    } else {
        scan_set(haystack, at, usize::MAX, set)
    }
}

/// As [`scan`], but no further than `limit`.
#[inline]
pub fn scan_to<const RANGES: u128>(
    haystack: &[u8],
    at: usize,
    limit: usize,
    set: &ByteSet,
) -> usize {
    if VECTORS {
        lesser(by_vectors::<RANGES>(haystack, at, limit, set), limit)
    } else {
        scan::<RANGES>(head(haystack, limit), at, set)
    }
}

/// As [`scan_to`], for a set of too many ranges.
#[inline]
pub fn scan_set(haystack: &[u8], mut at: usize, limit: usize, set: &ByteSet) -> usize {
    let haystack = head(haystack, limit);
    let far = at.wrapping_add(8);
    while at < haystack.len() && set.contains(haystack[at]) {
        at += 1;
        if !cfg!(target_os = "none") && at == far {
            return skip_in(haystack, at, set);
        }
    }
    at
}

#[inline(always)]
fn by_bytes<const RANGES: u128>(haystack: &[u8], mut at: usize, set: &ByteSet) -> usize {
    while let Some(&byte) = haystack.get(at)
        && if Ranges::<RANGES>::FEW { Ranges::<RANGES>::contains(byte) } else { set.contains(byte) }
    {
        at += 1;
    }
    at
}

/// The end of the run, or any position in it from `limit` on.
#[inline(always)]
pub(super) fn by_vectors<const RANGES: u128>(
    haystack: &[u8],
    mut at: usize,
    limit: usize,
    set: &ByteSet,
) -> usize {
    let Some(last) = haystack.len().checked_sub(16) else {
        return by_bytes::<RANGES>(haystack, at, set);
    };
    let far = at.wrapping_add(NEAR);
    loop {
        // Near the end the last 16 bytes are read, and those before `at` are shifted out.
        let base = lesser(at, last);
        let Some(bytes) = window(haystack, base) else { return at };
        let stops = Ranges::<RANGES>::outside(Lanes::load(bytes)) | 0xFFFF_0000;
        let run = (stops.wrapping_shr((at - base) as u32) | 1 << 16).trailing_zeros() as usize;
        at = at.wrapping_add(run);
        if run < 16 || at >= limit {
            return at;
        }
        if at == far {
            return long_run::<RANGES>(head(haystack, limit), at, set);
        }
    }
}

#[inline(always)]
fn long_run<const RANGES: u128>(haystack: &[u8], at: usize, set: &ByteSet) -> usize {
    // One inverted range of one byte.
    if const { RANGES & !0xFF00 == 9 } {
        skip_to_byte(haystack, at, (RANGES >> 8) as u8)
    } else {
        skip_in(haystack, at, set)
    }
}
