//! The bits of a search's flags, some of which a table can imply.

/// Only the first start is tried.
pub const ANCHORED: u8 = 1;
/// The haystack's start is not the start of a line.
pub const NOT_BOL: u8 = 1 << 1;
/// The haystack's end is not the end of a line.
pub const NOT_EOL: u8 = 1 << 2;
/// An empty match does not count.
pub const NOT_EMPTY: u8 = 1 << 3;
/// An empty match at the first start does not count.
pub const NOT_EMPTY_AT_START: u8 = 1 << 4;
/// A match counts only if it ends at the haystack's end.
pub const TO_END: u8 = 1 << 5;
/// Only whether there is a match is wanted.
pub const EARLIEST: u8 = 1 << 6;
