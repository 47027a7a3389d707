//! The Unicode 16.0 rules that cannot be turned into sets at build time: `\X`, script runs and
//! caseless backreferences. A table is linked only into programs that use it.
//!
//! Each function takes `UTF8`. If it is false a byte is a Latin-1 character; if it is true the
//! text is UTF-8, of which an invalid part matches nothing.
//!
//! The data is packed into `tables/` by `tools/unicode`, which describes the layouts. It derives
//! from the Unicode Character Database, © Unicode, Inc., under `tables/LICENSE-UNICODE`.

mod folding;
pub mod graphemes;
mod script_runs;

/// What generated code names.
pub mod generated {
    pub use super::folding::{Folding, folded_repeat_end};
    pub use super::graphemes::grapheme_end;
    pub use super::script_runs::is_script_run;
}

/// The character at `at` and the position after it.
#[inline]
fn character_at<const UTF8: bool>(text: &[u8], at: usize) -> Option<(u32, usize)> {
    if UTF8 {
        crate::engine::utf8::decode(text, at)
    } else {
        text.get(at).map(|&byte| (u32::from(byte), at + 1))
    }
}

/// The last of some sorted little-endian numbers that is at most `limit`.
fn last_up_to(numbers: &[[u8; 4]], limit: u32) -> Option<u32> {
    let after = numbers.partition_point(|&number| u32::from_le_bytes(number) <= limit);
    numbers.get(after.wrapping_sub(1)).map(|&number| u32::from_le_bytes(number))
}
