//! api.

pub mod generated {}
