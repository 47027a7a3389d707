//! The plan as Rust source. Nothing is decided here but spelling.
//!
//! Rust has no `goto`, so `reducible` gives every cycle one way in, and `structure` then
//! turns cycles into loops and forward jumps into breaks out of labelled blocks.

mod byte_order;
mod byte_tests;
mod facts;
mod function;
mod locals;
mod looks;
mod names;
mod reducible;
mod scans;
mod statements;
mod structure;
mod tables;
mod wide;

pub use byte_order::for_either_byte_order;
pub use facts::{group_names, haystack_type, readable};
pub use function::{Matcher, matcher};
pub use names::LONG_NAMES;
pub use scans::Scans;
