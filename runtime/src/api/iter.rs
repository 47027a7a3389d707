//! The iterators. Each plain one panics where its `Try` twin yields an error and ends.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::captures::{self, Captures};
use super::cursor::Cursor;
use super::error::{MatchError, or_panic};
use super::haystack::Storage;
use super::input::Input;
use super::matched::Match;
use super::pattern::EncodedPattern;
use super::searcher::Searcher;
use ctpcre_engines::state::SearchState;

/// Defines an iterator over a private state, with what all the iterators have in common.
macro_rules! iterator {
    ($(#[$doc:meta])* $name:ident<$param:ident: $bound:ident>($state:ident)) => {
        $(#[$doc])*
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $name<'h, $param: $bound>(pub(super) $state<'h, $param>);

        impl<$param: $bound> FusedIterator for $name<'_, $param> {}

        impl<$param: $bound> Clone for $name<'_, $param> {
            fn clone(&self) -> Self {
                Self($state { cursor: self.0.cursor.clone(), state: self.0.state.clone(), ..self.0 })
            }
        }

        impl<$param: $bound> fmt::Debug for $name<'_, $param> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0.cursor.input).finish()
            }
        }
    };
}

/// A search for spans in progress.
pub(super) struct Finder<'h, R: Searcher> {
    searcher: R,
    cursor: Cursor<'h, R::Haystack>,
    state: R::State,
}

impl<'h, R: Searcher> Finder<'h, R> {
    #[inline]
    pub(super) fn new(searcher: R, input: Input<'h, R::Haystack>) -> Self {
        Self { cursor: Cursor::new(input, searcher.is_utf8()), searcher, state: R::State::NEW }
    }
}

iterator! {
    /// Every match, from [`find_iter`](crate::Regex::find_iter). `R` is the regex's own type.
    ///
    /// ```
    /// use ctpcre::{AnyRegex, Matches, pcre};
    ///
    /// fn words(text: &str) -> Matches<'_, AnyRegex> {
    ///     pcre!(r"\w+").erase().find_iter(text)
    /// }
    /// assert_eq!(words("to be").count(), 2);
    /// ```
    Matches<R: Searcher>(Finder)
}

impl<'h, R: Searcher> Iterator for Matches<'h, R> {
    type Item = Match<'h, R::Haystack>;

    #[inline]
    #[track_caller]
    fn next(&mut self) -> Option<Self::Item> {
        or_panic(self.0.cursor.next_match(&self.0.searcher, &mut self.0.state))
    }
}

iterator! {
    /// Every match up to an error, from [`try_find_iter`](crate::Regex::try_find_iter).
    ///
    /// ```
    /// let mut matches = ctpcre::pcre!("a").try_find_iter(ctpcre::Input::new("a").start(2));
    /// assert!(matches.next().unwrap().is_err());
    /// assert!(matches.next().is_none());
    /// ```
    TryMatches<R: Searcher>(Finder)
}

impl<'h, R: Searcher> Iterator for TryMatches<'h, R> {
    type Item = Result<Match<'h, R::Haystack>, MatchError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.cursor.next_match(&self.0.searcher, &mut self.0.state).transpose()
    }
}

/// A search for captures in progress.
pub(super) struct Capturer<'h, P: EncodedPattern> {
    pattern: PhantomData<fn() -> P>,
    cursor: Cursor<'h, P::Text>,
    state: P::State,
}

impl<'h, P: EncodedPattern> Capturer<'h, P> {
    #[inline]
    pub(super) fn new(input: Input<'h, P::Text>) -> Self {
        Self { pattern: PhantomData, cursor: Cursor::new(input, P::IS_UTF8), state: P::State::NEW }
    }
}

