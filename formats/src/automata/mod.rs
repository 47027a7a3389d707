//! The automata of a single pattern.

pub mod classes;
pub mod dfa;
mod op;
pub mod pike;
pub mod program;
pub mod tokenizer;

pub use op::{Op, opcode};

/// The bytes of the backward pass's two results for one state, on the widest target.
pub const FATES_BYTES: usize = 32;
