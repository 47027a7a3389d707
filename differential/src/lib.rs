//! Differential testing: every way that ctpcre has of matching, against PCRE2.
//!
//! PCRE2 checks the parser and a slow [`reference`](mod@reference) matcher, which in turn checks each later stage
//! of the compiler with no rustc in the loop. [`real_macro`] checks the generated code itself.
//! [`against_regex`] does the same for `dialect = regex`, with that crate in PCRE2's place.

pub mod against_regex;
pub mod checks;
pub mod conformance;
pub mod generate;
mod judge;
pub mod many;
pub mod pattern;
pub mod pcre2;
pub mod real_macro;
pub mod reference;
pub mod search;
mod shrink;
pub mod text;
pub mod trial;
