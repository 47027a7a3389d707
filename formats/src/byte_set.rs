//! A set of bytes in 32, laid out so that each half is the table of one vector shuffle.

/// The entry that holds `byte`, by its low four bits and its top one; and its bit there.
#[inline(always)]
pub const fn place(byte: u8) -> (usize, u8) {
    ((byte & 15 | byte >> 3 & 16) as usize, byte >> 4 & 7)
}
