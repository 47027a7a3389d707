//! Searches that ask a closure at each `(?C…)`.

use ctpcre::CalloutAction::{Abort, Continue, Fail};
use ctpcre::{Input, MatchError, pcre};

#[test]
fn the_other_methods_pass_over_callouts() {
    assert_eq!(pcre!("(?C1)a(?C2)b").find("cab").unwrap().range(), 1..3);
}

#[test]
fn a_pattern_without_callouts_never_calls() {
    assert_eq!(pcre!("(?<x>a)").captures_with_callouts("a", |_| unreachable!()).unwrap().x, "a");
}

#[test]
fn a_callout_sees_its_number_the_position_and_the_groups_so_far() {
    let mut seen = Vec::new();
    let regex = pcre!("(?<x>a)(?C1)(b(?C'in')c)(*:m)(?C255)");
    let found = regex.captures_with_callouts("-abc", |c| {
        let text = |group| c.get(group).map(|m| m.as_str());
        assert_eq!((c.haystack(), c.start(), c.name("x"), c.get(3)), ("-abc", 1, c.get(1), None));
        seen.push((c.number(), c.text(), c.position(), text(0), text(2), c.mark()));
        Continue
    });
    assert_eq!(found.unwrap().x, "a");
    assert_eq!(
        seen,
        [
            (1, None, 2, Some("a"), None, None),
            (0, Some("in"), 3, Some("ab"), None, None),
            (255, None, 4, Some("abc"), Some("bc"), Some("m")),
        ]
    );
}

#[test]
fn a_callout_that_fails_makes_the_search_backtrack() {
    let mut tried = Vec::new();
    let found = pcre!(r"(\d+)(?C)", no_auto_possess).captures_with_callouts("1234", |c| {
        tried.push(c.get(1).unwrap().as_str());
        if c.position() > 2 { Fail } else { Continue }
    });
    assert_eq!(found.unwrap().groups(), ("12",));
    assert_eq!(tried, ["1234", "123", "12"]);
}

#[test]
fn failing_every_callout_lists_every_way_to_match() {
    let mut ways = Vec::new();
    let found = pcre!(b"a+(?C)", no_auto_possess).captures_with_callouts("aa", |c| {
        ways.push(c.start()..c.position());
        Fail
    });
    assert!(found.is_none());
    assert_eq!(ways, [0..2, 0..1, 1..2]);
}

#[test]
fn a_callout_that_aborts_ends_the_search() {
    let mut calls = 0;
    let found = pcre!("a(?C)|.").try_captures_with_callouts("aaa", |_| {
        calls += 1;
        Abort
    });
    assert!(matches!(found, Ok(None)));
    assert_eq!(calls, 1);
}

#[test]
fn a_lookbehind_can_put_the_position_before_the_start() {
    let found = pcre!("(?<=(?C)a)b").captures_with_callouts("ab", |c| {
        assert_eq!((c.get(0), c.position()), (None, 0));
        assert_eq!(
            format!("{c:?}"),
            "Callout { number: 0, text: None, start: 1, position: 0, .. }"
        );
        Continue
    });
    assert!(found.is_some());
}

#[test]
fn a_bad_start_is_reported_before_any_callout() {
    let input = Input::new("a").start(2);
    let found = pcre!("(?C)").try_captures_with_callouts(input, |_| unreachable!());
    assert_eq!(found.unwrap_err(), MatchError::StartPastEnd);
}
