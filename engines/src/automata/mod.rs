//! Engines that run an automaton held as data, in time linear in the haystack.

#[cfg(feature = "alloc")]
mod backtracker;
mod backward;
mod classes;
#[cfg(feature = "alloc")]
mod clusters;
mod dfa;
mod engines;
mod fallback;
#[cfg(not(target_os = "none"))]
mod lazy;
#[cfg(feature = "alloc")]
mod memo;
mod pike;
mod program;
mod query;
mod shifts;
mod tokens;

/// What generated code names.
pub mod generated {
    pub use super::dfa::Dfa;
    pub use super::engines::*;
    pub use super::fallback::{Engine, Fallback, Kept, SafetyNet};
    pub use super::pike::Cell;
    pub use super::program::Program;
    pub use super::query::Query;
    pub use super::tokens::{TOKENIZERS, Tokenizer, Tokens};
}

/// The little-endian number at `at`, or 0 past the end.
const fn word_at(bytes: &[u8], at: usize) -> u32 {
    match split(bytes, at).1 {
        [a, b, c, d, ..] => u32::from_le_bytes([*a, *b, *c, *d]),
        _ => 0,
    }
}

/// A header and the rest. One that is missing reads as zeros.
const fn split_header<const LEN: usize>(bytes: &[u8]) -> (&[u8; LEN], &[u8]) {
    match bytes.split_first_chunk() {
        Some(parts) => parts,
        None => (&[0; LEN], &[]),
    }
}

/// The first `len` bytes and the rest, or nothing if there are too few.
const fn split(bytes: &[u8], len: usize) -> (&[u8], &[u8]) {
    match bytes.split_at_checked(len) {
        Some(parts) => parts,
        None => (&[], &[]),
    }
}
