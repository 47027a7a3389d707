//! The options of one macro invocation.

use crate::sets::CharSet;
use crate::unicode::CodePage;

/// What a pattern searches, and how its own text is to be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Haystack {
    /// `"…"`: by code point, in a `str` unless there is an [`Options::encoding`].
    #[default]
    Str,
    /// `b"…"`: a `[u8]`, by byte unless the pattern starts with `(*UTF)`.
    Bytes,
    /// `"…", bytes`: a `[u8]`, by code point.
    Utf8Bytes,
}

/// How the haystack of a string pattern stores characters, if not as UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    /// A `[u8]`, with one byte for each.
    Page(CodePage),
    /// A `[u16]`.
    Utf16,
    /// A `[u32]`.
    Utf32,
}

impl Charset {
    /// Every one.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Utf16, Self::Utf32].into_iter().chain(CodePage::all().map(Self::Page))
    }

    /// Its value of the option `encoding`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Page(page) => page.name(),
            Self::Utf16 => "utf16",
            Self::Utf32 => "utf32",
        }
    }
}

/// Which end of a code unit the target stores first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    /// The least significant.
    Little,
    /// The most significant.
    Big,
}

impl Default for ByteOrder {
    /// That of the machine that runs the compiler.
    fn default() -> Self {
        if cfg!(target_endian = "big") { Self::Big } else { Self::Little }
    }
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
    pub encoding: Option<Charset>,
    /// No option: a macro cannot know it, and so compiles for both where it matters.
    pub byte_order: ByteOrder,
    /// No option: the code is for a person to read, and so has names and notes.
    pub annotated: bool,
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

impl Options {
    /// Whether the haystack is a `str`.
    pub fn searches_str(&self) -> bool {
        self.haystack == Haystack::Str && self.encoding.is_none()
    }

    /// Whether the code depends on the target's byte order.
    pub fn is_wide(&self) -> bool {
        matches!(self.encoding, Some(Charset::Utf16 | Charset::Utf32))
    }
}
