//! Tests of bytes. Past the haystack's end, each of them fails.

use crate::kernels::byte_set::ByteSet;

/// The byte at `at`.
#[inline]
pub fn byte(haystack: &[u8], at: usize) -> Option<u8> {
    if at < haystack.len() { Some(haystack[at]) } else { None }
}

/// The position of the byte before `at`; at the haystack's start, one that holds no byte.
#[inline]
pub fn before(at: usize) -> usize {
    at.wrapping_sub(1)
}

/// A size that the compiler has worked out, or the greatest that an object has on this target.
#[inline]
pub const fn size(number: u64) -> usize {
    if number < isize::MAX as u64 { number as usize } else { isize::MAX as usize }
}

/// The lesser of two positions.
#[inline]
pub fn lesser(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

/// The haystack up to `end`.
#[inline]
pub fn head(haystack: &[u8], end: usize) -> &[u8] {
    haystack.get(..end).unwrap_or(haystack)
}

/// The text `start..end`.
#[inline]
pub fn between(haystack: &[u8], start: usize, end: usize) -> &[u8] {
    haystack.get(start..end).unwrap_or(&[])
}

/// Whether `wanted` is at `at`.
#[inline]
pub fn is(haystack: &[u8], at: usize, wanted: u8) -> bool {
    at < haystack.len() && haystack[at] == wanted
}

/// Whether the byte at `at`, with the bits of `fold` set, is at most `span` above `low`.
#[inline]
pub fn is_within(haystack: &[u8], at: usize, fold: u8, low: u8, span: u8) -> bool {
    at < haystack.len() && (haystack[at] | fold).wrapping_sub(low) <= span
}

/// Whether the byte at `at` is in `set`.
#[inline]
pub fn is_in(haystack: &[u8], at: usize, set: &Members) -> bool {
    at < haystack.len() && set.contains(haystack[at])
}

/// A set of bytes for testing one byte at a time.
#[derive(Debug)]
pub struct Members {
    #[cfg(target_os = "none")]
    set: ByteSet,
    #[cfg(not(target_os = "none"))]
    table: [u8; 256],
}

impl Members {
    /// The same set in two forms: `table` is not zero for a member. Bare metal keeps the smaller.
    #[expect(unused_variables, reason = "each target uses one form")]
    pub const fn new(set: ByteSet, table: [u8; 256]) -> Self {
        Self {
            #[cfg(target_os = "none")]
            set,
            #[cfg(not(target_os = "none"))]
            table,
        }
    }

    #[inline]
    fn contains(&self, byte: u8) -> bool {
        #[cfg(target_os = "none")]
        return self.set.contains(byte);
        #[cfg(not(target_os = "none"))]
        return self.table[usize::from(byte)] != 0;
    }
}

/// The `N` bytes at `at`.
#[inline]
pub(crate) fn window<const N: usize>(haystack: &[u8], at: usize) -> Option<&[u8; N]> {
    haystack.get(at..at.wrapping_add(N))?.first_chunk()
}

/// Whether `text` is at `at`.
#[inline]
pub fn has_text<const N: usize>(haystack: &[u8], at: usize, text: &[u8; N]) -> bool {
    if cfg!(target_os = "none") {
        return after_text(haystack, at, text).is_some();
    }
    window(haystack, at) == Some(text)
}

/// The position after `text`, if it is at `at`.
#[cfg_attr(not(target_os = "none"), inline)]
#[cfg_attr(target_os = "none", inline(never))]
pub fn after_text(haystack: &[u8], at: usize, text: &[u8]) -> Option<usize> {
    let found = haystack.get(at..)?.get(..text.len())?;
    // Most texts differ at once, or are too short to repay a call.
    let same = if cfg!(target_os = "none") || text.len() <= 16 {
        found.iter().zip(text).all(|(a, b)| a == b)
    } else {
        found == text
    };
    same.then_some(at + text.len())
}

/// As [`after_text`], with ASCII letters in either case.
#[inline]
pub fn after_text_in_any_case(haystack: &[u8], at: usize, text: &[u8]) -> Option<usize> {
    haystack.get(at..)?.get(..text.len())?.eq_ignore_ascii_case(text).then_some(at + text.len())
}
