//! What patterns are lowered to, shown by spellings that must mean the same.

use ctpcre_compiler::hir::{Hir, Kind};
use ctpcre_compiler::lower::{parse, sketch};
use ctpcre_compiler::options::{Dialect, Options};

fn lowered(pattern: &str, dialect: Dialect) -> Hir {
    let options = Options { dialect, ..Options::default() };
    parse(pattern.as_bytes(), &options).unwrap_or_else(|error| panic!("{pattern}: {error:?}"))
}

#[test]
fn spellings_agree_in_both_dialects() {
    for (one, other) in [
        (r"a(?:b(?:c))(?#x)\E\Q\E", "abc"),
        (r"\101\x41\x{ 41 }\o{101}\N{U+41}", "AAAAA"),
        ("(?x) a + ? # c\n b", "a+?b"),
        ("a{2,}+", "(?>a{2,})"),
        ("(?U)a*b*?", "a*?b*"),
        (r"\Qa*\E+", r"a\*+"),
        (r"[a\E-\Qc\E][\Qa-c\E]", r"[abc][-ac]"),
        ("[]a][^]a][a-c-e][%--]", r"[\]a][^\]a][abc\-e][%&'()*+,\-]"),
        ("(?xx)[a - c]", "[a-c]"),
        ("(?i)k(?r)k(?^)k", r"[Kk\x{212A}][Kk]k"),
        (r"(?i)[^k]\w", r"[^Kk\x{212A}][0-9A-Z_a-z]"),
        ("(*TURKISH_CASING)(?i)i[I]", "[iİ][Iı]"),
        (r"(?[ [a-z] - [b-y] + \d & [0-1x] ^ [z!] ])", "[!01a]"),
        (r"(*UCP)\d(?aD)\d", r"\p{Nd}[0-9]"),
        (r"\p{ l_U }\P{^Lu}\p{Script: grek}", r"\p{Lu}\p{Lu}\p{sc=Greek}"),
        (r"(?<n>a)\k<n>\k{n}\g{n}(?P=n)\g-1", r"(a)\1\1\1\1\1"),
        (r"(?<n>a)(?&n)(?P>n)\g<n>\g'-1'", "(a)(?1)(?1)(?1)(?1)"),
        ("(*pla:a)(*nlb:b)(*atomic:c)(*napla:d)", "(?=a)(?<!b)(?>c)(?*d)"),
        ("(?(VERSION>=10.5)a)", "(?(DEFINE)a)"),
    ] {
        for dialect in [Dialect::Pcre, Dialect::Pcre2] {
            assert_eq!(lowered(one, dialect).root, lowered(other, dialect).root, "{one}");
        }
    }
}

#[test]
fn each_dialect_reads_the_same_text_its_own_way() {
    for (pattern, in_pcre, in_pcre2) in [
        ("a{,2}b{ 1, 2 }", r"a\{,2}b\{ 1, 2 }", "a{0,2}b{1,2}"),
        (r"\p{Han}", r"\p{sc=Han}", r"\p{scx=Han}"),
        (r"(?i)\p{Lu}", r"\p{Lu}", r"\p{L&}"),
        (r"(*UCP)\w", r"[\pL\pN_]", r"[\pL\pN\p{Mn}\p{Pc}]"),
        ("(*UCP)[[:cntrl:]]", r"[\0-\x1F\x7F]", r"\p{Cc}"),
        ("(*UCP)(?i)[[:upper:]]", r"\pL", r"\p{Lu}"),
        ("(?x)a\u{2028}", r"a\x{2028}", "a"),
        ("(?=a){2,}", "(?=a)", "(?=a){2,3}"),
        ("(?<DEFINE>a)(?(DEFINE)b)", "(a)(?(1)b)", "(a)(?(DEFINE)b)"),
    ] {
        for (dialect, meaning) in [(Dialect::Pcre, in_pcre), (Dialect::Pcre2, in_pcre2)] {
            assert_eq!(lowered(pattern, dialect).root, lowered(meaning, dialect).root, "{pattern}");
        }
    }
}

#[test]
fn a_nested_alternation_keeps_its_scope() {
    let Kind::Alternation(branches) = lowered("(?:a|b)|c", Dialect::Pcre).root.kind else {
        panic!("not an alternation")
    };
    assert!(matches!(&branches[..], [inner, _] if matches!(inner.kind, Kind::Alternation(_))));
}

#[test]
fn crlf_is_skipped_unless_the_pattern_names_one_of_the_pair() {
    let skips = |pattern| lowered(pattern, Dialect::Pcre).settings.skips_crlf;
    assert!(skips(r"(*CRLF)\s.\R") && skips(r"(*ANY)[\0-z]"));
    assert!(!skips(r"(*CRLF)\n") && !skips(r"(*ANYCRLF)[\t-\r]") && !skips("a"));
}

/// The groups, and then the names, with `!` for always set and `?` for not.
fn types(hir: &Hir) -> String {
    let mark = |always_set| if always_set { "!" } else { "?" };
    let groups: String = hir.groups.iter().map(|group| mark(group.always_set)).collect();
    hir.names
        .iter()
        .fold(groups, |all, name| format!("{all} {}{}", name.name, mark(name.always_set)))
}

#[test]
fn syntax_alone_decides_which_groups_are_always_set() {
    for (pattern, expected) in [
        ("(a)(b)?(c)+(d){0,2}((e)|f)", "!?!?!?"),
        ("(?=(a))(?!(b))(?>(c))", "!?!"),
        ("(?(?=(a))(b)|(c))(?(DEFINE)(d))", "????"),
        ("(?|(a)(b)|(c))", "!?"),
        ("(?|(?<n>a)|(b))", "! n!"),
        ("(?J)(?<n>a)|(?<n>b)(?<m>c)", "??? n! m?"),
        ("(?J)(x)?(?(1)(?<n>a)|(?<n>b))", "??? n!"),
        ("(?<n>a)(*ACCEPT)", "? n?"),
        ("(a)|(*FAIL)", "?"),
    ] {
        assert_eq!(types(&lowered(pattern, Dialect::Pcre)), expected, "{pattern}");
    }
}

#[test]
fn a_sketch_has_the_groups_that_were_meant() {
    for pattern in [
        r"(?<a>\u00e9)(?<b>x)?",
        "(?<a>[z-a(])(?<b>x)?",
        "(?<a>[a-z+)(?<b>x)?",
        "(?u)(?<a>x)(?<b>x)?",
        "(?<a>x{2,1}))(?<b>x)?",
        "(?<a>x(?<b>x)?",
        "(?<=x+)(?<a>(*OOPS))(?<b>x)?",
        "(?<a>(?(1x)y|z))(?<b>x)?",
    ] {
        assert!(parse(pattern.as_bytes(), &Options::default()).is_err(), "{pattern}");
        assert_eq!(
            types(&sketch(pattern.as_bytes(), &Options::default())),
            "!? a! b?",
            "{pattern}"
        );
    }
}
