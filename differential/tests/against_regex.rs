//! `dialect = regex` gives the answers of the `regex` crate, but for two known differences.

use ctpcre_compiler::options::Haystack::{Bytes, Str};
use ctpcre_differential::against_regex::{self, CHECK, EMPTY_LOOP, STRAY_BYTE, compare};
use ctpcre_differential::checks::Verdict;

#[test]
fn random_patterns_agree_at_every_stage() {
    let report = against_regex::random(0, 300);
    assert!(report.differences.is_empty(), "{report}");
    assert!(report.agreements(CHECK) > 2_800, "{report}");
}

#[test]
fn a_loop_that_can_be_empty_has_the_groups_and_the_end_of_regex() {
    let bodies = r"(a*) (a*?) (|a) (a|) (a*|b) (a||b) (a?)(b?) a?(b*?) (a??)b* (\b|a) ((a*?)*)";
    for body in bodies.split(' ') {
        for rest in ["*", "+", "*?$", "{2,}", "*b", "+$"] {
            let pattern = format!("(?:{body}){rest}");
            assert_eq!(compare(&pattern, Str, b"aab bba abab"), Verdict::Agrees, "{pattern}");
        }
    }
}

#[test]
fn the_known_differences_are_still_there() {
    assert_eq!(compare("^(.*?,?)*$", Str, b"ab"), Verdict::Excused(EMPTY_LOOP));
    assert_eq!(compare(r"\b", Bytes, b"a\x80 "), Verdict::Excused(STRAY_BYTE));
}
