//! The shapes of loop that get code of their own.

#[macro_use]
mod language_support;

use ctpcre::pcre;

#[test]
fn a_loop_of_fixed_width_gives_back_whole_iterations() {
    finds! {
        [r"(?:ab)*abb"] => "«abababb» «abb» abab";
        [r"(?:\d\d){2,3}\d!"] => "«12345!» 123! 1«23456!» «1234567!» 1«2345678!»";
        [r"(?:é.)+é"] => "«éxééé»";
    }
    assert!(pcre!(r"^(?:\d\d)*\d$", heapless, linear).is_match(&"1".repeat(100_001)));
}

#[test]
fn a_run_can_end_in_a_tail() {
    finds! {
        [r"[a-z]+ing\b"] => "ing «singing» sings «king»";
        [r"\b\w{1,2}?x-"] => "x- «ax-» «axx-» abcx-";
        [r"\w*я\b", ucp] => "«я» «земля» яр";
    }
    assert_eq!(pcre!(r"(\d+)(\d)\.").captures("1234.").unwrap().groups(), ("123", "4"));
}

#[test]
fn a_loop_gives_back_to_a_backreference() {
    finds! {
        [r"(\w\w).*\1"] => "«ab ac ab ab» ac", "ab ac";
        [r"(\pL).*\b\1", ucp] => "«я ю я»р юя";
        [r"(?:(a)|b).*\1"] => "bb b", "b«ab a»";
        [r"(a.*)\1"] => "«abab»a";
    }
}

#[test]
fn giving_back_finds_a_byte_at_any_distance() {
    let regex = pcre!(r"^(.*)=(.*)[;,](.*)$");
    for length in 0..200 {
        let text = "x".repeat(length);
        let haystack = format!("a=b={text};c,{text}={text}");
        let expected = ("a=b", &format!("{text};c")[..], &format!("{text}={text}")[..]);
        assert_eq!(regex.captures(&haystack).unwrap().groups(), expected);
    }
}

#[test]
fn a_count_is_of_characters_whatever_their_width() {
    let letters = ["a", "я", "語", "𐐀", "яa語", "語語𐐀яя"];
    for text in letters.iter().flat_map(|unit| (0..30).map(|count| unit.repeat(count))) {
        let count = text.chars().count();
        for regex in [pcre!(r".{11,23}").erase(), pcre!(r"\pL{11,23}").erase()] {
            let haystack = format!("я語a\n{text}\n{text}");
            let found = regex.find(&haystack).map(|m| (m.start(), m.as_str().chars().count()));
            assert_eq!(found, (count >= 11).then_some((7, count.min(23))), "{text}");
        }
    }
}

#[test]
fn an_overlong_sequence_ends_a_run() {
    let letters = pcre!(r"\pL+", bytes);
    for overlong in [&b"\xC1\xA1"[..], b"\xE0\x91\x8F", b"\xED\xA0\x80"] {
        let haystack = ["я語".as_bytes(), overlong, b"ab"].concat();
        assert_eq!(letters.find(&haystack).unwrap().range(), 0..5);
    }
}

#[test]
fn a_rare_first_character_is_found_among_its_neighbours() {
    finds! {
        [r"\p{Lu}\p{Ll}"] => "мир, ЯЯ «Да» нет 12 x«Ok» ё«Ёж»";
    }
}

#[test]
fn a_costly_anchored_pattern_matches_in_text_of_any_length() {
    let regex = pcre!(r"^(.*?) (.*)Spider");
    for length in [0, 100, 2040, 3000] {
        let text = "x".repeat(length);
        assert_eq!(regex.captures(&format!("a {text}Spider")).unwrap().groups(), ("a", &*text));
        assert!(!regex.is_match(&format!("a {text}Spide")));
    }
}
