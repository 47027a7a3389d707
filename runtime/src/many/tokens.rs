//! What the code of a lexer calls.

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
        for entry in keywords.entries.iter().map(Entry).filter(Entry::has_strays) {
            offer(entry.variant(), entry.end_with_strays(haystack, start).unwrap_or(start));
        }
    }
    Ok((known.0.min(keywords.find(haystack, start, known.1)), known.1))
}

/// The most bytes in a keyword.
const LONGEST: usize = 16;

/// Words in a table with a perfect hash. Both slices have the same power of two of items.
#[derive(Debug)]
pub struct Keywords<'a> {
    /// The bits that are set in each byte before it is hashed.
    pub fold: u8,
    /// For each group of hashes, in 16 bits: in the low three a shift, and in the rest an addend.
    pub shifts: &'a [[u8; 2]],
    /// Each word: its bytes and their masks, 16 of each; its variant, in 16 bits; its length; and
    /// whether its `s` and `k` also take the long s and the Kelvin sign.
    pub entries: &'a [[u8; 36]],
}

impl Keywords<'_> {
    /// The variant of the word `start..end`, or [`NO_TOKEN`].
    #[inline(always)]
    pub fn find(&self, haystack: &[u8], start: usize, end: usize) -> u16 {
        const ONES: [u8; 2 * LONGEST] = *b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
        let length = end.wrapping_sub(start);
        let text = read_padded(haystack, start);
        let used = wide(&ONES[LONGEST - length.min(LONGEST)..]);
        let bytes = (text | u128::from_le_bytes([self.fold; 16])) & used;
        let mixed = bytes as u64 ^ ((bytes >> 64) as u64).wrapping_mul(0xC2B2_AE3D_27D4_EB4F);
        let hash = (mixed ^ mixed >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let last = self.entries.len().wrapping_sub(1);
        let shift =
            self.shifts.get((hash >> 48) as usize & last).map_or(0, |it| u16::from_le_bytes(*it));
        let slot = ((hash >> 32) as u32 >> (shift & 7)).wrapping_add(u32::from(shift >> 3));
        let Some(entry) = self.entries.get(slot as usize & last).map(Entry) else {
            return NO_TOKEN;
        };
        let is_same =
            (text & wide(&entry.0[LONGEST..]) == wide(entry.0)) & (entry.length() == length);
        core::hint::select_unpredictable(is_same, entry.variant(), NO_TOKEN)
    }
}

#[inline(always)]
fn wide(bytes: &[u8]) -> u128 {
    bytes.first_chunk().map_or(0, |bytes| u128::from_le_bytes(*bytes))
}

struct Entry<'a>(&'a [u8; 36]);

impl Entry<'_> {
    #[inline(always)]
    fn variant(&self) -> u16 {
        u16::from_le_bytes([self.0[32], self.0[33]])
    }

    #[inline(always)]
    fn length(&self) -> usize {
        self.0[34].into()
    }

    #[inline(always)]
    fn has_strays(&self) -> bool {
        self.0[35] != 0
    }

    #[inline]
    fn end_with_strays(&self, haystack: &[u8], start: usize) -> Option<usize> {
        let mut places = self.0.iter().zip(&self.0[LONGEST..]).take(self.length());
        places.try_fold(start, |at, (&value, &mask)| match (value, haystack.get(at..)?) {
            (_, [byte, ..]) if byte & mask == value => Some(at + 1),
            (b'S', [0xC5, 0xBF, ..]) => Some(at + 2),
            (b'K', [0xE2, 0x84, 0xAA, ..]) => Some(at + 3),
            _ => None,
        })
    }
}
