//! Tests and scans of code points. Invalid UTF-8 is in no class.

use super::char_class::CharClass;
use super::utf8::{decode, decode_back};

/// The position after the character at `at`, if it is in `class`.
#[inline]
pub fn after_char(haystack: &[u8], at: usize, class: &CharClass<'_>) -> Option<usize> {
    let (code_point, end) = decode(haystack, at)?;
    class.contains(code_point).then_some(end)
}

/// The position after `count` characters of `class`.
pub fn after_chars(
    haystack: &[u8],
    at: usize,
    count: usize,
    class: &CharClass<'_>,
) -> Option<usize> {
    let (end, missing) = take_chars(haystack, at, count, class);
    (missing == 0).then_some(end)
}

/// Whether the character at `at` is in `class`.
#[inline]
pub fn next_is_in(haystack: &[u8], at: usize, class: &CharClass<'_>) -> bool {
    after_char(haystack, at, class).is_some()
}

/// Whether the character before `at` is in `class`.
#[inline]
pub fn previous_is_in(haystack: &[u8], at: usize, class: &CharClass<'_>) -> bool {
    decode_back(haystack, at).is_some_and(|(code_point, _)| class.contains(code_point))
}

/// The end of a run of `class` whose ASCII beginning ends at `at`.
#[inline]
pub fn scan_chars(haystack: &[u8], at: usize, class: &CharClass<'_>) -> usize {
    scan_chars_up_to(haystack, at, at, usize::MAX, class)
}

/// The end of a run of at most `most` characters of `class`, of which `start..at` are ASCII.
#[inline]
pub fn scan_chars_up_to(
    haystack: &[u8],
    start: usize,
    at: usize,
    most: usize,
    class: &CharClass<'_>,
) -> usize {
    if at < haystack.len() && haystack[at] >= 0x80 {
        return take_chars(haystack, at, most.wrapping_sub(at.wrapping_sub(start)), class).0;
    }
    at
}

/// Passes at most `wanted` characters of `class`. Returns where, and how many short, it stopped.
fn take_chars(
    haystack: &[u8],
    mut at: usize,
    mut wanted: usize,
    class: &CharClass<'_>,
) -> (usize, usize) {
    while wanted > 0
        && let Some(end) = after_char(haystack, at, class)
    {
        at = end;
        wanted -= 1;
    }
    (at, wanted)
}

/// The position `count` characters before `at`.
pub fn retreat(haystack: &[u8], at: usize, count: usize) -> Option<usize> {
    (0..count).try_fold(at, |at, _| Some(decode_back(haystack, at)?.1))
}

/// The position `count` characters before `at`, or as far back as there are characters.
pub fn retreat_up_to(haystack: &[u8], mut at: usize, count: usize) -> usize {
    for _ in 0..count {
        let Some((_, start)) = decode_back(haystack, at) else { break };
        at = start;
    }
    at
}
