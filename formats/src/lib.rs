//! The layouts, opcodes and hashes that `ctpcre`'s compiler and its runtime must agree on.
//!
//! Numbers in tables are little-endian, since a macro does not know its target. This crate is an
//! implementation detail of `ctpcre`, with no stable interface.

#![no_std]
#![forbid(unsafe_code)]

pub mod automata;
pub mod byte_set;
pub mod flags;
pub mod grams;
pub mod keywords;
pub mod outline;
pub mod ranges;
mod record;
pub mod set;
pub mod words;
