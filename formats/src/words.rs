//! A trie of plain words, spelt in symbols that each stand for a set of characters.
//!
//! The root comes first. A node is: the length of its stem; its number of children, with
//! [`ENDS_WORD`] if a word ends after the stem; the stem's symbols; that word's [`number`]; a symbol
//! for each child; and the offset of each child, as a [`number`].

/// In a node's second byte: a word ends here.
pub const ENDS_WORD: u8 = 0x80;
/// The bytes in a [`number`].
pub const NUMBER: usize = 3;
/// The greatest [`number`].
pub const LARGEST_NUMBER: u32 = (1 << (8 * NUMBER)) - 1;

/// How a word's number, an offset or a code point is written.
#[inline]
pub const fn number(value: usize) -> [u8; NUMBER] {
    let [a, b, c, _] = (value as u32).to_le_bytes();
    [a, b, c]
}

/// The argument of [`number`].
#[inline(always)]
pub const fn read_number([a, b, c]: [u8; NUMBER]) -> u32 {
    u32::from_le_bytes([a, b, c, 0])
}
