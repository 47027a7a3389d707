//! PCRE patterns, compiled at build time to specialised Rust with typed captures.
//!
//! ```
//! use ctpcre::pcre;
//!
//! let m = pcre!(r"(?<y>\d{4})-(?<mo>\d\d)(?:-(?<d>\d\d))?").captures("due 2026-12").unwrap();
//! let year: &str = m.y; // every match sets it
//! let day: Option<&str> = m.d; // a match may skip it
//! assert_eq!((year, day), ("2026", None));
//! ```
//!
//! A mistake in a pattern, or a misspelt field, is a compile error. Nothing is parsed, built or
//! initialised at run time.
//!
//! The syntax and the answers are PCRE's. So `\w`, `\d` and `\b` are ASCII unless you add the option
//! `ucp`, and `$` also matches before a final newline: `\z` does not. For those of the `regex`
//! crate, add [`dialect = regex`](manual::migrating#from-regex).
//!
//! | To | Use |
//! | --- | --- |
//! | compile a pattern, with options or a name | [`pcre!`] |
//! | look up the pattern language | [`manual::syntax`] |
//! | switch from `regex` or PCRE2 | [`manual::migrating`] |
//! | search, split and replace | [`Regex`] |
//! | search UTF-16, UTF-32, a code page or EBCDIC | [`manual::encodings`] |
//! | replace by `$1` and `$name` | [`template!`] |
//! | read groups | [`Captures`] |
//! | start at an offset, or anchor one search | [`Input`] |
//! | keep patterns in a table | [`AnyRegex`] |
//! | parse text into your own structs and enums | [`FromPcre`](macro@FromPcre) |
//! | handle a limit without a panic | the `try_` methods and [`MatchError`] |
//!
//! # Cargo features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `std` (default) | `alloc` |
//! | `alloc` | the replacements that return a `Cow`, the captures of an [`AnyRegex`], and working memory on the heap |
//! | `regex-dialect` | `dialect = regex`, whose parser runs at build time only |
//!
//! With `default-features = false` the crate needs only `core`, and builds for targets without
//! atomics. A feature never changes what a search finds.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod api;

#[doc(hidden)]
pub mod __private;
// The samples in these pages run as tests of `ctpcre-tests`, which has every feature.
#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[cfg(feature = "alloc")]
pub use api::{AnyCaptureMatches, TryAnyCaptureMatches};
pub use api::{
    AnyCaptures, AnyRegex, Callout, CalloutAction, CalloutMatches, CaptureMatches, Captures,
    EncodedHaystack, EncodedPattern, FromPcre, Haystack, Input, Match, MatchError, Matches,
    ParseError, Pattern, Regex, Searched, Sink, Split, Template, TemplateError, TryCalloutMatches,
    TryCaptureMatches, TryMatches, TrySplit,
};
pub use api::{
    Lex, Lexer, PatternSet, RegexSet, SetCaptureMatches, SetIndexes, SetMatches,
    TrySetCaptureMatches, TrySetMatches,
};
pub use api::{Partial, SetStream, Stream, StreamError, StreamErrorKind};

