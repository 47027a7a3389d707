//! Facts about a pattern, which the planner and the rewrites rely on.

mod length;

pub use length::Length;
