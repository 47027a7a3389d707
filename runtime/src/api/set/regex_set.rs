//! A compiled set and its searches.

use core::fmt;
use core::marker::PhantomData;

use super::iter::{
    SetCaptureMatches, SetCursor, SetIndexes, SetMatches, TrySetCaptureMatches, TrySetMatches,
    captures,
};
use super::member::{member, source};
use super::pattern_set::{PatternSet, RuleBits, survey};
use crate::api::any_regex::AnyRegex;
use crate::api::error::{MatchError, answer};
use crate::api::haystack::Storage;
use crate::api::input::{Input, IntoInput};
use crate::api::methods::twins;
use ctpcre_engines::many::Goal;

/// Patterns that [`pcre_set!`](crate::pcre_set) has compiled together. It is zero-sized: `S`
/// stands for their code and tables.
///
/// Each answer is what the patterns would give if they were asked one by one, and one pass over
/// the haystack serves most of them. A pattern is known by its index in the list. No method needs
/// `alloc`.
///
/// ```
/// let rules = ctpcre::pcre_set!([r"\d{4}-\d\d", r"(?i)error", r"\b(\w+) \1\b"], multiline);
/// assert!(rules.matches("Error on 2026-12").eq([0, 1]));
/// assert_eq!(size_of_val(&rules), 0);
/// ```
pub struct RegexSet<S>(PhantomData<fn() -> S>);

/// The one value of a set's type.
#[inline]
pub const fn new_set<S: PatternSet>() -> RegexSet<S> {
    RegexSet(PhantomData)
}

/// The methods that have `try_` twins.
macro_rules! searches {
    ($pass:ident) => {
        twins! {
            $pass;
            /// Whether any pattern matches.
            ///
            /// ```
            /// let spam = ctpcre::pcre_set!([r"(?i)act now", r"\$\d{6,}"]);
            /// assert!(spam.is_match("Win $1000000") && !spam.is_match("Lunch?"));
            /// ```
            #[must_use]
            fn is_match<'h>(&self, haystack: impl IntoInput<'h, S::Haystack>) -> bool;
            /// assert!(ctpcre::pcre_set!(["a", "b"]).try_is_match("b")?);
            fn try_is_match {
                Ok(Self::survey(haystack.into(), Goal::Any, &mut { S::Bits::CLEAR })?.is_some())
            }
        }

        twins! {
            $pass;
            /// The indexes of the patterns that match, ascending.
            ///
            /// ```
            /// let kinds = ctpcre::pcre_set!([r"^\d+$", r"^\w+$", r"^\s*$"]);
            /// assert!(kinds.matches("42").eq([0, 1]));
            /// ```
            fn matches<'h>(&self, haystack: impl IntoInput<'h, S::Haystack>) -> SetIndexes<S>;
            /// assert!(ctpcre::pcre_set!(["a", "b"]).try_matches("b")?.eq([1]));
            fn try_matches {
                let mut bits = S::Bits::CLEAR;
                Self::survey(haystack.into(), Goal::All, &mut bits)?;
                Ok(SetIndexes { bits, next: 0 })
            }
        }

        twins! {
            $pass;
            /// The lowest index that matches anywhere, as a list of rules is read, with the
            /// [captures](crate::AnyCaptures) of that pattern's leftmost match.
            ///
            /// ```
            /// let browsers = ctpcre::pcre_set!([r"Edg/(?<major>\d+)", r"Chrome/(?<major>\d+)"]);
            /// let (index, m) = browsers.first("Chrome/120.0 Edg/119.0").unwrap();
            /// assert_eq!((index, &m["major"]), (0, "119"));
            /// ```
            #[must_use]
            fn first<'h>(&self, haystack: impl IntoInput<'h, S::Haystack>)
                -> Option<(usize, S::Captures<'h>)>;
            /// assert_eq!(ctpcre::pcre_set!(["a", "b"]).try_first("ba")?.unwrap().0, 0);
            fn try_first {
                let input @ Input { haystack, from, flags } = haystack.into();
                let question = (haystack.raw(), from, flags);
                match Self::survey(input, Goal::Lowest, &mut { S::Bits::CLEAR })? {
                    Some((index, at)) => captures::<S>(haystack, index, question, at),
                    None => Ok(None),
                }
            }
        }
    };
}

/// # Searching
impl<S: PatternSet> RegexSet<S> {
    searches!(plain);

