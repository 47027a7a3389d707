//! Questions about the haystack at one position.
//!
//! Only graphemes and script runs are asked of the runtime; the rest is worked out afresh.

use ctpcre::__private::{Bytes, Flags, Utf8, grapheme_end, is_script_run};
use ctpcre_compiler::hir::{Case, Encoding, Look, Settings};
use ctpcre_compiler::options::Newline;
use ctpcre_compiler::sets::CharSet;
use ctpcre_compiler::unicode::other_cases;

/// A haystack, and how it is read.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// The haystack.
    pub bytes: &'a [u8],
    encoding: Encoding,
    newline: Newline,
}

impl<'a> Text<'a> {
    /// `bytes`, as a pattern with these settings reads them.
    pub fn new(bytes: &'a [u8], settings: &Settings) -> Self {
        Self { bytes, encoding: settings.encoding, newline: settings.newline }
    }

    /// The character that starts at `at`, and its end.
    pub fn next(self, at: usize) -> Option<(u32, usize)> {
        let first = *self.bytes.get(at)?;
        let window = &self.bytes[at..self.bytes.len().min(at + 4)];
        assert!(at.is_multiple_of(self.unit()), "a character is read inside a code unit");
        let (character, width) = match self.encoding {
            Encoding::Bytes => (first.into(), 1),
            Encoding::Page(page) => return Some((page.character(first)?, at + 1)),
            Encoding::Utf8 | Encoding::LossyUtf8 if first.is_ascii() => (first.into(), 1),
            Encoding::Utf8 | Encoding::LossyUtf8 => {
                let character = window.utf8_chunks().next()?.valid().chars().next()?;
                (character, character.len_utf8())
            }
            Encoding::Utf16(_) => {
                let units = window.as_chunks().0.iter().map(|&unit| u16::from_ne_bytes(unit));
                let character = char::decode_utf16(units).next()?.ok()?;
                (character, 2 * character.len_utf16())
            }
            Encoding::Utf32(_) => (char::from_u32(u32::from_ne_bytes(*window.first_chunk()?))?, 4),
        };
        Some((character.into(), at + width))
    }

    /// The bytes in a code unit.
    pub fn unit(self) -> usize {
        self.encoding.unit()
    }

    /// The characters from `at` on, each with its end, up to a unit that is part of none.
    pub fn characters(self, at: usize) -> impl Iterator<Item = (char, usize)> {
        let found = std::iter::successors(self.next(at), move |&(_, end)| self.next(end));
        found.filter_map(|(character, end)| Some((char::from_u32(character)?, end)))
    }

    /// Whether the runtime is to be asked about a copy in UTF-8, so as not to judge itself.
    fn is_transcoded(self) -> bool {
        self.encoding != Encoding::Bytes && !self.encoding.is_utf8()
    }

    /// The character that ends at `at`, and its start.
    pub fn previous(self, at: usize) -> Option<(u32, usize)> {
        (at.saturating_sub(4)..at).step_by(self.unit()).rev().find_map(|start| {
            self.next(start).filter(|&(_, end)| end == at).map(|(character, _)| (character, start))
        })
    }

    /// The start of the character that ends at `at`, or of the unit if no character has several.
    pub fn step_back(self, at: usize) -> Option<usize> {
        match self.encoding.has_sequences() {
            true => self.previous(at).map(|(_, start)| start),
            false => at.checked_sub(self.unit()),
        }
    }

    /// Whether `at` lies strictly inside a character.
    pub fn is_inside_character(self, at: usize) -> bool {
        let mut starts = (at.saturating_sub(4)..at).step_by(self.unit());
        !at.is_multiple_of(self.unit())
            || starts.any(|start| self.next(start).is_some_and(|(_, end)| end > at))
    }

    /// The end of the character at `at`, if it is in `set`.
    pub fn member_end(self, set: &CharSet, at: usize) -> Option<usize> {
        self.next(at).filter(|&(character, _)| set.contains(character)).map(|(_, end)| end)
    }

    /// The end of `\X` at `at`.
    pub fn grapheme_end(self, at: usize) -> Option<usize> {
        if self.is_transcoded() {
            let earlier = std::iter::successors(Some(at), |&at| Some(self.previous(at)?.1));
            let text: String = self.characters(earlier.last()?).map(|found| found.0).collect();
            let rest = self.characters(at).map(|found| found.0.len_utf8()).sum::<usize>();
            let start = text.len().checked_sub(rest).filter(|_| rest > 0)?;
            let cluster = &text[start..grapheme_end::<Utf8>(text.as_bytes(), start)?];
            return Some(self.characters(at).nth(cluster.chars().count() - 1)?.1);
        }
        let end =
            if self.encoding.is_utf8() { grapheme_end::<Utf8> } else { grapheme_end::<Bytes> };
        end(self.bytes, at)
    }

    /// Whether `start..end` is a script run.
    pub fn is_script_run(self, start: usize, end: usize) -> bool {
        let bytes = self.bytes.get(start..end).unwrap_or_default();
        if self.is_transcoded() {
            let text = Self { bytes, ..self }.to_string();
            return text.is_some_and(|text| is_script_run::<Utf8>(text.as_bytes()));
        }
        if self.encoding.is_utf8() {
            is_script_run::<Utf8>(bytes)
        } else {
            is_script_run::<Bytes>(bytes)
        }
    }

