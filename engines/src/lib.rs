//! What [ctpcre]'s generated code calls, and the engines that run from its tables. Nothing here is
//! a stable interface.
//!
//! It is a crate of its own because it does not need the macros. Cargo builds it beside the
//! compiler, and not after it.
//!
//! [ctpcre]: ../ctpcre/index.html

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod automata;
pub mod engine;
pub mod kernels;
pub mod many;
pub mod partial;
pub mod prefilter;
pub mod state;
pub mod unicode;