iterator! {
    /// The captures of every match, from [`captures_iter`](crate::Regex::captures_iter).
    ///
    /// ```
    /// use ctpcre::{CaptureMatches, pcre};
    ///
    /// pcre! { const TAG: Regex<Tag> = r"#(?<name>\w+)"; }
    /// fn tags(text: &str) -> CaptureMatches<'_, Tag<'static>> {
    ///     TAG.captures_iter(text)
    /// }
    /// assert_eq!(tags("#a #b").last().unwrap().name, "b");
    /// ```
    CaptureMatches<P: EncodedPattern>(Capturer)
}

impl<'h, P: EncodedPattern> Iterator for CaptureMatches<'h, P> {
    type Item = Captures<'h, P>;

    #[inline]
    #[track_caller]
    fn next(&mut self) -> Option<Self::Item> {
        captures::next::<P, false>(&mut self.0.cursor, &mut self.0.state)
    }
}

iterator! {
    /// The captures of every match up to an error, from
    /// [`try_captures_iter`](crate::Regex::try_captures_iter).
    ///
    /// ```
    /// let mut matches = ctpcre::pcre!(r"(\d)").try_captures_iter("a1");
    /// assert_eq!(matches.next().unwrap().unwrap().groups(), ("1",));
    /// ```
    TryCaptureMatches<P: EncodedPattern>(Capturer)
}

impl<'h, P: EncodedPattern> Iterator for TryCaptureMatches<'h, P> {
    type Item = Result<Captures<'h, P>, MatchError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        captures::try_next::<P, false>(&mut self.0.cursor, &mut self.0.state).transpose()
    }
}

/// A split in progress.
pub(super) struct Splitter<'h, R: Searcher> {
    searcher: R,
    cursor: Cursor<'h, R::Haystack>,
    state: R::State,
    piece_start: usize,
    pieces_left: usize,
}

impl<'h, R: Searcher> Splitter<'h, R> {
    #[inline]
    pub(super) fn new(searcher: R, input: Input<'h, R::Haystack>, pieces: usize) -> Self {
        let cursor = Cursor::new(input, searcher.is_utf8());
        Self { searcher, cursor, state: R::State::NEW, piece_start: 0, pieces_left: pieces }
    }

    #[inline]
    fn next_piece(&mut self) -> Result<Option<&'h R::Haystack>, MatchError> {
        let pieces_left = core::mem::take(&mut self.pieces_left);
        let separator = match pieces_left {
            0 => return Ok(None),
            1 => self.cursor.begin().map(|_| None)?,
            _ => self.cursor.next_match(&self.searcher, &mut self.state)?,
        };
        let (haystack, start) = (self.cursor.input.haystack, self.piece_start);
        let Some(separator) = separator else {
            return Ok(Some(haystack.part(start, haystack.raw().len())));
        };
        self.piece_start = separator.end;
        self.pieces_left = pieces_left - 1;
        Ok(Some(haystack.part(start, separator.start)))
    }
}

iterator! {
    /// The text between matches, from [`split`](crate::Regex::split) and
    /// [`splitn`](crate::Regex::splitn). `R` is the regex's own type.
    ///
    /// ```
    /// let mut pieces = ctpcre::pcre!(", *").split("a, b");
    /// assert_eq!((pieces.next(), pieces.next(), pieces.next()), (Some("a"), Some("b"), None));
    /// ```
    Split<R: Searcher>(Splitter)
}

impl<'h, R: Searcher> Iterator for Split<'h, R> {
    type Item = &'h R::Haystack;

    #[inline]
    #[track_caller]
    fn next(&mut self) -> Option<Self::Item> {
        or_panic(self.0.next_piece())
    }
}

iterator! {
    /// The text between matches up to an error, from [`try_split`](crate::Regex::try_split) and
    /// [`try_splitn`](crate::Regex::try_splitn).
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!(", *").try_split("a, b").next(), Some(Ok("a")));
    /// ```
    TrySplit<R: Searcher>(Splitter)
}

impl<'h, R: Searcher> Iterator for TrySplit<'h, R> {
    type Item = Result<&'h R::Haystack, MatchError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next_piece().transpose()
    }
}