    /// The text, if each of its units is part of a character.
    pub fn to_string(self) -> Option<String> {
        let end = self.characters(0).last().map_or(0, |found| found.1);
        (end == self.bytes.len()).then(|| self.characters(0).map(|found| found.0).collect())
    }

    /// The end of `wanted`, if it stands at `at`.
    pub fn repeat_end(self, mut at: usize, wanted: &[u8], case: Case) -> Option<usize> {
        let by_byte = matches!(case, Case::Exact | Case::Ascii);
        let haystack = if by_byte { Self { encoding: Encoding::Bytes, ..self } } else { self };
        let wanted = Text { bytes: wanted, ..haystack };
        let mut read = 0;
        while read < wanted.bytes.len() {
            let (left, right);
            (left, read) = wanted.next(read)?;
            (right, at) = haystack.next(at)?;
            if left != right && !are_cases(left, right, case) {
                return None;
            }
        }
        Some(at)
    }

    /// Where the first newline at or after `from` starts, or else the end.
    pub fn first_newline(self, from: usize) -> usize {
        let end = self.bytes.len();
        (from..end).step_by(self.unit()).find(|&at| self.newline_end(at).is_some()).unwrap_or(end)
    }

    /// Whether `look` holds at `at`, in a search that began at `from`.
    pub fn holds(self, look: &Look, at: usize, from: usize, flags: Flags) -> bool {
        let (bol, eol) = (!flags.has(Flags::NOT_BOL), !flags.has(Flags::NOT_EOL));
        let end = self.bytes.len();
        let at_final_newline = || self.newline_end(at) == Some(end);
        let before = |set: &CharSet| self.previous(at).is_some_and(|(c, _)| set.contains(c));
        let after = |set: &CharSet| self.member_end(set, at).is_some();
        match look {
            Look::Start => at == 0,
            Look::End => at == end,
            Look::EndOrFinalNewline => at == end || at_final_newline(),
            Look::SearchStart => at == from,
            Look::Circumflex => at == 0 && bol,
            Look::LineStart if at == 0 => bol,
            Look::LineStart => at != end && self.follows_newline(at),
            Look::Dollar => eol && (at == end || at_final_newline()),
            Look::DollarEndOnly => eol && at == end,
            Look::LineEnd if at == end => eol,
            Look::LineEnd => self.newline_end(at).is_some(),
            Look::NotBeforeCrLf => !self.is_before_crlf(at),
            Look::WordBoundary { word, negated } => (before(word) != after(word)) != *negated,
            Look::Next { set, negated } => after(set) != *negated,
            Look::Previous { set, negated } => before(set) != *negated,
        }
    }

    /// Whether `at` lies between a CR and an LF.
    pub fn is_inside_crlf(self, at: usize) -> bool {
        at.checked_sub(self.unit()).is_some_and(|before| self.is_before_crlf(before))
    }

    fn is_before_crlf(self, at: usize) -> bool {
        matches!(self.next(at), Some((0x0D, after)) if matches!(self.next(after), Some((0x0A, _))))
    }

    fn crlf_is_newline(self) -> bool {
        matches!(self.newline, Newline::CrLf | Newline::AnyCrLf | Newline::Any)
    }

    fn is_newline(self, character: u32) -> bool {
        match self.newline {
            Newline::Lf => character == 0x0A,
            Newline::Cr => character == 0x0D,
            Newline::CrLf => false,
            Newline::AnyCrLf => matches!(character, 0x0A | 0x0D),
            Newline::Any => matches!(character, 0x0A..=0x0D | 0x85 | 0x2028 | 0x2029),
            Newline::Nul => character == 0,
        }
    }

    fn newline_end(self, at: usize) -> Option<usize> {
        if self.crlf_is_newline() && self.is_before_crlf(at) {
            return Some(at + 2 * self.unit());
        }
        self.next(at).filter(|&(character, _)| self.is_newline(character)).map(|(_, end)| end)
    }

    /// Whether a newline ends at `at`.
    pub fn follows_newline(self, at: usize) -> bool {
        self.crlf_is_newline() && at >= self.unit() && self.is_inside_crlf(at - self.unit())
            || self.previous(at).is_some_and(|(character, _)| self.is_newline(character))
    }
}

/// Whether two different characters are cases of one letter.
fn are_cases(left: u32, right: u32, case: Case) -> bool {
    const TURKISH_PAIRS: [[u32; 2]; 2] = [[0x69, 0x130], [0x49, 0x131]];
    let (pair, fold) = ([left.min(right), left.max(right)], other_cases(left).contains(&right));
    match case {
        Case::Exact => false,
        Case::Ascii => fold && pair[1] < 0x80,
        Case::Unicode => fold,
        Case::Restricted => fold && (left < 0x80) == (right < 0x80),
        Case::Turkish => TURKISH_PAIRS.contains(&pair) || fold && pair != [0x49, 0x69],
    }
}
