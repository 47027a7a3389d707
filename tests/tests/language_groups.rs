//! Repeats, groups and backreferences.

#[macro_use]
mod language_support;

use ctpcre::pcre;

#[test]
fn repeats() {
    finds! {
        ["a{2}b{1,}c{0,2}"] => "a«aabbcc»c";
        ["<.+?>"] => "«<a>»«<b>»";
        ["<.+>|!.+?!", ungreedy] => "«<a>»> «!a!b!»";
        [r"\d++\d|x?+x"] => "123 x «xx»";
        ["(?>a|ab)c"] => "abc «ac»";
        ["(?:a?)*b"] => "«aab»«b»";
        ["a{x}|b{2"] => "«a{x}» «b{2»";
    }
}

#[test]
fn a_repeated_group_keeps_its_last_text() {
    assert_eq!(pcre!("(a|(b))+").captures("aba").unwrap().groups(), ("a", Some("b")));
    assert_eq!(pcre!("(a*)*b").captures("aab").unwrap().groups(), (Some(""),));
    assert_eq!(pcre!(r"(\w+)?@").captures("@").unwrap().groups(), (None,));
}

#[test]
fn groups_are_named_in_every_syntax() {
    let m = pcre!("(?<a>.)(?'b'.)(?P<größe>.)").captures("xyz").unwrap();
    assert_eq!((m.a, m.b, m.größe), ("x", "y", "z"));
    let m = pcre!("(?n)(.)(?<second>.)").captures("xy").unwrap();
    assert_eq!(m.groups(), ("y",));
}

#[test]
fn groups_share_numbers_and_names() {
    let m = pcre!("(?|(a)(b)|(c))(d)").captures("cd").unwrap();
    assert_eq!(m.groups(), ("c", None, "d"));
    let size = pcre!(r"(?<n>\d+)px|#(?<n>\w+)", dupnames);
    assert_eq!(size.captures_iter("#ff 12px").map(|m| m.n).collect::<Vec<_>>(), ["ff", "12"]);
}

#[test]
fn backreferences() {
    finds! {
        [r"(\w)(\w)\g{-1}\g1"] => "abab «abba»";
        [r"(?<q>['/]).*?\k<q>"] => "«'a/b'» /c'";
        [r"(é)(?i)\1"] => "«éÉ» ÉÉ";
        [r"(?i)(k)\1"] => "«k\u{212A}»";
        [r"(a)?b\1"] => "b «aba»";
        [r"(a)?b\1", javascript_compat] => "«b»";
        [r"^(?:\g{+1}b|(a))+"] => "«aab»b";
        [r"^(a|b\1)+"] => "«ababba»";
        [r"(?J)(?:(?<n>a)|(?<n>b))(?P=n)"] => "«aa» ab «bb»";
    }
}

#[test]
fn a_pattern_can_keep_over_a_hundred_choices() {
    macro_rules! sixty_times {
        ($part:literal) => { sixty_times!($part $part $part $part $part $part) };
        ($($part:literal)*) => {
            ctpcre::pcre!(concat!("^(a)", $($part, $part, $part, $part, $part, $part, $part, $part, $part, $part,)* r"\1$"))
        };
    }
    let regex = sixty_times!(r"\w*\B,?");
    assert!(regex.is_match("abca"));
    assert!(!regex.is_match("a-a"));
}
