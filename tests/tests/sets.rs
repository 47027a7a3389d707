//! Pattern sets through the real macro.

use ctpcre::{AnyCaptures, Input, MatchError, PatternSet, RegexSet, pcre, pcre_set};

pcre_set! {
    let VERSION = r"(?<major>\d+)\.(?<minor>\d+)";
    /// Enough rules for a sweep, of every kind.
    pub static MIXED: RegexSet<Mixed> = [
        concat!("Edge/", VERSION),
        concat!("(Chrome|Firefox)/", VERSION),
        r"\w+@example\.org",
        r"(?i)password\s*=\s*(\S+)",
        r"said (\w+) \1\b",
        r#""[^"]*"(*SKIP)(*F)|TODO"#,
        r"\d{2}",
        r"^$",
        r"(?<=\$)price(?!s)",
    ];
}

fn spans<S: PatternSet<Haystack = str>>(set: RegexSet<S>, text: &str) -> Vec<(usize, &str)> {
    set.find_iter(text).map(|(index, m)| (index, m.as_str())).collect()
}

#[test]
fn every_kind_of_rule_matches_as_it_does_alone() {
    let text = r#"Chrome/1.2 al@example.org PASSWORD = x1 said no no "TODO" $price 77"#;
    assert!(MIXED.matches(text).eq([1, 2, 3, 4, 6, 8]));
    assert!(MIXED.matches("").eq([7]) && MIXED.matches("TODO").eq([5]));
    assert!(!MIXED.is_match("$prices said no yes"));
    for index in 0..MIXED.len() {
        let alone = MIXED.get(index).unwrap().is_match(text);
        assert_eq!(alone, MIXED.matches(text).any(|found| found == index));
    }
}

#[test]
fn first_reads_the_list_in_order_and_keeps_each_rule_s_groups() {
    let (index, m): (usize, AnyCaptures) = MIXED.first("Chrome/120.0 Edge/119.3").unwrap();
    assert_eq!((index, m.len(), &m[1], &m["minor"]), (0, 3, "119", "3"));
    let (index, m) = MIXED.first("Firefox/9.1").unwrap();
    assert_eq!((index, m.len(), &m[1], &m["minor"]), (1, 4, "Firefox", "1"));
}

#[test]
fn iteration_takes_the_leftmost_and_then_the_lowest() {
    let found = spans(MIXED, "12 99ann@example.org Edge/10.2");
    assert_eq!(found, [(6, "12"), (2, "99ann@example.org"), (0, "Edge/10.2")]);
    assert_eq!(spans(pcre_set!(["b", "a*"]), "ba"), [(0, "b"), (1, "a"), (1, "")]);
    let groups = MIXED.captures_iter("password=a said b b").map(|(_, m)| m[1].to_owned());
    assert!(groups.eq(["a", "b"]));
}

#[test]
fn a_caseless_needle_is_found_through_a_long_s() {
    assert_eq!(spans(MIXED, "x paſſword=1"), [(3, "paſſword=1")]);
}

#[test]
fn a_member_has_the_methods_of_any_regex() {
    let rule = MIXED.get(1).unwrap();
    assert_eq!(rule.as_str(), r"(Chrome|Firefox)/(?<major>\d+)\.(?<minor>\d+)");
    assert_eq!(&rule.captures("a Chrome/3.4").unwrap()["major"], "3");
    assert!(rule.full_match("Chrome/3.4").is_some() && rule.full_match("Chrome/3.4 ").is_none());
    assert_eq!(MIXED.get(4).unwrap().replace_all("said a a!", "-"), "-!");
    assert!(MIXED.get(9).is_none());
}

#[test]
fn a_file_may_have_a_byte_order_mark_crlf_and_blank_lines() {
    let rules = pcre_set!(file = "rules/windows.txt");
    assert_eq!(
        format!("{rules:?}"),
        r#"RegexSet(["^GET ", "(?<code>[45]\\d\\d)$", "\\bslow\\b"])"#
    );
    assert!(rules.matches("GET /a slow 404").eq([0, 1, 2]));
    assert!(pcre_set!(concat!(b"", file = "rules/windows.txt")).matches(b"\xFF 500").eq([1]));
}

