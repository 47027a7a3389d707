//! A sketch of the bytes that an attempt can read, which is walked back from the end of a text.
//!
//! Words have 16 bits, little-endian. A sketch is the number of its sets, each as the 32 bytes of
//! [`byte_set`](crate::byte_set), and then one part. A part is its kind, its length in words, and
//! what the kind says. Parts that lie within a part are listed last first.
//!
//! A *test* of a byte is the byte itself, or [`FIRST_SET`] plus the number of a set. A *word* is two
//! probes to seek it by, each the three bytes of its offset, ignored bits and value, and then a test
//! for each of its bytes.

/// The words of a part before its contents.
pub const HEADER: usize = 2;
/// The words of a word before its tests.
pub const PROBES: usize = 3;
/// The test that stands for the first set.
pub const FIRST_SET: u16 = 256;
/// The length of a run, or the count of a loop, that has no limit.
pub const UNLIMITED: u16 = u16::MAX;

/// Any number of bytes: the number of the set that ends it, its greatest length, and perhaps a
/// word that begins nowhere in it.
pub const RUN: u16 = 0;
/// A word.
pub const WORD: u16 = 1;
/// Each of its parts in turn.
pub const SEQUENCE: u16 = 2;
/// Any one of its parts.
pub const CHOICE: u16 = 3;
/// The most times that they are repeated, and then each of its parts in turn.
pub const LOOP: u16 = 4;
/// Each of its parts in turn, which are read and not consumed.
pub const PEEK: u16 = 5;
