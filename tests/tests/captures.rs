//! The groups of a match, and their types.

use ctpcre::pcre;

#[test]
fn a_group_that_every_match_sets_is_no_option() {
    let m = pcre!(r"(?<a>a)+(?=(?<b>b))(?|(?<c>bc)|(?<c>b))(?>(?<d>d*))").captures("ab").unwrap();
    let fields: [&str; 4] = [m.a, m.b, m.c, m.d];
    assert_eq!(fields, ["a", "b", "b", ""]);
}

#[test]
fn a_group_that_a_match_may_skip_is_an_option() {
    let regex = pcre!(r"(?<a>a)?(?!(?<b>b))(?:(?<c>c)|x)(?(<a>)(?<d>d))(?(DEFINE)(?<e>e))");
    let m = regex.captures("acd").unwrap();
    assert_eq!([m.a, m.b, m.c, m.d, m.e], [Some("a"), None, Some("c"), Some("d"), None]);
    assert_eq!(pcre!("(a)(*ACCEPT)(b)").captures("a").unwrap().groups(), (Some("a"), None));
}

#[test]
fn an_unset_group_is_not_an_empty_one() {
    assert_eq!(pcre!(r"(\w+)?(\w*)@").captures("@").unwrap().groups(), (None, ""));
}

#[test]
fn groups_that_share_a_name_are_the_first_that_is_set() {
    let regex = pcre!("(?<x>a)?(?<x>b)?c", dupnames);
    for (text, expected) in [("abc", Some("a")), ("bc", Some("b")), ("c", None)] {
        let m = regex.captures(text).unwrap();
        assert_eq!((m.x, m.name("x").map(|x| x.as_str())), (expected, expected));
    }
}

#[test]
fn fields_borrow_the_haystack_and_not_the_captures() {
    fn key(line: &str) -> Option<&str> {
        Some(pcre!(r"(?<key>\w+)=").captures(line)?.key)
    }
    assert_eq!(key("id=7"), Some("id"));
}

#[test]
fn groups_are_found_by_number() {
    let m = pcre!("(a)(x)?(b)(*:mark)").captures("-ab").unwrap();
    assert_eq!((m.len(), m.get(0), m.whole().range()), (4, Some(m.whole()), 1..3));
    assert_eq!(m.get(3).unwrap().range(), 2..3);
    assert_eq!([m.get(2), m.get(4), m.get(usize::MAX), m.name("a")], [None; 4]);
}

#[test]
fn the_tuple_has_any_number_of_groups() {
    let () = pcre!("a").captures("a").unwrap().groups();
    assert_eq!(pcre!(b"(a)").captures("a").unwrap().groups(), (&b"a"[..],));
    let regex = pcre!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)?");
    let (first, .., last) = regex.captures("abcdefghijklm").unwrap().groups();
    assert_eq!((first, last), ("a", None));
}

#[test]
fn the_mark_is_the_last_on_the_matching_path() {
    let regex = pcre!("(*:é)a(*:inner)x|(*:outer)ab|c");
    let marks = ["ax", "ab", "c"].map(|text| regex.captures(text).unwrap().mark());
    assert_eq!(marks, [Some("inner"), Some("outer"), None]);
    assert_eq!(pcre!(b"(*:\xFF)").captures("").unwrap().mark(), Some(&b"\xFF"[..]));
    assert_eq!(pcre!("a").captures("a").unwrap().mark(), None);
}

#[test]
fn each_match_of_an_iterator_starts_with_no_group_set() {
    let all: Vec<_> = pcre!("(a)|(b)").captures_iter("ab").map(|m| m.groups()).collect();
    assert_eq!(all, [(Some("a"), None), (None, Some("b"))]);
}

#[test]
fn debug_shows_names_and_text() {
    let m = pcre!("(?<type>a)(b)(?<c>c)?(*:m)").captures("ab").unwrap();
    assert_eq!(format!("{m:?}"), r#"Captures {0: "ab", type: "a", 2: "b", c: None, (*MARK): "m"}"#);
    assert_eq!(format!("{:?}", m.fields()), r#"Fields { type: "a", c: None }"#);
    assert_eq!(format!("{:?}", pcre!(b".").captures(b"\xFF").unwrap()), r#"Captures {0: b"\xff"}"#);
}
