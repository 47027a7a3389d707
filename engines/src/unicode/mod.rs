//! The Unicode 16.0 rules that cannot be turned into sets at build time: `\X`, script runs and
//! caseless backreferences. A table is linked only into programs that use it.
//!
//! Each function takes the text's `Form`. A code unit that is part of no character matches nothing.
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

/// The last of some sorted little-endian numbers that is at most `limit`.
fn last_up_to(numbers: &[[u8; 4]], limit: u32) -> Option<u32> {
    let after = numbers.partition_point(|&number| u32::from_le_bytes(number) <= limit);
    numbers.get(after.wrapping_sub(1)).map(|&number| u32::from_le_bytes(number))
}
