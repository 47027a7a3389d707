//! The classes of characters that an automaton cannot tell apart.
//!
//! In order, the bytes hold: the number of classes; the lengths of `index` and `leaves`, in 16
//! bits each; and then the tables of [`Classes`].

use super::split;
use crate::engine::forms::{Form, Found};

/// The class of what is in no set, invalid code units included.
const OTHER: usize = 0;

/// Maps characters to classes.
#[derive(Clone, Copy, Debug)]
pub struct Classes<'a> {
    /// The class of each byte or [`Form::lead`], or `count` if the byte alone does not say.
    pub(super) bytes: &'a [u8; 256],
    /// For each block of 64 low code points, its leaf.
    pub(super) index: &'a [u8],
    pub(super) leaves: &'a [[u8; 64]],
    /// Runs of the higher code points, as `first << 8 | class` in little-endian order.
    far: &'a [[u8; 4]],
    pub(super) count: usize,
}

impl<'a> Classes<'a> {
    /// Reads the bytes that the compiler wrote.
    pub const fn new(bytes: &'a [u8]) -> Self {
        let [count, a, b, c, d, rest @ ..] = bytes else {
            return Self { bytes: &[0; 256], index: &[], leaves: &[], far: &[], count: 0 };
        };
        let (bytes, rest) = split(rest, 256);
        let (index, rest) = split(rest, u16::from_le_bytes([*a, *b]) as usize);
        let (leaves, far) = split(rest, u16::from_le_bytes([*c, *d]) as usize);
        Self {
            bytes: if let Some(bytes) = bytes.first_chunk() { bytes } else { &[0; 256] },
            index,
            leaves: leaves.as_chunks().0,
            far: far.as_chunks().0,
            count: *count as usize,
        }
    }

    /// Whether a character can be longer than a byte.
    #[inline]
    pub(super) fn is_utf8(&self) -> bool {
        !self.far.is_empty()
    }

    /// The class of the character that starts at `at`, and the position after it.
    #[inline]
    pub(super) fn decode<F: Form>(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        self.of_found(F::decode(haystack, at), at + F::UNIT)
    }

    /// The class of the character that ends at `at`, and its position.
    #[inline]
    pub(super) fn decode_back<F: Form>(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        self.of_found(F::decode_back(haystack, at), at - F::UNIT)
    }

    /// The class of what was `found` and its far side, which is `beyond` for an invalid unit.
    #[inline]
    pub(super) fn of_found(&self, found: Found, beyond: usize) -> (usize, usize) {
        found.map_or((OTHER, beyond), |(character, far)| (self.of(character), far))
    }

    /// The class of a character, found without `bytes`.
    #[inline]
    pub(super) fn of(&self, character: u32) -> usize {
        let leaf = self.index.get((character >> 6) as usize);
        if let Some(leaf) = leaf.and_then(|&leaf| self.leaves.get(usize::from(leaf))) {
            return leaf[(character & 63) as usize].into();
        }
        let after = self.far.partition_point(|&run| u32::from_le_bytes(run) >> 8 <= character);
        self.far.get(after.wrapping_sub(1)).map_or(OTHER, |run| run[0].into())
    }
}
