//! Many patterns at once: sets and lexers against their peers, and what a set adds to a build.

pub mod build_time;
pub mod lexers;
mod racing;
pub mod sets;