    /// Successive matches that do not overlap, each with its pattern's index: the leftmost, and
    /// among those the lowest index. Empty matches are as in [`Regex::find_iter`].
    ///
    /// [`Regex::find_iter`]: crate::Regex::find_iter
    ///
    /// ```
    /// let parts = ctpcre::pcre_set!([r"\d+", r"\w+"]);
    /// let found = parts.find_iter("a1 2b").map(|(index, m)| (index, m.as_str()));
    /// assert!(found.eq([(1, "a1"), (0, "2"), (1, "b")]));
    /// ```
    ///
    /// # Panics
    ///
    /// The iterator panics where [`try_find_iter`](Self::try_find_iter) yields an error.
    #[inline]
    pub fn find_iter<'h>(&self, haystack: impl IntoInput<'h, S::Haystack>) -> SetMatches<'h, S> {
        SetMatches(SetCursor::new(haystack.into()))
    }

    /// The [captures](crate::AnyCaptures) of each match that [`find_iter`](Self::find_iter) gives.
    ///
    /// ```
    /// let years = ctpcre::pcre_set!([r"(?<y>\d{4})-\d\d", r"\d\d/(?<y>\d{4})"]);
    /// let found = years.captures_iter("03/1999, 2026-12").map(|(_, m)| m["y"].to_owned());
    /// assert!(found.eq(["1999", "2026"]));
    /// ```
    ///
    /// # Panics
    ///
    /// The iterator panics where [`try_captures_iter`](Self::try_captures_iter) yields an error.
    #[inline]
    pub fn captures_iter<'h>(
        &self,
        haystack: impl IntoInput<'h, S::Haystack>,
    ) -> SetCaptureMatches<'h, S> {
        SetCaptureMatches(SetCursor::new(haystack.into()))
    }

    /// The number of patterns.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre_set!(["a", "b"]).len(), 2);
    /// ```
    #[must_use]
    pub const fn len(&self) -> usize {
        S::LEN
    }

    /// Whether there is no pattern. Such a set matches nothing.
    ///
    /// ```
    /// assert!(ctpcre::pcre_set!([]).is_empty());
    /// ```
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        S::LEN == 0
    }

    /// The pattern at `index`, to be searched for alone or shown.
    ///
    /// ```
    /// let rules = ctpcre::pcre_set!(["a+", r"\d"]);
    /// assert_eq!(rules.get(1).unwrap().as_str(), r"\d");
    /// assert!(rules.get(0).unwrap().is_match("aa") && rules.get(2).is_none());
    /// ```
    #[must_use]
    pub fn get(&self, index: usize) -> Option<AnyRegex<S::Haystack>> {
        member::<S>(index)
    }

    #[inline]
    fn survey(
        input: Input<'_, S::Haystack>,
        goal: Goal,
        matched: &mut S::Bits,
    ) -> Result<Option<(usize, usize)>, MatchError> {
        input.check(S::IS_UTF8)?;
        let found = survey::<S>((input.haystack.raw(), input.from, input.flags), goal, matched);
        found.or_else(|stop| answer(Err(stop)).map(|_| None))
    }
}

/// # The same without a panic
impl<S: PatternSet> RegexSet<S> {
    searches!(fallible);

    /// As [`find_iter`](Self::find_iter), but an error is yielded once and ends the iterator.
    ///
    /// ```
    /// let found: Result<Vec<_>, _> = ctpcre::pcre_set!(["a", "b"]).try_find_iter("ba").collect();
    /// assert_eq!(found.unwrap()[0].0, 1);
    /// ```
    #[inline]
    pub fn try_find_iter<'h>(
        &self,
        haystack: impl IntoInput<'h, S::Haystack>,
    ) -> TrySetMatches<'h, S> {
        TrySetMatches(SetCursor::new(haystack.into()))
    }

    /// As [`captures_iter`](Self::captures_iter), but an error is yielded once and ends the
    /// iterator.
    ///
    /// ```
    /// let (index, m) = ctpcre::pcre_set!(["a", "(b)"]).try_captures_iter("b").next().unwrap()?;
    /// assert_eq!((index, &m[1]), (1, "b"));
    /// # Ok::<(), ctpcre::MatchError>(())
    /// ```
    #[inline]
    pub fn try_captures_iter<'h>(
        &self,
        haystack: impl IntoInput<'h, S::Haystack>,
    ) -> TrySetCaptureMatches<'h, S> {
        TrySetCaptureMatches(SetCursor::new(haystack.into()))
    }
}

impl<S> Clone for RegexSet<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for RegexSet<S> {}

impl<S: PatternSet> fmt::Debug for RegexSet<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("RegexSet(")?;
        f.debug_list().entries((0..S::LEN).filter_map(source::<S>)).finish()?;
        f.write_str(")")
    }
}
