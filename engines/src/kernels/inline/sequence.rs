//! Testing up to 16 bytes in turn, each against a range of its own.

use super::lanes::{Lanes, VECTORS};
use crate::engine::{bytes::window, compact};

/// Whether each of the `N` bytes at `at`, with the bits of its `fold` set, is at most its
/// `span` above its `low`.
#[inline]
pub fn has_ranges<const N: usize>(
    haystack: &[u8],
    at: usize,
    fold: &[u8; N],
    low: &[u8; N],
    span: &[u8; N],
) -> bool {
    if VECTORS && const { N >= 4 && N <= 16 } {
        window(haystack, at).is_some_and(|bytes| by_vector(bytes, fold, low, span))
    } else {
        compact::has_ranges(haystack, at, fold, low, span)
    }
}

#[inline(always)]
pub(super) fn by_vector<const N: usize>(
    bytes: &[u8; N],
    fold: &[u8; N],
    low: &[u8; N],
    span: &[u8; N],
) -> bool {
    lanes(bytes).or(lanes(fold)).within(lanes(low), lanes(span)).bits() == 0xFFFF
}

/// Every byte in some lane, the same for all four arrays, and zero in the others.
#[inline(always)]
fn lanes<const N: usize>(bytes: &[u8; N]) -> Lanes {
    if const { N >= 8 } { Lanes::from_ends::<8>(bytes) } else { Lanes::from_ends::<4>(bytes) }
}
