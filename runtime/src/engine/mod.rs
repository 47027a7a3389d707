//! The parts that generated matchers are made of.

pub mod char_class;
pub mod lines;
pub mod protocol;
pub mod utf8;

/// What generated code names.
pub mod generated {
    pub use super::char_class::CharClass;
    pub use super::lines::*;
    pub use super::protocol::*;
    pub use super::utf8::*;
}
