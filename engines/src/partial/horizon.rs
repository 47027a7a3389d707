//! How far back from the end of a text an undecided attempt can have begun.
//!
//! The compiler sums a pattern up as runs, each a set of bytes and a greatest length. Whatever an
//! attempt has read is those runs in order, any of them short or empty: `"[^"]*"` gives one `"`,
//! any number of other bytes, and one `"`. An undecided attempt has read up to the end. Taking
//! each run backwards from there, as far as it goes, reaches at least as far back as any other
//! way of dividing the text. So in `"a" b "c` nothing before the last `"` can be undecided.
//!
//! A run is a [`ByteSet`] of the bytes that it *cannot* hold and a length in 32 bits, all ones for
//! no limit. The last run comes first.

use crate::kernels::byte_set::ByteSet;
use crate::kernels::scans::last_in;

/// A shorter stretch is not worth a vector scan.
const SHORT: usize = 16;

/// A position such that every attempt from `from` up to it is decided.
pub(super) fn horizon(runs: &[u8], text: &[u8], from: usize) -> usize {
    let mut at = text.len();
    for &[ref others @ .., a, b, c, d] in runs.as_chunks::<36>().0 {
        let floor = match u32::from_le_bytes([a, b, c, d]) {
            u32::MAX => from,
            most => at.saturating_sub(most as usize).max(from),
        };
        let near = at.saturating_sub(SHORT).max(floor);
        while at > near && !ByteSet::table_has(others, text[at - 1]) {
            at -= 1;
        }
        if at == near && at > floor {
            at = last_in(text, floor, at, &ByteSet(*others)).map_or(floor, |found| found + 1);
        }
    }
    at
}
