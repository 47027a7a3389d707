//! A compiled pattern and its searches.

use core::fmt;
use core::marker::PhantomData;

use super::any_regex::AnyRegex;
use super::captures::{self, Captures};
use super::cursor::{self, Cursor, Searcher};
use super::error::MatchError;
use super::input::Input;
use super::iter::{
    CaptureMatches, Capturer, Finder, Matches, Split, Splitter, TryCaptureMatches, TryMatches,
    TrySplit,
};
use super::matched::Match;
use super::pattern::Pattern;
use super::span_methods::{let_re, span_methods, twins};
use crate::engine::protocol::{Flags, Outcome, Slots};
use crate::state::SearchState;

/// A pattern that [`pcre!`](crate::pcre) has compiled. It is zero-sized: `P` stands for its code.
///
/// Every searching method takes a reference to anything that is `AsRef<str>` (`AsRef<[u8]>` for
/// a pattern on bytes), or an [`Input`].
///
/// `P` has no name unless you give it one. For a `static`, a `const` or a field, use a
/// [named pattern](crate::pcre#named-patterns) or [`erase`](Self::erase).
///
/// A search that reaches a limit never reports "no match". The plain method panics, and its
/// `try_` twin returns a [`MatchError`].
///
/// ```
/// let regex = ctpcre::pcre!(r"(?<key>\w+)=(?<value>\w*)");
/// assert!(regex.is_match("a=1"));
/// assert_eq!(regex.captures("a=1").unwrap().value, "1");
/// assert_eq!(size_of_val(&regex), 0);
/// ```
pub struct Regex<P>(PhantomData<fn() -> P>);

/// The one value of a pattern's type.
#[inline]
pub const fn new_regex<P: Pattern>() -> Regex<P> {
    Regex(PhantomData)
}

impl<P: Pattern> Regex<P> {
    span_methods!(P::Haystack, "");

