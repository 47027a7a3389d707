//! The tables of a pattern set.

pub mod records;
pub mod sieve;

/// The places that an iteration keeps for the next matches of programs that prove costly. Few do
/// at once, and one that loses its place is only searched for again.
pub const SHARED_PLACES: usize = 8;
/// The most tiers with no bound: one each for gaps within a word, within a line, and across any text.
pub const OPEN_TIERS: usize = 3;
/// The most sleepers, each of which has a bit in one word.
pub const MOST_SLEEPERS: usize = u64::BITS as usize;
