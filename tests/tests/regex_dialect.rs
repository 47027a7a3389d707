//! `dialect = regex` through the real macro: what users of that crate rely on.

use ctpcre::{FromPcre, Input, pcre};

#[test]
fn classes_and_boundaries_are_unicode() {
    let words = pcre!(r"\b\w+\b", dialect = regex).find_iter("हिन्दी résumés").map(|m| m.as_str());
    assert!(words.eq(["हिन्दी", "résumés"]));
    assert!(pcre!(r"^\d\s\d$", dialect = regex).is_match("٣\u{202F}4"));
    assert!(!pcre!("[[:alpha:]]", dialect = regex).is_match("é"));
    assert!(!pcre!(r"(?-u:\w)", dialect = regex).is_match("é"));
}

#[test]
fn what_pcre_reads_otherwise_has_the_meaning_of_regex() {
    assert_eq!(pcre!("[a-z&&[^aeiou]]+", dialect = regex).find("aerst").unwrap().as_str(), "rst");
    assert_eq!(pcre!(r"\<cat\>", dialect = regex).find("cats cat").unwrap().start(), 5);
    assert_eq!(pcre!(r"\b{start}cat", dialect = regex).find("scat cat").unwrap().start(), 5);
    assert!(!pcre!("a$", dialect = regex).is_match("a\n"));
    assert_eq!(pcre!("(?m)^", dialect = regex).find_iter("a\n").count(), 2);
    assert_eq!(pcre!("(a*)+", dialect = regex).captures("aa").unwrap().groups(), ("aa",));
}

#[test]
fn options_are_the_flags_of_regex() {
    let line = pcre!("^ a . $", dialect = regex, caseless, multiline, extended, newline = crlf);
    assert_eq!(line.find("x\r\nAb\r\n").unwrap().range(), 3..5);
    assert!(!pcre!("^a", dialect = regex).is_match(Input::new("a").not_bol()));
    assert!(!pcre!("a", dialect = regex, anchored).is_match("ba"));
}

#[test]
fn an_empty_match_is_dropped_where_the_last_one_ended() {
    let blanks = pcre!(r"\s*", dialect = regex);
    assert_eq!(blanks.replace_all("a b", "-"), "-a-b-");
    assert!(blanks.erase().split("é b").eq(["", "é", "b", ""]));
}

#[test]
fn bytes_are_searched_as_by_regex_bytes() {
    assert_eq!(pcre!(br"\w+", dialect = regex).find(b"\xFF\xC3\xA9a").unwrap().range(), 1..4);
    assert!(pcre!(br"^\w(?-u:\xFF.)\d$", dialect = regex).is_match(b"\xC3\xA9\xFF\x80\xD9\xA3"));
    assert_eq!(pcre!(r"\w*", bytes, dialect = regex).find_iter("€".as_bytes()).count(), 4);
}

#[test]
fn every_name_can_be_read() {
    let re = pcre!(r"(?<a.b>\d)(?P<x[0]>\d)?(?<type>\d)(?<n²>\d)", dialect = regex);
    let m = re.captures("123").unwrap();
    assert_eq!((m.a_b, m.x_0_, m.r#type), ("1", None, "2"));
    assert_eq!((&m["a.b"], &m["n²"]), ("1", "3"));
}

#[test]
fn the_derive_takes_the_dialect() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(r"(?<name>[\w--\d]+)(?<size>[0-9]+)?", dialect = regex)]
    struct Entry<'h> {
        name: &'h str,
        size: Option<u8>,
    }
    assert_eq!(Entry::from_pcre("été12"), Ok(Entry { name: "été", size: Some(12) }));
}
