//! A nondeterministic automaton, whose choices are ordered.
//!
//! In order, the bytes hold:
//!
//! - a [`Header`];
//! - the states, each an [`Op`](super::Op) and the fields `arg` and `next`;
//! - the sets, each a bitmap of ASCII, the length of what follows in 3 bytes, and the code points
//!   beyond ASCII at which membership flips, in 3 bytes each;
//! - [`PADDING`].

use crate::record::{numbered, record};

/// The bytes in a [`Header`].
pub const HEADER: usize = 36;
/// Where a set's length lies, after its bitmap.
pub const SET_LENGTH: usize = 16;
/// Where its bounds begin.
pub const SET_BOUNDS: usize = SET_LENGTH + 3;
/// Lets any field be read as 32 bits.
pub const PADDING: [u8; 3] = [0; 3];
/// The slot that holds the position of `\K` until the match's end takes its place.
pub const KEEP_SLOT: u32 = 1;

/// The bytes in a state whose fields have `width` bytes each.
#[inline(always)]
pub const fn state_bytes(width: usize) -> usize {
    1 + 2 * width
}

record! {
    /// What holds for the whole program.
    Header, HeaderFields: [u8; HEADER] {
        /// The bytes in a field of a state: 1, 2 or 3.
        width: u8 = 0,
        /// Some of the [`traits`].
        traits: u8 = 1,
        /// A [`LineEnds`].
        line_ends: u8 = 2,
        /// The [`flags`](crate::flags) that every search has.
        implied_flags: u8 = 3,
        /// The number of states.
        state_count: u32 = 4,
        /// The first state.
        start: u32 = 8,
        /// The Pike VM's most threads, or the backtracker's rows of bits.
        first_size: u32 = 12,
        /// The depth of the Pike VM's closures, or the backtracker's rows of cells.
        second_size: u32 = 16,
        /// The most characters before a match's start that a lookbehind can reach.
        reach: u32 = 20,
        /// The KiB that a search may take from the heap.
        heap_limit: u32 = 24,
        /// The steps that it may take.
        step_limit: u64 = 28,
    }
}

/// The bits of [`Header::traits`].
pub mod traits {
    /// The haystack is UTF-8.
    pub const UTF8: u8 = 1;
    /// Every state that consumes takes one code unit, because the pattern has `\C`.
    pub const BYTEWISE: u8 = 1 << 1;
    /// The pattern has `\K`.
    pub const KEEPS: u8 = 1 << 2;
    /// A match starts at or before the first newline.
    pub const FIRSTLINE: u8 = 1 << 3;
    /// No start but the first lies between CR and LF.
    pub const SKIPS_CRLF: u8 = 1 << 4;
    /// The pattern has `\G`.
    pub const TESTS_FIRST_START: u8 = 1 << 5;
    /// It has one inside an assertion or an atomic group.
    pub const TESTS_FIRST_START_WITHIN: u8 = 1 << 6;
    /// A search may begin inside a character.
    pub const STEPS_BY_BYTE: u8 = 1 << 7;
}

numbered! {
    /// What ends a line.
    LineEnds {
        /// `\n`.
        Lf,
        /// `\r`.
        Cr,
        /// `\r\n`.
        CrLf,
        /// Any of those.
        AnyCrLf,
        /// Any line break of Latin-1.
        Any,
        /// Any line break of Unicode.
        AnyUtf8,
        /// `\0`.
        Nul,
        ;
        /// Nothing in the pattern asks.
        Unused
    }
}
