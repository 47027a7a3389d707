//! What [`chars`](super::chars) is to UTF-8, for UTF-16 and UTF-32.

use super::bytes::{Members, is_in};
use super::char_class::CharClass;
use super::forms::Form;
use crate::kernels::byte_set::ByteSet;
pub use crate::kernels::inline::{scan_any_units, scan_units};
use crate::kernels::scans::{SMALL, last_in};
use crate::kernels::units::skip_units;

/// A set of code points.
pub trait Class {
    /// Whether `character` is a member.
    fn has(&self, character: u32) -> bool;

    /// The end of some members from `at` that are one code unit each, no further than `limit`.
    #[inline]
    fn skip<F: Form>(&self, _haystack: &[u8], at: usize, _limit: usize) -> usize {
        at
    }
}

impl Class for CharClass<'_> {
    #[inline]
    fn has(&self, character: u32) -> bool {
        self.contains(character)
    }
}

/// A class that has all that is not ASCII if it has 0x80, and otherwise none of that.
impl Class for Members {
    #[inline]
    fn has(&self, character: u32) -> bool {
        is_in(&[character.min(0x80) as u8], 0, self)
    }
}

/// The same, for long runs.
impl Class for ByteSet {
    #[inline]
    fn has(&self, character: u32) -> bool {
        self.contains(character.min(0x80) as u8)
    }

    #[inline]
    fn skip<F: Form>(&self, haystack: &[u8], at: usize, limit: usize) -> usize {
        skip_units::<F>(haystack, at, limit, self)
    }
}

/// Passes at most `wanted` members. Returns where, and how many short, it stopped.
fn take<F: Form>(
    haystack: &[u8],
    mut at: usize,
    mut wanted: usize,
    class: &impl Class,
) -> (usize, usize) {
    while wanted > 0
        && let Some(next) = after_char::<F>(haystack, at, class)
    {
        at = class.skip::<F>(
            haystack,
            next,
            next.saturating_add((wanted - 1).saturating_mul(F::UNIT)),
        );
        wanted = (wanted - 1).saturating_sub(at.wrapping_sub(next) / F::UNIT);
    }
    (at, wanted)
}

/// The position after the character at `at`, if it is in `class`.
#[inline]
pub fn after_char<F: Form>(haystack: &[u8], at: usize, class: &impl Class) -> Option<usize> {
    let (character, end) = F::decode(haystack, at)?;
    class.has(character).then_some(end)
}

/// The position after `count` characters of `class`.
#[inline]
pub fn after_chars<F: Form>(
    haystack: &[u8],
    at: usize,
    count: usize,
    class: &impl Class,
) -> Option<usize> {
    let (end, missing) = take::<F>(haystack, at, count, class);
    (missing == 0).then_some(end)
}

/// Whether the character at `at` is in `class`.
#[inline]
pub fn next_is_in<F: Form>(haystack: &[u8], at: usize, class: &impl Class) -> bool {
    after_char::<F>(haystack, at, class).is_some()
}

/// Whether the character before `at` is in `class`.
#[inline]
pub fn previous_is_in<F: Form>(haystack: &[u8], at: usize, class: &impl Class) -> bool {
    F::decode_back(haystack, at).is_some_and(|(character, _)| class.has(character))
}

/// Whether the code unit at `at` is in `set`, which is all ASCII.
#[inline]
pub fn is_ascii_in<F: Form>(haystack: &[u8], at: usize, set: &Members) -> bool {
    F::unit(haystack, at).is_some_and(|unit| set.has(unit))
}

/// The end of a run of `class`, of which [`scan_units`] has passed all up to `at`.
#[inline]
pub fn scan_chars<F: Form>(haystack: &[u8], at: usize, class: &impl Class) -> usize {
    scan_chars_up_to::<F>(haystack, at, at, usize::MAX, class)
}

/// The same for at most `most` characters, of which `start..at` are one unit each.
#[inline]
pub fn scan_chars_up_to<F: Form>(
    haystack: &[u8],
    start: usize,
    at: usize,
    most: usize,
    class: &impl Class,
) -> usize {
    if matches!(F::unit(haystack, at), Some(0x80..)) {
        return take::<F>(haystack, at, most.wrapping_sub(at.wrapping_sub(start) / F::UNIT), class)
            .0;
    }
    at
}

/// The first code unit from a prefilter's `start` on, which may lie inside one.
#[inline]
pub fn aligned<F: Form>(start: Option<usize>) -> Option<usize> {
    Some(start?.wrapping_add(F::UNIT - 1) & !(F::UNIT - 1))
}

/// The last code unit in `low..high` whose first byte is in `set`.
///
/// The vector scan also stops at a unit's other bytes, and those are mostly zero. So each call of it
/// is paid for by a stretch of units that are tested one by one.
#[inline]
pub fn last_unit<F: Form>(
    haystack: &[u8],
    low: usize,
    high: usize,
    set: &ByteSet,
) -> Option<usize> {
    const STRETCH: usize = 16;
    let mut at = high.next_multiple_of(F::UNIT);
    loop {
        for _ in 0..STRETCH {
            at = at.checked_sub(F::UNIT).filter(|&at| at >= low)?;
            if haystack.get(at).is_some_and(|&byte| set.contains(byte)) {
                return Some(at);
            }
        }
        if !SMALL {
            at = (last_in(haystack, low, at, set)? + 1).next_multiple_of(F::UNIT);
        }
    }
}

/// The position `count` characters before `at`.
#[inline]
pub fn retreat<F: Form>(haystack: &[u8], at: usize, count: usize) -> Option<usize> {
    (0..count).try_fold(at, |at, _| Some(F::decode_back(haystack, at)?.1))
}

/// The position `count` characters before `at`, or as far back as there are characters.
pub fn retreat_up_to<F: Form>(haystack: &[u8], mut at: usize, count: usize) -> usize {
    for _ in 0..count {
        let Some((_, start)) = F::decode_back(haystack, at) else { break };
        at = start;
    }
    at
}
