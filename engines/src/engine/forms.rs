//! How the bytes of a haystack make characters.
//!
//! Every engine sees bytes and counts its positions in them, whatever the encoding: in UTF-16,
//! `a🦀` has characters at 0 and 2 and ends at 6. No function here panics, whatever the position.

use super::bytes::{byte, window};
use super::utf8;

/// A character, and the position on its far side.
pub type Found = Option<(u32, usize)>;

/// An encoding. A code unit that is part of no character decodes to `None`.
pub trait Form: 'static {
    /// The bytes in a code unit.
    const UNIT: usize = 1;
    /// Whether this is [`Utf8`], whose lead bytes allow short cuts.
    const IS_UTF8: bool = false;
    /// Whether a character can have several code units.
    const HAS_SEQUENCES: bool = false;
    /// Whether it may have characters that join others in a grapheme cluster.
    const JOINS: bool = true;

    /// The code unit at `at`.
    #[inline]
    fn unit(haystack: &[u8], at: usize) -> Option<u32> {
        byte(haystack, at).map(u32::from)
    }

    /// The code unit at `at` as an index into a table of bytes, whose last entry is for all above.
    #[inline]
    fn lead(haystack: &[u8], at: usize) -> Option<u8> {
        Self::unit(haystack, at).map(|unit| unit.min(0xFF) as u8)
    }

    /// The character at `at` and the position after it.
    fn decode(haystack: &[u8], at: usize) -> Found;

    /// The character that ends at `at` and its position.
    #[inline]
    fn decode_back(haystack: &[u8], at: usize) -> Found {
        let start = at.checked_sub(Self::UNIT)?;
        Some((Self::decode(haystack, start)?.0, start))
    }

    /// Whether `at` lies strictly inside a character or a code unit.
    #[inline]
    fn is_inside_char(_haystack: &[u8], at: usize) -> bool {
        !at.is_multiple_of(Self::UNIT)
    }
}

/// A byte is the character of that number.
#[derive(Debug)]
pub struct Bytes;

impl Form for Bytes {
    const JOINS: bool = false;

    #[inline]
    fn decode(haystack: &[u8], at: usize) -> Found {
        Some((Self::unit(haystack, at)?, at + 1))
    }
}

/// UTF-8, which may be invalid.
#[derive(Debug)]
pub struct Utf8;

impl Form for Utf8 {
    const IS_UTF8: bool = true;
    const HAS_SEQUENCES: bool = true;

    #[inline]
    fn decode(haystack: &[u8], at: usize) -> Found {
        utf8::decode(haystack, at)
    }

    #[inline]
    fn decode_back(haystack: &[u8], at: usize) -> Found {
        utf8::decode_back(haystack, at)
    }

    #[inline]
    fn is_inside_char(haystack: &[u8], at: usize) -> bool {
        utf8::is_inside_char(haystack, at)
    }
}

/// UTF-16 in the target's byte order, which may have unpaired surrogates.
#[derive(Debug)]
pub struct Utf16;

impl Utf16 {
    /// The character of the surrogate pair at `at`.
    #[inline]
    fn pair(haystack: &[u8], at: usize) -> Option<u32> {
        let high = Self::unit(haystack, at)?.wrapping_sub(0xD800);
        let low = Self::unit(haystack, at + 2)?.wrapping_sub(0xDC00);
        (high | low < 0x400).then(|| 0x1_0000 + (high << 10 | low))
    }
}

impl Form for Utf16 {
    const UNIT: usize = 2;
    const HAS_SEQUENCES: bool = true;

    #[inline]
    fn unit(haystack: &[u8], at: usize) -> Option<u32> {
        window(haystack, at).map(|&unit| u16::from_ne_bytes(unit).into())
    }

    #[inline]
    fn decode(haystack: &[u8], at: usize) -> Found {
        match Self::unit(haystack, at)? {
            0xD800..0xE000 => Some((Self::pair(haystack, at)?, at + 4)),
            unit => Some((unit, at + 2)),
        }
    }

    #[inline]
    fn decode_back(haystack: &[u8], at: usize) -> Found {
        match Self::unit(haystack, at.wrapping_sub(2))? {
            0xD800..0xE000 => Some((Self::pair(haystack, at.wrapping_sub(4))?, at - 4)),
            unit => Some((unit, at - 2)),
        }
    }

    #[inline]
    fn is_inside_char(haystack: &[u8], at: usize) -> bool {
        !at.is_multiple_of(2)
            || matches!(Self::unit(haystack, at), Some(0xDC00..0xE000))
                && Self::pair(haystack, at.wrapping_sub(2)).is_some()
    }
}

/// UTF-32 in the target's byte order, which may have surrogates and values above U+10FFFF.
#[derive(Debug)]
pub struct Utf32;

impl Form for Utf32 {
    const UNIT: usize = 4;

    #[inline]
    fn unit(haystack: &[u8], at: usize) -> Option<u32> {
        window(haystack, at).map(|&unit| u32::from_ne_bytes(unit))
    }

    #[inline]
    fn decode(haystack: &[u8], at: usize) -> Found {
        Some((char::from_u32(Self::unit(haystack, at)?)?.into(), at + 4))
    }
}

/// A single-byte encoding. Generated code defines one only if it must decode at run time.
pub trait CodePage: 'static {
    /// The character of each byte, little-endian, or `0xFFFF` if it has none.
    const CHARACTERS: &'static [u8; 512];
}

impl<P: CodePage> Form for P {
    #[inline]
    fn decode(haystack: &[u8], at: usize) -> Found {
        let entry = window(P::CHARACTERS, 2 * usize::from(byte(haystack, at)?))?;
        let character = u16::from_le_bytes(*entry);
        (character != u16::MAX).then_some((character.into(), at + 1))
    }
}
