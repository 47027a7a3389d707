//! The samples in edition 2024, with `core` alone.
//!
//! Cargo unites features across a workspace, so `alloc` is off only where this crate is built by
//! itself: `cargo test -p ctpcre-test-no-alloc`.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

use ctpcre as library;

#[path = "../../samples.rs"]
pub mod samples;

#[test]
fn a_regular_pattern_captures_ten_megabytes_without_a_heap() {
    extern crate std;

    let text = std::format!("\"{}\"", r"ab\n".repeat(2_500_000));
    let m = ctpcre::pcre!(r#""((?:[^"\\]|\\.)*)""#).captures(&text).unwrap();
    assert_eq!(m.groups().0.len(), 10_000_000);
}

#[test]
fn lookaround_and_recursion_end_in_an_error_without_a_heap() {
    extern crate std;
    use ctpcre::{MatchError, pcre};

    let text = "a".repeat(40) + "!1";
    let limited = pcre!(r"^(?:(?=aa)a|a)+\d", match_limit = 100_000);
    let nested = "(".repeat(5_000) + &")".repeat(5_000);
    let answers = (limited.try_is_match(&text), pcre!(r"^(\((?1)?\))$").try_is_match(&nested));
    if ctpcre::__private::HAS_HEAP {
        assert_eq!(answers, (Ok(false), Ok(true)));
    } else {
        assert_eq!(answers, (Err(MatchError::StepLimit), Err(MatchError::MemoryLimit)));
    }
}
