//! Where lines start and end.

use core::marker::PhantomData;

use super::forms::Form;
use super::protocol::Flags;

/// What ends a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Newline {
    /// `\n`.
    Lf,
    /// `\r`.
    Cr,
    /// `\r\n`.
    CrLf,
    /// `\r\n`, `\r` or `\n`.
    AnyCrLf,
    /// Any line break, where a character is a byte.
    Any,
    /// Any line break, in UTF-8.
    AnyUtf8,
    /// `\0`.
    Nul,
}

/// A kind of newline in an encoding.
pub trait Lines: Copy {
    /// The bytes in a code unit.
    const UNIT: usize = 1;

    /// The length of the newline that starts at `at`, or 0.
    fn length_at(self, haystack: &[u8], at: usize) -> usize;

    /// Whether a newline ends at `at`.
    fn ends_at(self, haystack: &[u8], at: usize) -> bool;

    /// Whether `at` lies between a CR and an LF.
    fn is_inside_crlf(self, haystack: &[u8], at: usize) -> bool;

    /// `\Z`.
    #[inline]
    fn is_end_or_final(self, haystack: &[u8], at: usize) -> bool {
        at == haystack.len() || at + self.length_at(haystack, at) == haystack.len()
    }

    /// `$`.
    #[inline]
    fn is_dollar(self, haystack: &[u8], at: usize, flags: Flags) -> bool {
        self.is_end_or_final(haystack, at) && !flags.has(Flags::NOT_EOL)
    }

    /// `^` under `multiline`.
    #[inline]
    fn is_line_start(self, haystack: &[u8], at: usize, flags: Flags) -> bool {
        if at == 0 {
            return !flags.has(Flags::NOT_BOL);
        }
        at < haystack.len() && self.ends_at(haystack, at)
    }

    /// `$` under `multiline`.
    #[inline]
    fn is_line_end(self, haystack: &[u8], at: usize, flags: Flags) -> bool {
        if at == haystack.len() {
            return !flags.has(Flags::NOT_EOL);
        }
        self.length_at(haystack, at) != 0
    }

    /// Where the first newline at or after `from` starts, or else the haystack's end.
    fn first_from(self, haystack: &[u8], from: usize) -> usize {
        (from..haystack.len())
            .step_by(Self::UNIT)
            .find(|&at| self.length_at(haystack, at) != 0)
            .unwrap_or(haystack.len())
    }
}

impl Lines for Newline {
    #[inline]
    fn length_at(self, haystack: &[u8], at: usize) -> usize {
        use Newline::{Any, AnyCrLf, AnyUtf8, Cr, CrLf, Lf, Nul};
        match (self, haystack.get(at..).unwrap_or(&[])) {
            (AnyUtf8, [0xE2, 0x80, 0xA8 | 0xA9, ..]) => 3,
            (CrLf | AnyCrLf | Any | AnyUtf8, [b'\r', b'\n', ..]) | (AnyUtf8, [0xC2, 0x85, ..]) => 2,
            (Lf | AnyCrLf, [b'\n', ..])
            | (Cr | AnyCrLf, [b'\r', ..])
            | (Any | AnyUtf8, [b'\n'..=b'\r', ..])
            | (Any, [0x85, ..])
            | (Nul, [0, ..]) => 1,
            _ => 0,
        }
    }

    #[inline]
    fn ends_at(self, haystack: &[u8], at: usize) -> bool {
        use Newline::{Any, AnyCrLf, AnyUtf8, Cr, CrLf, Lf, Nul};
        matches!(
            (self, haystack.get(..at).unwrap_or(&[])),
            (Lf | AnyCrLf, [.., b'\n'])
                | (Cr | AnyCrLf, [.., b'\r'])
                | (CrLf, [.., b'\r', b'\n'])
                | (Any | AnyUtf8, [.., b'\n'..=b'\r'])
                | (Any, [.., 0x85])
                | (AnyUtf8, [.., 0xC2, 0x85] | [.., 0xE2, 0x80, 0xA8 | 0xA9])
                | (Nul, [.., 0])
        )
    }

    #[inline]
    fn is_inside_crlf(self, haystack: &[u8], at: usize) -> bool {
        is_inside_crlf(haystack, at)
    }
}

/// What ends a line where the bytes are not ASCII's. Every kind of `Any` is then the same.
#[derive(Debug)]
pub struct Decoded<F>(Newline, PhantomData<F>);

impl<F> Clone for Decoded<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Decoded<F> {}

impl Newline {
    /// The same characters in the encoding `F`.
    #[inline]
    pub const fn encoded<F: Form>(self) -> Decoded<F> {
        Decoded(self, PhantomData)
    }

    /// Whether `character` is a newline by itself.
    #[inline]
    fn is_alone(self, character: u32) -> bool {
        use Newline::{Any, AnyCrLf, AnyUtf8, Cr, Lf, Nul};
        matches!(
            (self, character),
            (Lf | AnyCrLf, 0xA)
                | (Cr | AnyCrLf, 0xD)
                | (Any | AnyUtf8, 0xA..=0xD | 0x85 | 0x2028 | 0x2029)
                | (Nul, 0)
        )
    }

    #[inline]
    fn has_crlf(self) -> bool {
        !matches!(self, Self::Lf | Self::Cr | Self::Nul)
    }
}

impl<F: Form> Lines for Decoded<F> {
    const UNIT: usize = F::UNIT;

    #[inline]
    fn length_at(self, haystack: &[u8], at: usize) -> usize {
        if self.0.has_crlf() && self.is_inside_crlf(haystack, at.wrapping_add(F::UNIT)) {
            return 2 * F::UNIT;
        }
        F::UNIT * usize::from(F::decode(haystack, at).is_some_and(|found| self.0.is_alone(found.0)))
    }

    #[inline]
    fn ends_at(self, haystack: &[u8], at: usize) -> bool {
        let last = at.wrapping_sub(F::UNIT);
        F::decode(haystack, last).is_some_and(|found| self.0.is_alone(found.0))
            || self.0 == Newline::CrLf && self.is_inside_crlf(haystack, last)
    }

    #[inline]
    fn is_inside_crlf(self, haystack: &[u8], at: usize) -> bool {
        matches!(F::decode(haystack, at), Some((0xA, _)))
            && matches!(F::decode(haystack, at.wrapping_sub(F::UNIT)), Some((0xD, _)))
    }
}

/// `^`.
#[inline]
pub fn is_circumflex(at: usize, flags: Flags) -> bool {
    at == 0 && !flags.has(Flags::NOT_BOL)
}

/// `$` under `dollar_endonly`.
#[inline]
pub fn is_dollar_end_only(haystack: &[u8], at: usize, flags: Flags) -> bool {
    at == haystack.len() && !flags.has(Flags::NOT_EOL)
}

/// Whether `at` lies between a CR and an LF.
#[inline]
pub fn is_inside_crlf(haystack: &[u8], at: usize) -> bool {
    haystack.get(at) == Some(&b'\n') && haystack.get(at.wrapping_sub(1)) == Some(&b'\r')
}
