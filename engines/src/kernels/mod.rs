//! Vector searches over bytes.
//!
//! Each kernel is written once over [`simd::Simd`] and is driven by data, so it is compiled
//! here, once for each instruction set, and adds nothing to the build of a pattern.

pub mod byte_set;
pub mod grams;
pub mod inline;
pub mod pairs;
pub mod probes;
pub mod runs;
pub mod scans;
pub mod simd;
pub mod sweep;
pub mod teddy;
#[cfg(test)]
mod tests;
pub mod units;

/// What generated code names.
pub mod generated {
    pub use super::byte_set::ByteSet;
    pub use super::inline::*;
    pub use super::scans::{last_echo, last_in, last_nearby};
}
