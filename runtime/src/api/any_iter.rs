//! The captures of an [`AnyRegex`](crate::AnyRegex), one match after another.

use core::fmt;
use core::iter::FusedIterator;

use super::any_captures::AnyCaptures;
use super::cursor::Cursor;
use super::erased::{Details, ErasedPattern, copy_groups};
use super::error::{MatchError, answer, or_panic};
use super::haystack::EncodedHaystack;
use super::input::Input;
use ctpcre_engines::state::{AnyState, SearchState};

/// The captures of every match up to an error, from
/// [`AnyRegex::try_captures_iter`](crate::AnyRegex::try_captures_iter).
///
/// ```
/// let mut matches = ctpcre::pcre!(r"(\d)").erase().try_captures_iter("a1");
/// assert_eq!(&matches.next().unwrap().unwrap()[1], "1");
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct TryAnyCaptureMatches<'h, H: ?Sized = str> {
    pattern: ErasedPattern,
    details: Details,
    cursor: Cursor<'h, H>,
    state: AnyState,
}

impl<'h, H: EncodedHaystack + ?Sized> TryAnyCaptureMatches<'h, H> {
    #[inline]
    pub(super) fn new(pattern: ErasedPattern, input: Input<'h, H>) -> Self {
        let cursor = Cursor::new(input, pattern.is_utf8);
        Self { pattern, details: pattern.details(), cursor, state: AnyState::NEW }
    }

    #[inline]
    pub(super) fn try_next(&mut self) -> Result<Option<AnyCaptures<'h, H>>, MatchError> {
        let Self { pattern, details, cursor, state } = self;
        if !cursor.begin()? {
            return Ok(None);
        }
        let (haystack, start) = (cursor.input.haystack, cursor.start());
        let found = AnyCaptures::search(haystack, details.names, pattern.captures_len(), |slots| {
            answer(match details.search {
                Some(search) => {
                    search(pattern.source.as_ptr().addr(), haystack.raw(), start, slots, state)
                }
                None => {
                    let mut span = [0; 2];
                    let outcome = pattern.search(haystack.raw(), start, &mut span, state);
                    copy_groups(&span, slots);
                    outcome
                }
            })
        });
        if let Ok(Some(captures)) = &found {
            let whole = captures.whole();
            cursor.advance(whole.start, whole.end);
        }
        found
    }
}

impl<'h, H: EncodedHaystack + ?Sized> Iterator for TryAnyCaptureMatches<'h, H> {
    type Item = Result<AnyCaptures<'h, H>, MatchError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.try_next().transpose()
    }
}

impl<H: EncodedHaystack + ?Sized> FusedIterator for TryAnyCaptureMatches<'_, H> {}

impl<H: ?Sized> Clone for TryAnyCaptureMatches<'_, H> {
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), state: self.state.clone(), ..*self }
    }
}

impl<H: EncodedHaystack + ?Sized> fmt::Debug for TryAnyCaptureMatches<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TryAnyCaptureMatches").field(&self.cursor.input).finish()
    }
}

/// The captures of every match, from [`AnyRegex::captures_iter`](crate::AnyRegex::captures_iter).
///
/// ```
/// use ctpcre::{AnyCaptureMatches, pcre};
///
/// fn tags(text: &str) -> AnyCaptureMatches<'_> {
///     pcre!(r"#(?<name>\w+)").erase().captures_iter(text)
/// }
/// assert_eq!(&tags("#a #b").last().unwrap()["name"], "b");
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct AnyCaptureMatches<'h, H: ?Sized = str>(pub(super) TryAnyCaptureMatches<'h, H>);

impl<'h, H: EncodedHaystack + ?Sized> Iterator for AnyCaptureMatches<'h, H> {
    type Item = AnyCaptures<'h, H>;

    #[inline]
    #[track_caller]
    fn next(&mut self) -> Option<Self::Item> {
        or_panic(self.0.try_next())
    }
}

impl<H: EncodedHaystack + ?Sized> FusedIterator for AnyCaptureMatches<'_, H> {}

impl<H: ?Sized> Clone for AnyCaptureMatches<'_, H> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<H: EncodedHaystack + ?Sized> fmt::Debug for AnyCaptureMatches<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyCaptureMatches").field(&self.0.cursor.input).finish()
    }
}
