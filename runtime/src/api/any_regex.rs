//! One type for every pattern.

use core::fmt;
use core::marker::PhantomData;

use super::cursor::{self, Searcher};
use super::haystack::Haystack;
use super::input::Input;
use super::iter::{Finder, Matches, Split, Splitter, TryMatches, TrySplit};
use super::matched::Match;
use super::pattern::Pattern;
use super::regex::{Regex, search_span};
use super::span_methods::{let_re, span_methods, twins};
use crate::engine::protocol::{Flags, Outcome};
use crate::state::{AnyState, SearchState};

/// Any pattern that searches `H`, for statics and tables. [`Regex::erase`] makes one.
///
/// It has the methods that need no captures. Each search costs one indirect call more.
///
/// ```
/// use ctpcre::{AnyRegex, pcre};
///
/// static KINDS: [(&str, AnyRegex); 2] =
///     [("number", pcre!(r"^\d+$").erase()), ("word", pcre!(r"^\w+$").erase())];
///
/// let kind = KINDS.iter().find(|(_, regex)| regex.is_match("abc"));
/// assert_eq!(kind.unwrap().0, "word");
/// ```
pub struct AnyRegex<H: ?Sized = str> {
    search: fn(&[u8], usize, Flags, &mut [usize; 2], &mut AnyState) -> Outcome,
    source: &'static str,
    is_utf8: bool,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized> AnyRegex<H> {
    pub(super) const fn new<P: Pattern<Haystack = H>>() -> Self {
        Self {
            search: search_erased::<P>,
            source: P::SOURCE,
            is_utf8: P::IS_UTF8,
            haystack: PhantomData,
        }
    }

    /// The pattern, as [`Regex::as_str`] gives it.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!(r"\d+").erase().as_str(), r"\d+");
    /// ```
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        self.source
    }

    span_methods!(H, ".erase()");
}

fn search_erased<P: Pattern>(
    haystack: &[u8],
    from: usize,
    flags: Flags,
    span: &mut [usize; 2],
    any: &mut AnyState,
) -> Outcome {
    let mut state = P::State::NEW;
    state.swap(any);
    let outcome = search_span::<P>(haystack, from, flags, span, &mut state);
    state.swap(any);
    outcome
}

impl<H: Haystack + ?Sized> Searcher for AnyRegex<H> {
    type Haystack = H;
    type State = AnyState;

    #[inline]
    fn is_utf8(&self) -> bool {
        self.is_utf8
    }

    #[inline]
    fn search(
        &self,
        haystack: &[u8],
        from: usize,
        flags: Flags,
        span: &mut [usize; 2],
        state: &mut AnyState,
    ) -> Outcome {
        (self.search)(haystack, from, flags, span, state)
    }
}

impl<P: Pattern> From<Regex<P>> for AnyRegex<P::Haystack> {
    fn from(regex: Regex<P>) -> Self {
        regex.erase()
    }
}

impl<H: ?Sized> Clone for AnyRegex<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for AnyRegex<H> {}

impl<H: ?Sized> fmt::Debug for AnyRegex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyRegex").field(&self.source).finish()
    }
}

impl<H: ?Sized> fmt::Display for AnyRegex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.source)
    }
}
