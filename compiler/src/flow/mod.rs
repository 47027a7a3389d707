//! The search as a control-flow graph.
//!
//! Each node of the pattern becomes blocks with two ways in, to try it and to backtrack into
//! it, and two ways out, to its continuation and to whatever precedes it. All four are known
//! at compile time, so backtracking is a plain jump and a choice point is a few locals. Only a
//! loop whose iterations can be re-entered, and a call, save those locals on a stack.

mod build;
mod cost;
mod graph;
mod notes;
mod ops;
mod strategy;
mod tidy;
mod words;

pub use build::build;
pub use cost::{Bound, Cost};
pub use graph::{Block, Exit, Flow, Label};
pub use notes::{Note, Purpose};
pub use ops::*;
pub use strategy::{FullMatches, PassOver, Spans, Starts, Strategy};
pub use words::WordTable;
