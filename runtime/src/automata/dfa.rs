//! A deterministic automaton as bytes.
//!
//! Numbers are little-endian. In order, the bytes hold:
//!
//! - 32 bits each for the final newline, three bounds between kinds of state, and the lengths of
//!   the three parts that follow;
//! - the [`Classes`];
//! - the first states: one, or one for the haystack's start, for the same under `not_bol`, and
//!   for after each class;
//! - the [`SKIP`] records;
//! - the rows, of 16-bit cells. A state is the offset of its row, in units of four cells.
//!
//! A row has a cell for each class; for a byte that must be decoded; for the haystack's end and for
//! a newline that ends it, each with its twin under `not_eol`; and for its skip record.
//!
//! States are ordered so that one comparison tells the plain ones from the rest. A match is seen
//! one character late: a state is marked if a match ended before the character that led to it.

use super::classes::Classes;
use super::{split, word_at};
use crate::engine::forms::{Form, Utf8};
use crate::engine::protocol::Flags;
use crate::engine::utf8::is_continuation;
use crate::kernels::byte_set::ByteSet;
use crate::kernels::inline::scan_any_units;
use crate::kernels::scans::{skip_in, skip_to_byte};

const DEAD: usize = 0;
/// Marked, and dead from there on.
const LAST_MATCH: usize = 1;
/// Not a state: the byte is not a whole character.
const DECODE: usize = 2;

/// The bytes of a skip record: the [`ByteSet`] on which a state loops, whether only one byte is
/// not in it, and that byte.
const SKIP: usize = 34;

const HEADER: usize = 28;

/// An automaton that finds where the match from a given start ends.
#[derive(Clone, Copy, Debug)]
pub struct Dfa<'a> {
    classes: Classes<'a>,
    cells: &'a [[u8; 2]],
    starts: &'a [[u8; 2]],
    skips: &'a [[u8; SKIP]],
    /// The newline, if one that ends the haystack has columns of its own.
    final_newline: Option<u8>,
    first_skipping: usize,
    first_unmarked: usize,
    first_plain: usize,
}

impl<'a> Dfa<'a> {
    /// Reads the bytes that the compiler wrote.
    pub const fn new(bytes: &'a [u8]) -> Self {
        let (classes, rest) = split(split(bytes, HEADER).1, word_at(bytes, 16) as usize);
        let (starts, rest) = split(rest, word_at(bytes, 20) as usize);
        let (skips, cells) = split(rest, word_at(bytes, 24) as usize);
        let newline = word_at(bytes, 0);
        Self {
            classes: Classes::new(classes),
            cells: cells.as_chunks().0,
            starts: starts.as_chunks().0,
            skips: skips.as_chunks().0,
            final_newline: if newline < 0x100 { Some(newline as u8) } else { None },
            first_skipping: word_at(bytes, 4) as usize,
            first_unmarked: word_at(bytes, 8) as usize,
            first_plain: word_at(bytes, 12) as usize,
        }
    }

    /// The end of the preferred match that starts at `at`, and the position up to which the
    /// haystack was read. Of the flags it heeds `NOT_BOL`, `NOT_EOL` and `EARLIEST`.
    #[inline]
    pub fn attempt(&self, haystack: &[u8], at: usize, flags: Flags) -> (Option<usize>, usize) {
        self.attempt_in::<Utf8>(haystack, at, flags)
    }

    /// The same in any encoding. Where a character is a byte, nothing is ever decoded.
    #[inline]
    pub fn attempt_in<F: Form>(
        &self,
        haystack: &[u8],
        mut at: usize,
        flags: Flags,
    ) -> (Option<usize>, usize) {
        let last = haystack.len().wrapping_sub(F::UNIT);
        let body = match F::lead(haystack, last) {
            lead @ Some(_) if lead == self.final_newline => &haystack[..last],
            _ => haystack,
        };
        let (mut state, mut end) = (self.start::<F>(haystack, at, flags), None);
        while let Some(byte) = F::lead(body, at) {
            let mut next = self.cell(state, self.classes.bytes[usize::from(byte)].into());
            let here = at;
            at += F::UNIT;
            if next < self.first_plain {
                if next == DECODE {
                    let class;
                    (class, at) = self.classes.decode::<F>(body, here);
                    next = self.cell(state, class);
                }
                if next < self.first_unmarked {
                    if next == DEAD {
                        return (end, here);
                    }
                    end = Some(here);
                    if next == LAST_MATCH || flags.has(Flags::EARLIEST) {
                        return (end, here);
                    }
                }
                if next >= self.first_skipping && next < self.first_plain {
                    let before = at;
                    at = self.skip::<F>(next, body, at);
                    if at > before && next < self.first_unmarked {
                        end = Some(self.last_start::<F>(body, at));
                    }
                }
            }
            state = next;
        }
        let end_column = self.classes.count + 1 + usize::from(flags.has(Flags::NOT_EOL));
        if at < haystack.len() {
            state = self.cell(state, end_column + 2);
            if state != DEAD && state < self.first_unmarked {
                end = Some(at);
            }
            if state <= LAST_MATCH {
                return (end, at);
            }
        }
        let matched = at <= haystack.len() && self.cell(state, end_column) == LAST_MATCH;
        (if matched { Some(haystack.len()) } else { end }, haystack.len())
    }

    #[inline]
    fn cell(&self, state: usize, column: usize) -> usize {
        self.cells.get(4 * state + column).map_or(DEAD, |&cell| u16::from_le_bytes(cell).into())
    }

    #[inline]
    fn start<F: Form>(&self, haystack: &[u8], at: usize, flags: Flags) -> usize {
        let index = match F::lead(haystack, at.wrapping_sub(F::UNIT)) {
            _ if self.starts.len() == 1 => 0,
            None => usize::from(flags.has(Flags::NOT_BOL)),
            Some(byte) => match usize::from(self.classes.bytes[usize::from(byte)]) {
                class if class < self.classes.count => 2 + class,
                _ => 2 + self.classes.decode_back::<F>(haystack, at).0,
            },
        };
        self.starts.get(index).map_or(DEAD, |&state| u16::from_le_bytes(state).into())
    }

    /// The first position from `at` on whose byte can take `state` elsewhere.
    #[inline]
    fn skip<F: Form>(&self, state: usize, haystack: &[u8], at: usize) -> usize {
        match self.skips.get(self.cell(state, self.classes.count + 5)) {
            Some([set @ .., _, _]) if F::UNIT > 1 => {
                scan_any_units::<F>(haystack, at, usize::MAX, &ByteSet(*set))
            }
            Some(&[.., 1, exit]) => skip_to_byte(haystack, at, exit),
            Some([set @ .., _, _]) => skip_in(haystack, at, &ByteSet(*set)),
            None => at,
        }
    }

    /// Where the character that a skip has just passed starts.
    #[inline]
    fn last_start<F: Form>(&self, haystack: &[u8], after: usize) -> usize {
        let mut at = after - F::UNIT;
        while F::IS_UTF8 && self.classes.is_utf8() && at > 0 && is_continuation(haystack[at]) {
            at -= 1;
        }
        at
    }
}
