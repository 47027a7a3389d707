//! The trait `FromPcre`, and fields that are split, empty, left out or nested.

use std::collections::{BTreeMap, BTreeSet};
use std::marker::PhantomData;
use std::ops::Range;

use ctpcre::{FromPcre, MatchError, ParseError};

fn blame<T: std::fmt::Debug>(result: Result<T, ParseError>) -> (String, Range<usize>) {
    match result {
        Err(ParseError::BadField { owner, field, range, .. }) => {
            (format!("{owner}.{field}"), range)
        }
        other => panic!("no field was blamed: {other:?}"),
    }
}

#[derive(Debug, PartialEq, FromPcre)]
#[pcre(r"(?<key>\w+)=(?<value>\d+)")]
struct Pair<'h> {
    key: &'h str,
    value: u8,
}

#[derive(Debug, PartialEq, FromPcre)]
#[pcre(br"v(\d+)")]
struct Version(u8);

#[test]
fn generic_code_takes_any_derived_type() {
    fn borrowing<'h, T: FromPcre<'h>>(text: &'h str) -> Option<T> {
        T::from_pcre(text).ok()
    }
    fn owning<T: for<'h> FromPcre<'h, [u8]>>(text: Vec<u8>) -> Option<T> {
        T::from_pcre(&text).ok()
    }
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre("(.)(.)(.)")]
    struct Three<'a, 'b: 'a, T, const N: usize = 1>(&'a str, &'b str, T);

    assert_eq!(borrowing("a=1"), Some(Pair { key: "a", value: 1 }));
    assert_eq!(borrowing("ab3"), Some(Three::<u8>("a", "b", 3)));
    assert_eq!(owning(b"v2".into()), Some(Version(2)));
}

#[test]
fn a_group_in_a_repeat_gives_its_last_value_and_split_gives_all() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(r"n:((?:(\d+),? *)*)")]
    struct Numbers(#[pcre(split = ", *")] Vec<u8>, Option<u8>);

    assert_eq!("n:1,2, 3".parse(), Ok(Numbers(vec![1, 2, 3], Some(3))));
    assert_eq!("n:".parse(), Ok(Numbers(vec![], None)));
    assert_eq!(blame(Numbers::from_pcre("n:1, 300,2")), ("Numbers.0".into(), 5..8));
    assert_eq!(blame(Numbers::from_pcre("n:1,")), ("Numbers.0".into(), 4..4));
}

#[test]
fn pieces_are_converted_as_fields_are_and_go_into_any_collection() {
    type Bytes = Vec<u8>;
    fn entry(text: &str) -> Option<(&str, &str)> {
        text.split_once('=')
    }
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(r"(\S*) (\S*) (\S*) (\S*) (\S*) (\S*)(?: (\S*))?")]
    struct Lists<'h>(
        #[pcre(split = ",")] BTreeSet<&'h str>,
        #[pcre(split = ":", radix = 16)] Box<[u8]>,
        #[pcre(split = "&", with = entry)] BTreeMap<&'h str, &'h str>,
        #[pcre(split = ";", nested)] Vec<Pair<'h>>,
        #[pcre(split = r"\.")] Bytes,
        #[pcre(split = "-")] String,
        #[pcre(split = ",")] Option<Vec<char>>,
    );

    let lists = Lists::from_pcre("b,a,b ff:0a x=1&y=2 k=1;l=2 1.2 a-b").unwrap();
    assert_eq!(lists.0, ["a", "b"].into());
    assert_eq!((&*lists.1, lists.2), (&[255, 10][..], [("x", "1"), ("y", "2")].into()));
    assert_eq!(lists.3, [Pair { key: "k", value: 1 }, Pair { key: "l", value: 2 }]);
    assert_eq!((lists.4, &*lists.5, lists.6), (vec![1, 2], "ab", None));
    assert_eq!(Lists::from_pcre("      x,y").unwrap().6, Some(vec!['x', 'y']));
    assert_eq!(blame(Lists::from_pcre("   k=1;l=300  ")), ("Pair.value".into(), 9..12));
}

#[test]
fn a_separator_searches_what_its_pattern_does() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(br"(.*)", extended)]
    struct Raw<'h>(#[pcre(split = r" |\xFF")] Vec<&'h [u8]>);

    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre("(.*)", bytes)]
    struct Lossy(#[pcre(split = "[·]")] Vec<u8>);

    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre("(.*)", dialect = regex)]
    struct Letters<'h>(#[pcre(split = r"\s*")] Vec<&'h str>);

    assert_eq!(Raw::from_pcre(b"\xFE b\xFFc"), Ok(Raw(vec![b"\xFE", b"b", b"c"])));
    assert_eq!("1·2".parse(), Ok(Lossy(vec![1, 2])));
    assert_eq!(Letters::from_pcre("a\u{A0}b"), Ok(Letters(vec!["", "a", "b", ""])));
}

