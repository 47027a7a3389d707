//! Each row of the manual's table of dialects, asked of ctpcre and of the libraries themselves.

#[cfg(unix)]
mod libpcre;

use Outcome::{At, NoMatch, Refused};
use ctpcre_compiler::lower;
use ctpcre_compiler::options::{Dialect, Haystack, Options};
use ctpcre_differential::pcre2::Pcre2;
use ctpcre_differential::reference;
use ctpcre_differential::search::{Answer, Query};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    Refused,
    NoMatch,
    At(usize, usize),
}

/// How a row of the table starts; a pattern; a haystack; and the outcome in each dialect.
/// A pattern starts with `b:`, `X:` or `js:` for bytes, `extra` or `javascript_compat`.
type Claim = (&'static str, &'static str, &'static str, [Outcome; 2]);

const CLAIMS: &[Claim] = &[
    ("A call", "(a|ab)-(?1)c", "a-abc", [NoMatch, At(0, 5)]),
    ("A group that holds", r"^(a\1?|ab)c", "abc", [NoMatch, At(0, 3)]),
    ("A top-level branch", "(?<=a{1,255})b", "ab", [Refused, At(1, 2)]),
    ("A top-level branch", "(?<=a{1,256})b", "ab", [Refused, Refused]),
    ("A top-level branch", "(?<=a|bc)d", "bcd", [At(2, 3), At(2, 3)]),
    ("A repeated lookaround", r"^(?=(\1?+a)){2}\1", "aaaa", [At(0, 1), At(0, 2)]),
    ("A repeated lookaround", r"^(?=(\1?+a)){2,}\1", "aaaa", [At(0, 1), At(0, 3)]),
    ("`{,6}`", "a{,6}", "a{,6}", [At(0, 5), At(0, 1)]),
    ("`{,6}`", "a{ 1, 6 }", "a{ 1, 6 }", [At(0, 9), At(0, 1)]),
    ("An unknown escape", r"\y", "y", [At(0, 1), Refused]),
    ("An unknown escape", r"[\R]", "R", [At(0, 1), Refused]),
    ("An unknown escape", r"X:\y", "y", [Refused, Refused]),
    (r"`\8`", r"\8\9\81", "8981", [At(0, 4), Refused]),
    (r"`\8`", r"(?:\8|())()()()()()()(a){2}", "8aa", [At(0, 3), At(1, 3)]),
    (r"`\x`", r"a\x", "a\0", [At(0, 2), Refused]),
    (r"`\x`", "\\c\u{1}", "A", [At(0, 1), Refused]),
    (r"`[\d-z]`", r"[\d-z]", "-", [At(0, 1), Refused]),
    ("`(?X)`", "(?X)a", "a", [At(0, 1), Refused]),
    ("`(?X)`", "(?i-s-m)a", "A", [At(0, 1), Refused]),
    ("A lone `]`", "js:a]", "a]", [Refused, At(0, 2)]),
    ("`(?(DEFINE)", "(?<DEFINE>a)(?(DEFINE)b)", "ab", [At(0, 2), At(0, 1)]),
    ("`extended`", "(?x)a\u{85}\u{200E}\u{200F}\u{2028}\u{2029}b", "ab", [NoMatch, At(0, 2)]),
    ("`extended`", "(?x)a \t\n\u{b}\u{c}\rb", "ab", [At(0, 2), At(0, 2)]),
    ("`(*COMMIT)[Aa]`", "(*COMMIT)[Aa]c", "xac", [NoMatch, At(1, 3)]),
    ("`(*COMMIT)[Aa]`", "(*COMMIT)[ab]c", "xac", [NoMatch, NoMatch]),
    ("`(*COMMIT)[Aa]`", "(*COMMIT)ac", "xac", [At(1, 3), At(1, 3)]),
    (r"`[\s\S]*?(*THEN)b`", r"[\s\S]*?(*THEN)b", "ab", [At(1, 2), NoMatch]),
    ("`(*COMMIT)(?:)a`", "(*COMMIT)(?:)a", "xa", [NoMatch, At(1, 2)]),
    ("`(*:m)(?<=(*COMMIT)x)(?=a)`", "(*:m)(?<=(*COMMIT)x)(?=a).", "yxa", [NoMatch, At(2, 3)]),
    ("`(?<=(*COMMIT)x)[ab]`", "(?<=(*COMMIT)x)[ab]", "yxa", [NoMatch, At(2, 3)]),
    (r"`[^\r]`", r"(*CRLF)[^\r]", "\r\n", [At(1, 2), NoMatch]),
    (r"`[^\r]`", r"(*CRLF)[^\r]|\r\r", "\r\n", [At(1, 2), At(1, 2)]),
    (r"`\p{Greek}`", r"\p{Greek}", "\u{342}", [NoMatch, At(0, 2)]),
    (r"Caseless `\p{Lu}`", r"(?i)\p{Lu}", "a", [NoMatch, At(0, 1)]),
    (r"Caseless `\p{Lu}`", r"(?i)\p{Ll}\p{Lt}", "AA", [NoMatch, At(0, 2)]),
    ("Caseless `[:upper:]`", "(*UCP)(?i)[[:upper:]][[:lower:]]", "aA", [At(0, 2), NoMatch]),
    (r"`\p{Xwd}`", r"(*UCP)\p{Xwd}\w", "\u{301}\u{203F}", [NoMatch, At(0, 5)]),
    ("`[:cntrl:]`", "(*UCP)[[:cntrl:]]", "\u{85}", [NoMatch, At(0, 2)]),
    ("`[:cntrl:]`", "(*UCP)[[:xdigit:]]", "\u{FF21}", [NoMatch, At(0, 3)]),
    ("Caseless bytes", r"b:(*UCP)(?i)\xE3", "é", [NoMatch, At(0, 1)]),
    (r"`\K` in a negative", r"(?!a\K)b", "b", [At(0, 1), Refused]),
];

type Matcher = fn(&[u8], &Options, &[u8]) -> Outcome;

fn ask(matcher: Matcher, dialect: Dialect, written: &str, haystack: &str) -> Outcome {
    let mut options = Options { dialect, ..Options::default() };
    let (prefix, pattern) = match written.split_once(':') {
        Some((prefix @ ("b" | "X" | "js"), pattern)) => (prefix, pattern),
        _ => ("", written),
    };
    (options.extra, options.javascript_compat) = (prefix == "X", prefix == "js");
    options.haystack = if prefix == "b" { Haystack::Bytes } else { Haystack::Str };
    matcher(pattern.as_bytes(), &options, haystack.as_bytes())
}

fn outcome(haystack: &[u8], search: impl Fn(&Query) -> Answer) -> Outcome {
    let found = search(&Query { haystack: haystack.into(), ..Query::default() }).unwrap();
    found.map_or(NoMatch, |found| At(found.span().0, found.span().1))
}

fn ours(pattern: &[u8], options: &Options, haystack: &[u8]) -> Outcome {
    let hir = lower::parse(pattern, options);
    hir.map_or(Refused, |hir| outcome(haystack, |query| reference::search(&hir, query, 10_000)))
}

fn pcre2(pattern: &[u8], options: &Options, haystack: &[u8]) -> Outcome {
    let code = Pcre2::new(pattern, options);
    code.map_or(Refused, |code| outcome(haystack, |query| code.search(query)))
}

/// Asserts that `library` and ctpcre both answer as the table says.
fn check_column(library: Matcher, dialect: Dialect, column: usize) {
    let mut wrong = Vec::new();
    for (_, pattern, haystack, outcomes) in CLAIMS {
        let given = [ours, library].map(|matcher| ask(matcher, dialect, pattern, haystack));
        if given != [outcomes[column]; 2] {
            wrong.push(format!("{pattern}: we and the library give {given:?}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Asserts that ctpcre passes over the starts that `library` does, wherever `(*COMMIT)` can tell.
fn check_skipped_starts(library: Matcher, dialect: Dialect) {
    let pieces = r"| a é (?i)a (?i)k [a] [ab] [Aa] [^x] \d \b ^ (?m)^ .* (?s).* a? a{0} a+ (a) (?:a|ab)
        (?:a|b) (?>a) (?=a) (?=[ab]) (?!x) (?<=x) (*:m) (*PRUNE) (?C1) \K (?:) (?:\b) ((*:m))";
    let pieces = || pieces.split_whitespace().map(|piece| piece.trim_start_matches('|'));
    let mut wrong = Vec::new();
    for (first, second) in pieces().flat_map(|first| pieces().map(move |second| (first, second))) {
        for pattern in [format!("(*COMMIT){first}{second}c"), format!("{first}(*COMMIT){second}c")]
        {
            for haystack in ["xac", "xaac", "xAc", "xbc", "x\nac", "xc", "x1c", "xèéc", "xkc"] {
                let given =
                    [ours, library].map(|matcher| ask(matcher, dialect, &pattern, haystack));
                if given[0] != given[1] {
                    wrong.push(format!(
                        "{pattern} on {haystack:?}: we and the library give {given:?}"
                    ));
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{} differ: {:#?}", wrong.len(), &wrong[..wrong.len().min(30)]);
}

#[test]
fn pcre2_answers_as_the_table_says() {
    check_column(pcre2, Dialect::Pcre2, 1);
}

#[test]
fn pcre2_skips_the_same_starts() {
    check_skipped_starts(pcre2, Dialect::Pcre2);
}

#[cfg(unix)]
#[test]
#[ignore = "needs libpcre3"]
fn pcre_answers_as_the_table_says() {
    check_column(libpcre::search, Dialect::Pcre, 0);
}

#[cfg(unix)]
#[test]
#[ignore = "needs libpcre3"]
fn pcre_skips_the_same_starts() {
    check_skipped_starts(libpcre::search, Dialect::Pcre);
}

#[test]
fn every_row_has_a_claim_that_tells_the_dialects_apart() {
    let section = include_str!("../../../docs/syntax.md").split("## Dialects").nth(1).unwrap();
    let table = section.lines().skip_while(|line| !line.starts_with("| ---")).skip(1);
    let rows: Vec<&str> = table.map_while(|line| line.strip_prefix("| ")).collect();
    for row in &rows {
        let tells = |claim: &Claim| row.starts_with(claim.0) && claim.3[0] != claim.3[1];
        assert!(CLAIMS.iter().any(tells), "no claim for {row}");
    }
    for (start, ..) in CLAIMS {
        assert!(rows.iter().any(|row| row.starts_with(start)), "no row for {start}");
    }
}
