//! Linear time and the step budget, shown by counting steps: a search that needs more than
//! `match_limit` fails.

use ctpcre::{MatchError, pcre};

/// A quadratic search of this many bytes takes 200,000,000 steps; the limit below is 4,000,000.
const LENGTH: usize = 20_000;

fn pumped(start: &str, unit: &str, end: &str) -> String {
    [start, &unit.repeat(LENGTH / unit.len()), end].concat()
}

/// Rows of `pattern on [start, unit, end] => the length of the match`.
macro_rules! linear {
    ($($pattern:literal on [$($part:literal),*] => $length:expr;)*) => {$(
        let haystack = pumped($($part),*);
        let length = |m: Option<ctpcre::Match<'_, str>>| m.map(|m| m.len());
        for regex in [
            pcre!($pattern, linear, match_limit = 4_000_000).erase(),
            pcre!($pattern, linear, match_limit = 4_000_000, dialect = pcre2).erase(),
        ] {
            assert_eq!(regex.try_find(&haystack).map(length), Ok($length), $pattern);
        }
        let captures = pcre!($pattern, match_limit = 4_000_000).try_captures(&haystack);
        assert_eq!(captures.map(|m| length(m.map(|m| m.whole()))), Ok($length), $pattern);
    )*};
}

#[test]
fn regular_patterns_take_linear_time() {
    linear! {
        r"(a+)+$" on ["", "a", "!"] => None;
        r"(a+)+$" on ["", "a", "!aa"] => Some(2);
        r"(\D+|<\d+>)*[!?]" on ["", "a", "1!"] => Some(1);
        r"\s+$" on ["", " ", "x"] => None;
        r".*.*=.*;" on ["", "x=", "\n=\n;"] => None;
        r"^(\w+\s?)*$" on ["", "word ", "!"] => None;
        r"(a|a|aa)*b" on ["", "a", "cb"] => Some(1);
        r"<(.*?)>(.*?)</>" on ["</>\n", "<a>", ""] => None;
    }
}

#[test]
fn lookaround_and_atomic_groups_take_linear_time() {
    linear! {
        r"(x+x+)+(?=y)" on ["", "x", " y"] => None;
        r"(?=я+n)Я" on ["", "я", " n"] => None;
        r"(?=.*x)a" on ["", "a", "\nx"] => None;
        r"(?=(.*)x)a[bc]" on ["", "a", "x\nab"] => None;
        r"a++b" on ["", "a", " b"] => None;
        r"(?>(a|b)*)c" on ["", "ab", " c"] => Some(1);
        r"(?:(?<=aa)a|a)+b" on ["", "a", " b"] => None;
    }
}

#[test]
fn a_full_match_takes_linear_time() {
    let haystack = pumped("", "a", "\n");
    let regex = pcre!(r"(.*)a(.*)", match_limit = 4_000_000);
    assert_eq!(regex.try_full_match(&haystack).map(|m| m.is_some()), Ok(false));
}

#[test]
fn groups_are_right_after_the_fallback_has_taken_over() {
    let haystack = pumped("", "a", "!aab");
    let m = pcre!(r"(?<run>(a|aa)+)(?<end>b)(x)?").captures(&haystack).unwrap();
    assert_eq!((m.run, m.end, m.get(2).unwrap().as_str()), ("aa", "b", "a"));
    assert!(m.get(4).is_none());
}

#[test]
fn a_runaway_with_a_backreference_ends_in_an_error() {
    let haystack = "a".repeat(60) + "!b";
    assert_eq!(pcre!(r"^(a|aa)+\1b").try_is_match(&haystack), Err(MatchError::StepLimit));
}

#[test]
fn honest_work_passes_beyond_the_base_budget() {
    let haystack = "the quick brown fox ".repeat(600_000) + "again again";
    assert_eq!(pcre!(r"\b(\w+) \1\b").find(&haystack).unwrap().as_str(), "again again");
}

#[test]
fn the_option_and_the_setting_both_limit_steps() {
    let haystack = "a".repeat(14) + "!b";
    let limited = Err(MatchError::StepLimit);
    assert_eq!(pcre!(r"^(a|aa)+\1b").try_is_match(&haystack), Ok(false));
    assert_eq!(pcre!(r"^(a|aa)+\1b", match_limit = 100).try_is_match(&haystack), limited);
    assert_eq!(pcre!(r"(*LIMIT_MATCH=100)^(a|aa)+\1b").try_is_match(&haystack), limited);
    let raised = pcre!(r"(*LIMIT_MATCH=1000000)^(a|aa)+\1b", match_limit = 100);
    assert_eq!(raised.try_is_match(&haystack), limited);
    let regular = pcre!(r"^(a|aa)+!", match_limit = 10).try_captures(&haystack);
    assert_eq!(regular.err(), Some(MatchError::StepLimit));
}
