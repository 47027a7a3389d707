//! The iterators that ask the caller at each `(?C…)`.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::callout::{Callout, CalloutAction};
use super::callout_search::{Searched, next};
use super::captures::Captures;
use super::cursor::Cursor;
use super::error::{MatchError, or_panic};
use super::input::IntoInput;
use super::pattern::EncodedPattern;
use super::regex::Regex;

/// # Callouts while iterating
impl<P: EncodedPattern> Regex<P> {
    /// As [`captures_iter`](Self::captures_iter), and `callout` decides at each `(?C…)` how the
    /// search goes on. [`CalloutAction::Abort`] ends the iterator.
    ///
    /// ```
    /// use ctpcre::CalloutAction::{Continue, Fail};
    ///
    /// let number = ctpcre::pcre!(r"\b(?<n>\d++)(?C)");
    /// let bytes = number.captures_iter_with_callouts("7 300 200", |callout| {
    ///     callout.get(1).unwrap().as_str().parse::<u8>().map_or(Fail, |_| Continue)
    /// });
    /// assert!(bytes.map(|m| m.n).eq(["7", "200"]));
    /// ```
    ///
    /// # Panics
    ///
    /// The iterator panics where
    /// [`try_captures_iter_with_callouts`](Self::try_captures_iter_with_callouts) yields an error.
    #[inline]
    pub fn captures_iter_with_callouts<'h, F>(
        &self,
        haystack: impl IntoInput<'h, P::Text>,
        callout: F,
    ) -> CalloutMatches<'h, P, F>
    where
        F: FnMut(&Callout<'_, 'h, P::Text>) -> CalloutAction,
    {
        CalloutMatches(self.try_captures_iter_with_callouts(haystack, callout))
    }

    /// As [`captures_iter_with_callouts`](Self::captures_iter_with_callouts), but an error is
    /// yielded once and ends the iterator.
    ///
    /// ```
    /// let re = ctpcre::pcre!("a(?C)");
    /// let all = re.try_captures_iter_with_callouts("aa", |_| ctpcre::CalloutAction::Continue);
    /// assert_eq!(all.collect::<Result<Vec<_>, _>>().unwrap().len(), 2);
    /// ```
    #[inline]
    pub fn try_captures_iter_with_callouts<'h, F>(
        &self,
        haystack: impl IntoInput<'h, P::Text>,
        callout: F,
    ) -> TryCalloutMatches<'h, P, F>
    where
        F: FnMut(&Callout<'_, 'h, P::Text>) -> CalloutAction,
    {
        let cursor = Cursor::new(haystack.into(), P::IS_UTF8);
        TryCalloutMatches { pattern: PhantomData, cursor, callout, is_aborted: false }
    }
}

/// The captures of every match, from
/// [`captures_iter_with_callouts`](Regex::captures_iter_with_callouts). `F` is the closure.
///
/// ```
/// use ctpcre::CalloutAction::{Abort, Continue};
///
/// let mut words = ctpcre::pcre!(r"(?C)\w+").captures_iter_with_callouts("to be or", |callout| {
///     if callout.position() < 5 { Continue } else { Abort }
/// });
/// assert_eq!(words.by_ref().count(), 2);
/// assert!(words.is_aborted());
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct CalloutMatches<'h, P: EncodedPattern, F>(TryCalloutMatches<'h, P, F>);

/// The captures of every match up to an error, from
/// [`try_captures_iter_with_callouts`](Regex::try_captures_iter_with_callouts).
///
/// ```
/// let re = ctpcre::pcre!("a(?C)");
/// let mut all = re.try_captures_iter_with_callouts("a", |_| ctpcre::CalloutAction::Abort);
/// assert!(all.next().is_none() && all.is_aborted());
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct TryCalloutMatches<'h, P: EncodedPattern, F> {
    pattern: PhantomData<fn() -> P>,
    cursor: Cursor<'h, P::Text>,
    callout: F,
    is_aborted: bool,
}

impl<P: EncodedPattern, F> CalloutMatches<'_, P, F> {
    /// Whether [`CalloutAction::Abort`] has ended it.
    #[must_use]
    pub const fn is_aborted(&self) -> bool {
        self.0.is_aborted
    }
}

impl<P: EncodedPattern, F> TryCalloutMatches<'_, P, F> {
    /// Whether [`CalloutAction::Abort`] has ended it.
    #[must_use]
    pub const fn is_aborted(&self) -> bool {
        self.is_aborted
    }
}

impl<'h, P: EncodedPattern, F> Iterator for CalloutMatches<'h, P, F>
where
    F: FnMut(&Callout<'_, 'h, P::Text>) -> CalloutAction,
{
    type Item = Captures<'h, P>;

    #[inline]
    #[track_caller]
    fn next(&mut self) -> Option<Self::Item> {
        or_panic(self.0.next().transpose())
    }
}

impl<'h, P: EncodedPattern, F> Iterator for TryCalloutMatches<'h, P, F>
where
    F: FnMut(&Callout<'_, 'h, P::Text>) -> CalloutAction,
{
    type Item = Result<Captures<'h, P>, MatchError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let searched = next(&mut self.cursor, &mut self.callout);
        self.is_aborted |= matches!(searched, Ok(Searched::Aborted));
        searched.map(Searched::captures).transpose()
    }
}

impl<P: EncodedPattern, F> FusedIterator for CalloutMatches<'_, P, F> where Self: Iterator {}

impl<P: EncodedPattern, F> FusedIterator for TryCalloutMatches<'_, P, F> where Self: Iterator {}

impl<P: EncodedPattern, F> fmt::Debug for CalloutMatches<'_, P, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CalloutMatches").field(&self.0.cursor.input).finish()
    }
}

impl<P: EncodedPattern, F> fmt::Debug for TryCalloutMatches<'_, P, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TryCalloutMatches").field(&self.cursor.input).finish()
    }
}
