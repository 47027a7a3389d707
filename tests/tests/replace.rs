//! Replacing matches.

use std::borrow::Cow;
use std::fmt::{self, Write};

use ctpcre::{Input, Sink, pcre};

#[test]
fn the_replacement_is_literal_text() {
    assert_eq!(pcre!("(a)").replace("aba", r"$1\1"), r"$1\1ba");
    assert_eq!(pcre!("a").replace_all("aba", String::from("é")), "ébé");
    assert_eq!(*pcre!(br"\xFF").replace_all(b"a\xFFb\xFF", b"?"), *b"a?b?");
}

#[test]
fn the_haystack_is_borrowed_where_nothing_matched() {
    assert!(matches!(pcre!("x").replace("abc", "y"), Cow::Borrowed("abc")));
    assert!(matches!(pcre!("x").replace_all_with("abc", |_| "y"), Cow::Borrowed("abc")));
}

#[test]
fn empty_matches_are_replaced_as_in_perl() {
    assert_eq!(pcre!("a*").replace_all("baaa", "-"), "-b--");
    assert_eq!(pcre!(r"\d\K(?=(?:\d{3})+$)").replace_all("1234567", ","), "1,234,567");
}

#[test]
fn the_text_before_the_start_is_kept() {
    assert_eq!(pcre!("a").replace_all(Input::new("aaa").start(1), "b"), "abb");
}

#[test]
fn a_closure_gets_typed_captures_and_returns_any_text() {
    let pair = pcre!(r"(?<key>\w+)=(?<value>\w+)?");
    assert_eq!(pair.replace_with("a=1 b=", |m| m.key), "a b=");
    assert_eq!(pair.replace_all_with("a=1 b=", |m| m.value.unwrap_or("none")), "1 none");
    assert_eq!(pair.replace_all_with("a=1 b=", |m| m.get(1).unwrap()), "a b");
    let mut count = 0;
    let numbered = pair.replace_all_with("a=1 b=", |m| {
        count += 1;
        format!("{count}:{}", m.key)
    });
    assert_eq!(numbered, "1:a 2:b");
    assert_eq!(*pcre!(b"(?<x>a)").replace_with("ba", |m| m.x.repeat(2)), *b"baa");
}

#[test]
fn a_sink_gets_the_whole_text() {
    let number = pcre!(r"(?<n>\d+)");
    let mut out = String::from(">");
    number.replace_all_into("1 + 22.", &mut out, |m, out| write!(out, "[{}]", m.n)).unwrap();
    number.replace_into(" 1 2", &mut out, |_, out| out.put("n")).unwrap();
    number.replace_into(" none", &mut out, |_, _| unreachable!()).unwrap();
    assert_eq!(out, ">[1] + [22]. n 2 none");
}

#[test]
fn a_sink_that_is_full_stops_the_replacement() {
    let mut buffer = [0; 4];
    let mut calls = 0;
    let written = pcre!(b"a").replace_all_into("a-a-a-a", &mut &mut buffer[..], |_, out| {
        calls += 1;
        out.put(b"xy")
    });
    assert_eq!((written, calls, &buffer), (Err(fmt::Error), 2, b"xy-\0"));
}
