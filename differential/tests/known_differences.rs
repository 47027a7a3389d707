//! Each documented difference from PCRE2 is real, so the list stays true when PCRE2 changes.

use ctpcre_compiler::lower;
use ctpcre_compiler::options::{Dialect, Options};
use ctpcre_differential::pcre2::Pcre2;
use ctpcre_differential::reference;
use ctpcre_differential::search::{Answer, Query};

/// Our answer and PCRE2's, each as a span with any mark after it.
fn answers(pattern: &str, haystack: &str, options: Options) -> [String; 2] {
    let options = Options { dialect: Dialect::Pcre2, ..options };
    let query = Query { haystack: haystack.into(), ..Query::default() };
    let show = |answer: Answer| {
        answer.unwrap().map_or("none".to_owned(), |found| {
            let (start, end) = found.span();
            format!("{start}..{end}{}", found.mark.unwrap_or_default().escape_ascii())
        })
    };
    let hir = lower::parse(pattern.as_bytes(), &options).unwrap();
    let pcre2 = Pcre2::new(pattern.as_bytes(), &options);
    [
        show(reference::search(&hir, &query, 1000)),
        pcre2.map_or("refused".to_owned(), |pcre2| show(pcre2.search(&query))),
    ]
}

#[test]
fn pcre2_heeds_a_skip_to_no_mark_when_anchored() {
    let anchored = Options { anchored: true, ..Options::default() };
    assert_eq!(answers("(*SKIP:m)a|b", "b", anchored), ["0..1", "none"]);
}

#[test]
fn pcre2_skips_past_the_first_line() {
    let firstline = Options { firstline: true, ..Options::default() };
    assert_eq!(answers(r"b\n(*SKIP)c|a", "b\na", firstline), ["none", "2..3"]);
}

#[test]
fn pcre2_departs_from_its_manual_in_each_listed_way() {
    for (pattern, haystack, ours, theirs) in [
        ("d(*:m)(?!(*SKIP:m)b)", "d", "0..1m", "none"),
        ("a*(?=)(*THEN)ab", "ab", "none", "0..2"),
        ("A(?R)(*PRUNE)!|", "AA", "0..0", "2..2"),
        ("(?<=(*COMMIT)D|b?)", "", "0..0", "none"),
        ("(?!(?1)(b(*ACCEPT)))", "b", "0..0", "1..1"),
        ("(?(?=(*ACCEPT:m)))", "", "0..0m", "0..0"),
        (r"(|\G){0}b", "ab", "1..2", "none"),
        ("(a|ab)-(?1){2,}+c", "a-aabc", "none", "0..6"),
        ("(?=a).*[Aa](*COMMIT)", "a", "0..1", "none"),
        (r"(bc|(*SKIP)a\1*)", "a", "0..1", "none"),
        (r"(*CRLF).*\n(*COMMIT)", "\r\n", "1..2", "none"),
        ("(.*x)(*scs:(1)s(*COMMIT))", "asx", "1..3", "none"),
        ("(?<=(?[[a]]))", "a", "1..1", "refused"),
        (r"\p{Bidi_Mirrored}", "⅀", "0..3", "none"),
        ("^(*sr:.*)$", "漢한か", "none", "0..9"),
    ] {
        assert_eq!(answers(pattern, haystack, Options::default()), [ours, theirs], "{pattern}");
    }
}
