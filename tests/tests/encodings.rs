//! The option `encoding`. This file also runs on a big-endian target.

use ctpcre::{
    AnyRegex, CalloutAction, FromPcre, Input, MatchError, ParseError, pcre, pcre_set, template,
};

fn utf16(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

fn utf32(text: &str) -> Vec<u32> {
    text.chars().map(u32::from).collect()
}

/// The start and end of each group of each match.
macro_rules! spans {
    ($regex:expr, $haystack:expr) => {{
        let (regex, haystack, mut all) = ($regex, $haystack, Vec::new());
        for found in regex.captures_iter(haystack) {
            all.extend(found.iter().flatten().map(|group| (group.start(), group.end())));
        }
        let wholes = regex.captures_iter(haystack).map(|found| found.whole().range());
        assert!(regex.find_iter(haystack).map(|found| found.range()).eq(wholes));
        all
    }};
}

/// Asserts that each pattern finds something in its text, and the same in UTF-16 and UTF-32.
macro_rules! as_in_str {
    ($([$($pattern:tt)*] on $text:expr;)*) => {$({
        let text: &str = &$text;
        let expected = spans!(pcre!($($pattern)*), text);
        assert!(!expected.is_empty(), "{}", stringify!($($pattern)*));
        let moved = |units: &dyn Fn(&str) -> usize| -> Vec<_> {
            expected.iter().map(|&(start, end)| (units(&text[..start]), units(&text[..end]))).collect()
        };
        let found = spans!(pcre!($($pattern)*, encoding = utf16), &utf16(text));
        assert_eq!(found, moved(&|text| utf16(text).len()), "{}", stringify!($($pattern)*));
        let found = spans!(pcre!($($pattern)*, encoding = utf32), &utf32(text));
        assert_eq!(found, moved(&|text| text.chars().count()), "{}", stringify!($($pattern)*));
    })*};
}

/// Characters whose units hold the bytes of ASCII text, in either byte order and across units.
const LOOKALIKES: &str = "\u{6100}\u{6200}\u{161}\u{162}\u{6162}\u{10A}\u{A00}\u{122}\u{10061}";

#[test]
fn wide_text_answers_as_a_str_does() {
    let long = |middle: &str| format!("{0}{middle}{0}", LOOKALIKES.repeat(30));
    as_in_str! {
        ["ab"] on long("ab");
        ["Шерлок|Holmes|夏洛克|🦀!", caseless] on long("шЕРЛОК 夏洛克 holmes 🦀!");
        [r"(\w+)@(\w+)"] on long(" me@host ");
        [r#""([^"]*)""#] on long(&format!("\"{}\"", long("é")));
        [r"(.*)a(.{2,3}?)b"] on long("a🦀яb");
        [r"\b\pL{3,}\b", ucp] on "да нет 𐐀𐐁𐐂 ab";
        [r"^\w+$", multiline] on long("\nab\n");
        [r"^.+$", multiline, newline = any] on "a\r\nb\u{2028}c\u{85}\u{185}";
        [r"(?<=🦀.)b|(?<!\d)c"] on "🦀🦀b b 1c c";
        [r"(.+) \1", caseless] on "Я𐐀k я𐐨\u{212A}";
        [r"\X"] on "e\u{301}🇩🇪🇫🇷\r\n👩\u{200D}🚀";
        [r"(*sr:\S{2,})"] on "pаypal 漢字かな";
        [r"\d*"] on "🦀1";
        [r"\d*", dialect = regex] on "🦀1🦀";
        [r"(?:é|éb|b🦀)+d"] on long("éb🦀éd");
    }
}

#[test]
fn the_linear_engines_read_wide_text() {
    as_in_str! {
        [r"(🦀|🦀🦀)+(я)$", linear, heapless] on "🦀".repeat(200) + "!🦀я\n";
        [r"(я+я+)+(?=🦀\b)", linear] on "я".repeat(200) + " яя🦀a";
    }
}

#[test]
fn a_set_searches_wide_text() {
    let rules = pcre_set!(["ab", r"\d+", "Шерлок", r"(\w)\1", "🦀+", r"\n"], encoding = utf16);
    let text = utf16(&format!("{LOOKALIKES} 🦀🦀 ab Шерлок"));
    assert!(rules.matches(&text).eq([0, 2, 4]));
    let found = rules.find_iter(&text).map(|(rule, found)| (rule, found.range()));
    assert!(found.eq([(4, 11..15), (0, 16..18), (2, 19..25)]));
}

#[test]
fn a_unit_that_is_no_character_matches_nothing_but_a_code_unit() {
    let lone = [0x61, 0xD83E, 0x62, 0xDD80, 0xD83E, 0xDD80, 0xD83E];
    assert_eq!(spans!(pcre!("(?s).+", encoding = utf16), &lone), [(0, 1), (2, 3), (4, 6)]);
    assert_eq!(spans!(pcre!(r"\X|[^a]|\W", encoding = utf16), &lone).len(), 3);
    assert_eq!(spans!(pcre!(r"b\C\C", encoding = utf16), &lone), [(2, 5)]);
    let beyond = [0x61, 0x11_0000, 0x62, 0xD800, 0x100_0061, u32::MAX];
    assert_eq!(spans!(pcre!("(?s).+", encoding = utf32), &beyond), [(0, 1), (2, 3)]);
    assert_eq!(spans!(pcre!(r"(?<=a\C)b\C", encoding = utf32), &beyond), [(2, 4)]);
    assert_eq!(spans!(pcre!("(?s).+", encoding = windows_1253), b"a\xAAb"), [(0, 1), (2, 3)]);
    assert_eq!(spans!(pcre!(r"\C+", encoding = windows_1253), b"a\xAAb"), [(0, 3)]);
}

#[test]
fn a_search_cannot_start_between_two_surrogates() {
    let (any, text) = (pcre!("(*UTF16).", encoding = utf16), utf16("🦀a"));
    let from = |start| any.try_find(Input::new(&text).start(start)).map(|m| m.map(|m| m.range()));
    assert_eq!(from(1), Err(MatchError::StartInsideCharacter));
    assert_eq!((from(2), from(3)), (Ok(Some(2..3)), Ok(None)));
    assert_eq!(from(4), Err(MatchError::StartPastEnd));
    assert_eq!(from(usize::MAX / 2 + 1), Err(MatchError::StartPastEnd));
    assert!(any.is_match(Input::new(&[0x61, 0xDD80, 0x61]).start(1)));
}

#[test]
fn a_run_gives_back_to_whole_characters_however_far() {
    // The class has a low byte of zero, as most high bytes are. U+0420 shares one with the space.
    let (utf16_gap, utf32_gap) =
        (pcre!(r"(.+)[ \x{400}].", encoding = utf16), pcre!(r"(.+)[ \x{400}].", encoding = utf32));
    for filler in ["a", "Р", "ю", "🦀"] {
        for length in 0..70 {
            let text = format!("🦀\u{400}ю{}", filler.repeat(length));
            let points: Vec<u32> = text.chars().map(u32::from).collect();
            assert_eq!(utf16_gap.find(&utf16(&text)).map(|m| m.range()), Some(0..4), "{text}");
            assert_eq!(utf32_gap.find(&points).map(|m| m.range()), Some(0..3), "{text}");
            assert!(!utf16_gap.is_match(&utf16(&text[4..])), "{text}");
        }
    }
}

#[test]
fn wide_text_is_split_and_replaced() {
    let (comma, text) = (pcre!(r"\s*(,)\s*", encoding = utf16), utf16("я, 🦀 ,c"));
    assert!(comma.split(&text).eq(["я", "🦀", "c"].map(utf16)));
    assert_eq!(*comma.replace_all(&text, utf16("·")), utf16("я·🦀·c"));
    assert_eq!(*comma.substitute(&text, template!("🦞$1$$")), utf16("я🦞,$🦀 ,c"));
    let erased: AnyRegex<[u16]> = comma.erase();
    let template = erased.template(String::from("<$1>")).unwrap();
    assert_eq!(*erased.substitute_all(&text, &template), utf16("я<,>🦀<,>c"));

    let mut buffer = [0; 3];
    let digit = pcre!(r"\d", encoding = utf32);
    digit.replace_all_into(&utf32("1🦀2"), &mut &mut buffer[..], |_, _| Ok(())).unwrap();
    assert_eq!(buffer, [0x1_F980, 0, 0]);
}

#[test]
fn marks_and_callouts_are_in_the_haystacks_units() {
    let (text, mut seen) = (utf16("x🦀b"), Vec::new());
    let regex = pcre!(r#"(*:é)🦀(?C"я")b"#, encoding = utf16);
    let found = regex.captures_with_callouts(&text, |callout| {
        seen.push((callout.start(), callout.position(), callout.text()));
        CalloutAction::Continue
    });
    assert_eq!(seen, [(1, 3, Some(&[0x44F][..]))]);
    assert_eq!(found.unwrap().mark(), Some(&[0xE9][..]));
    assert_eq!(
        pcre!("(*:Aя)", encoding = ebcdic_037).captures(b"").unwrap().mark().unwrap(),
        b"\xC1\x6F"
    );
}

#[test]
fn a_wide_match_shows_its_text() {
    let found = pcre!(r"a\C+", encoding = utf16).find(&[0x20, 0x61, 0xA, 0xD800]).unwrap();
    assert_eq!(format!("{found:?}"), r#"Match("a\n\u{d800}" at 1..4)"#);
    assert_eq!((found.len(), found.as_slice()), (3, &[0x61, 0xA, 0xD800][..]));
}

#[test]
fn a_code_page_gives_bytes_their_characters() {
    assert_eq!(spans!(pcre!("[é€]", encoding = windows_1252), b"\xE9\x80\xA4"), [(0, 1), (1, 2)]);
    assert_eq!(spans!(pcre!("[é€]", encoding = iso_8859_15), b"\xE9\x80\xA4"), [(0, 1), (2, 3)]);
    assert_eq!(spans!(pcre!(r"€|\x80", encoding = latin1), b"?\x80"), [(1, 2)]);
    assert_eq!(spans!(pcre!(r"\b\w+", encoding = koi8_r), b"\xCD\xC9a"), [(2, 3)]);
    assert_eq!(spans!(pcre!(r"\b\w+", ucp, encoding = koi8_r), b"\xCD\xC9a"), [(0, 3)]);
    assert!(pcre!(r"^(МИ)\1$", caseless, encoding = koi8_r).is_match(b"\xCD\xE9\xED\xC9"));
    assert_eq!(spans!(pcre!(r"\X", encoding = windows_1258), b"e\xECa"), [(0, 2), (2, 3)]);
    assert!(!pcre!(r"^(*sr:..)", encoding = windows_1251).is_match(b"p\xE0"));
    // 0x85 is an ellipsis in one and a newline in the other.
    assert!(!pcre!(r"a$|\R", newline = any, encoding = windows_1252).is_match(b"a\x85"));
    assert!(pcre!(r"a$", newline = any, encoding = latin1).is_match(b"a\x85"));
}

#[test]
fn ebcdic_keeps_the_meaning_of_ranges_escapes_and_lines() {
    let every_byte = Vec::from_iter(0..=255);
    assert_eq!(pcre!("[a-z]", encoding = ebcdic_037).find_iter(&every_byte).count(), 26);
    assert_eq!(
        spans!(pcre!(r"\x41|\n", encoding = ebcdic_500), &every_byte),
        [(0x25, 0x26), (0xC1, 0xC2)]
    );
    let bracket = [
        pcre!(r"\[", encoding = ebcdic_037).erase(),
        pcre!(r"\[", encoding = ebcdic_500).erase(),
        pcre!(r"\[", encoding = ebcdic_1047).erase(),
    ];
    assert_eq!(bracket.map(|it| it.find(&every_byte).unwrap().start()), [0xBA, 0x4A, 0xAD]);
    let lines = b"\x81\x0A\x25\x82\x15\x83\x0D\x25";
    assert_eq!(spans!(pcre!("(?m)^.*$", encoding = ebcdic_037), lines), [(0, 2), (3, 7)]);
    let any = pcre!("(?m)^.+$", newline = any, encoding = ebcdic_037);
    assert_eq!(spans!(any, lines), [(0, 2), (3, 4), (5, 6)]);
}

#[test]
fn the_derive_fills_slices_and_converts_with_functions() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(encoding = utf16)]
    enum Entry<'h> {
        #[pcre(r"#.*")]
        Comment,
        #[pcre(r"\[(.+)\]")]
        Section(#[pcre(with = String::from_utf16)] String),
        #[pcre(r"(\w+)=(\C*)")]
        List(&'h [u16], #[pcre(split = ",", nested)] Vec<Word<'h>>),
    }
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(r"(\pL+)", encoding = utf16)]
    struct Word<'h>(&'h [u16]);

    assert_eq!(Entry::from_pcre(&utf16("#🦀")), Ok(Entry::Comment));
    assert_eq!(Entry::from_pcre(&utf16("[я]")), Ok(Entry::Section("я".into())));
    let words = vec![Word(&[0x44F]), Word(&[0x62])];
    assert_eq!(Entry::from_pcre(&utf16("k=я,b")), Ok(Entry::List(&[0x6B], words)));
    let error = Entry::from_pcre(&utf16("k=я,🦀")).unwrap_err();
    assert!(matches!(error, ParseError::BadField { range, .. } if range == (4..6)));
}

#[test]
fn the_derive_parses_ascii_in_a_code_page() {
    #[derive(Debug, PartialEq, FromPcre)]
    #[pcre(r"(\pL+) (\d+)°([CF])", encoding = latin1)]
    struct Reading<'h>(&'h [u8], u8, &'h str);

    assert_eq!(Reading::from_pcre(b"K\xF6ln 21\xB0C"), Ok(Reading(b"K\xF6ln", 21, "C")));
}
