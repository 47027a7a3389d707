//! The scans and comparisons that are inlined into generated code.
//!
//! They use only the 16-byte vectors that every processor of the target has, so there is no
//! dispatch, and their sets are constants. Most runs end within one vector, and then cost no
//! branch that depends on their length. A long run goes on in the widest kernel.

pub(crate) mod buffer;
mod lanes;
mod ranges;
mod scan;
mod sequence;
#[cfg(test)]
mod tests;
mod units;

pub use buffer::UNUSED_WORD;
pub(crate) use lanes::Lanes;
pub use scan::{RunEnds, Scanner, scan_set};
pub use sequence::has_ranges;
pub use units::{scan_any_units, scan_units};
