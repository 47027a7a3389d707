//! The compiler behind `ctpcre`'s macros: a PCRE pattern in, Rust source out.
//!
//! This crate is an implementation detail of `ctpcre`, with no stable interface.

#![forbid(unsafe_code)]

pub mod analysis;
pub mod automata;
pub mod diagnostic;
pub mod dialect;
pub mod hir;
pub mod lower;
pub mod options;
pub mod prefilter;
pub mod rewrite;
pub mod sets;
pub mod source;
pub mod span;
pub mod syntax;
pub mod unicode;
