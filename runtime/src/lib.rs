//! PCRE patterns compiled to specialised Rust at build time.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod api;
mod automata;
mod engine;
mod kernels;
mod prefilter;
mod unicode;

#[doc(hidden)]
pub mod __private;

pub use api::{
    AnyRegex, Callout, CalloutAction, CaptureMatches, Captures, Haystack, Input, Match, MatchError,
    Matches, ParseError, Pattern, Regex, Sink, Split, TryCaptureMatches, TryMatches, TrySplit,
};
