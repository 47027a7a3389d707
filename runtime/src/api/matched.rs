//! A span of a haystack.

use core::fmt;
use core::ops::Range;

use super::haystack::{EncodedHaystack, Quoted, Storage, group_span};

/// Where a pattern, or one of its groups, matched. Offsets count code units, which are
/// bytes except in UTF-16 and UTF-32.
///
/// Two matches are equal if they hold the same text at the same place.
///
/// ```
/// let m = ctpcre::pcre!(r"\d+").find("é 42").unwrap();
/// assert_eq!((m.range(), m.as_str()), (3..5, "42"));
/// ```
pub struct Match<'h, H: ?Sized = str> {
    pub(super) haystack: &'h H,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<'h, H: EncodedHaystack + ?Sized> Match<'h, H> {
    /// The group that `slots` records, if it is set.
    #[inline]
    pub(super) fn of_group(haystack: &'h H, slots: &[usize], group: usize) -> Option<Self> {
        let (start, end) = group_span(slots, group)?;
        Some(Self { haystack, start, end })
    }

    /// The first group called `name` that is set.
    pub(super) fn of_name(
        haystack: &'h H,
        slots: &[usize],
        names: &[(&str, usize)],
        name: &str,
    ) -> Option<Self> {
        let mut namesakes = names.iter().filter(|entry| entry.0 == name);
        namesakes.find_map(|entry| Self::of_group(haystack, slots, entry.1))
    }

    /// The offset of the first unit.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!("b+").find("abbc").unwrap().start(), 1);
    /// ```
    #[inline]
    #[must_use]
    pub const fn start(&self) -> usize {
        self.start / H::UNIT
    }

    /// The offset after the last unit.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!("b+").find("abbc").unwrap().end(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub const fn end(&self) -> usize {
        self.end / H::UNIT
    }

    /// `start()..end()`.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!("b+").find("abbc").unwrap().range(), 1..3);
    /// ```
    #[inline]
    #[must_use]
    pub const fn range(&self) -> Range<usize> {
        self.start()..self.end()
    }

    /// The length in code units.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!("é").find("café").unwrap().len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        (self.end - self.start) / H::UNIT
    }

    /// Whether the match holds no text.
    ///
    /// ```
    /// assert!(ctpcre::pcre!(r"\b").find("word").unwrap().is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The bytes that matched.
    ///
    /// ```
    /// let m = ctpcre::pcre!(br"\xFF+").find(b"a\xFF\xFF").unwrap();
    /// assert_eq!(m.as_bytes(), [0xFF, 0xFF]);
    /// ```
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.haystack.raw().part(self.start, self.end)
    }

    #[inline]
    pub(super) fn text(&self) -> &'h H {
        self.haystack.part(self.start, self.end)
    }
}

impl<'h> Match<'h, str> {
    /// The text that matched.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!("b+").find("abbc").unwrap().as_str(), "bb");
    /// ```
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'h str {
        self.text()
    }
}

impl<H: EncodedHaystack + ?Sized> AsRef<H> for Match<'_, H> {
    #[inline]
    fn as_ref(&self) -> &H {
        self.text()
    }
}

impl<H: ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Match<'_, H> {}

impl<H: EncodedHaystack + ?Sized> PartialEq for Match<'_, H> {
    fn eq(&self, other: &Self) -> bool {
        self.range() == other.range() && self.as_bytes() == other.as_bytes()
    }
}

impl<H: EncodedHaystack + ?Sized> Eq for Match<'_, H> {}

impl<H: EncodedHaystack + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Match({:?} at {:?})", Quoted(self.text()), self.range())
    }
}

impl fmt::Display for Match<'_, str> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text())
    }
}
