//! The `regex` crate's rule for empty matches, in every method that iterates.

use ctpcre::{Input, pcre, template};

/// Checks every method against `$marked`, which is `$text` with each match in brackets.
macro_rules! check {
    ($pattern:literal, $text:literal, $marked:literal) => {
        let typed = pcre!($pattern, dialect = regex);
        check!(@ typed, $text, $marked);
        check!(@ typed.erase(), $text, $marked);
    };
    (@ $regex:expr, $text:literal, $marked:literal) => {
        assert_eq!($regex.substitute_all($text, template!("[$0]")), $marked);
        assert_eq!($regex.replace_all_with($text, |m| format!("[{}]", &m[0])), $marked);
        assert!($regex.find_iter($text).eq($regex.captures_iter($text).map(|m| m.whole())));
        let between: Vec<_> = $marked.split(['[', ']']).step_by(2).collect();
        assert_eq!($regex.split($text).collect::<Vec<_>>(), between);
        assert_eq!($regex.replace_all($text, "-"), between.join("-"));
    };
}

#[test]
fn an_empty_match_where_the_last_ended_is_dropped() {
    check!("a*", "baaa", "[]b[aaa]");
    check!(r"\s*", "a b", "[]a[ ]b[]");
    check!("(a)*", "aéa", "[a]é[a]");
    check!("", "", "[]");
    check!("", "é😀", "[]é[]😀[]");
}

#[test]
fn no_longer_match_is_sought_where_an_empty_one_was() {
    check!("|a", "aa", "[]a[]a[]");
    check!("b||a", "ba", "[b]a[]");
    assert_eq!(pcre!("|a").substitute_all("a", template!("[$0]")), "[][a][]");
}

#[test]
fn a_dropped_match_leaves_no_groups_behind() {
    let regex = pcre!(r"a|(\b)|(c)", dialect = regex);
    let groups: Vec<_> = regex.captures_iter("a a").map(|m| m.groups()).collect();
    assert_eq!(groups, [(None, None); 2]);
}

#[test]
fn a_pattern_on_bytes_steps_by_byte() {
    assert!(pcre!(b"", dialect = regex).find_iter("é").map(|m| m.start()).eq([0, 1, 2]));
    assert!(pcre!("", bytes, dialect = regex).find_iter("é").map(|m| m.start()).eq([0, 1, 2]));
}

#[test]
fn the_first_search_follows_no_match() {
    let regex = pcre!("|a", dialect = regex);
    assert_eq!(regex.find_iter(Input::new("aa").start(1)).next().unwrap().range(), 1..1);
    assert_eq!(regex.find(Input::new("a").not_empty_at_start()).unwrap().range(), 0..1);
}
