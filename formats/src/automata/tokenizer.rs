//! A transducer from characters to the edges of matches.

/// The state that leaves the next match to the pattern's code.
pub const STOPPED: u8 = 0;
/// The state that reads the character before the first position, for the tests that look back.
pub const INITIAL: u8 = 1;
/// How many characters late a state can report a position.
pub const DELAY: u8 = 3;
