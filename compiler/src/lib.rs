//! The compiler behind `ctpcre`'s macros: a PCRE pattern in, Rust source out.
//!
//! This crate is an implementation detail of `ctpcre`, with no stable interface.

#![forbid(unsafe_code)]

pub mod analysis;
pub mod diagnostic;
pub mod hir;
pub mod options;
pub mod sets;
pub mod source;
pub mod span;
