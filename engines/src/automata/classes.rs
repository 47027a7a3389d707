//! The classes of characters that an automaton cannot tell apart, read from the layout of
//! [`ctpcre_formats::automata::classes`].

use ctpcre_formats::automata::classes::{self as format, Header, LEAF, read_run};

use super::{split, split_header};
use crate::engine::forms::{Form, Found, Utf8};

const OTHER: usize = format::OTHER as usize;

/// What the first byte of a character of UTF-8 says of its place in the index.
#[derive(Clone, Copy)]
#[repr(align(4))]
struct Lead {
    first_leaf: u16,
    /// The bits of the second byte that add to that.
    second_byte: u8,
    /// The offset of the byte that picks an entry of the leaf.
    last_byte: u8,
}

static LEADS: [Lead; 256] = {
    let mut leads = [Lead { first_leaf: u16::MAX - 64, second_byte: 0, last_byte: 0 }; 256];
    let mut byte = 0;
    while byte < 0xF0 {
        leads[byte as usize] = match byte {
            ..0x80 => Lead { first_leaf: byte >> 6, second_byte: 0, last_byte: 0 },
            0x80..0xE0 => Lead { first_leaf: byte & 0x1F, second_byte: 0, last_byte: 1 },
            _ => Lead { first_leaf: (byte & 0xF) << 6, second_byte: 0x3F, last_byte: 2 },
        };
        byte += 1;
    }
    leads
};

/// Maps characters to classes.
#[derive(Clone, Copy, Debug)]
pub struct Classes<'a> {
    /// The class of each byte or [`Form::lead`], or `count` if the byte alone does not say.
    pub(super) bytes: &'a [u8; 256],
    /// For each block of 64 low code points, its leaf.
    pub(super) index: &'a [u8],
    pub(super) leaves: &'a [[u8; LEAF]],
    /// Runs of the higher code points.
    far: &'a [[u8; 4]],
    pub(super) count: usize,
}

impl<'a> Classes<'a> {
    /// Reads the bytes that the compiler wrote.
    pub const fn new(bytes: &'a [u8]) -> Self {
        let (header, rest) = split_header(bytes);
        let header = Header(header);
        let (bytes, rest) = split_header(rest);
        let (index, rest) = split(rest, header.index_len() as usize);
        let (leaves, far) = split(rest, header.leaves_len() as usize);
        Self {
            bytes,
            index,
            leaves: leaves.as_chunks().0,
            far: far.as_chunks().0,
            count: header.count() as usize,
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

    /// The class of the first character of valid UTF-8, with no branch on its length.
    #[inline(always)]
    pub(super) fn of_utf8(&self, text: &[u8]) -> usize {
        let Some(bytes) = text.first_chunk::<4>() else { return self.of_rare(text) };
        let byte = |offset: u8| usize::from(bytes[usize::from(offset % 4)]);
        let Lead { first_leaf, second_byte, last_byte } = LEADS[byte(0)];
        let leaf = self.index.get(usize::from(first_leaf) + (byte(1) & usize::from(second_byte)));
        match leaf.and_then(|&leaf| self.leaves.get(usize::from(leaf))) {
            Some(leaf) => leaf[byte(last_byte) % LEAF].into(),
            None => self.of_rare(text),
        }
    }

    #[cold]
    fn of_rare(&self, text: &[u8]) -> usize {
        self.decode::<Utf8>(text, 0).0
    }

    /// The class of a character, found without `bytes`.
    #[inline]
    pub(super) fn of(&self, character: u32) -> usize {
        let leaf = self.index.get((character >> 6) as usize);
        if let Some(leaf) = leaf.and_then(|&leaf| self.leaves.get(usize::from(leaf))) {
            return leaf[(character & 63) as usize].into();
        }
        let after = self.far.partition_point(|&run| read_run(run).0 <= character);
        self.far.get(after.wrapping_sub(1)).map_or(OTHER, |&run| read_run(run).1.into())
    }
}
