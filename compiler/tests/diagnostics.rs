//! What the user reads: carets in the right columns, and help that names the remedy.

use ctpcre_compiler::diagnostic::{Diagnostic, nearest};
use ctpcre_compiler::lower::parse;
use ctpcre_compiler::options::Options;
use ctpcre_compiler::span::Span;

/// The lines between the message and the help, when `start..end` is blamed.
fn drawing(pattern: &[u8], start: usize, end: usize) -> Vec<String> {
    let span = Span::new(start, end);
    let text = Diagnostic { message: "m".into(), span, help: "h".into() }.render(pattern);
    let inner = text.strip_prefix("m\n").and_then(|text| text.strip_suffix("help: h"));
    inner.unwrap().lines().map(String::from).collect()
}

#[test]
fn carets_count_columns() {
    assert_eq!(drawing("日本語x".as_bytes(), 3, 6), ["  | 日本語x", "  |   ^^"]);
    assert_eq!(drawing("e\u{301}x".as_bytes(), 3, 4), ["  | e\u{301}x", "  |  ^"]);
    assert_eq!(drawing("e\u{301}x".as_bytes(), 1, 3), ["  | e\u{301}x", "  | ^"]);
}

#[test]
fn what_cannot_be_seen_is_spelt_out() {
    assert_eq!(drawing(b"\t\x01\xFFa", 2, 3), [r"  | \t\x01\xFFa", "  |       ^^^^"]);
    assert_eq!(drawing("\u{202E}a".as_bytes(), 3, 4), [r"  | \x{202E}a", "  |         ^"]);
}

#[test]
fn an_empty_span_gets_one_caret() {
    assert_eq!(drawing(b"ab", 2, 2), ["  | ab", "  |   ^"]);
    assert_eq!(drawing(b"ab", 1, 1), ["  | ab", "  |  ^"]);
    assert_eq!(drawing(b"", 0, 0), ["  |", "  | ^"]);
    assert_eq!(drawing(b"a\n", 2, 2), ["  2 |", "    | ^"]);
}

#[test]
fn only_the_blamed_lines_are_shown() {
    assert_eq!(drawing(b"a\r\nbc\r\nd", 4, 5), ["  2 | bc", "    |  ^"]);
    assert_eq!(drawing(b"ab\ncd\ne", 1, 4), ["  1 | ab", "    |  ^", "  2 | cd", "    | ^"]);
    assert_eq!(
        drawing(b"a\nb\nc\nd\ne", 0, 9),
        ["  1 | a", "    | ^", "  2 | b", "    | ^", "    | ...", "  5 | e", "    | ^"]
    );
}

#[test]
fn a_long_line_is_cut_between_characters() {
    let pattern = "語".repeat(100) + "x" + &"語".repeat(100);
    assert_eq!(
        drawing(pattern.as_bytes(), 300, 301),
        [format!("  | ...{0}x{0}...", "語".repeat(8)), format!("  | {}^", " ".repeat(19))]
    );
    let whole = drawing(&[b'a'; 1000], 0, 1000);
    assert_eq!(whole[0], format!("  | {0}...{0}", "a".repeat(24)));
    assert_eq!(whole[1], format!("  | {}", "^".repeat(51)));
}

#[test]
fn help_gives_the_spelling_that_works() {
    for (pattern, remedy) in [
        (r"\u{1F600}", r"`\x{1F600}`"),
        (r"[\u00e9]", r"`\x{E9}`"),
        (r"\uD83D\uDE00", r"`\x{1F600}`"),
        (r"\U0001F600", r"`\x{1F600}`"),
        ("(?u)a", "`ucp`"),
        ("(?-u:a)", "`br\""),
        ("(?R)a$", "`newline = anycrlf`"),
        ("(?mR)a$", "`newline = anycrlf`"),
        ("[^]", "`(?s:.)`"),
        ("[:digit:]", "`[[:digit:]]`"),
        (r"\p{Uppercase_Letter}", r"`\p{Lu}`"),
        (r"\p{gc=Nd}", r"`\p{Nd}`"),
        (r"\p{IsGreek}", r"`\p{Greek}`"),
        (r"\p{Cyrilic}", "`Cyrillic`"),
        ("[[:alnun:]]", "`alnum`"),
        ("(*prune)", "`PRUNE`"),
        (r"(?<year>.)\k<yaer>", "`year`"),
        (r"\p{sc!=Greek}", r"`\P{Greek}`"),
        (r"[\p{L}--\p{Lu}]", r"`(?[ [\p{L}] - [\p{Lu}] ])`"),
        ("(?<=a+)b", r"`\K`"),
        ("(?<!a+)b", "(*SKIP)(*FAIL)"),
        ("(?<=ab?)c", "`dialect = pcre2`"),
    ] {
        let help = parse(pattern.as_bytes(), &Options::default()).unwrap_err().help;
        assert!(help.contains(remedy), "{pattern}: {help}");
    }
}

#[test]
fn keep_is_advised_only_for_a_positive_lookbehind_that_stands_alone() {
    for body in ["a+", "ab?", r"\X", "(a(?1))", "a{65535}b"] {
        let advises = |pattern: String| {
            parse(pattern.as_bytes(), &Options::default()).unwrap_err().help.contains(r"\K")
        };
        assert!(advises(format!("(?<={body})c")), "{body}");
        assert!(!advises(format!("(?<!{body})c")), "{body}");
        assert!(!advises(format!("(?!(?<={body})c)")), "{body}");
    }
}

#[test]
fn only_a_near_name_is_suggested() {
    let names = ["caseless", "dotall", "ucp", "x"];
    assert_eq!(nearest("casless", &names), Some("caseless"));
    assert_eq!(nearest("dot_all", &names), Some("dotall"));
    assert_eq!(nearest("UPC", &names), Some("ucp"));
    assert_eq!(nearest("global", &names), None);
    assert_eq!(nearest("y", &names), None);
}
