//! Runs a DFA that the compiler has laid out as [`ctpcre_formats::automata::dfa`] describes.
//!
//! A plain state costs two loads and one comparison for each byte. Everything else is behind that
//! comparison: decoding, the end of a match, and a vector scan through a state that loops on
//! nearly every byte, as the one inside `"[^"]*"` does. A small automaton reads most of a long
//! match by [shifts](super::shifts).

use ctpcre_formats::automata::dfa::{
    DEAD, DECODE, END_COLUMN, FINAL_NEWLINE_COLUMN, Header, LAST_MATCH, NO_NEWLINE, SKIP,
    SKIP_COLUMN, UNIT, stride,
};

use super::classes::Classes;
use super::shifts::Shifts;
use super::{split, split_header};
use crate::engine::forms::{Form, Utf8};
use crate::engine::protocol::Flags;
use crate::engine::utf8::is_continuation;
use crate::kernels::byte_set::ByteSet;
use crate::kernels::inline::scan_any_units;
use crate::kernels::scans::{SMALL, skip_in, skip_to_byte};

/// The bytes that the table reads before shifts are tried. Most attempts that fail are shorter.
const BEFORE_SHIFTS: usize = 16;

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
    shifts: [Option<Shifts>; !SMALL as usize],
}

impl<'a> Dfa<'a> {
    /// Reads the bytes that the compiler wrote.
    pub const fn new(bytes: &'a [u8]) -> Self {
        let (header, rest) = split_header(bytes);
        let header = Header(header);
        let (classes, rest) = split(rest, header.classes_len() as usize);
        let (starts, rest) = split(rest, header.starts_len() as usize);
        let (skips, cells) = split(rest, header.skips_len() as usize);
        let newline = header.final_newline();
        let (classes, cells) = (Classes::new(classes), cells.as_chunks().0);
        let shifts = match header.shifts() {
            0 => None,
            _ => Some(Shifts::new(cells, stride(classes.count), classes.count)),
        };
        Self {
            classes,
            cells,
            shifts: [shifts; _],
            starts: starts.as_chunks().0,
            skips: skips.as_chunks().0,
            final_newline: if newline < NO_NEWLINE { Some(newline as u8) } else { None },
            first_skipping: header.first_skipping() as usize,
            first_unmarked: header.first_unmarked() as usize,
            first_plain: header.first_plain() as usize,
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
        let mut shifts_from = at.saturating_add(BEFORE_SHIFTS);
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
            if let Some(Some(shifts)) = self.shifts.first()
                && at >= shifts_from
            {
                let before = at;
                (state, at) = shifts.run(self.classes.bytes, body, (state, at));
                if at > before && state < self.first_unmarked {
                    end = Some(at - 1);
                }
                shifts_from = at + BEFORE_SHIFTS;
            }
        }
        let columns = self.classes.count + usize::from(flags.has(Flags::NOT_EOL));
        if at < haystack.len() {
            state = self.cell(state, columns + FINAL_NEWLINE_COLUMN);
            if state != DEAD && state < self.first_unmarked {
                end = Some(at);
            }
            if state <= LAST_MATCH {
                return (end, at);
            }
        }
        let matched = at <= haystack.len() && self.cell(state, columns + END_COLUMN) == LAST_MATCH;
        (if matched { Some(haystack.len()) } else { end }, haystack.len())
    }

    #[inline]
    fn cell(&self, state: usize, column: usize) -> usize {
        self.cells.get(UNIT * state + column).map_or(DEAD, |&cell| u16::from_le_bytes(cell).into())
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
        match self.skips.get(self.cell(state, self.classes.count + SKIP_COLUMN)) {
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
