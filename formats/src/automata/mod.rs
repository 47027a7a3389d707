//! The automata of a single pattern.

pub mod classes;
pub mod dfa;
mod op;
pub mod pike;
pub mod program;
pub mod tokenizer;

pub use op::{Op, opcode};
