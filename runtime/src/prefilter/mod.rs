//! prefilter.

pub mod generated {}
