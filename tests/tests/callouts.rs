//! Searches that ask a closure at each `(?C…)`.

use ctpcre::CalloutAction::{Abort, Continue, Fail};
use ctpcre::{Input, MatchError, Pattern, Regex, pcre};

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

/// The number, the next item and the position of each callout that a search reaches.
fn trace<P: Pattern<Haystack = str>>(regex: Regex<P>, haystack: &str) -> String {
    let mut steps = Vec::new();
    let _ = regex.captures_with_callouts(haystack, |c| {
        let item = &regex.as_str()[c.pattern_offset()..][..c.next_item_len()];
        steps.push(format!("{}:{item}@{}", c.number(), c.position()));
        Continue
    });
    steps.join(" ").replace("255:", "")
}

#[test]
fn auto_callout_stands_before_each_item_but_beside_a_written_callout() {
    assert_eq!(
        trace(pcre!(r"A(\d{2}|-)+", auto_callout), "A-"),
        r"A@0 (@1 \d{2}@1 -@1 )+@2 \d{2}@2 -@2 @2"
    );
    assert_eq!(trace(pcre!("A(?C3)B", auto_callout), "AB"), "A@0 3:B@1 @2");
    assert_eq!(trace(pcre!("(?(?=a)a|b)", auto_callout), "a"), "(?@0 (?=@0 a@0 )@1 a@0 |@1 @1");
    assert_eq!(pcre!("(?<x>a)+b", auto_callout).captures("caab").unwrap().x, "a");
}

#[test]
fn the_next_item_has_its_quantifier_and_its_comment() {
    assert_eq!(
        trace(pcre!("(?C1)a+?(?#c)(?C2)(?C3)(?:b(?C4))*(?C5)"), "ab"),
        "1:a+?(?#c)@0 2:@1 3:(?:@1 4:)*@2 5:@2"
    );
}

#[test]
fn an_anchored_pattern_is_tried_once_though_callouts_see_every_start() {
    assert_eq!(trace(pcre!("(?C1)b", no_start_optimize), "a"), "1:b@0 1:b@1");
    assert_eq!(trace(pcre!("(?C1)^b", no_start_optimize), "a"), "1:^@0");
}

#[test]
fn the_last_group_follows_backtracking_and_calls() {
    let mut seen = Vec::new();
    let regex = pcre!("(?C)((a)(?C))(?:(b)(?C)x|(?C)b)(?2)(?C)");
    let found = regex.captures_with_callouts("aba", |c| {
        seen.push(c.last_group());
        Continue
    });
    assert_eq!(found.unwrap().whole().range(), 0..3);
    assert_eq!(seen, [None, Some(2), Some(3), Some(1), Some(1)]);
}

#[test]
fn a_callout_sees_the_mark_of_a_path_that_failed() {
    let mut seen = Vec::new();
    let found = pcre!("(*:m)a(?C1)b|(?C2)ac").captures_with_callouts("ac", |c| {
        seen.push((c.number(), c.mark()));
        Continue
    });
    assert_eq!((found.unwrap().mark(), seen), (None, vec![(1, Some("m")), (2, Some("m"))]));
}

#[test]
fn an_abort_is_told_from_a_failure() {
    let ending =
        |action| format!("{:?}", pcre!("(*:m)a(?C)").search_with_callouts("a", |_| action));
    assert_eq!(ending(Continue), r#"Match(Captures {0: "a", (*MARK): "m"})"#);
    assert_eq!(ending(Fail), r#"NoMatch { mark: Some("m") }"#);
    assert_eq!(ending(Abort), "Aborted");
}

#[test]
fn iteration_with_callouts_has_the_rule_for_empty_matches_of_its_dialect() {
    let perl = pcre!("a*(?C)").captures_iter_with_callouts("baa", |_| Continue);
    assert!(perl.map(|m| m.whole().range()).eq([0..0, 1..3, 3..3]));
    let regex = pcre!("a*", dialect = regex).captures_iter_with_callouts("baa", |_| Continue);
    assert!(regex.map(|m| m.whole().range()).eq([0..0, 1..3]));
}

#[test]
fn an_abort_or_an_error_ends_iteration_for_good() {
    let regex = pcre!(r"\w(?C)");
    let mut aborted =
        regex.captures_iter_with_callouts("abc", |c| if c.start() == 1 { Abort } else { Continue });
    assert_eq!((aborted.next().is_some(), aborted.is_aborted()), (true, false));
    assert!(aborted.next().is_none() && aborted.next().is_none() && aborted.is_aborted());

    let mut finished = regex.captures_iter_with_callouts("abc", |_| Fail);
    assert!(finished.next().is_none() && !finished.is_aborted());

    let mut faulty = regex.try_captures_iter_with_callouts(Input::new("a").start(2), |_| Continue);
    assert_eq!(faulty.next().unwrap().unwrap_err(), MatchError::StartPastEnd);
    assert!(faulty.next().is_none());
}

#[test]
fn a_failed_search_has_the_last_mark_of_any_path_and_any_start() {
    let regex = pcre!("X(*MARK:A)Y|X(*MARK:B)Z", last_mark);
    assert_eq!(["XP", "XY", "P"].map(|h| regex.last_mark(h)), [Some("B"), Some("A"), None]);
    assert_eq!(pcre!(b"a(*PRUNE:p)b|c(*F:f)", last_mark).last_mark(b"ca"), Some(&b"p"[..]));
    assert_eq!(pcre!("(*:m)ab|a", last_mark).last_mark("a"), None);
    assert_eq!(pcre!("(*:m)^(*:n)a", last_mark, dialect = pcre2).last_mark("b"), Some("n"));
    assert_eq!(pcre!("a").last_mark("b"), None);
}

#[test]
fn a_search_for_the_mark_reports_its_limit() {
    let regex = pcre!("^(?:a(*:m)|aa)+b", last_mark, match_limit = 1000);
    assert_eq!(regex.try_last_mark(&"a".repeat(80)), Err(MatchError::StepLimit));
}
