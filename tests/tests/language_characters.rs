//! Escapes, classes, properties and case.

#[macro_use]
mod language_support;

use ctpcre::pcre;

#[test]
fn escapes_name_characters() {
    finds! {
        [r"\a\e\f\n\r\t\cA\c?"] => "-«\x07\x1B\x0C\n\r\t\x01\x7F»";
        [r"\x41\x{e9}\o{20254}\N{U+1F600}\0\0601"] => "«Aé€😀\x0001»";
        [r"\Q(a+\E+\*"] => "(a* «(a++*»";
        [r"(a)\11\1"] => "«a\ta» aa1a";
        [r"\u0041\x4[]?\U", javascript_compat] => "«Ax4U»";
    }
}

#[test]
fn shorthands_are_ascii_unless_ucp() {
    finds! {
        [r"\w+"] => "«caf»é «x_1»";
        [r"\w+", ucp] => "«café» «x_1»";
        [r"\d\s\D\S\W"] => "٣ ab! «3\x0Bab!»";
        [r"(*UCP)\d(?aD)\d"] => "٣٣ «٣3»";
        [r"\h+\v\H\V"] => "a«\t\u{A0}\u{2028}\nb»";
        [r"\b.", ucp] => "«é»a« »«b»";
        [r"\B\w"] => "a«b» c";
    }
}

#[test]
fn classes() {
    finds! {
        [r"[]a-c\-]+"] => "x«]b-»d";
        [r"[^\W\d]+"] => "1«a_»-";
        [r"[\b\x{3B1}-ω]+"] => "a«\x08βγ»";
        [r"[[:upper:][:^alnum:]]+"] => "a«B é»1";
        [r"[[:alpha:]]+[[:punct:]]", ucp] => "«ñu¿»";
        [r"[[:<:]]a|b[[:>:]]"] => "«a»ab«b» ba";
        [r"(?xx)[a b]+"] => "«ab» «b»";
        [r"(?[ \p{Ll} & [:ascii:] - [aeiou] ])+"] => "«str»e«ngth»ß";
    }
}

#[test]
fn properties() {
    finds! {
        [r"\p{Lu}\p{^Lu}\PL\pN"] => "Ab1x «Éb-½»";
        [r"\p{Cyrillic}+"] => "a«да»α";
        [r"\p{Xan}\p{Xsp}\p{Xwd}\p{Xuc}\p{Any}\p{L&}"] => "«é\u{2003}_@\nǅ»";
        [r"\p{white space}\p{Alphabetic}\p{bc=R}"] => "« Ⅳא» 1א";
        [r"\p{scx=Hira}\P{sc=Hira}"] => "«ーー»";
    }
}

#[test]
fn case_folding() {
    finds! {
        ["straße", caseless] => "«STRAẞE» STRASSE «ſtraße»";
        ["(?i)[j-l]σ"] => "«\u{212A}ς» «KΣ»";
        ["(?i)[^k]"] => "kK\u{212A}«x»";
        ["(?ir)k"] => "«K»\u{212A}";
        ["(*TURKISH_CASING)(?i)i"] => "«İ»Iı«i»";
        ["(a(?i)b|c)d"] => "«aBd» «Cd» ABd cD";
    }
}

#[test]
fn graphemes_and_script_runs() {
    finds! {
        [r"\X"] => "«e\u{301}»«\r\n»«🇫🇷»«\u{1100}\u{1161}»";
        [r"\b(*sr:\w+)\b", ucp] => "«paypal» p\u{430}ypal «漢字かな»";
        [r"(*asr:\d+)1", ucp] => "111";
    }
}

#[test]
fn a_byte_pattern_matches_bytes() {
    let span = |found: Option<ctpcre::Match<'_, [u8]>>| found.map(|found| found.range());
    assert_eq!(span(pcre!(br"\xC3.").find("aé".as_bytes())), Some(1..3));
    assert_eq!(span(pcre!(br"(?i)\xE9").find(b"\xC9\xE9")), Some(1..2));
    assert_eq!(span(pcre!(br"(*UTF)\xE9").find(b"\xE9\xC3\xA9")), Some(1..3));
    assert_eq!(span(pcre!(r".+", bytes).find(b"\xFFa\xC3\xA9\xC3")), Some(1..4));
    assert_eq!(span(pcre!(r"a\C", bytes).find("aé".as_bytes())), Some(0..2));
}
