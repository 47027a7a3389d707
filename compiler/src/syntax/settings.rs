//! The `(*…)` settings at the start of a pattern.

use super::parser::Parser;
use super::{Flags, Parsed};
use crate::diagnostic::ErrorKind;
use crate::options::{Bsr, Charset, Haystack, Newline, Options};
use crate::span::Span;

/// The macro's options as the pattern's leading settings leave them, and the settings that
/// have no macro option.
#[derive(Clone, Debug, Default)]
pub struct Globals {
    /// The options. `(*UTF)` turns [`Haystack::Bytes`] into [`Haystack::Utf8Bytes`].
    pub options: Options,
    /// `(*NOTEMPTY)`.
    pub not_empty: bool,
    /// `(*NOTEMPTY_ATSTART)`.
    pub not_empty_at_start: bool,
    /// `(*NO_DOTSTAR_ANCHOR)`.
    pub no_dotstar_anchor: bool,
    /// `(*TURKISH_CASING)`.
    pub turkish_casing: bool,
    /// `(*LIMIT_DEPTH=…)` or `(*LIMIT_RECURSION=…)`.
    pub depth_limit: Option<u32>,
    /// `(*LIMIT_HEAP=…)`.
    pub heap_limit: Option<u32>,
}

impl Globals {
    /// Whether a character can have several code units.
    pub fn has_sequences(&self) -> bool {
        self.is_utf8() && matches!(self.options.encoding, None | Some(Charset::Utf16))
    }

    /// Whether the pattern is UTF-8, and its characters are code points.
    pub fn is_utf8(&self) -> bool {
        self.options.haystack != Haystack::Bytes
    }
}

/// What a setting does.
#[derive(Clone, Copy)]
enum Setting {
    Utf,
    /// UTF of one width, which must be the haystack's. `None` is UTF-8.
    UtfOf(Option<Charset>),
    Ucp,
    NotEmpty,
    NotEmptyAtStart,
    NoAutoPossess,
    NoStartOptimize,
    NoDotstarAnchor,
    CaselessRestrict,
    TurkishCasing,
    Newline(Newline),
    Bsr(Bsr),
    MatchLimit,
    DepthLimit,
    HeapLimit,
    /// It turns off a part of PCRE2 that has no counterpart here.
    Ignored,
}

const SETTINGS: [(&str, Setting); 25] = [
    ("UTF", Setting::Utf),
    ("UTF8", Setting::UtfOf(None)),
    ("UTF16", Setting::UtfOf(Some(Charset::Utf16))),
    ("UTF32", Setting::UtfOf(Some(Charset::Utf32))),
    ("UCP", Setting::Ucp),
    ("NOTEMPTY", Setting::NotEmpty),
    ("NOTEMPTY_ATSTART", Setting::NotEmptyAtStart),
    ("NO_AUTO_POSSESS", Setting::NoAutoPossess),
    ("NO_START_OPT", Setting::NoStartOptimize),
    ("NO_DOTSTAR_ANCHOR", Setting::NoDotstarAnchor),
    ("NO_JIT", Setting::Ignored),
    ("CASELESS_RESTRICT", Setting::CaselessRestrict),
    ("TURKISH_CASING", Setting::TurkishCasing),
    ("CR", Setting::Newline(Newline::Cr)),
    ("LF", Setting::Newline(Newline::Lf)),
    ("CRLF", Setting::Newline(Newline::CrLf)),
    ("ANYCRLF", Setting::Newline(Newline::AnyCrLf)),
    ("ANY", Setting::Newline(Newline::Any)),
    ("NUL", Setting::Newline(Newline::Nul)),
    ("BSR_ANYCRLF", Setting::Bsr(Bsr::AnyCrLf)),
    ("BSR_UNICODE", Setting::Bsr(Bsr::Unicode)),
    ("LIMIT_MATCH", Setting::MatchLimit),
    ("LIMIT_DEPTH", Setting::DepthLimit),
    ("LIMIT_RECURSION", Setting::DepthLimit),
    ("LIMIT_HEAP", Setting::HeapLimit),
];

/// The name of every setting.
pub(super) fn names() -> Vec<&'static str> {
    SETTINGS.iter().map(|setting| setting.0).collect()
}

impl Parser<'_> {
    /// Reads and applies the settings at the start of the pattern.
    pub(super) fn leading_settings(&mut self) -> Parsed<()> {
        while self.rest().starts_with(b"(*") {
            let start = self.at;
            self.at += 2;
            let word = self.word();
            let Some(&(_, setting)) = SETTINGS.iter().find(|setting| setting.0 == word) else {
                self.at = start;
                break;
            };
            self.apply(setting, start)?;
            if !self.eat(b')') {
                return Err(self.unclosed_group(start));
            }
        }
        let is_restricted = self.flags.has(Flags::CASELESS_RESTRICT);
        if self.globals.turkish_casing && (is_restricted || !self.globals.is_utf8()) {
            return self.fail(ErrorKind::TurkishCasingUnavailable, 0);
        }
        match str::from_utf8(self.pattern) {
            Err(error) if self.globals.is_utf8() => {
                let at = error.valid_up_to();
                Err(ErrorKind::InvalidUtf8.at(Span::new(at, at + 1)))
            }
            _ => Ok(()),
        }
    }

    fn apply(&mut self, setting: Setting, start: usize) -> Parsed<()> {
        let options = &mut self.globals.options;
        match setting {
            Setting::Utf if matches!(options.encoding, Some(Charset::Page(_))) => {
                return self.fail(ErrorKind::OtherEncoding, start + 2);
            }
            Setting::UtfOf(charset) if charset != options.encoding => {
                return self.fail(ErrorKind::OtherEncoding, start + 2);
            }
            Setting::Utf | Setting::UtfOf(_) if options.haystack == Haystack::Bytes => {
                options.haystack = Haystack::Utf8Bytes;
            }
            Setting::Utf | Setting::UtfOf(_) | Setting::Ignored => {}
            Setting::Ucp => options.ucp = true,
            Setting::NotEmpty => self.globals.not_empty = true,
            Setting::NotEmptyAtStart => self.globals.not_empty_at_start = true,
            Setting::NoAutoPossess => options.no_auto_possess = true,
            Setting::NoStartOptimize => options.no_start_optimize = true,
            Setting::NoDotstarAnchor => self.globals.no_dotstar_anchor = true,
            Setting::CaselessRestrict => self.flags = self.flags.with(Flags::CASELESS_RESTRICT),
            Setting::TurkishCasing => self.globals.turkish_casing = true,
            Setting::Newline(newline) => options.newline = newline,
            Setting::Bsr(bsr) => options.bsr = bsr,
            Setting::MatchLimit => {
                let earlier = options.match_limit.unwrap_or(u64::MAX);
                self.globals.options.match_limit =
                    Some(earlier.min(self.limit(start, None)?.into()));
            }
            Setting::DepthLimit => {
                self.globals.depth_limit = Some(self.limit(start, self.globals.depth_limit)?);
            }
            Setting::HeapLimit => {
                self.globals.heap_limit = Some(self.limit(start, self.globals.heap_limit)?);
            }
        }
        Ok(())
    }

    /// Reads `=n`, and gives the lesser of that and the `earlier` limit.
    fn limit(&mut self, start: usize, earlier: Option<u32>) -> Parsed<u32> {
        match (self.eat(b'='), self.number(10), self.peek()) {
            (true, Some(limit), Some(b')')) if limit < u32::MAX => {
                Ok(limit.min(earlier.unwrap_or(limit)))
            }
            _ => self.fail(ErrorKind::MalformedLimit, start),
        }
    }
}
