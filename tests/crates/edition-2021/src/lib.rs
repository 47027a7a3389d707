//! The samples in edition 2021, with `ctpcre` reached only through another crate.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

use ctpcre_test_facade::patterns as library;

#[path = "../../samples.rs"]
pub mod samples;

#[test]
fn a_macro_of_another_crate_forwards_a_pattern_and_options() {
    let cat = ctpcre_test_facade::word!("(?<animal>cat|dog)", caseless, newline = crlf);
    assert_eq!(cat.captures("bobcat CAT").unwrap().animal, "CAT");
}
