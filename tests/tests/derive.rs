//! `#[derive(FromPcre)]`: fields, conversions and errors.

use std::borrow::Cow;
use std::net::Ipv4Addr;

use ctpcre::{FromPcre, MatchError, ParseError};

fn blamed(error: ParseError) -> (&'static str, &'static str, std::ops::Range<usize>) {
    match error {
        ParseError::BadField { owner, field, range, .. } => (owner, field, range),
        other => panic!("no field was blamed: {other}"),
    }
}

#[derive(Debug, PartialEq, FromPcre)]
#[pcre(r"(?<host>[\d.]+)(?::(?<port>\d+))?")]
struct Endpoint {
    port: Option<u16>,
    host: Ipv4Addr,
}

#[test]
fn named_fields_take_named_groups_in_any_order() {
    let host = Ipv4Addr::new(192, 0, 2, 1);
    assert_eq!(Endpoint::from_pcre("192.0.2.1:80"), Ok(Endpoint { host, port: Some(80) }));
    assert_eq!("192.0.2.1".parse(), Ok(Endpoint { host, port: None }));
}

#[test]
fn the_whole_haystack_must_match() {
    for text in [" 192.0.2.1", "192.0.2.1:", "192.0.2.1\n", ""] {
        assert_eq!(Endpoint::from_pcre(text), Err(ParseError::NoMatch));
    }
}

#[test]
fn a_bad_field_is_named_and_placed() {
    assert_eq!(blamed(Endpoint::from_pcre("1.2.3").unwrap_err()), ("Endpoint", "host", 0..5));
    let error = Endpoint::from_pcre("1.2.3.4:65536").unwrap_err();
    assert_eq!(error.to_string(), "bytes 8..13 are no valid value for field `port` of `Endpoint`");
}

#[test]
fn a_limit_is_not_taken_for_no_match() {
    #[derive(Debug, FromPcre)]
    #[pcre(r"(a+)+\1b", match_limit = 100)]
    struct Runaway;

    let error = Runaway::from_pcre(&("a".repeat(40) + "-b")).unwrap_err();
    assert_eq!(error, ParseError::Limit(MatchError::StepLimit));
}

#[test]
fn the_first_variant_that_matches_wins_even_with_a_bad_field() {
    #[derive(Debug, PartialEq, FromPcre)]
    enum Number<'h> {
        #[pcre(r"(\d+)")]
        Small(u8),
        #[pcre(r"(.*)")]
        Other(&'h str),
    }
    assert_eq!(Number::from_pcre("7"), Ok(Number::Small(7)));
    assert_eq!(Number::from_pcre("7a"), Ok(Number::Other("7a")));
    assert_eq!(blamed(Number::from_pcre("700").unwrap_err()), ("Number::Small", "0", 0..3));
}

#[test]
fn bytes_are_borrowed_as_they_are_and_checked_for_the_rest() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(br"([^,]*),([^,]*),([^,]*),([^,]*)")]
    struct Record<'h>(&'h [u8], &'h str, f32, #[pcre(radix = 2)] i8);

    assert_eq!(Record::from_pcre(b"\xFF,a,1.5,-11"), Ok(Record(b"\xFF", "a", 1.5, -3)));
    assert_eq!(blamed(Record::from_pcre(b"a,\xFF,1,1").unwrap_err()), ("Record", "1", 2..3));
    assert_eq!(blamed(Record::from_pcre(b"a,b,\xFF,1").unwrap_err()), ("Record", "2", 4..5));
    assert_eq!(blamed(Record::from_pcre(b"a,b,1,2").unwrap_err()), ("Record", "3", 6..7));
}

#[test]
fn a_function_may_return_the_value_an_option_or_a_result() {
    fn switch(text: &str) -> Option<bool> {
        ["off", "on"].iter().position(|word| *word == text).map(|index| index == 1)
    }
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(r"(\w+) (\w+)(?: (\w+))?")]
    struct Setting<'h>(
        #[pcre(with = Cow::Borrowed)] Cow<'h, str>,
        #[pcre(with = str::parse::<u8>)] u8,
        #[pcre(with = switch)] Option<bool>,
    );

    assert_eq!(Setting::from_pcre("a 1 on"), Ok(Setting("a".into(), 1, Some(true))));
    assert_eq!(Setting::from_pcre("a 1"), Ok(Setting("a".into(), 1, None)));
    assert_eq!(blamed(Setting::from_pcre("a b").unwrap_err()).1, "1");
    assert_eq!(blamed(Setting::from_pcre("a 1 maybe").unwrap_err()).1, "2");
}

#[test]
fn derived_types_nest_and_may_be_generic() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre("(.+?)->(.+)")]
    struct Arrow<A, B: Default = u8>(A, Option<B>)
    where
        A: PartialEq;

    let endpoint = Endpoint { host: Ipv4Addr::LOCALHOST, port: None };
    assert_eq!("127.0.0.1->7".parse(), Ok(Arrow(endpoint, Some(7))));
}

#[test]
fn a_type_may_have_several_lifetimes() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre("(.)(.)")]
    struct Two<'a, 'b>(&'a str, &'b [u8]);

    assert_eq!(Two::from_pcre("ab"), Ok(Two("a", b"b")));
}

#[test]
fn fields_are_named_as_those_of_captures_are() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre("(?:(?<type>a)|-(?<type>b))(?<self>c)(unused)?", dupnames)]
    struct Odd {
        r#type: char,
        self_: char,
    }
    assert_eq!(Odd::from_pcre("-bc"), Ok(Odd { r#type: 'b', self_: 'c' }));
}

#[test]
fn options_on_an_enum_hold_for_every_variant() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(caseless, bytes)]
    enum Answer {
        #[pcre("sí")]
        Yes = 1,
        #[pcre(concat!("n ", "o"))]
        #[pcre(extended)]
        No,
    }
    assert_eq!(("SÍ".parse(), Answer::from_pcre(b"No")), (Ok(Answer::Yes), Ok(Answer::No)));
}

#[test]
fn macro_rules_can_write_the_type() {
    macro_rules! define {
        ($name:ident, $pattern:literal, $text:ty, $number:ty) => {
            #[derive(Debug, PartialEq, FromPcre)]
            #[pcre($pattern)]
            struct $name<'h>($text, $number);
        };
    }
    define!(Tag, r"([a-z]+)(\d)?", &'h str, Option<u8>);
    assert_eq!(Tag::from_pcre("h1"), Ok(Tag("h", Some(1))));
}
