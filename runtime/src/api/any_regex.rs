//! One type for every pattern.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::erased::ErasedPattern;
use super::haystack::EncodedHaystack;
use super::input::IntoInput;
use super::iter::{Finder, Matches, Split, Splitter, TryMatches, TrySplit};
use super::matched::Match;
use super::methods::{
    find_methods, in_pass, let_re, replace_by_text_methods, split_methods, twins,
};
use super::searcher::{Searcher, Start};
#[cfg(feature = "alloc")]
use super::{
    any_captures::AnyCaptures,
    any_iter::{AnyCaptureMatches, TryAnyCaptureMatches},
    methods::{by_kind, replace_by_closure_methods, substitute_methods},
    replace::{self, LiteralText},
    sink::Sink,
    template::{Substitution, Template, TemplateError},
};
use super::{cursor, groups};
use ctpcre_engines::engine::protocol::{Flags, Outcome};
use ctpcre_engines::state::AnyState;

/// Any pattern that searches `H`, for statics and tables. [`Regex::erase`](crate::Regex::erase)
/// makes one.
///
/// It has the methods of [`Regex`](crate::Regex) but those for callouts. Each search costs one
/// indirect call more.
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
///
/// # Captures and size
///
/// Its captures are [`AnyCaptures`](crate::AnyCaptures), which have no typed fields. The methods
/// that use them need `alloc`.
///
/// A pattern with groups has a second matcher to record them. That is never built without
/// `alloc`, and with `lto = true` it is left out of a program that reads the groups of no
/// `AnyRegex`. Any other program links it.
pub struct AnyRegex<H: ?Sized = str> {
    pattern: ErasedPattern,
    haystack: PhantomData<fn(&H)>,
}

/// The searches that give captures.
#[cfg(feature = "alloc")]
macro_rules! capture_methods {
    ($pass:ident) => {
        twins! {
            $pass;
            /// The leftmost match, with its groups. Needs `alloc`.
            ///
            /// ```
            #[doc = let_re!(r"(?<user>\w+)@([\w.]+)", erased)]
            /// let m = re.captures("<al@example.org>").unwrap();
            /// assert_eq!((&m["user"], &m[2]), ("al", "example.org"));
            /// ```
            #[must_use]
            fn captures<'h>(&self, haystack: impl IntoInput<'h, H>) -> Option<AnyCaptures<'h, H>>;
            /// assert_eq!(&pcre!(r"(\d+)").erase().try_captures("route 66")?.unwrap()[1], "66");
            fn try_captures {
                self.try_captures_iter(haystack).try_next()
            }
        }

        twins! {
            $pass;
            /// As [`captures`](Self::captures), for a match that runs from the search's start to
            /// the haystack's end. Needs `alloc`.
            ///
            /// ```
            #[doc = let_re!("2|20", erased)]
            /// assert!(re.full_match("20").is_some() && re.full_match("200").is_none());
            /// ```
            #[must_use]
            fn full_match<'h>(&self, haystack: impl IntoInput<'h, H>) -> Option<AnyCaptures<'h, H>>;
            /// assert!(pcre!(r"\d+").erase().try_full_match("66\n")?.is_none());
            fn try_full_match {
                self.try_captures(haystack.into().anchored().with(Flags::TO_END))
            }
        }

        in_pass! {$pass {
        /// The captures of each match that [`find_iter`](Self::find_iter) gives. Needs `alloc`.
        ///
        /// ```
        #[doc = let_re!(r"\w+=(\w+)", erased)]
        /// let values: String = re.captures_iter("a=1 b=2").map(|m| m[1].to_owned()).collect();
        /// assert_eq!(values, "12");
        /// ```
        ///
        /// # Panics
        ///
        /// The iterator panics where [`try_captures_iter`](Self::try_captures_iter) yields an
        /// error.
        #[inline]
        pub fn captures_iter<'h>(
            &self,
            haystack: impl IntoInput<'h, H>,
        ) -> AnyCaptureMatches<'h, H> {
            AnyCaptureMatches(self.try_captures_iter(haystack))
        }
        } {
        /// As [`captures_iter`](Self::captures_iter), but an error is yielded once and ends the
        /// iterator.
        ///
        /// ```
        #[doc = let_re!(r"(\w+)=", erased)]
        /// let keys: Result<Vec<_>, _> = re.try_captures_iter("a=1 b=2").collect();
        /// assert_eq!(&keys.unwrap()[1][1], "b");
        /// ```
        #[inline]
        pub fn try_captures_iter<'h>(
            &self,
            haystack: impl IntoInput<'h, H>,
        ) -> TryAnyCaptureMatches<'h, H> {
            TryAnyCaptureMatches::new(self.pattern, haystack.into())
        }
        }}
    };
}

