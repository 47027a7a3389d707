//! Facts about a pattern, which the planner and the rewrites rely on.

mod anchor;
mod follow;
mod length;
mod opening;
mod usage;

pub use anchor::Anchor;
pub use follow::Follow;
pub use length::Length;
pub use opening::{Ahead, Opening, Openings};
pub use usage::{Usage, group_body};
