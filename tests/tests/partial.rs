//! `partial`: what the beginning of a text decides.

use ctpcre::{EncodedPattern, Input, MatchError, Partial, pcre};

#[derive(Debug, PartialEq)]
enum Answer {
    Match(usize, usize),
    From(usize),
    Never,
}
use Answer::{From, Match, Never};

fn answer<P: EncodedPattern>(partial: Partial<'_, P>) -> Answer {
    match partial {
        Partial::Match(m) => Match(m.whole().start(), m.whole().end()),
        Partial::Incomplete { start } => From(start),
        Partial::NoMatch => Never,
    }
}

macro_rules! answers {
    ($regex:expr, $($text:expr => $answer:expr),+ $(,)?) => {{
        let regex = $regex;
        $(assert_eq!(answer(regex.partial($text)), $answer, "{regex} on {:?}", $text);)+
    }};
}

#[test]
fn a_field_is_refused_as_soon_as_it_cannot_match() {
    answers!(pcre!(r"^\d{4}-\d\d\z"),
        "" => From(0), "2026-1" => From(0), "2026-12" => From(0), "20x" => Never, "2026-123" => Never);
}

#[test]
fn the_start_is_that_of_the_first_undecided_attempt() {
    answers!(pcre!("abc"), "xxab" => From(2), "xyz" => From(3), "xabc" => Match(1, 4));
    answers!(pcre!(r"\d+"), "12" => From(0), "12 " => Match(0, 2));
    answers!(pcre!("a.*z|b"), "ab" => From(0), "ab\n" => Match(1, 2));
    answers!(pcre!("a.*?z"), "abz" => Match(0, 3));
}

#[test]
fn a_test_of_what_follows_waits_for_it() {
    answers!(pcre!(r"a\b"), "a" => From(0), "a " => Match(0, 1), "ab" => From(2));
    answers!(pcre!("a$"), "a\n" => From(0), "a\nb" => From(3));
    answers!(pcre!("a\n|a$"), "a\n" => Match(0, 2));
    answers!(pcre!(r"a\R"), "a\r" => From(0), "a\r\n" => Match(0, 3), "a\n" => Match(0, 2));
    answers!(pcre!("a(?!bc)"), "ab" => From(0), "abd" => Match(0, 1), "abc" => From(3));
    answers!(pcre!(r"\X"), "e" => From(0), "e\u{301}x" => Match(0, 3));
}

#[test]
fn backreferences_recursion_and_verbs_are_decided_exactly() {
    answers!(pcre!(r"\b(\w+) \1"), "to t" => From(0), "to x" => From(3), "to to" => Match(0, 5));
    answers!(pcre!(r"\((?:[^()]++|(?R))*\)"), "(a(b)" => From(0), "(a(b))" => Match(0, 6));
    answers!(pcre!(r"a(*COMMIT)bc"), "ab" => From(0), "abx abc" => Never);
    answers!(pcre!(r#""[^"]*"(*SKIP)(*F)|x"#), r#""x"#  => From(0), r#""x" x"# => Match(4, 5));
}

#[test]
fn the_flags_of_an_input_hold() {
    answers!(pcre!("ab"),
        Input::<str>::new("xab").anchored() => Never,
        Input::<str>::new("aba").start(1) => From(2));
    answers!(pcre!("a*"), Input::<str>::new("b").not_empty() => From(1), "b" => Match(0, 0));
    let inside = pcre!("a").try_partial(Input::new("é").start(1));
    assert_eq!(inside.err(), Some(MatchError::StartInsideCharacter));
}

#[test]
fn every_encoding_counts_its_own_units_and_waits_for_a_whole_character() {
    answers!(pcre!("a🦀", bytes), b"xa\xF0\x9F" => From(1), b"xa\xF0x" => From(4));
    answers!(pcre!("a🦀", encoding = utf16),
        &[0x78_u16, 0x61, 0xD83E] => From(1), &[0x61_u16, 0xD83E, 0xDD80] => Match(0, 3));
    answers!(pcre!(r"(a)\1", encoding = utf32), &[0x78_u32, 0x61] => From(1));
    answers!(pcre!("€+", encoding = windows_1252), b"x\x80" => From(1), b"\x80 " => Match(0, 1));
    answers!(pcre!("(?m)A$", encoding = ebcdic_037), b"\xC1" => From(0), b"\xC1\x25" => Match(0, 1));
}

#[test]
fn the_mark_is_the_last_that_was_passed() {
    let re = pcre!("^(?:a(*:first)bc|a(*:second)de)");
    let marks = ["a", "ad", "ax", "abc", "x"].map(|text| re.partial_mark(text));
    assert_eq!(marks, [Some("first"), Some("second"), Some("second"), Some("first"), None]);
}

#[test]
fn a_regular_pattern_is_decided_however_it_would_backtrack() {
    let text = "a".repeat(5000);
    answers!(pcre!("^(a+)+b"), &text => From(0), &(text.clone() + "c") => Never);
}
