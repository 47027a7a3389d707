//! Scans for one byte or a set of bytes, in either direction.

use super::byte_set::ByteSet;
use super::simd::{Kernel, Simd, dispatch};
use super::sweep::{Test, Window, backward, forward};

/// Whether code favours size: plain loops then stand in for the kernels.
pub const SMALL: bool = cfg!(target_os = "none");

/// The first index from `from` on whose byte is not in `set`, or else the haystack's length.
pub fn skip_in(haystack: &[u8], from: usize, set: &ByteSet) -> usize {
    if SMALL {
        return first_plainly(haystack, from, |byte| !set.contains(byte));
    }
    dispatch(First(Membership::<false>(set)), haystack, from)
}

/// The first index from `from` on that holds `byte`, or else the haystack's length.
pub fn skip_to_byte(haystack: &[u8], from: usize, byte: u8) -> usize {
    if SMALL {
        return first_plainly(haystack, from, |other| other == byte);
    }
    dispatch(First(Equal(byte)), haystack, from)
}

/// The greatest index in `from..to` whose byte is in `set`.
pub fn last_in(haystack: &[u8], from: usize, to: usize, set: &ByteSet) -> Option<usize> {
    let haystack = haystack.get(..to).unwrap_or(haystack);
    if SMALL {
        return last_plainly(haystack, from, |byte| set.contains(byte));
    }
    dispatch(Last(Membership::<true>(set)), haystack, from)
}

/// As [`last_in`] on the last two bytes alone, which in UTF-8 reach a Latin or Cyrillic letter's start.
/// A branch is predicted, where each vector scan must wait for the one before. Small builds find none.
#[inline(always)]
pub fn last_nearby(haystack: &[u8], from: usize, to: usize, set: &ByteSet) -> Option<usize> {
    if SMALL || to < from + 2 {
        return None;
    }
    match haystack.get(to - 2..to) {
        Some(&[_, byte]) if set.contains(byte) => Some(to - 1),
        Some(&[byte, _]) if set.contains(byte) => Some(to - 2),
        _ => None,
    }
}

/// The greatest index in `from..to` that holds `byte`.
pub fn last_byte(haystack: &[u8], from: usize, to: usize, byte: u8) -> Option<usize> {
    let haystack = haystack.get(..to).unwrap_or(haystack);
    if SMALL {
        return last_plainly(haystack, from, |other| other == byte);
    }
    dispatch(Last(Equal(byte)), haystack, from)
}

/// The greatest index in `from..to` that holds `byte`, which may be missing.
#[inline]
pub fn last_echo(haystack: &[u8], from: usize, to: usize, byte: Option<u8>) -> Option<usize> {
    last_byte(haystack, from, to, byte?)
}

pub(super) fn first_plainly(haystack: &[u8], from: usize, test: impl Fn(u8) -> bool) -> usize {
    let found = haystack.get(from..).and_then(|rest| rest.iter().position(|&byte| test(byte)));
    found.map_or(haystack.len(), |index| from + index)
}

pub(super) fn last_plainly(
    haystack: &[u8],
    from: usize,
    test: impl Fn(u8) -> bool,
) -> Option<usize> {
    Some(from + haystack.get(from..)?.iter().rposition(|&byte| test(byte))?)
}

/// Passes this byte.
#[derive(Clone, Copy)]
pub(super) struct Equal(pub u8);

impl Test for Equal {
    const LOOKS_UP: bool = false;

    #[inline(always)]
    fn passes<S: Simd, const PADDED: bool>(self, simd: S, window: Window<'_, PADDED>) -> u64 {
        simd.zeros(simd.xor(window.first_bytes(simd), simd.splat(self.0)))
    }
}

/// Passes the bytes that are `INSIDE` the set, or else those outside it.
#[derive(Clone, Copy)]
pub(super) struct Membership<'a, const INSIDE: bool>(pub &'a ByteSet);

impl<const INSIDE: bool> Test for Membership<'_, INSIDE> {
    #[inline(always)]
    fn passes<S: Simd, const PADDED: bool>(self, simd: S, window: Window<'_, PADDED>) -> u64 {
        let members = simd.members(self.0, window.first_bytes(simd));
        if INSIDE { simd.non_zeros(members) } else { simd.zeros(members) }
    }
}

/// Finds the first position that passes, or else the haystack's length.
#[derive(Clone, Copy)]
pub(super) struct First<T>(pub T);

impl<T: Test> Kernel for First<T> {
    type Output = usize;
    const LOOKS_UP: bool = T::LOOKS_UP;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, haystack: &[u8], from: usize) -> usize {
        forward(simd, self.0, haystack, from).first().unwrap_or(haystack.len())
    }
}

/// Finds the last position that passes.
#[derive(Clone, Copy)]
pub(super) struct Last<T>(pub T);

impl<T: Test> Kernel for Last<T> {
    type Output = Option<usize>;
    const LOOKS_UP: bool = T::LOOKS_UP;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, haystack: &[u8], from: usize) -> Option<usize> {
        Some(from + backward(simd, self.0, haystack.get(from..)?)?)
    }
}
