//! PCRE patterns compiled to specialised Rust at build time.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod engine;
mod kernels;

#[doc(hidden)]
pub mod __private;