    /// The leftmost match, with its groups.
    ///
    /// ```
    /// let address = ctpcre::pcre!(r"(?<user>\w+)@(?<host>[\w.]+)");
    /// let m = address.captures("<al@example.org>").unwrap();
    /// assert_eq!((m.user, m.host), ("al", "example.org"));
    /// ```
    ///
    /// # Panics
    ///
    /// Where [`try_captures`](Self::try_captures) returns an error.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn captures<'h>(
        &self,
        haystack: impl Into<Input<'h, P::Haystack>>,
    ) -> Option<Captures<'h, P>> {
        captures::next::<P, true>(&mut Cursor::new(haystack.into(), P::IS_UTF8), &mut {
            P::State::NEW
        })
    }

    /// As [`captures`](Self::captures), without the panic.
    ///
    /// ```
    /// let m = ctpcre::pcre!(r"(?<n>\d+)").try_captures("route 66")?;
    /// assert_eq!(m.unwrap().n, "66");
    /// # Ok::<(), ctpcre::MatchError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the search reaches a limit, or its start is past the end or inside a character.
    #[inline]
    pub fn try_captures<'h>(
        &self,
        haystack: impl Into<Input<'h, P::Haystack>>,
    ) -> Result<Option<Captures<'h, P>>, MatchError> {
        captures::try_next::<P, true>(&mut Cursor::new(haystack.into(), P::IS_UTF8), &mut {
            P::State::NEW
        })
    }

    /// As [`captures`](Self::captures), for a match that runs from the search's start to the
    /// haystack's end. The search backtracks to find one.
    ///
    /// ```
    /// let regex = ctpcre::pcre!("2|20");
    /// assert!(regex.full_match("20").is_some());
    /// assert!(regex.full_match("200").is_none());
    /// ```
    ///
    /// # Panics
    ///
    /// Where [`try_full_match`](Self::try_full_match) returns an error.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn full_match<'h>(
        &self,
        haystack: impl Into<Input<'h, P::Haystack>>,
    ) -> Option<Captures<'h, P>> {
        self.captures(haystack.into().anchored().with(Flags::TO_END))
    }

    /// As [`full_match`](Self::full_match), without the panic.
    ///
    /// ```
    /// assert!(ctpcre::pcre!(r"\d+").try_full_match("66\n")?.is_none());
    /// # Ok::<(), ctpcre::MatchError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the search reaches a limit, or its start is past the end or inside a character.
    #[inline]
    pub fn try_full_match<'h>(
        &self,
        haystack: impl Into<Input<'h, P::Haystack>>,
    ) -> Result<Option<Captures<'h, P>>, MatchError> {
        self.try_captures(haystack.into().anchored().with(Flags::TO_END))
    }

    /// The captures of each match that [`find_iter`](Self::find_iter) gives.
    ///
    /// ```
    /// let pair = ctpcre::pcre!(r"(\w+)=(\w+)");
    /// let pairs: Vec<_> = pair.captures_iter("a=1 b=2").map(|m| m.groups()).collect();
    /// assert_eq!(pairs, [("a", "1"), ("b", "2")]);
    /// ```
    ///
    /// # Panics
    ///
    /// The iterator panics where [`try_captures_iter`](Self::try_captures_iter) yields an error.
    #[inline]
    pub fn captures_iter<'h>(
        &self,
        haystack: impl Into<Input<'h, P::Haystack>>,
    ) -> CaptureMatches<'h, P> {
        CaptureMatches(Capturer::new(haystack.into()))
    }

    /// As [`captures_iter`](Self::captures_iter), but an error is yielded once and ends the
    /// iterator.
    ///
    /// ```
    /// let mut keys = String::new();
    /// for m in ctpcre::pcre!(r"(?<key>\w+)=").try_captures_iter("a=1 b=2") {
    ///     keys += m?.key;
    /// }
    /// assert_eq!(keys, "ab");
    /// # Ok::<(), ctpcre::MatchError>(())
    /// ```
    #[inline]
    pub fn try_captures_iter<'h>(
        &self,
        haystack: impl Into<Input<'h, P::Haystack>>,
    ) -> TryCaptureMatches<'h, P> {
        TryCaptureMatches(Capturer::new(haystack.into()))
    }

    /// The pattern, without its options. A byte that is not UTF-8 is spelt `\xHH`.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!(concat!(r"\d", "+"), ucp).as_str(), r"\d+");
    /// ```
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        P::SOURCE
    }

    /// The same pattern, in a type that all patterns share.
    ///
    /// ```
    /// const DIGIT: ctpcre::AnyRegex = ctpcre::pcre!(r"\d").erase();
    /// assert!(DIGIT.is_match("a1"));
    /// ```
    #[must_use]
    pub const fn erase(&self) -> AnyRegex<P::Haystack> {
        AnyRegex::new::<P>()
    }
}

/// Searches for the span alone, with the fewest slots that the pattern can do with.
#[inline]
pub(super) fn search_span<P: Pattern>(
    haystack: &[u8],
    from: usize,
    flags: Flags,
    span: &mut [usize; 2],
    state: &mut P::State,
) -> Outcome {
    let mut slots = P::SpanSlots::EMPTY;
    let outcome = P::search(haystack, from, flags, &mut slots, state);
    *span = [slots.read(0), slots.read(1)];
    outcome
}

impl<P: Pattern> Searcher for Regex<P> {
    type Haystack = P::Haystack;
    type State = P::State;

    #[inline]
    fn is_utf8(&self) -> bool {
        P::IS_UTF8
    }

    #[inline]
    fn search(
        &self,
        haystack: &[u8],
        from: usize,
        flags: Flags,
        span: &mut [usize; 2],
        state: &mut P::State,
    ) -> Outcome {
        search_span::<P>(haystack, from, flags, span, state)
    }
}

impl<P> Clone for Regex<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Regex<P> {}

impl<P: Pattern> fmt::Debug for Regex<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&P::SOURCE).finish()
    }
}

impl<P: Pattern> fmt::Display for Regex<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(P::SOURCE)
    }
}

/// Makes `Regex::MENTION` a valid expression, whatever type the user calls `Regex`.
///
/// A named pattern says `Regex<…>` whether or not that is imported. Where it is, the mention
/// keeps the import from being reported as unused.
pub trait Mention {
    /// Nothing.
    const MENTION: () = ();
}

impl<T> Mention for T {}

impl Regex<()> {
    /// Lets [`Mention`] infer this type's parameter.
    #[doc(hidden)]
    pub const MENTION: () = ();
}
