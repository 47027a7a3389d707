//! Where lines start and end.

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

impl Newline {
    /// The length of the newline that starts at `at`, or 0.
    #[inline]
    pub fn length_at(self, haystack: &[u8], at: usize) -> usize {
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

    /// Whether a newline ends at `at`.
    #[inline]
    pub fn ends_at(self, haystack: &[u8], at: usize) -> bool {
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

    /// `\Z`.
    #[inline]
    pub fn is_end_or_final(self, haystack: &[u8], at: usize) -> bool {
        at == haystack.len() || at + self.length_at(haystack, at) == haystack.len()
    }

    /// `$`.
    #[inline]
    pub fn is_dollar(self, haystack: &[u8], at: usize, flags: Flags) -> bool {
        self.is_end_or_final(haystack, at) && !flags.has(Flags::NOT_EOL)
    }

    /// `^` under `multiline`.
    #[inline]
    pub fn is_line_start(self, haystack: &[u8], at: usize, flags: Flags) -> bool {
        if at == 0 {
            return !flags.has(Flags::NOT_BOL);
        }
        at < haystack.len() && self.ends_at(haystack, at)
    }

    /// `$` under `multiline`.
    #[inline]
    pub fn is_line_end(self, haystack: &[u8], at: usize, flags: Flags) -> bool {
        if at == haystack.len() {
            return !flags.has(Flags::NOT_EOL);
        }
        self.length_at(haystack, at) != 0
    }

    /// Where the first newline at or after `from` starts, or else the haystack's end.
    pub fn first_from(self, haystack: &[u8], from: usize) -> usize {
        (from..haystack.len())
            .find(|&at| self.length_at(haystack, at) != 0)
            .unwrap_or(haystack.len())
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
