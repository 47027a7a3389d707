//! `dialect = regex`: its types, its errors, and the help that leads to it.

#![cfg(feature = "regex-dialect")]

use ctpcre_compiler::hir::{Encoding, Hir, Kind};
use ctpcre_compiler::interface::{OptionError, set_option};
use ctpcre_compiler::lower::parse;
use ctpcre_compiler::options::{Dialect, Haystack, Options};
use ctpcre_compiler::{compile, diagnostic::Diagnostic};

fn options(haystack: Haystack) -> Options {
    Options { dialect: Dialect::Regex, haystack, ..Options::default() }
}

fn lowered(pattern: &str) -> Result<Hir, Diagnostic> {
    parse(pattern.as_bytes(), &options(Haystack::Str))
}

#[test]
fn a_group_is_optional_under_a_choice() {
    let hir = lowered("(a)(b)?((c)|d)(e){0}(f*)+(?<g>(h){2,})").unwrap();
    let always_set: Vec<bool> = hir.groups.iter().map(|group| group.always_set).collect();
    assert_eq!(always_set, [true, false, true, false, false, true, true, true]);
    assert!(hir.names[0].always_set);
}

#[test]
fn a_mistake_is_marked_where_it_is() {
    for (marked, words) in [
        ("é«(»a", "never closed"),
        ("a«)»", "closes no group"),
        ("«[»a", "never closed"),
        ("[«z-a»]", "out of order"),
        (r"a«\p{Nope}»", "unknown Unicode property"),
        (r"[a«\p{Nope}»]", "unknown Unicode property"),
        ("a«(?=»b)", "without `dialect = regex`"),
        (r"(a)«\1»", "without `dialect = regex`"),
        (r"«\K»", "remove `dialect = regex`"),
        ("(?<n>a)(?<«n»>b)", "two groups are named `n`"),
        ("(?-u:«.»)", "`bytes`"),
        (r"(?-u:«\pL»)", "`(?u:...)`"),
        ("a«{65536}»", "65,535"),
    ] {
        let mut pattern = marked.replace(['«', '»'], "");
        let Diagnostic { message, span, help } = lowered(&pattern).unwrap_err();
        pattern.insert(span.end, '»');
        pattern.insert(span.start, '«');
        assert_eq!(pattern, marked);
        assert!(message.contains(words) || help.contains(words), "{marked}: {message}; {help}");
    }
    let help = parse(b"a\xFF", &options(Haystack::Bytes)).unwrap_err().help;
    assert!(help.contains(r"`(?-u:\xFF)`"), "{help}");
}

#[test]
fn an_option_that_only_pcre_has_is_refused_in_either_order() {
    let dialect = ("dialect", Some("regex"));
    for option in [("dupnames", None), ("firstline", None), ("newline", Some("any"))] {
        for [first, second] in [[dialect, option], [option, dialect]] {
            let mut options = Options::default();
            set_option(&mut options, first.0, first.1).unwrap();
            let Err(OptionError::Name(message)) = set_option(&mut options, second.0, second.1)
            else {
                panic!("accepted {option:?}");
            };
            assert!(message.starts_with(&format!("`{}", option.0)), "{message}");
        }
    }
}

#[test]
fn a_pattern_for_bytes_keeps_its_unicode_classes_whole_where_it_can() {
    for (pattern, encoding) in [
        (r"\w*", Encoding::LossyUtf8),
        (r"\bcat\b", Encoding::LossyUtf8),
        (r"cat(?-u:\w\b)", Encoding::Bytes),
        (r"\d(?-u:\xFF)", Encoding::Bytes),
        (r"é|(?-u:\B)", Encoding::Bytes),
    ] {
        let hir = parse(pattern.as_bytes(), &options(Haystack::Bytes)).unwrap();
        assert_eq!(hir.settings.encoding, encoding, "{pattern}");
    }
}

#[test]
fn every_anchor_is_linear_in_fixed_memory() {
    let anchors = r"^ $ (?m:^) (?m:$) (?mR:^) (?mR:$) \b \B \< \> \b{start-half} \b{end-half}";
    for anchor in anchors.split(' ') {
        for haystack in [Haystack::Str, Haystack::Bytes] {
            let options = Options { linear: true, heapless: true, ..options(haystack) };
            let compiled = compile(format!(r"(\w*{anchor}\s*)*").as_bytes(), &options);
            assert_eq!(compiled.err(), None, "{anchor}");
        }
    }
}

#[test]
fn a_pattern_that_would_grow_without_bound_is_refused() {
    let nested = format!("{}a{}", "(|b?".repeat(40), "|c)*".repeat(40));
    for pattern in ["((a?){60000})*", &format!("({})*", "(a*)".repeat(20_000)), &nested] {
        assert!(lowered(pattern).is_err_and(|error| error.message.contains("too many ways")));
    }
    let mixed = format!(r"(?-u:\xFF){}", r"\w\b".repeat(10_000));
    let error = parse(mixed.as_bytes(), &options(Haystack::Bytes)).unwrap_err();
    assert!(error.message.contains("too complex"));
    assert!(lowered(&format!("{}a{}", "(".repeat(30), "*)".repeat(30))).is_ok());
    assert!(lowered(&format!("{}a{}", "(".repeat(249), ")".repeat(249))).is_ok());
}

#[test]
fn pcre_names_this_dialect_for_what_only_it_accepts() {
    let only_here = r"\u{E9} \u00E9 (?u)a (?-u:a) (?R)a (?mR)a a{2}{3} \p{Letter} \p{gc!=L}
        \p{Age=6.0} (?<a.b>c) [a--b]";
    let help = |pattern: &str| parse(pattern.as_bytes(), &Options::default()).unwrap_err().help;
    for pattern in only_here.split_whitespace() {
        assert!(help(pattern).contains("`dialect = regex`"), "{pattern}");
        assert!(lowered(pattern).is_ok(), "{pattern}");
    }
    for pattern in [r"\uD83D\uDE00", "(?g)a", r"\p{Nope}", "[z-a]"] {
        assert!(!help(pattern).contains("`dialect = regex`"), "{pattern}");
    }
}

#[test]
fn the_advised_set_expression_is_the_same_set() {
    for pattern in [
        "[a-z_--aeiou]",
        "[^a-z_--[aeiou]&&a-m]",
        "[_--a~~[^b-y]x&&[[:lower:]]]",
        r"[ ^\]_--\x{5D}]",
        "[é_--^[m-p--o]]",
    ] {
        let Err(error) = parse(pattern.as_bytes(), &Options::default()) else {
            panic!("PCRE accepts {pattern}");
        };
        let spelling = error.help.split('`').nth(1).unwrap();
        let advised = parse(spelling.as_bytes(), &Options::default()).unwrap().root.kind;
        assert!(matches!(advised, Kind::Set(_)));
        assert_eq!(advised, lowered(pattern).unwrap().root.kind, "{spelling}");
    }
}
