//! unicode.

pub mod generated {}
