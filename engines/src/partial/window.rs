//! The text that has arrived, and what can be told of a position in it.
//!
//! A test gives `None` if its answer depends on what comes next.

use ctpcre_formats::outline::Op;

use super::outline::{Program, Traits};
use crate::engine::forms::Form;
use crate::engine::protocol::Flags;
use crate::engine::utf8::is_continuation;

const CR: u32 = 0xD;
const LF: u32 = 0xA;

/// The length of `bytes` without a last character that is cut short.
pub fn whole_characters<F: Form>(bytes: &[u8]) -> usize {
    let len = bytes.len();
    if F::IS_UTF8 {
        let lead = (len.saturating_sub(3)..len).rev().find(|&at| !is_continuation(bytes[at]));
        let is_cut = |&at: &usize| {
            bytes[at] >= 0x80
                && str::from_utf8(&bytes[at..]).is_err_and(|error| error.error_len().is_none())
        };
        return lead.filter(is_cut).unwrap_or(len);
    }
    match F::unit(bytes, len.wrapping_sub(F::UNIT)) {
        Some(0xD800..0xDC00) if F::HAS_SEQUENCES => len - F::UNIT,
        _ => len,
    }
}

/// Whether `at` lies between a CR and an LF.
#[inline]
pub(super) fn is_inside_crlf<F: Form>(bytes: &[u8], at: usize) -> bool {
    matches!((F::decode(bytes, at), F::decode_back(bytes, at)), (Some((LF, _)), Some((CR, _))))
}

/// The text so far, in one search.
#[derive(Clone, Copy, Debug)]
pub struct Window<'t> {
    /// It ends with a whole character, unless nothing follows.
    pub(super) bytes: &'t [u8],
    /// Whether nothing follows.
    pub(super) is_last: bool,
    pub(super) flags: Flags,
    /// Where the search began, or `UNSET` if that is no longer in the window.
    pub(super) first: usize,
}

impl Window<'_> {
    #[inline]
    pub(super) fn is_end(&self, at: usize) -> Option<bool> {
        if at < self.bytes.len() { Some(false) } else { self.is_last.then_some(true) }
    }

    #[inline]
    fn is_next<F: Form>(&self, at: usize, test: impl Fn(u32) -> bool) -> Option<bool> {
        self.is_end(at)?;
        Some(F::decode(self.bytes, at).is_some_and(|found| test(found.0)))
    }

    #[inline]
    fn is_previous<F: Form>(&self, at: usize, test: impl Fn(u32) -> bool) -> bool {
        F::decode_back(self.bytes, at).is_some_and(|found| test(found.0))
    }

    fn is_before_crlf<F: Form>(&self, at: usize) -> Option<bool> {
        Some(
            self.is_next::<F>(at, |it| it == CR)?
                && self.is_next::<F>(at + F::UNIT, |it| it == LF)?,
        )
    }

    pub(super) fn is_newline<F: Form>(&self, program: &Program<'_>, at: usize) -> Option<bool> {
        Some(
            self.is_next::<F>(at, |it| program.has(program.newlines, it))?
                || program.traits.has(Traits::HAS_CRLF) && self.is_before_crlf::<F>(at)?,
        )
    }

    fn is_end_or_final_newline<F: Form>(&self, program: &Program<'_>, at: usize) -> Option<bool> {
        if self.is_end(at)? {
            return Some(true);
        }
        if program.traits.has(Traits::HAS_CRLF) && self.is_before_crlf::<F>(at)? {
            return self.is_end(at + 2 * F::UNIT);
        }
        match F::decode(self.bytes, at) {
            Some((character, end)) if program.has(program.newlines, character) => self.is_end(end),
            _ => Some(false),
        }
    }

    fn follows_newline<F: Form>(&self, program: &Program<'_>, at: usize) -> bool {
        self.is_previous::<F>(at, |it| program.has(program.newlines, it))
            || program.traits.has(Traits::HAS_CRLF)
                && is_inside_crlf::<F>(self.bytes, at.wrapping_sub(F::UNIT))
    }

    /// Whether an attempt is made at `at`, if the search gets there.
    #[inline]
    pub(super) fn is_start<F: Form>(&self, program: &Program<'_>, at: usize) -> Option<bool> {
        if at == self.first {
            return Some(true);
        }
        let skipped = program.traits.has(Traits::SKIPS_CRLF)
            && self.is_previous::<F>(at, |it| it == CR)
            && self.is_next::<F>(at, |it| it == LF)?;
        Some(!skipped && !F::is_inside_char(self.bytes, at))
    }

    /// Whether only the first start is tried.
    #[inline]
    pub(super) fn is_anchored(&self, program: &Program<'_>) -> bool {
        program.traits.has(Traits::ANCHORED) || self.flags.has(Flags::ANCHORED)
    }

    /// Whether an empty match at `at` counts.
    #[inline]
    pub(super) fn takes_empty(&self, program: &Program<'_>, at: usize) -> bool {
        let refuses = |setting, flag| program.traits.has(setting) || self.flags.has(flag);
        !(refuses(Traits::NOT_EMPTY, Flags::NOT_EMPTY)
            || at == self.first && refuses(Traits::NOT_EMPTY_AT_START, Flags::NOT_EMPTY_AT_START))
    }

    /// Whether the test of a position holds at `at`. Any other instruction fails.
    pub(super) fn holds<F: Form>(
        &self,
        program: &Program<'_>,
        (op, set): (Op, usize),
        at: usize,
    ) -> Option<bool> {
        let (bol, eol) = (!self.flags.has(Flags::NOT_BOL), !self.flags.has(Flags::NOT_EOL));
        let before = || self.is_previous::<F>(at, |it| program.has(set, it));
        let after = || self.is_next::<F>(at, |it| program.has(set, it));
        Some(match op {
            Op::Start => at == 0,
            Op::End => self.is_end(at)?,
            Op::EndOrFinalNewline => self.is_end_or_final_newline::<F>(program, at)?,
            Op::SearchStart => at == self.first,
            Op::Circumflex | Op::LineStart if at == 0 => bol,
            Op::LineStart => self.follows_newline::<F>(program, at) && !self.is_end(at)?,
            Op::Dollar => eol && self.is_end_or_final_newline::<F>(program, at)?,
            Op::DollarEndOnly => eol && self.is_end(at)?,
            Op::LineEnd if self.is_end(at)? => eol,
            Op::LineEnd => self.is_newline::<F>(program, at)?,
            Op::NotBeforeCrLf => !self.is_before_crlf::<F>(at)?,
            Op::Next | Op::NotNext => after()? == (op == Op::Next),
            Op::Previous | Op::NotPrevious => before() == (op == Op::Previous),
            Op::Boundary | Op::NotBoundary => (before() != after()?) == (op == Op::Boundary),
            _ => false,
        })
    }
}
