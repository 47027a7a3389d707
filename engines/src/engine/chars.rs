//! Tests and scans of code points. Invalid UTF-8 is in no class.

use super::bytes::{byte, head, window};
use super::char_class::CharClass;
use super::utf8::{decode, decode_back, is_continuation};
use crate::kernels::byte_set::ByteSet;
use crate::kernels::scans::{SMALL, skip_in};

/// A set of code points.
pub trait Class {
    /// The position after the character at `at`, if it is a member.
    fn after_one(&self, haystack: &[u8], at: usize) -> Option<usize>;

    /// Passes at most `wanted` members. Returns where, and how many short, it stopped.
    fn take(&self, haystack: &[u8], at: usize, wanted: usize) -> (usize, usize);
}

impl Class for CharClass<'_> {
    #[inline]
    fn after_one(&self, haystack: &[u8], at: usize) -> Option<usize> {
        let (code_point, end) = decode(haystack, at)?;
        self.contains(code_point).then_some(end)
    }

    fn take(&self, haystack: &[u8], mut at: usize, mut wanted: usize) -> (usize, usize) {
        while wanted > 0 {
            if !SMALL {
                (at, wanted) = take_from_bitmap(self, haystack, at, wanted);
            }
            let Some(end) = self.after_one(haystack, at).filter(|_| wanted > 0) else { break };
            (at, wanted) = (end, wanted - 1);
        }
        (at, wanted)
    }
}

/// As [`Class::take`], for characters of two bytes and then of three, whose bytes index the
/// bitmap with no decoding. It may stop early.
#[inline(always)]
fn take_from_bitmap(
    class: &CharClass<'_>,
    haystack: &[u8],
    mut at: usize,
    mut wanted: usize,
) -> (usize, usize) {
    while wanted > 0
        && let Some(&[lead @ 0xC2..=0xDF, last @ 0x80..=0xBF]) = window(haystack, at)
        && class.bitmap_has(usize::from(lead & 0x1F), last)
    {
        (at, wanted) = (at + 2, wanted - 1);
    }
    while wanted > 0
        && let Some(&word) = window::<4>(haystack, at)
        && u32::from_le_bytes(word) & 0xC0_C0F0 == 0x80_80E0
        && let block @ 0x20.. = usize::from(word[0] & 0xF) << 6 | usize::from(word[1] & 0x3F)
        && class.bitmap_has(block, word[2])
    {
        (at, wanted) = (at + 3, wanted - 1);
    }
    (at, wanted)
}

/// A class such as `.`, which has all that is not ASCII, in valid UTF-8. Nothing is decoded.
impl Class for ByteSet {
    #[inline]
    fn after_one(&self, haystack: &[u8], at: usize) -> Option<usize> {
        match byte(haystack, at)? {
            lead @ ..0x80 => self.contains(lead).then_some(at + 1),
            0x80..0xC0 => None,
            0xC0..0xE0 => Some(at + 2),
            lead => Some(at + 3 + usize::from(lead >= 0xF0)),
        }
    }

    fn take(&self, haystack: &[u8], mut at: usize, mut wanted: usize) -> (usize, usize) {
        let reach = head(haystack, at.saturating_add(wanted.saturating_mul(4)));
        let run = head(reach, skip_in(reach, at, self));
        while !SMALL
            && let Some(word) = window(run, at)
            && let Some(left) = wanted.checked_sub(characters_in(word))
        {
            (at, wanted) = (at + 8, left);
        }
        while let Some(byte) = byte(run, at)
            && let Some(left) = wanted.checked_sub(usize::from(!is_continuation(byte)))
        {
            (at, wanted) = (at + 1, left);
        }
        (at, wanted)
    }
}

/// How many characters start in `word`.
fn characters_in(word: &[u8; 8]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let word = u64::from_ne_bytes(*word);
    (((!word >> 7 | word >> 6) & ONES).wrapping_mul(ONES) >> 56) as usize
}

/// The position after the character at `at`, if it is in `class`.
#[inline]
pub fn after_char(haystack: &[u8], at: usize, class: &impl Class) -> Option<usize> {
    class.after_one(haystack, at)
}

/// The position after `count` characters of `class`.
#[inline]
pub fn after_chars(haystack: &[u8], at: usize, count: usize, class: &impl Class) -> Option<usize> {
    let (end, missing) = class.take(haystack, at, count);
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
pub fn scan_chars(haystack: &[u8], at: usize, class: &impl Class) -> usize {
    scan_chars_up_to(haystack, at, at, usize::MAX, class)
}

/// The end of a run of at most `most` characters of `class`, of which `start..at` are ASCII.
#[inline]
pub fn scan_chars_up_to(
    haystack: &[u8],
    start: usize,
    at: usize,
    most: usize,
    class: &impl Class,
) -> usize {
    if at < haystack.len() && haystack[at] >= 0x80 {
        return class.take(haystack, at, most.wrapping_sub(at.wrapping_sub(start))).0;
    }
    at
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
