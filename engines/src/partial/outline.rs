//! A pattern, or a set of them, read from the layout of [`ctpcre_formats::outline`].

pub use ctpcre_formats::outline::Traits;
use ctpcre_formats::outline::{HEADER, Op};

use crate::kernels::byte_set::ByteSet;

/// All that tells which attempts are decided.
#[derive(Clone, Copy, Debug)]
pub struct Outline<'a> {
    /// What holds for the search as a whole.
    pub traits: Traits,
    /// The bytes before its start that an attempt can read.
    pub history: usize,
    /// The programs.
    pub code: &'a [u8],
    /// Their sets of characters.
    pub sets: &'a [u8],
    /// The [`ByteSet`] at which every attempt fails, or nothing.
    pub idle: &'a [u8],
    /// What the horizon reads, or nothing.
    pub sketch: &'a [u8],
    /// What a [`Table`](super::table::Table) reads, or nothing.
    pub table: &'a [u8],
}

impl Outline<'_> {
    /// That of a pattern which users cannot reach.
    pub const NONE: Self = Self {
        traits: Traits(0),
        history: 0,
        code: &[],
        sets: &[],
        idle: &[],
        sketch: &[],
        table: &[],
    };

    /// Fails the build if a literal was too large for the target, and so left empty.
    pub const fn assert_whole(&self) {
        assert!(
            !self.sets.is_empty() && !self.code.is_empty(),
            "this pattern is too large for partial matches and streams on a 16-bit target"
        );
    }

    /// Whether every attempt fails at `byte`.
    #[inline]
    pub(super) fn is_idle(&self, byte: u8) -> bool {
        self.idle.first_chunk().is_some_and(|idle| ByteSet::table_has(idle, byte))
    }

    /// The first position from `at` on where an attempt is worth making.
    #[inline]
    pub(super) fn skip_idle(&self, text: &[u8], at: usize) -> usize {
        match (self.idle.first_chunk(), text.get(at)) {
            (Some(idle), Some(&byte)) if ByteSet::table_has(idle, byte) => {
                crate::kernels::scans::skip_in(text, at, &ByteSet(*idle))
            }
            _ => at,
        }
    }
}

/// One pattern's part of an outline.
#[derive(Clone, Copy)]
pub(super) struct Program<'a> {
    code: &'a [[u8; 4]],
    sets: &'a [[u8; 4]],
    pub traits: Traits,
    pub newlines: usize,
    /// The place of the first instruction.
    pub entry: usize,
    /// The place of the next program.
    end: usize,
}

#[inline]
fn word(words: &[[u8; 4]], at: usize) -> u32 {
    words.get(at).map_or(0, |&word| u32::from_le_bytes(word))
}

impl<'a> Program<'a> {
    #[inline]
    pub fn first(outline: &Outline<'a>) -> Self {
        Self::at(outline.code.as_chunks().0, outline.sets.as_chunks().0, 0)
    }

    #[inline]
    fn at(code: &'a [[u8; 4]], sets: &'a [[u8; 4]], place: usize) -> Self {
        let [traits, newlines, end] = [0, 1, 2].map(|index| word(code, place + index));
        let (newlines, end) = (newlines as usize, end as usize);
        Self { code, sets, traits: Traits(traits), newlines, entry: place + HEADER, end }
    }

    pub fn next(&self) -> Option<Self> {
        (self.entry < self.end && self.end < self.code.len())
            .then(|| Self::at(self.code, self.sets, self.end))
    }

    #[inline]
    pub fn instruction(&self, place: usize) -> (Op, usize) {
        let word = word(self.code, place);
        (*Op::ALL.get(word as usize & 0xFF).unwrap_or(&Op::Fail), (word >> 8) as usize)
    }

    #[inline]
    pub fn operand(&self, place: usize) -> usize {
        word(self.code, place) as usize
    }

    /// Whether a [`Op::Char`] or a [`Op::Set`] takes `character`.
    #[inline]
    pub fn takes(&self, (op, argument): (Op, usize), character: u32) -> bool {
        if op == Op::Char { argument as u32 == character } else { self.has(argument, character) }
    }

    /// A bit for each ASCII character that it [`takes`](Self::takes).
    #[inline]
    pub fn ascii_taken(&self, (op, argument): (Op, usize)) -> u128 {
        match op {
            Op::Char => 1_u128.checked_shl(argument as u32).unwrap_or(0),
            _ => (0..4).map(|it| u128::from(word(self.sets, argument + it)) << (32 * it)).sum(),
        }
    }

    #[inline]
    pub fn has(&self, set: usize, character: u32) -> bool {
        if character < 0x80 {
            return word(self.sets, set + (character >> 5) as usize) >> (character & 31) & 1 != 0;
        }
        let bounds = self.sets.get(set + 5..set + 5 + word(self.sets, set + 4) as usize);
        bounds.unwrap_or(&[]).partition_point(|&it| u32::from_le_bytes(it) <= character) % 2 == 1
    }
}
