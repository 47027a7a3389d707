//! Skips to the positions where a match may start.
//!
//! A finder looks for something that every match holds, at a place called its anchor. If the
//! anchor is a fixed distance from the start of the match, that gives the start. Otherwise a walk
//! back over the bytes that may precede the anchor gives the earliest start. A later anchor never
//! gives an earlier one, so no start is missed and no stretch is walked over and over.

mod finder;
mod starts;
#[cfg(test)]
mod tests;

/// What generated code names.
pub mod generated {
    pub use super::finder::Finder;
    pub use super::starts::{Prefilter, Starts, Stretch};
    pub use crate::kernels::grams::Grams;
    pub use crate::kernels::probes::Probe;
    pub use crate::kernels::runs::Run;
    pub use crate::kernels::teddy::Column;
}
