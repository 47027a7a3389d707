//! Uses of every macro, and patterns for every engine. Several crates build this one file, each
//! under strict lints, so it needs only `core` and reaches `ctpcre` as `crate::library`.

#![forbid(clippy::pedantic, clippy::nursery, missing_docs, missing_debug_implementations)]
#![forbid(non_snake_case, unreachable_code, unused_labels, unused_mut, unused_variables)]
#![deny(rust_2018_idioms, trivial_casts, unreachable_pub, unused_qualifications, unused_results)]

use core::iter::FromIterator as Collect;

use crate::library::{
    AnyRegex, FromPcre, Lex, ParseError, Regex, Template, pcre, pcre_set, template,
};

pcre! {
    /// A date.
    pub const DATE: Regex<Date> = r"(?<Year>\d{4})-(?<type>\d\d)(?:-(?<gen>\d\d))?";
    /// A pattern without names.
    pub static BLANK: Regex<Blank> = br"^\s*$";

    /// A part.
    let HEX = "[[:xdigit:]]";
    /// A pattern without a type.
    pub const COLOUR = concat!(b"#(?<red>", HEX, "{2})(", HEX, "{4})");
}

/// Patterns, each with a haystack and its first match.
pub static SEARCHES: &[(AnyRegex, &str, &str)] = &[
    (pcre!("").erase(), "a", ""),
    (pcre!("needle").erase(), "a needle", "needle"),
    (pcre!("straße|kelvin|ampere", caseless).erase(), "1 \u{212A}elvin", "\u{212A}elvin"),
    (pcre!(r"\b\w{3,8}@[a-z]+\.(?:com|org)\b").erase(), "to bob@x.org.", "bob@x.org"),
    (pcre!(r"^\p{Greek}+\h*\X$", multiline).erase(), "a\nαβ e\u{301}\n", "αβ e\u{301}"),
    (pcre!(r"\b\w+\b", ucp).erase(), "«слово»", "слово"),
    (pcre!(r#""((?:[^"\\]|\\.)*)""#).erase(), r#"a "b\"" c"#, r#""b\"""#),
    (pcre!(r"<!--.*?-->", dotall).erase(), "a<!--\n-->-->", "<!--\n-->"),
    (pcre!(r"(a+)+$", linear, heapless).erase(), "aab aa", "aa"),
    (pcre!(r"(?:(a)|b){2,40}?c").erase(), "abbc", "abbc"),
    (pcre!(r"(?<=\$)\d+(?!\d*%)").erase(), "$10% $20", "20"),
    (pcre!(r"(?=.*x)(?>a|ab)c").erase(), "abc acx", "ac"),
    (pcre!(r"(\w+) \1", caseless).erase(), "so it It is", "it It"),
    (pcre!(r"(<)?\w+(?(1)>|;)").erase(), "<a; b", "a;"),
    (pcre!(r"\((?:[^()]++|(?R))*\)").erase(), "((a)(b)", "(a)"),
    (pcre!(r"^(.|(.)(?1)?\2)$", dialect = pcre2).erase(), "abcba", "abcba"),
    (pcre!(r#""[^"]*"(*SKIP)(*F)|a(*:one)\Kb(*ACCEPT)c"#).erase(), r#""ab" ab"#, "b"),
    (pcre!(r"a(*THEN)b|a(*PRUNE)c(*COMMIT)(?C1)\R", newline = any).erase(), "ac\r\n", "ac\r\n"),
    (pcre!(r"(*sr:\pL+)", match_limit = 10_000, stack = 512).erase(), "payраl", "pay"),
];

/// A reply from a modem.
#[derive(Debug, PartialEq, Eq, FromPcre)]
#[pcre(crate = crate::library, caseless)]
pub enum Reply<'h> {
    /// Success.
    #[pcre("OK")]
    Ok,
    /// Strength and error rate.
    #[pcre(r"\+CSQ: (\d+)(?:,(\d+))?")]
    Signal(u8, Option<u8>),
    /// The cell in use.
    #[pcre(r"\+CREG: (?<cell>[[:xdigit:]]+),(?<name>.*),(?<letters>.*)")]
    Network {
        /// Its number.
        #[pcre(radix = 16)]
        cell: u32,
        /// Its name.
        name: &'h str,
        /// The length of what follows.
        #[pcre(with = str::len)]
        letters: usize,
    },
}

/// A version number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, FromPcre)]
#[pcre(br"v(\d+)", crate = crate::library)]
pub struct Version(pub u8);

/// A sentence from a receiver.
#[derive(Debug, PartialEq, Eq, FromPcre)]
#[pcre(crate = crate::library, r"(?<version>v\d+),(?<fix>\d*),(?<satellites>[\d ]*)")]
#[pcre(empty_as_none)]
pub struct Sentence<V> {
    /// Its format.
    #[pcre(nested)]
    pub version: V,
    /// The kind of fix.
    pub fix: Option<u8>,
    /// The satellites in view.
    #[pcre(split = " ")]
    pub satellites: Bits,
    /// Whether it has been handled.
    #[pcre(default)]
    pub is_handled: bool,
}

/// A set of small numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bits(pub u32);

impl Collect<u8> for Bits {
    fn from_iter<I: IntoIterator<Item = u8>>(numbers: I) -> Self {
        Self(numbers.into_iter().fold(0, |bits, number| bits | 1 << (number % 32)))
    }
}

/// A version number in text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, FromPcre)]
#[pcre(r"v(\d+)", crate = crate::library)]
pub struct Revision(pub u8);

/// Parses any derived type.
///
/// # Errors
///
/// If `line` is no `T`.
pub fn parse_line<'h, T: FromPcre<'h>>(line: &'h str) -> Result<T, ParseError> {
    T::from_pcre(line.trim_end())
}

pcre_set! {
    /// Rules for the sweep, for a fallback and for code of their own.
    pub const ALERTS: RegexSet<Alerts> = [
        r"ERROR (?<code>\d+)", r"(?i)timeout", r"\w+@host", r"key(?:a|aa)+!", r"\b(\w+) \1\b", "^$",
    ];
    /// Rules that share an automaton.
    pub static PIECES = [br"\d+", br"[a-z]+", br"[A-Z]+", br"\s+", br"\W", br"\w"];
}

/// A token of a command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Lex)]
#[pcre(crate = crate::library, skip = " +")]
pub enum Word<'h> {
    /// A keyword.
    #[pcre("set")]
    Set,
    /// A name.
    #[pcre(r"([a-z]\w*)")]
    Name(&'h str),
    /// A number.
    #[pcre(r"(\d+)(?:\.(\d+))?")]
    Number(u8, Option<u8>),
    /// Text in either kind of quote.
    #[pcre(r#"(?<quote>["'])(?<text>.*?)\k<quote>"#)]
    Quoted {
        /// What is between them.
        text: &'h str,
    },
}

#[test]
fn a_set_answers_in_every_way() {
    let line = "al@host: no no ERROR 7";
    assert!(ALERTS.matches(line).eq([0, 2, 4]) && ALERTS.is_match(""));
    assert_eq!(&ALERTS.first(line).unwrap().1["code"], "7");
    assert!(ALERTS.captures_iter(line).map(|(index, m)| (index, m.len())).eq([
        (2, 1),
        (4, 2),
        (0, 2)
    ]));
    assert_eq!(ALERTS.get(1).unwrap().find("a TIMEOUT").unwrap().start(), 2);
    assert!(!ALERTS.is_match("keyaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa?"));
    assert!(PIECES.find_iter(b"ab 1_").map(|(index, _)| index).eq([1, 3, 0, 5]));
}

#[test]
fn a_lexer_fills_its_fields() {
    let words =
        [Word::Set, Word::Name("sets"), Word::Number(1, Some(2)), Word::Quoted { text: "'" }];
    assert!(Word::lex("set sets 1.2 \"'\"").map(|(word, _)| word).eq(words.map(Ok)));
}

/// A template in a type that has a name.
pub static BRACKETED: Template<&[u8]> = template!(b"[$0]").erase();

#[test]
fn a_derived_type_has_lists_defaults_and_other_types_in_it() {
    let sentence =
        Sentence { version: Revision(2), fix: None, satellites: Bits(0b1010), is_handled: false };
    assert_eq!(parse_line("v2,,1 3\r\n"), Ok(sentence));
}

#[test]
fn a_template_writes_to_a_fixed_buffer() {
    let mut buffer = [0; 19];
    let mut room = &mut buffer[..];
    COLOUR.substitute_all_into(b"#a1b2c3 ", &mut room, template!("$2:$red$$")).unwrap();
    COLOUR.substitute_into(b" #000000", &mut room, BRACKETED).unwrap();
    assert_eq!(&buffer, b"b2c3:a1$  [#000000]");
}

#[test]
fn groups_have_numbers_and_names() {
    let m = COLOUR.captures(b"#a1b2c3").unwrap();
    assert_eq!(
        (m.red, &m["red"], &m[2], m.iter().len()),
        (&b"a1"[..], &b"a1"[..], &b"b2c3"[..], 3)
    );
    assert!(COLOUR.erase().capture_names().eq([None, Some("red"), None]));
}

#[test]
fn every_engine_finds_its_match() {
    for &(regex, haystack, expected) in SEARCHES {
        assert_eq!(regex.find(haystack).map(|m| m.as_str()), Some(expected), "{regex}");
    }
}

#[test]
fn named_patterns_have_their_fields() {
    let date = DATE.captures("2026-12-21").unwrap();
    assert_eq!((date.Year, date.r#type, date.r#gen), ("2026", "12", Some("21")));
    assert!(BLANK.is_match(" \t"));
}

#[test]
fn derived_types_parse() {
    assert_eq!(Reply::from_pcre("+csq: 7"), Ok(Reply::Signal(7, None)));
    let network = Reply::Network { cell: 26, name: "net", letters: 2 };
    assert_eq!(Reply::from_pcre("+CREG: 1a,net,ab"), Ok(network));
    assert_eq!("v3".parse(), Ok(Version(3)));
}

#[test]
fn callouts_and_marks_are_reported() {
    let traced = pcre!(r"(a)(?:b(*:m)c|\d)+", auto_callout);
    let mut last_group = None;
    let found = traced.captures_iter_with_callouts("abc a1", |callout| {
        last_group = callout.last_group();
        crate::library::CalloutAction::Continue
    });
    assert_eq!((found.count(), last_group), (2, None));
    assert_eq!(pcre!("a(*:m)b", last_mark).last_mark("ac"), Some("m"));
}
