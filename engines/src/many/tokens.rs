//! What the code of a lexer calls.

use ctpcre_formats::keywords::{self, Keyword, LONGEST};

use crate::engine::protocol::{Outcome, Stop, UNSET};
use crate::kernels::simd::read_padded;

/// The kind of a token that has no fields. Any other token's kind is its variant.
pub const UNIT: u16 = u16::MAX - 2;
/// The kind of what is skipped.
pub const SKIP: u16 = u16::MAX - 1;
/// The kind, and the variant, where nothing matches.
pub const NO_TOKEN: u16 = u16::MAX;

/// A token's kind, its variant and its end.
pub type Scanned = Result<(u16, u16, usize), Stop>;

/// Matches a variant's own pattern at a position, for as many groups as there are slots.
pub type OwnMatcher = fn(u16, &[u8], usize, &mut [usize]) -> Outcome;

/// The entry of `table` for the byte at `at`, or 0 past the haystack's end.
#[inline(always)]
pub fn look_up(table: &[u8; 256], haystack: &[u8], at: usize) -> u8 {
    if at < haystack.len() { table[usize::from(haystack[at])] } else { 0 }
}

/// Calls `make`, which is optimised apart from the caller.
#[inline(never)]
pub fn out_of_line<T>(make: impl FnOnce() -> T) -> T {
    make()
}

/// The best of `known` and the tokens of `variants`, each as its variant and its end.
#[inline]
pub fn longest_token(
    (haystack, start): (&[u8], usize),
    own: OwnMatcher,
    variants: &[u16],
    keywords: Option<&Keywords<'_>>,
    mut known: (u16, usize),
) -> Result<(u16, usize), Stop> {
    let mut offer = |variant: u16, end: usize| {
        if end > start && (end > known.1 || end == known.1 && variant < known.0) {
            known = (variant, end);
        }
    };
    for &variant in variants {
        let mut span = [UNSET; 2];
        if own(variant, haystack, start, &mut span)? {
            offer(variant, span[1]);
        }
    }
    let Some(keywords) = keywords else { return Ok(known) };
    if haystack.iter().skip(start).take(LONGEST + 1).any(|byte| matches!(byte, 0xC5 | 0xE2)) {
        for word in keywords.entries.iter().map(Keyword).filter(|word| word.has_wide_cases() != 0) {
            offer(word.variant(), end_with_wide_cases(word, haystack, start).unwrap_or(start));
        }
    }
    Ok((known.0.min(keywords.find(haystack, start, known.1)), known.1))
}

/// Words in a table with a perfect hash. It has a power of two of slots.
#[derive(Debug)]
pub struct Keywords<'a> {
    /// The bits that are set in each byte before it is hashed.
    pub fold: u8,
    /// Whether no word has more than eight bytes.
    pub are_short: bool,
    /// That of the hash.
    pub multiplier: u64,
    /// The displacement of each group in 16 bits, unless each word has a group of its own.
    pub displacements: &'a [[u8; 2]],
    /// The [`Keyword`] in each slot.
    pub entries: &'a [[u8; 36]],
}

impl Keywords<'_> {
    /// The variant of the word `start..end`, or [`NO_TOKEN`].
    #[inline(always)]
    pub fn find(&self, haystack: &[u8], start: usize, end: usize) -> u16 {
        const ONES: [u8; 2 * LONGEST] = *b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
        let length = end.wrapping_sub(start);
        // `self` is a constant, so for short words the high halves fold away.
        let width = if self.are_short { u64::MAX.into() } else { u128::MAX };
        let text = read_padded(haystack, start) & width;
        let used = wide(&ONES[LONGEST - length.min(LONGEST)..]) & width;
        let hash =
            keywords::hash((text | u128::from_le_bytes([self.fold; 16])) & used, self.multiplier);
        let size = self.entries.len();
        let mut slot = keywords::group(hash, size);
        if let Some(&displacement) = self.displacements.get(slot) {
            slot = keywords::slot(hash, u16::from_le_bytes(displacement), size);
        }
        let Some(word) = self.entries.get(slot).map(Keyword) else { return NO_TOKEN };
        let is_same =
            (text & word.mask() == word.value() & width) & (usize::from(word.length()) == length);
        core::hint::select_unpredictable(is_same, word.variant(), NO_TOKEN)
    }
}

#[inline(always)]
fn wide(bytes: &[u8]) -> u128 {
    bytes.first_chunk().map_or(0, |bytes| u128::from_le_bytes(*bytes))
}

/// Where `word` ends, if the long s and the Kelvin sign count as its `s` and `k`.
#[inline]
fn end_with_wide_cases(word: Keyword<'_>, haystack: &[u8], start: usize) -> Option<usize> {
    let places = word.value().to_le_bytes().into_iter().zip(word.mask().to_le_bytes());
    places.take(word.length().into()).try_fold(start, |at, (value, mask)| {
        match (value, haystack.get(at..)?) {
            (_, [byte, ..]) if byte & mask == value => Some(at + 1),
            (b'S', [0xC5, 0xBF, ..]) => Some(at + 2),
            (b'K', [0xE2, 0x84, 0xAA, ..]) => Some(at + 3),
            _ => None,
        }
    })
}
