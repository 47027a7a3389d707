//! A compiled pattern and its searches.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::any_regex::AnyRegex;
use super::captures::{self, Captures};
use super::cursor::{self, Cursor};
use super::erased::ErasedPattern;
use super::error::MatchError;
use super::groups;
use super::haystack::Storage;
use super::input::IntoInput;
use super::iter::{
    CaptureMatches, Capturer, Finder, Matches, Split, Splitter, TryCaptureMatches, TryMatches,
    TrySplit,
};
use super::matched::Match;
use super::methods::{
    find_methods, in_pass, let_re, replace_by_closure_methods, replace_by_text_methods,
    split_methods, substitute_methods, twins,
};
use super::pattern::EncodedPattern;
use super::replace;
use super::searcher::{Searcher, Start, search_span};
use super::sink::Sink;
use super::template::literal::Fit;
use super::template::{Substitution, Template, TemplateError};
#[cfg(feature = "alloc")]
use super::{methods::by_kind, replace::LiteralText};
use ctpcre_engines::engine::protocol::{Flags, Outcome, Slots};
use ctpcre_engines::state::SearchState;

/// A pattern that [`pcre!`](crate::pcre) has compiled. It is zero-sized: `P` stands for its code.
///
/// Every searching method takes a reference to anything that is `AsRef<str>` (`AsRef<[u8]>` for
/// a pattern on bytes), or an [`Input`](crate::Input). That is what `impl IntoInput` says
/// here; in your own signatures, write `impl Into<Input>`.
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
pub const fn new_regex<P: EncodedPattern>() -> Regex<P> {
    Regex(PhantomData)
}

/// # Searching, splitting and replacing
impl<P: EncodedPattern> Regex<P> {
    find_methods!(plain, typed, P::Text);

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
    #[doc(alias = "captures_at")]
    pub fn captures<'h>(&self, haystack: impl IntoInput<'h, P::Text>) -> Option<Captures<'h, P>> {
        captures::next::<P, true>(&mut Cursor::new(haystack.into(), P::IS_UTF8), &mut {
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
    pub fn full_match<'h>(&self, haystack: impl IntoInput<'h, P::Text>) -> Option<Captures<'h, P>> {
        self.captures(haystack.into().anchored().with(Flags::TO_END))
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
        haystack: impl IntoInput<'h, P::Text>,
    ) -> CaptureMatches<'h, P> {
        CaptureMatches(Capturer::new(haystack.into()))
    }

    split_methods!(plain, typed, P::Text);
    replace_by_text_methods!(plain, typed, P::Text);
    replace_by_closure_methods!(plain, typed, P::Text, Captures<'h, P>);
    substitute_methods!(plain, typed, P::Text, Fit::<P, T>::CHECK);

    /// Checks text that is known only at run time as a [`Template`] for this pattern. It may be
    /// owned or borrowed.
    ///
    /// ```
    /// let re = ctpcre::pcre!(r"(?<n>\d+)");
    /// let template = re.template("#$n")?;
    /// assert_eq!(re.substitute_all("1 2", template), "#1 #2");
    /// assert!(re.template("#$m").is_err());
    /// # Ok::<(), ctpcre::TemplateError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it names a group that the pattern lacks, or leaves a `${` open.
    pub fn template<T: AsRef<<P::Text as Storage>::Written>>(
        &self,
        text: T,
    ) -> Result<Template<T>, TemplateError> {
        Template::new(text, P::NAMES, self.captures_len())
    }

    /// The number of groups, group 0 included.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!("(a)|(?:b)").captures_len(), 2);
    /// ```
    #[must_use]
    pub const fn captures_len(&self) -> usize {
        P::AllSlots::LEN / 2
    }

    /// The name of each group in order of number, from 0: `None` for one that has none.
    ///
    /// ```
    /// assert!(ctpcre::pcre!("(a)(?<x>b)").capture_names().eq([None, None, Some("x")]));
    /// ```
    pub fn capture_names(
        &self,
    ) -> impl ExactSizeIterator<Item = Option<&'static str>> + FusedIterator + Clone + use<P> {
        groups::capture_names(P::NAMES, self.captures_len())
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
    pub const fn erase(&self) -> AnyRegex<P::Text> {
        AnyRegex::new(ErasedPattern::new::<P>())
    }
}

/// # The same without a panic
impl<P: EncodedPattern> Regex<P> {
    find_methods!(fallible, typed, P::Text);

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
        haystack: impl IntoInput<'h, P::Text>,
    ) -> Result<Option<Captures<'h, P>>, MatchError> {
        captures::try_next::<P, true>(&mut Cursor::new(haystack.into(), P::IS_UTF8), &mut {
            P::State::NEW
        })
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
        haystack: impl IntoInput<'h, P::Text>,
    ) -> Result<Option<Captures<'h, P>>, MatchError> {
        self.try_captures(haystack.into().anchored().with(Flags::TO_END))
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
        haystack: impl IntoInput<'h, P::Text>,
    ) -> TryCaptureMatches<'h, P> {
        TryCaptureMatches(Capturer::new(haystack.into()))
    }

    split_methods!(fallible, typed, P::Text);
    replace_by_text_methods!(fallible, typed, P::Text);
    replace_by_closure_methods!(fallible, typed, P::Text, Captures<'h, P>);
    substitute_methods!(fallible, typed, P::Text, Fit::<P, T>::CHECK);
}

impl<P: EncodedPattern> Searcher for Regex<P> {
    type Haystack = P::Text;
    type State = P::State;

    #[inline]
    fn is_utf8(&self) -> bool {
        P::IS_UTF8
    }

    #[inline]
    fn search(
        &self,
        haystack: &[u8],
        start: Start,
        span: &mut [usize; 2],
        state: &mut P::State,
    ) -> Outcome {
        search_span::<P>(haystack, start, span, state)
    }
}

impl<P: EncodedPattern> From<Regex<P>> for AnyRegex<P::Text> {
    fn from(regex: Regex<P>) -> Self {
        regex.erase()
    }
}

impl<P> Clone for Regex<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Regex<P> {}

impl<P: EncodedPattern> fmt::Debug for Regex<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&P::SOURCE).finish()
    }
}

impl<P: EncodedPattern> fmt::Display for Regex<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(P::SOURCE)
    }
}
