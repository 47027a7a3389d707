//! Where the two dialects give different answers.

#[macro_use]
mod language_support;

use ctpcre::pcre;

/// Checks rows of `pattern => haystack in the default dialect, haystack in pcre2;`.
macro_rules! differs {
    ($($pattern:literal => $pcre:literal, $pcre2:literal;)*) => {
        finds! { $([$pattern] => $pcre; [$pattern, dialect = pcre2] => $pcre2;)* }
    };
}

#[test]
fn starts_skipped_before_a_verb() {
    differs! {
        "(*COMMIT)[ab]c" => "xac", "xac";
        "(*COMMIT)ac" => "x«ac»", "x«ac»";
        "(*COMMIT)[Aa]c" => "xac", "x«ac»";
        "(?=a|b)(*COMMIT)[ab]c" => "x«ac»", "x«ac»";
    }
}

#[test]
fn backtracking() {
    differs! {
        "(a|ab)-(?1)c" => "a-abc", "«a-abc»";
        r"^((.)(?1)\2|.?)$" => "abba", "«abba»";
        r"^(a\1?|ab)c" => "abc", "«abc»";
        r"^(?=(\1?+a)){2}\1" => "«a»a", "«aa»";
    }
}

#[test]
fn syntax() {
    differs! {
        "ba{,2}" => "baa «ba{,2}»", "«baa» «ba»{,2}";
        r"(*CRLF)[^\r]" => "\r«\n»", "\r\n";
        "a{ 2 }" => "aa «a{ 2 }»", "«aa» a{ 2 }";
        "(?x)a\u{200E}b" => "ab «a\u{200E}b»", "«ab» a\u{200E}b";
    }
}

#[test]
fn unicode() {
    differs! {
        r"\p{Katakana}+" => "«カ»ー", "«カー»";
        r"(?i)\p{Lu}" => "a«B»", "«a»«B»";
        r"(*UCP)\w+" => "«e»\u{301}‿", "«e\u{301}‿»";
        r"(*UCP)[[:xdigit:]]" => "«a»Ａ", "«a»«Ａ»";
    }
    assert!(!pcre!(br"\xE9", caseless, ucp).is_match(b"\xC9"));
    assert!(pcre!(br"\xE9", caseless, ucp, dialect = pcre2).is_match(b"\xC9"));
}

#[test]
fn only_the_default_dialect_is_lenient() {
    finds! {
        [r"\y\8[\R]\xg"] => "«y8R\0g»";
        [r"[\d-z]+"] => "«1-z»a";
    }
}

#[test]
fn only_pcre2_looks_behind_by_a_varying_length() {
    finds! {
        [r"(?<=\b\d{1,3})%", dialect = pcre2] => "5«%» 100«%» 1000%";
        ["(?<!a(?:é|bc)?)x", dialect = pcre2] => "ax aéx abcx ab«x»";
    }
    let m = pcre!("(?<=(a{1,3}))b", dialect = pcre2).captures("aaaab").unwrap();
    assert_eq!(m.groups(), ("aaa",));
}