#[test]
fn an_empty_set_matches_nothing() {
    assert!(!pcre_set!([]).is_match("") && pcre_set!(file = "rules/empty.txt").is_empty());
    assert_eq!(pcre_set!([], bytes).find_iter(b"a").count(), 0);
}

#[test]
fn a_search_takes_the_options_of_an_input() {
    let text = "77 Edge/1.2";
    assert!(MIXED.matches(Input::new(text).start(1)).eq([0]));
    assert!(MIXED.matches(Input::new(text).anchored()).eq([6]));
    assert_eq!(MIXED.try_is_match(Input::new("é").start(1)), Err(MatchError::StartInsideCharacter));
}

#[test]
fn a_limit_is_reported_and_never_taken_for_no_match() {
    let rules = pcre_set!([r"(*LIMIT_MATCH=50)(a+)+\1b", "c"]);
    let text = "a".repeat(30) + "!b c";
    assert_eq!(rules.try_matches(&text).err(), Some(MatchError::StepLimit));
    let mut found = rules.try_find_iter(&text);
    assert_eq!((found.next(), found.next()), (Some(Err(MatchError::StepLimit)), None));
}

#[test]
fn hostile_text_is_handed_over() {
    let rules = pcre_set!(["key(a|aa)+!", r"key\w*;", "key(?:a+)+=", "key(?:ab?)*c", "zebra"]);
    assert!(rules.matches(&("key".to_owned() + &"a".repeat(20_000) + "c")).eq([3]));
    assert_eq!(spans(rules, &("keya".repeat(50_000) + " zebra")), [(4, "zebra")]);
}

#[test]
fn a_needle_far_from_its_start_is_seen_past_other_matches() {
    let rules = pcre_set!(["key", r"\{.*?@@@", r"<[^>]*%%%", "other", "more"]);
    let far = "key ".repeat(20_000);
    let text = format!("{far}<{far}%%%> {{{far}@@@ key <%%%");
    let found = rules.find_iter(&text).skip(20_000).map(|(index, m)| (index, m.len()));
    assert!(found.eq([(2, far.len() + 4), (1, far.len() + 4), (0, 3), (2, 4)]));
}

#[test]
fn a_costly_rule_is_handed_over_in_its_own_code_page() {
    let rules = pcre_set!(["key(?:a|aa)+!|keya+c", "b", "c", "d", "e"], encoding = ebcdic_037);
    let text = [&b"\x92\x85\xA8"[..], &[0x81; 60], b"\x83"].concat();
    assert_eq!(
        rules.find_iter(&text).next().map(|(index, m)| (index, m.range())),
        Some((0, 0..64))
    );
}

#[test]
fn wide_units_are_searched_where_they_lie() {
    let text: Vec<u16> = "🦀 é1 no no".encode_utf16().collect();
    let rules = pcre_set!([r"(\w+) \1", r"é(\d)", "🦀", "x", "y"], encoding = utf16);
    assert!(rules.find_iter(&text).map(|(index, m)| (index, m.range())).eq([
        (2, 0..2),
        (1, 3..5),
        (0, 6..11)
    ]));
    assert!(pcre_set!(["a", "🦀"], encoding = utf32).matches(&[0x1_F980]).eq([1]));
}

#[test]
fn captures_have_room_for_the_largest_rule() {
    let (_, m) = pcre_set!(["(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)"]).first("abcdefghijk").unwrap();
    assert_eq!(&m[11], "k");
}

#[test]
fn the_regex_dialect_keeps_its_rule_for_empty_matches() {
    assert_eq!(spans(pcre_set!(["x", "a*"], dialect = regex), "ba"), [(1, ""), (1, "a")]);
}

#[test]
fn a_long_alternation_keeps_its_groups_and_its_order() {
    macro_rules! branches {
        ($($name:literal)*) => { pcre!(concat!(r"k1=(\d)+", $("|k", $name, r"=(\d+)x?"),*)) };
    }
    let keys = branches!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27
        28 29 30 31 32 33);
    let m = keys.captures("k34=1 k33=25x k1=7").unwrap();
    assert_eq!((m.whole().as_str(), &m[34], m.get(1)), ("k33=25x", "25", None));
    assert_eq!(keys.find("k1=12x").unwrap().as_str(), "k1=12");
    assert_eq!(&keys.full_match("k1=12x").unwrap()[2], "12");
}