/// Compiles a pattern to a [`Regex`]: a zero-sized constant, usable wherever an expression is.
///
/// ```
/// use ctpcre::pcre;
///
/// assert!(pcre!(r"^(\((?:[^()]|(?1))*\))$").is_match("(a(b)c)"));
/// assert!(pcre!("^error$", caseless, multiline, newline = crlf).is_match("ok\r\nERROR\r\n"));
/// ```
///
/// # The pattern
///
/// It is a literal, `file = "path"`, or a `concat!` of those, which `macro_rules!` may forward.
/// Unlike elsewhere, `concat!` also takes byte strings, and then makes one. The language is in
/// [`manual::syntax`].
///
/// A file's path is relative to the crate's `Cargo.toml`. One final line end is dropped, and a
/// change to the file rebuilds the crate.
///
/// | Pattern | Haystack | A character is |
/// | --- | --- | --- |
/// | `"…"`, `r"…"` | `str` | a code point |
/// | `b"…"`, `br"…"` | `[u8]` | a byte, unless the pattern starts with `(*UTF)` |
/// | `"…", bytes` | `[u8]` | a code point; invalid UTF-8 matches nothing and is skipped |
///
/// # Options
///
/// | Option | Meaning |
/// | --- | --- |
/// | `caseless`, `multiline`, `dotall`, `extended` | as `(?i)`, `(?m)`, `(?s)`, `(?x)` |
/// | `ungreedy`, `dupnames`, `extra`, `no_auto_capture` | as `(?U)`, `(?J)`, `(?X)`, `(?n)` |
/// | `ucp` | `\d`, `\w`, `\s`, `\b` and the POSIX classes follow Unicode, and not ASCII |
/// | `dollar_endonly` | `$` does not match before a final newline |
/// | `anchored` | a match starts where the search does |
/// | `firstline` | a match starts in the first line of the search |
/// | `javascript_compat` | JavaScript's `\uHHHH`, `[^]` and references to unset groups |
/// | `no_start_optimize`, `no_auto_possess` | verbs and callouts see every start; every step back |
/// | `auto_callout` | a [callout](manual::callouts) before each item of the pattern |
/// | `last_mark` | a search that fails can tell [the last mark](Regex::last_mark) that it passed |
/// | `newline = lf \| cr \| crlf \| anycrlf \| any \| nul` | what ends a line; `lf` by default |
/// | `bsr = unicode \| anycrlf` | what `\R` matches; `unicode` by default |
/// | `dialect = pcre \| pcre2` | PCRE 8.40, the default, or PCRE2 10.46 where the two differ |
/// | `dialect = regex` | [the `regex` crate](manual::migrating#from-regex); needs the feature `regex-dialect` |
/// | `encoding = utf16 \| utf32 \| latin1 \| …` | [how the haystack stores characters](manual::encodings); UTF-8 by default |
/// | `linear` | the build fails unless a search is proven to take time linear in the haystack |
/// | `heapless` | the build fails unless a search is proven to need a fixed amount of memory |
/// | `match_limit = N` | the budget of steps |
/// | `stack = N` | the bytes of working memory that are kept on the call stack |
///
/// # Named patterns
///
/// Given items, the macro defines each constant (or static) and, with the same visibility, the
/// struct of its fields. That struct is `Copy`, `Debug`, `Eq` and `Hash`.
///
/// ```
/// use ctpcre::{Captures, pcre};
///
/// pcre! {
///     /// A calendar month.
///     pub const MONTH: Regex<Month> = r"(?<y>\d{4}) - (?<mo>\d\d)", extended;
/// }
///
/// fn month(text: &str) -> Option<Month<'_>> {
///     MONTH.captures(text).map(|m| m.fields())
/// }
///
/// fn offset(m: &Captures<'_, Month>) -> usize {
///     m.whole().start()
/// }
///
/// assert_eq!(month("due 2026-12"), Some(Month { y: "2026", mo: "12" }));
/// assert_eq!(offset(&MONTH.captures("due 2026-12").unwrap()), 4);
/// ```
///
/// A block stands in a module or a function, and not in an `impl`.
///
/// # Patterns in parts
///
/// In a block, `let` names a part for the `concat!`s after it. A part is plain text, so put an
/// alternation in `(?:…)`. A constant whose struct needs no name may leave out its type.
///
/// ```
/// ctpcre::pcre! {
///     let OCTET = r"(?:25[0-5]|2[0-4]\d|1?\d?\d)";
///     pub const ADDRESS = concat!(OCTET, r"(?:\.", OCTET, "){3}");
/// }
///
/// assert!(ADDRESS.full_match("192.0.2.255").is_some());
/// ```
#[macro_export]
macro_rules! pcre {
    ($($input:tt)*) => {
        $crate::__private::expand_pcre! { $crate $($input)* }
    };
}

/// Compiles many patterns to a [`RegexSet`]: a zero-sized constant that searches for them all.
///
/// ```
/// use ctpcre::pcre_set;
///
/// let rules = pcre_set!([r"\d{4}-\d\d", r"(?i)error", r"\b(\w+) \1\b"], multiline);
/// assert!(rules.matches("Error on 2026-12").eq([0, 1]));
/// ```
///
/// It takes a list of any patterns that [`pcre!`] takes, or `file = "path"` with one on each line,
/// and then options for all. Each keeps its own groups and verbs, and means what it means alone.
///
/// A block defines constants, as that of [`pcre!`] does:
///
/// ```
/// use ctpcre::{RegexSet, pcre_set};
///
/// pcre_set! {
///     let NUMBER = r"(\d+)";
///     pub const ROUTES: RegexSet<Routes> =
///         [concat!("^/users/", NUMBER, "$"), concat!("^/posts/", NUMBER, "$")], caseless;
/// }
///
/// let (route, m) = ROUTES.first("/Posts/7").unwrap();
/// assert_eq!((route, &m[1]), (1, "7"));
/// ```
///
/// [The manual](manual::sets) has the rest.
#[macro_export]
macro_rules! pcre_set {
    ($($input:tt)*) => {
        $crate::__private::expand_set! { $crate $($input)* }
    };
}

