//! Groups by number and by name, and the captures of an `AnyRegex`.

use std::ops::Range;

use ctpcre::{AnyRegex, Input, Match, MatchError, Pattern, Regex, pcre};

fn ranges<'h>(groups: impl Iterator<Item = Option<Match<'h>>>) -> Vec<Option<Range<usize>>> {
    groups.map(|group| Some(group?.range())).collect()
}

/// Checks that erasing `regex` changes no answer.
fn agree<P: Pattern<Haystack = str>>(regex: Regex<P>, text: &str, matches: usize) {
    let erased = regex.erase();
    let typed: Vec<_> = regex.captures_iter(text).map(|m| ranges(m.iter())).collect();
    let untyped: Vec<_> = erased.captures_iter(text).map(|m| ranges(m.clone().iter())).collect();
    assert_eq!((&untyped, typed.len()), (&typed, matches), "{regex}");
    assert_eq!(erased.captures(text).map(|m| ranges(m.iter())).as_ref(), typed.first());
    assert_eq!(
        erased.full_match(text).map(|m| ranges(m.iter())),
        regex.full_match(text).map(|m| ranges(m.iter()))
    );
    assert_eq!(erased.captures_len(), regex.captures_len());
    assert!(erased.capture_names().eq(regex.capture_names()));
    for name in regex.capture_names().flatten() {
        let typed = regex.captures_iter(text).map(|m| m.name(name));
        assert!(erased.captures_iter(text).map(|m| m.name(name)).eq(typed));
    }
    assert_eq!(
        erased.replacen_with(text, 2, |m| m[0].len().to_string()),
        regex.replacen_with(text, 2, |m| m[0].len().to_string())
    );
}

#[test]
fn an_erased_pattern_has_the_captures_of_the_typed_one() {
    agree(pcre!("a*"), "baa", 3);
    agree(pcre!("(a)|(b)|c"), "abcd", 3);
    agree(pcre!(r"(?<k>\w+)=(?<v>\d+)?"), "a=1 b= c=3", 3);
    agree(pcre!("(?<x>a)|(?<x>b)", dupnames), "ba", 2);
    agree(pcre!(r"(\w)\1"), "aabcc", 2);
    agree(pcre!("(2|20)(*:mark)"), "20", 1);
    agree(pcre!("a(*:mark)"), "aa", 2);
    agree(pcre!(r"(a)\Kb(?=(c))"), "abc", 1);
    agree(pcre!("(x)"), "abc", 0);
    agree(pcre!("(a*)", dialect = regex), "baa", 2);
}

#[test]
fn groups_beyond_those_held_inline_are_kept() {
    agree(pcre!("(a)(b)(c)(d)(e)(f)(g)(h)(?<last>i)?"), "abcdefghi abcdefgh", 2);
    agree(pcre!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(?<last>j)?"), "abcdefghij abcdefghi", 2);
}

#[test]
fn an_erased_search_for_groups_reports_errors_once() {
    let runaway = pcre!(r"(a+)+\1b", match_limit = 100).erase();
    let text = "a".repeat(40) + "-b";
    let results: Vec<_> = runaway.try_captures_iter(&text).map(Result::err).collect();
    assert_eq!(results, [Some(MatchError::StepLimit)]);
    for start in [2, usize::MAX] {
        let found = runaway.try_captures(Input::new("a").start(start));
        assert_eq!(found.unwrap_err(), MatchError::StartPastEnd);
    }
}

#[test]
fn an_erased_pattern_stays_four_words() {
    assert_eq!(size_of::<AnyRegex>(), 4 * size_of::<usize>());
}

#[test]
fn indexing_gives_text_of_the_haystacks_type() {
    let m = pcre!(br"(?<high>[\x80-\xFF])(x)?").erase().captures(b"a\xFF").unwrap();
    assert_eq!((&m[0], &m["high"]), (&b"\xFF"[..], &b"\xFF"[..]));
    assert_eq!(format!("{m:?}"), r#"AnyCaptures {0: b"\xff", high: b"\xff", 2: None}"#);
}

#[test]
fn indexing_says_why_there_is_no_text() {
    fn message(index: impl FnOnce() -> usize + std::panic::UnwindSafe) -> &'static str {
        *std::panic::catch_unwind(index).unwrap_err().downcast().unwrap()
    }
    let m = pcre!("(?<x>a)?b").captures("b").unwrap();
    assert!(message(|| m[1].len()).contains("unset") && message(|| m["x"].len()).contains("unset"));
    assert!(message(|| m[2].len()).contains("no group with this number"));
    assert!(message(|| m[usize::MAX].len()).contains("no group with this number"));
    assert!(message(|| m["y"].len()).contains("no group with this name"));
}

#[test]
fn replacen_takes_zero_for_every_match() {
    let (typed, erased) = (pcre!("a"), pcre!("a").erase());
    for (limit, expected) in [(0, "---"), (1, "-aa"), (2, "--a"), (4, "---")] {
        assert_eq!(typed.replacen("aaa", limit, "-"), expected);
        assert_eq!(erased.replacen("aaa", limit, "-"), expected);
        assert_eq!(typed.replacen_with("aaa", limit, |_| "-"), expected);
        assert_eq!(erased.replacen_with("aaa", limit, |_| "-"), expected);
    }
}

#[test]
fn a_name_with_punctuation_is_a_field_with_underscores() {
    let regex = pcre!(r"(?<a.b>1)(?<a_b>2)(?<a[b>3)(?<c[0]>4)", dialect = regex);
    let m = regex.captures("1234").unwrap();
    assert_eq!([m.a_b_, m.a_b, m.a_b__, m.c_0_, &m["a.b"]], ["1", "2", "3", "4", "1"]);
}
