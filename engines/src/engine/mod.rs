//! The parts that generated matchers are made of.

pub mod bytes;
pub mod char_class;
pub mod chars;
pub mod compact;
pub mod forms;
pub mod lines;
pub mod protocol;
pub mod stack;
pub mod steps;
pub mod utf8;
pub mod wide;
pub mod words;

/// What generated code names.
pub mod generated {
    pub use super::bytes::*;
    pub use super::char_class::CharClass;
    pub use super::chars::*;
    pub use super::compact;
    pub use super::forms::{Bytes, CodePage, Form, Utf8, Utf16, Utf32};
    pub use super::lines::*;
    pub use super::protocol::*;
    pub use super::stack::{Overflow, STACK_WORDS, Stack, words};
    pub use super::steps::{Budget, HAS_HEAP, HAS_ROOM, Meter, Steps};
    pub use super::utf8::is_inside_char;
    pub use super::wide;
    pub use super::words::Words;
}
