//! A map from characters to the classes that an automaton tells apart.
//!
//! In order, the bytes hold:
//!
//! - a [`Header`];
//! - the class of each of the 256 bytes, or the number of classes where a byte alone does not say;
//! - the index: for each [`LEAF`] of low code points, the number of its leaf;
//! - the leaves, each with the classes of that many code points;
//! - a [`run`] for each range of the higher code points.

use crate::record::record;

/// The class of what is in no set, invalid code units included.
pub const OTHER: u8 = 0;
/// The code points in one leaf: in UTF-8, those that differ only in their last byte.
pub const LEAF: usize = 64;
/// The bytes in a [`Header`].
pub const HEADER: usize = 5;

record! {
    /// The sizes of the parts.
    Header, HeaderFields: [u8; HEADER] {
        /// The number of classes.
        count: u8 = 0,
        /// The bytes in the index.
        index_len: u16 = 1,
        /// The bytes in all the leaves.
        leaves_len: u16 = 3,
    }
}

/// Says that the code points from `first` up to the next run's are in `class`.
#[inline]
pub const fn run(first: u32, class: u8) -> [u8; 4] {
    (first << 8 | class as u32).to_le_bytes()
}

/// The arguments of [`run`].
#[inline(always)]
pub const fn read_run(run: [u8; 4]) -> (u32, u8) {
    (u32::from_le_bytes(run) >> 8, run[0])
}
