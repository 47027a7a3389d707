//! The kinds of text that can be searched.

use core::fmt;

use super::sink::Sink;
use ctpcre_engines::engine::protocol::UNSET;
use ctpcre_engines::engine::utf8::is_inside_char;

/// What a [`Pattern`](crate::Pattern) searches: `str` or `[u8]`. No other type can implement it.
///
/// ```
/// use ctpcre::{Haystack, Match, pcre};
///
/// fn width<H: Haystack + ?Sized>(found: Option<Match<'_, H>>) -> usize {
///     found.map_or(0, |m| m.len())
/// }
/// assert_eq!(width(pcre!(".").find("é")), 2);
/// assert_eq!(width(pcre!(b".").find("é")), 1);
/// ```
pub trait Haystack: EncodedHaystack<Written = Self> + AsRef<[u8]> + OfBytes {}

impl Haystack for str {}
impl Haystack for [u8] {}

/// Text that can be made of the bytes of a stream.
pub trait OfBytes {
    /// Whether some bytes are no such text.
    const IS_CHECKED: bool;

    /// The text that `bytes` begin with, and the length of the invalid sequence that ends it.
    fn valid_prefix(bytes: &[u8]) -> (&Self, Option<usize>);
}

impl OfBytes for str {
    const IS_CHECKED: bool = true;

    #[inline]
    fn valid_prefix(bytes: &[u8]) -> (&Self, Option<usize>) {
        #[cfg(not(feature = "std"))]
        use core::str::from_utf8;

        #[cfg(feature = "std")]
        use simdutf8::compat::from_utf8;
        match from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => {
                let (valid, rest) = bytes.split_at_checked(error.valid_up_to()).unwrap_or_default();
                (from_utf8(valid).unwrap_or(""), error.error_len().or(Some(rest.len())))
            }
        }
    }
}

impl OfBytes for [u8] {
    const IS_CHECKED: bool = false;

    #[inline]
    fn valid_prefix(bytes: &[u8]) -> (&Self, Option<usize>) {
        (bytes, None)
    }
}

/// What a pattern in any encoding searches: a [`Haystack`], `[u16]` or `[u32]`. No other type can
/// implement it.
///
/// ```
/// use ctpcre::{EncodedHaystack, Match, pcre};
///
/// fn units<H: EncodedHaystack + ?Sized>(found: Option<Match<'_, H>>) -> usize {
///     found.map_or(0, |m| m.len())
/// }
/// assert_eq!(units(pcre!(".").find("🦀")), 4);
/// ```
pub trait EncodedHaystack: Storage + fmt::Debug + 'static {}

impl EncodedHaystack for str {}
impl EncodedHaystack for [u8] {}

/// What the crate needs of a haystack. Users cannot name it, which seals [`EncodedHaystack`].
/// Its offsets count bytes.
pub trait Storage: Ownable + AsRef<Self> {
    /// The bytes in a code unit.
    const UNIT: usize = 1;
    /// What a template is written in.
    type Written: Storage + ?Sized;

    /// `start..end`, or nothing if that is no range of the text. With no path that panics, a
    /// slice that is never used costs nothing.
    fn part(&self, start: usize, end: usize) -> &Self;

    /// Whether `at`, which is within bounds, lies inside a character.
    fn splits_char(&self, at: usize, is_utf8: bool) -> bool;

    /// The text as a string, if it is UTF-8.
    #[inline]
    fn utf8(&self) -> Option<&str> {
        None
    }

    /// Writes the text as a literal.
    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// The text's bytes.
    fn raw(&self) -> &[u8];

    /// Writes the literal text of a template.
    fn put_written<S: Sink<Self> + ?Sized>(text: &Self::Written, sink: &mut S) -> fmt::Result;

    /// Whether `at` lies inside a code point of the text whose bytes are `raw`.
    #[inline]
    fn is_inside(raw: &[u8], at: usize) -> bool {
        is_inside_char(raw, at)
    }
}

impl Storage for str {
    type Written = Self;

    #[inline]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn put_written<S: Sink<Self> + ?Sized>(text: &Self, sink: &mut S) -> fmt::Result {
        sink.put(text)
    }

    #[inline]
    fn part(&self, start: usize, end: usize) -> &Self {
        self.get(start..end).unwrap_or("")
    }

    #[inline]
    fn splits_char(&self, at: usize, _: bool) -> bool {
        !self.is_char_boundary(at)
    }

    #[inline]
    fn utf8(&self) -> Option<&str> {
        Some(self)
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl Storage for [u8] {
    type Written = Self;

    #[inline]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline]
    fn put_written<S: Sink<Self> + ?Sized>(text: &Self, sink: &mut S) -> fmt::Result {
        sink.put(text)
    }

    #[inline]
    fn part(&self, start: usize, end: usize) -> &Self {
        self.get(start..end).unwrap_or(&[])
    }

    #[inline]
    fn splits_char(&self, at: usize, is_utf8: bool) -> bool {
        is_utf8 && at != 0 && is_inside_char(self, at)
    }

    #[inline]
    fn utf8(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.escape_ascii())
    }
}

/// Text that a `Cow` can hold, where there is an allocator.
#[cfg(feature = "alloc")]
pub trait Ownable: alloc::borrow::ToOwned<Owned: Sink<Self>> {
    /// An empty buffer with room for `capacity` bytes.
    fn buffer(capacity: usize) -> Self::Owned;
}

#[cfg(feature = "alloc")]
impl Ownable for str {
    #[inline]
    fn buffer(capacity: usize) -> Self::Owned {
        Self::Owned::with_capacity(capacity)
    }
}

#[cfg(feature = "alloc")]
impl Ownable for [u8] {
    #[inline]
    fn buffer(capacity: usize) -> Self::Owned {
        Self::Owned::with_capacity(capacity)
    }
}

/// Text that a `Cow` can hold, where there is an allocator.
#[cfg(not(feature = "alloc"))]
pub trait Ownable {}

#[cfg(not(feature = "alloc"))]
impl<T: ?Sized> Ownable for T {}

/// Shows a haystack as a literal, where `Debug` would show bytes as a list of numbers.
pub struct Quoted<'h, H: ?Sized>(pub &'h H);

impl<H: EncodedHaystack + ?Sized> fmt::Debug for Quoted<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.quote(f)
    }
}

/// The start and end of `group`, if `slots` has such a group and it is set.
#[inline]
pub fn group_span(slots: &[usize], group: usize) -> Option<(usize, usize)> {
    if group < slots.len() / 2 && slots[2 * group] != UNSET {
        Some((slots[2 * group], slots[2 * group + 1]))
    } else {
        None
    }
}

/// The text of a group that every match sets.
#[inline]
pub fn required_group<'h, H: EncodedHaystack + ?Sized>(
    haystack: &'h H,
    slots: &[usize],
    group: usize,
) -> &'h H {
    match slots.get(group.wrapping_mul(2)..) {
        Some(&[start, end, ..]) => haystack.part(start, end),
        _ => haystack.part(0, 0),
    }
}

/// The text of a group, if it is set.
#[inline]
pub fn optional_group<'h, H: EncodedHaystack + ?Sized>(
    haystack: &'h H,
    slots: &[usize],
    group: usize,
) -> Option<&'h H> {
    let (start, end) = group_span(slots, group)?;
    Some(haystack.part(start, end))
}

/// The first of `groups` that is set, or a number that no group has.
#[inline]
pub fn first_set(slots: &[usize], groups: &[usize]) -> usize {
    groups.iter().copied().find(|&group| group_span(slots, group).is_some()).unwrap_or(slots.len())
}
