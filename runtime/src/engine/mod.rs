//! The parts that generated matchers are made of.

pub mod char_class;
pub mod lines;
pub mod protocol;
pub mod utf8;
