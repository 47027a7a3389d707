//! Finding matches: haystacks, `Input`, iteration and splitting.

use std::borrow::Cow;
use std::ops::Range;

use ctpcre::{AnyRegex, Input, Match, pcre};

fn ranges<'h>(matches: impl Iterator<Item = Match<'h>>) -> Vec<Range<usize>> {
    matches.map(|m| m.range()).collect()
}

#[test]
fn a_haystack_is_a_reference_to_anything_that_holds_text() {
    let (text, bytes) = (pcre!("b"), pcre!(b"b"));
    let owned = String::from("ab");
    assert!(text.is_match(&owned) && text.is_match(&Cow::Borrowed("ab")));
    assert!(text.is_match(&Box::<str>::from("ab")));
    assert!(bytes.is_match(b"ab") && bytes.is_match(&vec![b'b']) && bytes.is_match(&owned));
    assert!(bytes.is_match(&mut [b'a', b'b'][1..]) && bytes.is_match(Input::new("ab").start(1)));
}

#[test]
fn a_match_tells_its_place_and_text() {
    let m = pcre!("é+").find("caféé!").unwrap();
    assert_eq!((m.start(), m.end(), m.range(), m.len(), m.is_empty()), (3, 7, 3..7, 4, false));
    assert_eq!((m.as_str(), m.as_bytes()), ("éé", "éé".as_bytes()));
    assert_eq!(format!("{m} {m:?}"), r#"éé Match("éé" at 3..7)"#);
    assert_eq!(format!("{:?}", pcre!(b".+").find(b"a\xFF").unwrap()), r#"Match(b"a\xff" at 0..2)"#);
}

#[test]
fn full_match_backtracks_to_cover_the_haystack() {
    assert_eq!(pcre!("2|20").full_match("20").unwrap().whole().as_str(), "20");
    assert_eq!(pcre!("(a+?)(b??)").full_match("aab").unwrap().groups(), ("aa", "b"));
    assert!(pcre!("a$").full_match("a\n").is_none());
    assert!(pcre!("b").full_match("ab").is_none());
    assert!(pcre!("(?<=a)b").full_match(Input::new("ab").start(1)).is_some());
}

#[test]
fn the_text_before_the_start_is_seen_but_not_searched() {
    let from = |offset| Input::new("ab ab").start(offset);
    assert_eq!(pcre!("ab").find(from(1)).unwrap().range(), 3..5);
    assert!(pcre!(r"\G(?<=a)b").is_match(from(1)));
    assert!(!pcre!(r"\bb").is_match(from(1)) && !pcre!("^a").is_match(from(3)));
    assert_eq!(pcre!("").find(from(5)).unwrap().range(), 5..5);
}

#[test]
fn each_flag_of_an_input_has_its_meaning() {
    let input = Input::new("a\nb");
    assert!(!pcre!("b").is_match(input.anchored()));
    assert_eq!(pcre!("(?m)^.").find(input.not_bol()).unwrap().as_str(), "b");
    assert_eq!(ranges(pcre!("(?m)$|x").find_iter(input.not_eol())), vec![1..1; 1]);
    assert_eq!(pcre!("b?").find(input.not_empty()).unwrap().range(), 2..3);
    assert_eq!(pcre!("b?").find(input.not_empty_at_start()).unwrap().range(), 1..1);
    assert_eq!(
        format!("{:?}", input.start(1).not_eol()),
        r#"Input { haystack: "a\nb", start: 1, not_eol: true }"#
    );
}

#[test]
fn after_an_empty_match_the_next_may_start_at_the_same_place() {
    assert_eq!(ranges(pcre!("a*").find_iter("baaa")), [0..0, 1..4, 4..4]);
    assert_eq!(ranges(pcre!("|a").find_iter("a")), [0..0, 0..1, 1..1]);
    assert_eq!(ranges(pcre!("").find_iter("aé")), [0..0, 1..1, 3..3]);
    assert_eq!(ranges(pcre!(r"a\K").find_iter("aa")), [1..1, 2..2]);
    assert_eq!(ranges(pcre!("", newline = crlf).find_iter("\r\n")), [0..0, 2..2]);
    assert_eq!(ranges(pcre!("(a*)").captures_iter("baaa").map(|m| m.whole())), [0..0, 1..4, 4..4]);
}

#[test]
fn an_iterator_keeps_the_flags_of_its_input() {
    assert_eq!(ranges(pcre!("a").find_iter(Input::new("aaba").anchored())), [0..1, 1..2]);
    assert_eq!(ranges(pcre!("a*").find_iter(Input::new("abab").not_empty())), [0..1, 2..3]);
    assert_eq!(ranges(pcre!("a*").find_iter(Input::new("a").not_empty_at_start())), [0..1, 1..1]);
}

#[test]
fn an_iterator_goes_on_at_the_next_character_after_a_code_unit_has_split_one() {
    let found: Vec<_> = pcre!(r"\C", bytes).find_iter("éa").map(|m| m.range()).collect();
    assert_eq!(found, [0..1, 2..3]);
}

#[test]
fn iterators_are_fused_and_can_be_cloned() {
    fn fused<I: std::iter::FusedIterator + Clone + std::fmt::Debug>(mut items: I) -> usize {
        let count = items.clone().count();
        assert_eq!(items.by_ref().count(), count);
        assert!(items.next().is_none() && items.next().is_none());
        count
    }
    let regex = pcre!("(,)");
    assert_eq!([fused(regex.find_iter("a,b")), fused(regex.try_find_iter("a,b"))], [1, 1]);
    assert_eq!([fused(regex.captures_iter("a,b")), fused(regex.try_captures_iter("a,b"))], [1, 1]);
    assert_eq!([fused(regex.split("a,b")), fused(regex.try_splitn("a,b", 9))], [2, 2]);
}

#[test]
fn split_gives_the_text_between_matches() {
    let split = |regex: AnyRegex, text| regex.split(text).collect::<Vec<_>>();
    assert_eq!(split(pcre!(",").erase(), ",a,,b,"), ["", "a", "", "b", ""]);
    assert_eq!(split(pcre!(",").erase(), ""), [""]);
    assert_eq!(split(pcre!("").erase(), "aé"), "aé".split("").collect::<Vec<_>>());
    assert_eq!(split(pcre!(r"\w\K,").erase(), "a,,b"), ["a", ",b"]);
    assert_eq!(pcre!(",").split(Input::new("a,b,c").start(2)).collect::<Vec<_>>(), ["a,b", "c"]);
    assert_eq!(pcre!(b"\0").split(b"a\0\xFF").collect::<Vec<_>>(), [b"a", b"\xFF"]);
}

#[test]
fn splitn_agrees_with_the_standard_library() {
    for n in 0..5 {
        assert!(pcre!(",").splitn("a,b,c", n).eq("a,b,c".splitn(n, ',')), "{n}");
    }
}

#[test]
fn an_erased_pattern_answers_as_the_typed_one_does() {
    let typed = pcre!(r"(\w)\1");
    let erased = AnyRegex::from(typed);
    let text = "a bb c dd";
    assert_eq!((erased.as_str(), erased.is_match(text)), (typed.as_str(), true));
    assert_eq!(erased.find(text), typed.find(text));
    assert_eq!(ranges(erased.find_iter(text)), [2..4, 7..9]);
    assert_eq!(erased.replace_all(text, "_"), "a _ c _");
}
