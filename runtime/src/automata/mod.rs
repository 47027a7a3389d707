//! automata.

pub mod generated {}
