//! The options of one macro invocation.

use crate::sets::CharSet;

/// What a pattern searches, and how its own text is to be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Haystack {
    /// `"…"`: a `str`, by code point.
    #[default]
    Str,
    /// `b"…"`: a `[u8]`, by byte unless the pattern starts with `(*UTF)`.
    Bytes,
    /// `"…", bytes`: a `[u8]`, by code point.
    Utf8Bytes,
}

/// Whose syntax and answers a pattern has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// PCRE 8.40.
    #[default]
    Pcre,
    /// PCRE2 10.46.
    Pcre2,
    /// The `regex` crate 1.x.
    Regex,
}

/// What ends a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Newline {
    /// `\n`.
    #[default]
    Lf,
    /// `\r`.
    Cr,
    /// `\r\n`.
    CrLf,
    /// `\r\n`, `\r` or `\n`.
    AnyCrLf,
    /// Any Unicode line break.
    Any,
    /// `\0`.
    Nul,
}

impl Newline {
    /// The characters that a newline can begin with.
    pub fn first_characters(self) -> CharSet {
        CharSet::from_ranges(match self {
            Self::Lf => vec![(0xA, 0xA)],
            Self::Cr | Self::CrLf => vec![(0xD, 0xD)],
            Self::AnyCrLf => vec![(0xA, 0xA), (0xD, 0xD)],
            Self::Any => vec![(0xA, 0xD), (0x85, 0x85), (0x2028, 0x2029)],
            Self::Nul => vec![(0, 0)],
        })
    }
}

/// What `\R` matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Bsr {
    /// Any Unicode line break.
    #[default]
    Unicode,
    /// `\r\n`, `\r` or `\n`.
    AnyCrLf,
}

/// Everything beside the pattern's text that decides what is built.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "each field is the macro option of that name")]
pub struct Options {
    pub haystack: Haystack,
    pub dialect: Dialect,
    pub newline: Newline,
    pub bsr: Bsr,
    pub caseless: bool,
    pub multiline: bool,
    pub dotall: bool,
    pub extended: bool,
    pub ungreedy: bool,
    pub dupnames: bool,
    pub dollar_endonly: bool,
    pub anchored: bool,
    pub firstline: bool,
    pub extra: bool,
    pub no_auto_capture: bool,
    pub ucp: bool,
    pub javascript_compat: bool,
    pub no_start_optimize: bool,
    pub no_auto_possess: bool,
    pub auto_callout: bool,
    pub last_mark: bool,
    pub linear: bool,
    pub heapless: bool,
    pub match_limit: Option<u64>,
    pub stack: Option<u32>,
}