#[test]
fn a_limit_inside_a_field_is_no_bad_field() {
    #[derive(Debug, FromPcre)]
    #[pcre(r"(a+)+\1b", match_limit = 100)]
    struct Runaway;

    #[derive(Debug, FromPcre)]
    #[expect(dead_code)]
    enum Line {
        #[pcre("n(.*)")]
        Nested(#[pcre(nested)] Runaway),
        #[pcre("s(.*)")]
        Split(#[pcre(split = r"(*LIMIT_MATCH=100)(a+)+\1b")] Vec<String>),
    }
    for kind in ["n", "s"] {
        let error = Line::from_pcre(&format!("{kind}{}-b", "a".repeat(40))).unwrap_err();
        assert_eq!(error, ParseError::Limit(MatchError::StepLimit));
    }
}

#[test]
fn empty_text_is_none_only_where_that_is_asked() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(r"(\d*),(\w*),(\d*)")]
    struct Field<'h>(
        #[pcre(empty_as_none)] Option<u8>,
        Option<&'h str>,
        #[pcre(empty_as_none, default)] u8,
    );

    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(empty_as_none)]
    enum Whole<'h> {
        #[pcre(r"(\d*),(\w*)")]
        Two(Option<u8>, &'h str),
        #[pcre(r"\[(.*)\]")]
        Row(#[pcre(split = ",")] Vec<Option<u8>>),
    }

    assert_eq!(Field::from_pcre(",,"), Ok(Field(None, Some(""), 0)));
    assert_eq!(Field::from_pcre("1,a,2"), Ok(Field(Some(1), Some("a"), 2)));
    assert_eq!(Whole::from_pcre(","), Ok(Whole::Two(None, "")));
    assert_eq!(Whole::from_pcre("[1,,3,]"), Ok(Whole::Row(vec![Some(1), None, Some(3), None])));
}

#[test]
fn a_default_fills_a_field_whose_group_is_unset_or_absent() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(r"(?<host>\w+)(?::(?<port>\d*))?")]
    struct Endpoint<P, M> {
        host: String,
        #[pcre(default)]
        port: P,
        #[pcre(default)]
        marker: PhantomData<M>,
    }

    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre("(.)")]
    struct Short(char, #[pcre(default)] Vec<()>);

    let port = |text| Endpoint::<u16, ()>::from_pcre(text).map(|endpoint| endpoint.port);
    assert_eq!((port("a"), port("a:80")), (Ok(0), Ok(80)));
    assert_eq!(blame(port("a:")), ("Endpoint.port".into(), 2..2));
    assert_eq!("a".parse(), Ok(Short('a', vec![])));
}

#[test]
fn an_error_names_the_innermost_field_and_its_place_in_the_whole() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(r"<(.*)>(\S+)?")]
    struct Tag<'h>(#[pcre(nested)] Pair<'h>, #[pcre(nested)] Option<Version>);

    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(br"tag (.*)")]
    struct Line<'h>(#[pcre(nested)] Tag<'h>);

    let tag = Tag(Pair { key: "a", value: 1 }, Some(Version(2)));
    assert_eq!(Line::from_pcre(b"tag <a=1>v2"), Ok(Line(tag)));
    assert_eq!(blame(Line::from_pcre(b"tag <a=300>")), ("Pair.value".into(), 7..10));
    assert_eq!(blame(Line::from_pcre(b"tag <a>")), ("Tag.0".into(), 5..6));
    assert_eq!(blame(Line::from_pcre(b"tag \xFF")), ("Line.0".into(), 4..5));
}

#[test]
fn a_generic_type_nests_one_that_borrows_or_one_that_does_not() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(r"\[(.*)\]")]
    struct List<T>(#[pcre(split = " ", nested)] Vec<T>);

    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre("(.+)")]
    struct Sum<T>(#[pcre(split = r"\+")] Vec<T>);

    let text = String::from("[a=1]");
    assert_eq!(List::from_pcre(&text), Ok(List(vec![Pair { key: "a", value: 1 }])));
    assert_eq!("[1+2 3]".parse(), Ok(List(vec![Sum(vec![1, 2]), Sum(vec![3])])));
}