/// # Searching, splitting and replacing
impl<H: EncodedHaystack + ?Sized> AnyRegex<H> {
    pub(super) const fn new(pattern: ErasedPattern) -> Self {
        Self { pattern, haystack: PhantomData }
    }

    find_methods!(plain, erased, H);
    #[cfg(feature = "alloc")]
    capture_methods!(plain);
    split_methods!(plain, erased, H);
    replace_by_text_methods!(plain, erased, H);
    #[cfg(feature = "alloc")]
    replace_by_closure_methods!(plain, erased, H, AnyCaptures<'h, H>);
    #[cfg(feature = "alloc")]
    substitute_methods!(plain, erased, H, ());

    /// Checks text as a [`Template`] for this pattern, as
    /// [`Regex::template`](crate::Regex::template) does. Needs `alloc`.
    ///
    /// ```
    /// let re = ctpcre::pcre!(r"(\d+)").erase();
    /// assert_eq!(re.substitute("a 1", re.template("#$1")?), "a #1");
    /// # Ok::<(), ctpcre::TemplateError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it names a group that the pattern lacks, or leaves a `${` open.
    #[cfg(feature = "alloc")]
    pub fn template<T: AsRef<H::Written>>(&self, text: T) -> Result<Template<T>, TemplateError> {
        Template::new(text, self.pattern.details().names, self.captures_len())
    }

    /// The number of groups, group 0 included.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!("(a)|(?:b)").erase().captures_len(), 2);
    /// ```
    #[must_use]
    pub const fn captures_len(&self) -> usize {
        self.pattern.captures_len()
    }

    /// The name of each group in order of number, from 0: `None` for one that has none.
    ///
    /// ```
    /// assert!(ctpcre::pcre!("(a)(?<x>b)").erase().capture_names().eq([None, None, Some("x")]));
    /// ```
    pub fn capture_names(
        &self,
    ) -> impl ExactSizeIterator<Item = Option<&'static str>> + FusedIterator + Clone + use<H> {
        groups::capture_names(self.pattern.details().names, self.captures_len())
    }

    /// The pattern, as [`Regex::as_str`](crate::Regex::as_str) gives it.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!(r"\d+").erase().as_str(), r"\d+");
    /// ```
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        self.pattern.source
    }
}

/// # The same without a panic
impl<H: EncodedHaystack + ?Sized> AnyRegex<H> {
    find_methods!(fallible, erased, H);
    #[cfg(feature = "alloc")]
    capture_methods!(fallible);
    split_methods!(fallible, erased, H);
    replace_by_text_methods!(fallible, erased, H);
    #[cfg(feature = "alloc")]
    replace_by_closure_methods!(fallible, erased, H, AnyCaptures<'h, H>);
    #[cfg(feature = "alloc")]
    substitute_methods!(fallible, erased, H, ());
}

impl<H: EncodedHaystack + ?Sized> Searcher for AnyRegex<H> {
    type Haystack = H;
    type State = AnyState;

    #[inline]
    fn is_utf8(&self) -> bool {
        self.pattern.is_utf8
    }

    #[inline]
    fn search(
        &self,
        haystack: &[u8],
        start: Start,
        span: &mut [usize; 2],
        state: &mut AnyState,
    ) -> Outcome {
        self.pattern.search(haystack, start, span, state)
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
        f.debug_tuple("AnyRegex").field(&self.pattern.source).finish()
    }
}

impl<H: ?Sized> fmt::Display for AnyRegex<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.pattern.source)
    }
}
