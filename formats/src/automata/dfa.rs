//! A deterministic automaton.
//!
//! In order, the bytes hold:
//!
//! - a [`Header`];
//! - the [`classes`](super::classes);
//! - the first states, in 16 bits each: one, or one for the haystack's start, for the same under
//!   `not_bol`, and for after each class;
//! - the [`SKIP`] records;
//! - the rows, of 16-bit cells. A state is the offset of its row, in [`UNIT`]s.
//!
//! A row has a cell for each class; one that holds [`DECODE`]; the [`END_COLUMNS`]; and the number
//! of its skip record.
//!
//! A match is seen one character late: a state is *marked* if a match ended before the character
//! that led to it. States are ordered so that one comparison tells the plain ones from the rest:
//! those with no row, marked, marked and skipping, skipping, plain.

use crate::record::record;

/// The state from which nothing can match.
pub const DEAD: usize = 0;
/// Marked, and dead from there on.
pub const LAST_MATCH: usize = 1;
/// Not a state: the byte is not a whole character.
pub const DECODE: usize = 2;
/// The first state that has a row.
pub const FIRST_ROW: usize = DECODE + 1;
/// The cells between one state and the next, so that 16 bits reach 512 KiB.
pub const UNIT: usize = 4;

/// The cells for the haystack's end and for a newline that ends it, each followed by its twin
/// under `not_eol`.
pub const END_COLUMNS: usize = 4;
/// The first of those, counted from the end of the classes' cells.
pub const END_COLUMN: usize = 1;
/// That for a final newline, counted in the same way.
pub const FINAL_NEWLINE_COLUMN: usize = END_COLUMN + 2;
/// A row's last cell, counted in the same way.
pub const SKIP_COLUMN: usize = END_COLUMN + END_COLUMNS;

/// The bytes of a skip record: the [`byte_set`](crate::byte_set) on which a state loops, whether
/// only one byte is not in it, and that byte.
pub const SKIP: usize = 34;
/// In place of [`Header::final_newline`], which no byte equals.
pub const NO_NEWLINE: u32 = 0x100;
/// The bytes in a [`Header`].
pub const HEADER: usize = 32;
/// The most states with a row that fit a word, at six bits each and six for all the others.
pub const MOST_SHIFTED_STATES: usize = 9;
/// The most classes of an automaton that runs by shifts. It is a mask too.
pub const MOST_SHIFTED_CLASSES: usize = 15;

/// The cells in a row.
pub const fn stride(classes: usize) -> usize {
    (classes + SKIP_COLUMN + 1).next_multiple_of(UNIT)
}

record! {
    /// The bounds between kinds of state, and the sizes of the parts.
    Header, HeaderFields: [u8; HEADER] {
        /// The newline, if one that ends the haystack has columns of its own.
        final_newline: u32 = 0,
        /// The first state with a skip record.
        first_skipping: u32 = 4,
        /// The first state after the marked ones.
        first_unmarked: u32 = 8,
        /// The first state after those with a skip record.
        first_plain: u32 = 12,
        /// The bytes of the classes.
        classes_len: u32 = 16,
        /// The bytes of the first states.
        starts_len: u32 = 20,
        /// The bytes of the skip records.
        skips_len: u32 = 24,
        /// 1 if it can run by shifts: it is small, no state skips, and no character leads from a
        /// marked state to one that is not. So the last state of a stretch tells where a match ends.
        shifts: u32 = 28,
    }
}