/// A module of generated code, for a derive, whose path to this crate may not hold inside one.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated_module {
    ($name:ident $($items:tt)*) => {
        mod $name {
            use $crate::__private::*;
            $($items)*
        }
    };
}

/// A table that a 16-bit target cannot address. rustc would crash on it there.
#[cfg(not(target_pointer_width = "16"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __large_table {
    ($need:ident $table:literal) => {
        $table
    };
}

#[cfg(target_pointer_width = "16")]
#[doc(hidden)]
#[macro_export]
macro_rules! __large_table {
    (or_empty $table:literal) => {
        b""
    };
    (required $table:literal) => {
        ::core::compile_error!(
            "this pattern needs a table of 32 KiB or more, which a 16-bit target cannot address\n\
             help: lower the counts of its repeats, or split it into several patterns"
        )
    };
}

/// Derives `lex`, which cuts a text into the variants of an enum.
///
/// ```
/// #[derive(Debug, PartialEq, ctpcre::Lex)]
/// #[pcre(skip = r"\s+|//.*")]
/// enum Token<'h> {
///     #[pcre("if")]
///     If,
///     #[pcre(r"([a-z]\w*)")]
///     Name(&'h str),
///     #[pcre(r"(\d+)")]
///     Number(u64),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lex("if iffy 7").map(|(token, _)| token).collect();
/// assert_eq!(tokens, Ok(vec![Token::If, Token::Name("iffy"), Token::Number(7)]));
/// ```
///
/// At each position the longest match wins, and among equals the earlier variant. Fields and
/// attributes are those of [`FromPcre`](macro@FromPcre), and `#[pcre(skip = "…")]` on the enum
/// says what lies between tokens. `lex` gives a [`Lexer`]. [The manual](manual::lexers) has the
/// rest.
pub use ctpcre_macros::Lex;

/// Makes a [`Template`] of a string or byte-string literal, or of any constant string.
///
/// ```
/// use ctpcre::{pcre, template};
///
/// let pair = pcre!(r"(?<k>\w+)=(\w+)");
/// assert_eq!(pair.substitute_all("a=b c=d", template!("$2=$k")), "b=a d=c");
/// ```
///
/// A name or a number that the [`Regex`] lacks fails the build:
///
/// ```compile_fail,E0080
/// # use ctpcre::{pcre, template};
/// let text = pcre!(r"(?<k>\w+)=(\w+)").substitute_all("a=b", template!("$3=$key"));
/// ```
#[macro_export]
macro_rules! template {
    ($text:expr $(,)?) => {{
        use $crate::__private::templates as __templates;
        enum __Template {}
        impl __templates::Origin for __Template {
            const TEXT: &'static [$crate::__private::primitive::u8] =
                __templates::Literal($text).bytes();
            const PIECES: &'static [__templates::Piece<'static>] = &__templates::parse::<
                { __templates::count(<__Template as __templates::Origin>::TEXT) },
            >(Self::TEXT);
        }
        __templates::Literal($text).template::<__Template>()
    }};
}

/// Derives `from_pcre`, which parses a whole haystack into a struct or an enum.
///
/// ```
/// #[derive(Debug, PartialEq, ctpcre::FromPcre)]
/// enum Reply<'h> {
///     #[pcre(r"OK")]
///     Ok,
///     #[pcre(r"\+CSQ: (\d+),(\d+)")]
///     Signal(u8, u8),
///     #[pcre(r#"\+CREG: (?<cell>[0-9A-F]+)(?:,"(?<name>[^"]*)")?"#, caseless)]
///     Network {
///         #[pcre(radix = 16)]
///         cell: u32,
///         name: Option<&'h str>,
///     },
/// }
///
/// assert_eq!(Reply::from_pcre("+CSQ: 21,99"), Ok(Reply::Signal(21, 99)));
/// assert_eq!(Reply::from_pcre("+creg: ff"), Ok(Reply::Network { cell: 255, name: None }));
/// assert_eq!(Reply::from_pcre("OK then"), Err(ctpcre::ParseError::NoMatch));
/// ```
///
/// The first variant that matches wins. Named fields take named groups, and tuple fields take
/// groups by number. `&str` and `&[u8]` borrow the text, and any other type uses `FromStr`. A field
/// whose group may be unset must be an `Option`. The error is a [`ParseError`].
///
/// The type also gets the [trait](trait@FromPcre), and [`FromStr`](core::str::FromStr) if it has no
/// lifetime. [`manual::derive`] has every attribute: for lists, empty fields, defaults, nesting,
/// and `#[pcre(crate = path)]` where `ctpcre` is renamed.
pub use ctpcre_macros::FromPcre;
