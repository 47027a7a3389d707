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

#[test]
fn a_loop_whose_iterations_read_far_ahead_takes_linear_time() {
    linear! {
        r"x(?:[ab]++c|a)*+" on ["x", "a", ""] => Some(LENGTH + 1);
        r"^#(?:\w+:|.)*+$" on ["#", "a", ""] => Some(LENGTH + 1);
    }
}

#[test]
fn without_an_engine_such_a_loop_is_ended_by_its_budget() {
    let regex = pcre!(r"^(x)(?:[ab]++c|a)*+\1", linear, match_limit = 1_000_000);
    assert_eq!(regex.try_is_match("xaabcx"), Ok(true));
    assert_eq!(regex.try_is_match(&pumped("x", "a", "x")), Err(MatchError::StepLimit));
}

#[test]
fn ordinary_searches_fit_the_default_budget() {
    let numbers: String = (0..230).map(|number| format!("{number} ")).collect();
    assert_eq!(pcre!(r"(.{10,})\1").try_is_match(&numbers), Ok(false));
    assert_eq!(pcre!(r"(\w+)=\1").try_is_match(&("a".repeat(5000) + "=b")), Ok(false));
    let list = "<li>one of many items\n".repeat(4_600) + "</ul>";
    assert_eq!(pcre!(r"(?s)<(\w+)[^>]*>.*?</\1>").try_is_match(&list[80_000..]), Ok(false));
}

#[test]
fn a_length_or_a_missing_literal_ends_a_search_that_would_run_out() {
    assert_eq!(pcre!(r"(.)\1{4999}", match_limit = 1).try_is_match(&"a".repeat(4999)), Ok(false));
    let regex = pcre!(r"(?s)<(\w+)[^>]*>.*?</\1>.*?!--", match_limit = 5_000);
    let list = "<li>one of many items\n".repeat(4_600);
    assert_eq!(regex.try_is_match(&list), Ok(false));
    assert_eq!(regex.try_is_match(&format!("<b>!--{list}</ul>")), Ok(false));
    assert_eq!(regex.try_is_match(&format!("{list}</ul>!--")), Err(MatchError::StepLimit));
}

#[test]
fn a_scan_costs_a_step_for_32_bytes() {
    let (regex, text) =
        (pcre!(r"^(.)[^!]*!(?:\1b)*$", match_limit = 1000), "a".repeat(40_000) + "!ab");
    assert_eq!(regex.try_is_match(&text[10_000..]), Ok(true));
    assert_eq!(regex.try_is_match(&text), Err(MatchError::StepLimit));
}

/// Each search of these would read all the rest, for a branch that fails at the end.
#[test]
fn a_whole_iteration_gives_every_match_after_its_code_has_given_up() {
    let text = "A".repeat(LENGTH);
    assert_eq!(pcre!(".*[^A-Z]|[A-Z]").find_iter(&text).count(), LENGTH);
    assert_eq!(
        pcre!(r"(\w+):|\w").captures_iter(&text).filter(|m| m.get(1).is_none()).count(),
        LENGTH
    );
    assert_eq!(pcre!(r"A(?=A*BC)|A").split(&text).count(), LENGTH + 1);
    assert_eq!(pcre!(r"A(?:A*B)?").replace_all(&text, "b"), "b".repeat(LENGTH));
}

#[test]
#[should_panic(expected = "step")]
fn a_plain_method_panics_at_a_limit() {
    _ = pcre!(r"^(a|aa)+\1b", match_limit = 100).is_match(&("a".repeat(40) + "!b"));
}
