//! Templates, at build time and at run time.

use std::borrow::Cow;

use ctpcre::{Input, MatchError, Template, TemplateError, pcre, template};

pcre! { const PAIR = r"(?<k>\w+)=(?<größe>\d+)?(!)?"; }

#[test]
fn every_kind_of_template_expands_alike() {
    macro_rules! check {
        ($($text:literal => $expected:literal,)*) => {$(
            let (erased, checked) = (PAIR.erase(), PAIR.template($text).unwrap());
            assert_eq!(PAIR.substitute("a=1", template!($text)), $expected);
            assert_eq!(PAIR.substitute("a=1", template!($text).erase()), $expected);
            assert_eq!(PAIR.substitute("a=1", checked), $expected);
            assert_eq!(erased.substitute("a=1", template!($text)), $expected);
            assert_eq!(erased.substitute("a=1", erased.template($text).unwrap()), $expected);
        )*};
    }
    check! {
        "" => "",
        "é" => "é",
        "$0 $1 $2 $k" => "a=1 a 1 a",
        "${1}st ${k}s ${größe}" => "ast as 1",
        "$01-$k.$2é" => "a-a.1é",
        "<$3>" => "<>",
        "$$1 $$$1 $$$$" => "$1 $a $$",
        "$ $- $é }{ $" => "$ $- $é }{ $",
    }
}

#[test]
fn the_first_match_or_every_match_is_substituted() {
    const SWAP: &str = concat!("$2", "=$k");
    assert_eq!(PAIR.substitute("a=1 b=2", template!(SWAP)), "1=a b=2");
    assert_eq!(PAIR.substitute_all("a=1 b=2.", template!(SWAP)), "1=a 2=b.");
    assert!(matches!(PAIR.substitute_all("none", template!(SWAP)), Cow::Borrowed("none")));
    let past_end = PAIR.try_substitute(Input::new("").start(1), template!(SWAP));
    assert_eq!(past_end, Err(MatchError::StartPastEnd));
}

#[test]
fn a_shared_name_gives_the_first_group_that_is_set() {
    let either = pcre!("(?<x>a)|(?<x>b)|c", dupnames);
    assert_eq!(either.substitute_all("abc", template!("<$x>")), "<a><b><>");
}

#[test]
fn a_pattern_on_bytes_takes_either_kind_of_literal() {
    let high = pcre!(br"([\x80-\xFF])");
    assert_eq!(*high.substitute_all(b"a\xFE", template!(b"\xFF$1")), *b"a\xFF\xFE");
    assert_eq!(*high.substitute_all(b"a\xFE", template!("$1$1")), *b"a\xFE\xFE");
    assert_eq!(*high.substitute(b"\xFE", high.template(vec![b'$', b'0', 0]).unwrap()), *b"\xFE\0");
}

#[test]
fn a_faulty_template_is_refused_with_its_place() {
    let too_large = "$18446744073709551617";
    for (text, blamed) in [
        ("a $4 b", "$4"),
        ("$1st", "$1st"),
        ("$k $key", "$key"),
        ("$K", "$K"),
        ("${}", "${}"),
        ("${ 1}", "${ 1}"),
        ("$größe", "$gr"),
        (too_large, too_large),
    ] {
        let error = PAIR.template(text).unwrap_err();
        assert!(matches!(error, TemplateError::UnknownGroup { .. }), "{text}");
        assert_eq!(&text[error.range()], blamed);
        assert_eq!(PAIR.erase().template(text).unwrap_err(), error);
    }
    let error = PAIR.template("$1 ${k").unwrap_err();
    assert_eq!(error.to_string(), "bytes 3..6 of the template open a `${` that is never closed");
}

#[test]
#[should_panic = "the template names a group that the pattern lacks"]
fn an_erased_pattern_does_not_take_a_missing_group_for_an_empty_one() {
    let _ = PAIR.erase().substitute("a=1", template!("$4"));
}

#[test]
#[should_panic = "the template names a group that the pattern lacks"]
fn a_template_of_another_pattern_is_not_trusted() {
    let template: Template<&str> = PAIR.template("$k").unwrap();
    let _ = pcre!("(a)").substitute("a", template);
}

#[test]
fn a_full_sink_stops_the_substitution() {
    let digit = pcre!(br"\d");
    for size in 0..=8 {
        let mut buffer = vec![0; size];
        let written = digit.substitute_all_into(b"1-2.", &mut &mut buffer[..], template!("<$0>"));
        assert_eq!(written.is_ok(), size == 8);
        assert!(size < 8 || buffer == b"<1>-<2>.");
    }
}

#[test]
fn captures_expand_a_template_by_themselves() {
    let mut out = String::new();
    PAIR.captures("x a=1").unwrap().expand(template!("$k:"), &mut out).unwrap();
    PAIR.erase().captures("b=2").unwrap().expand(template!("$2"), &mut out).unwrap();
    assert_eq!(out, "a:2");
}
