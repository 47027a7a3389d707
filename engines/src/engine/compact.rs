//! The commonest tests again, as plain calls. A large matcher imports these over the inlined
//! ones, because the time to optimise a function grows with the square of its size.

use super::bytes;
use crate::kernels::byte_set::ByteSet;
use crate::kernels::inline;

/// As [`bytes::is_in`].
#[inline(never)]
pub fn is_in(haystack: &[u8], at: usize, set: &bytes::Members) -> bool {
    bytes::is_in(haystack, at, set)
}

/// As [`bytes::has_text`].
#[inline(never)]
pub fn has_text(haystack: &[u8], at: usize, text: &[u8]) -> bool {
    bytes::after_text(haystack, at, text).is_some()
}

/// As [`inline::has_ranges`].
#[inline(never)]
pub fn has_ranges(haystack: &[u8], at: usize, fold: &[u8], low: &[u8], span: &[u8]) -> bool {
    let Some(bytes) = haystack.get(at..).filter(|bytes| bytes.len() >= low.len()) else {
        return false;
    };
    let ranges = fold.iter().zip(low).zip(span);
    bytes
        .iter()
        .zip(ranges)
        .all(|(byte, ((fold, low), span))| (byte | fold).wrapping_sub(*low) <= *span)
}

/// As [`inline::scan_set`].
#[inline(never)]
pub fn scan_set(haystack: &[u8], at: usize, limit: usize, set: &ByteSet) -> usize {
    inline::scan_set(haystack, at, limit, set)
}
