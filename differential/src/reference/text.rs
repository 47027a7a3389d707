//! Questions about the haystack at one position.
//!
//! Only graphemes and script runs are asked of the runtime; the rest is worked out afresh.

use ctpcre::__private::{Flags, grapheme_end, is_script_run};
use ctpcre_compiler::hir::{Case, Look, Settings};
use ctpcre_compiler::options::Newline;
use ctpcre_compiler::sets::CharSet;
use ctpcre_compiler::unicode::other_cases;

/// A haystack, and how it is read.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    /// The haystack.
    pub bytes: &'a [u8],
    utf8: bool,
    newline: Newline,
}

impl<'a> Text<'a> {
    /// `bytes`, as a pattern with these settings reads them.
    pub fn new(bytes: &'a [u8], settings: &Settings) -> Self {
        Self { bytes, utf8: settings.encoding.is_utf8(), newline: settings.newline }
    }

    /// The character that starts at `at`, and its end.
    pub fn next(self, at: usize) -> Option<(u32, usize)> {
        let first = *self.bytes.get(at)?;
        if !self.utf8 || first.is_ascii() {
            return Some((first.into(), at + 1));
        }
        let window = &self.bytes[at..self.bytes.len().min(at + 4)];
        let character = window.utf8_chunks().next()?.valid().chars().next()?;
        Some((character.into(), at + character.len_utf8()))
    }

    /// The character that ends at `at`, and its start.
    pub fn previous(self, at: usize) -> Option<(u32, usize)> {
        (at.saturating_sub(4)..at).rev().find_map(|start| {
            self.next(start).filter(|&(_, end)| end == at).map(|(character, _)| (character, start))
        })
    }

    /// The start of the character that ends at `at`.
    pub fn step_back(self, at: usize) -> Option<usize> {
        self.previous(at).map(|(_, start)| start)
    }

    /// Whether `at` lies strictly inside a character.
    pub fn is_inside_character(self, at: usize) -> bool {
        (at.saturating_sub(3)..at).any(|start| self.next(start).is_some_and(|(_, end)| end > at))
    }

    /// The end of the character at `at`, if it is in `set`.
    pub fn member_end(self, set: &CharSet, at: usize) -> Option<usize> {
        self.next(at).filter(|&(character, _)| set.contains(character)).map(|(_, end)| end)
    }

    /// The end of `\X` at `at`.
    pub fn grapheme_end(self, at: usize) -> Option<usize> {
        (if self.utf8 { grapheme_end::<true> } else { grapheme_end::<false> })(self.bytes, at)
    }

    /// Whether `start..end` is a script run.
    pub fn is_script_run(self, start: usize, end: usize) -> bool {
        let test = if self.utf8 { is_script_run::<true> } else { is_script_run::<false> };
        test(self.bytes.get(start..end).unwrap_or_default())
    }

    /// The end of `wanted`, if it stands at `at`.
    pub fn repeat_end(self, mut at: usize, wanted: &[u8], case: Case) -> Option<usize> {
        let utf8 = self.utf8 && !matches!(case, Case::Exact | Case::Ascii);
        let (haystack, wanted) = (Self { utf8, ..self }, Text { bytes: wanted, utf8, ..self });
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
        (from..end).find(|&at| self.newline_end(at).is_some()).unwrap_or(end)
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

    fn is_before_crlf(self, at: usize) -> bool {
        self.bytes.get(at..at + 2) == Some(b"\r\n")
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
            return Some(at + 2);
        }
        self.next(at).filter(|&(character, _)| self.is_newline(character)).map(|(_, end)| end)
    }

    fn follows_newline(self, at: usize) -> bool {
        self.crlf_is_newline() && at >= 2 && self.is_before_crlf(at - 2)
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
