//! Skips to the positions where a match may start.
//!
//! A finder looks for something that every match holds, at a place called its anchor. If the
//! anchor is a fixed distance from the start of the match, that gives the start. Otherwise a walk
//! back over the bytes that may precede the anchor gives the earliest start. A later anchor never
//! gives an earlier one, so no start is missed and no stretch is walked over and over.

mod finder;
#[cfg_attr(target_os = "none", path = "bare_metal.rs")]
mod progress;
mod starts;
#[cfg(test)]
mod tests;

use crate::kernels::byte_set::ByteSet;
use finder::Finder;

/// What generated code names.
pub mod generated {
    pub use super::finder::Finder;
    pub use super::progress::Starts;
    pub use super::starts::{all_ahead, next_start};
    pub use super::{Prefilter, Stretch};
    pub use crate::kernels::grams::Grams;
    pub use crate::kernels::probes::{Probe, Probes};
    pub use crate::kernels::runs::Run;
    pub use crate::kernels::teddy::Column;
}

/// What every match of a pattern holds, and where.
#[derive(Clone, Copy, Debug)]
pub struct Prefilter<'a> {
    /// What finds the anchors.
    pub finder: Finder<'a>,
    /// The least distance from a start to its anchor.
    pub distance: usize,
    /// What may lie between them, nearest the anchor first. Empty if the distance is exact.
    pub stretches: &'a [Stretch],
    /// How many bytes before the match all this is measured from, to take in a lookbehind.
    pub behind: usize,
    /// Whether the haystack's first position is a start although nothing precedes it.
    pub starts_at_zero: bool,
    /// What finds something far rarer that a match holds at some unknown distance.
    pub required: Option<Finder<'a>>,
}

/// A piece of the text between a start and its anchor.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// The bytes that it cannot hold.
    pub stops: ByteSet,
    /// Its greatest length.
    pub longest: u32,
    /// The bytes in a code unit.
    pub unit: u8,
}

impl Stretch {
    /// The `longest` of a stretch that has no bound.
    pub const UNBOUNDED: u32 = u32::MAX;

    /// At most `longest` bytes, of which none is one of `stops`.
    pub const fn new(stops: ByteSet, longest: u32) -> Self {
        Self { stops, longest, unit: 1 }
    }

    /// The same in code units of `unit` bytes, of which none has the value of a stop.
    #[must_use]
    pub const fn of_units(self, unit: u8) -> Self {
        Self { unit, ..self }
    }
}
