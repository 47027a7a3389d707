//! The iterators of a set.

use core::fmt;
use core::iter::FusedIterator;

use super::pattern_set::{PatternSet, Question, RuleCaptures, leftmost, names, search_rule};
use crate::api::cursor::Cursor;
use crate::api::error::{MatchError, answer, or_panic};
use crate::api::haystack::Storage;
use crate::api::input::Input;
use crate::api::matched::Match;
use crate::api::searcher::Start;
use ctpcre_engines::engine::protocol::{Flags, Stop};
use ctpcre_engines::many::{SetState, next_bit};

/// The indexes of the patterns that match, ascending, from [`RegexSet::matches`].
///
/// [`RegexSet::matches`]: crate::RegexSet::matches
///
/// ```
/// assert!(ctpcre::pcre_set!(["a", "b", "c"]).matches("ca").eq([0, 2]));
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct SetIndexes<S: PatternSet> {
    pub(super) bits: S::Bits,
    pub(super) next: usize,
}

impl<S: PatternSet> Iterator for SetIndexes<S> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let index = next_bit(self.bits.as_ref(), self.next)?;
        self.next = index + 1;
        Some(index)
    }
}

impl<S: PatternSet> FusedIterator for SetIndexes<S> {}

impl<S: PatternSet> Clone for SetIndexes<S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<S: PatternSet> fmt::Debug for SetIndexes<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.clone()).finish()
    }
}

/// Makes one search of an iteration by the set's rule for empty matches, and gives the question
/// that found a match. `search` gives the match's end.
#[inline]
pub(super) fn by_dialect<'h, S: PatternSet>(
    haystack: &'h [u8],
    Start { mut from, mut flags, follows_match }: Start,
    mut search: impl FnMut(Question<'h>) -> Result<Option<usize>, Stop>,
) -> Result<Option<Question<'h>>, Stop> {
    if S::DROPS_ADJACENT_EMPTY && follows_match {
        flags = Flags(flags.0 & !Flags::NOT_EMPTY_AT_START.0);
        match search((haystack, from, flags))? {
            Some(end) if end == from && from < haystack.len() => from += S::Haystack::UNIT,
            end => return Ok(end.filter(|&end| end != from).map(|_| (haystack, from, flags))),
        }
        while S::IS_UTF8 && S::Haystack::is_inside(haystack, from) {
            from += 1;
        }
    }
    Ok(search((haystack, from, flags))?.map(|_| (haystack, from, flags)))
}

/// The captures of the pattern at `index`, which has a match from `at` on and none before.
#[inline]
pub(super) fn captures<'h, S: PatternSet>(
    haystack: &'h S::Haystack,
    index: usize,
    question: Question<'_>,
    at: usize,
) -> Result<Option<(usize, S::Captures<'h>)>, MatchError> {
    let search = |slots: &mut [usize]| answer(search_rule::<S>(index, question, at, slots));
    let found = S::Captures::record(haystack, names::<S>(index), S::rules().groups(index), search);
    Ok(found?.map(|captures| (index, captures)))
}

/// A match with its pattern's index.
type Indexed<'h, S> = (usize, Match<'h, <S as PatternSet>::Haystack>);

/// Successive searches of one haystack.
pub(super) struct SetCursor<'h, S: PatternSet> {
    cursor: Cursor<'h, S::Haystack>,
    state: S::State,
}

impl<'h, S: PatternSet> SetCursor<'h, S> {
    #[inline]
    pub(super) fn new(input: Input<'h, S::Haystack>) -> Self {
        Self { cursor: Cursor::new(input, S::IS_UTF8), state: S::State::NEW }
    }

    #[inline]
    fn advance(&mut self) -> Result<Option<(Question<'h>, Indexed<'h, S>)>, MatchError> {
        if !self.cursor.begin()? {
            return Ok(None);
        }
        let (haystack, mut last) = (self.cursor.input.haystack, None);
        let question = by_dialect::<S>(haystack.raw(), self.cursor.start(), |question| {
            last = leftmost::<S>(question, &mut self.state)?;
            Ok(last.map(|found| found.end))
        });
        let question = question.or_else(|stop| answer(Err(stop)).map(|_| None))?;
        Ok(question.zip(last).map(|(question, found)| {
            self.cursor.advance(found.start, found.end);
            (question, (found.rule.into(), Match { haystack, start: found.start, end: found.end }))
        }))
    }

    #[inline]
    fn next_match(&mut self) -> Result<Option<Indexed<'h, S>>, MatchError> {
        Ok(self.advance()?.map(|(_, found)| found))
    }

    #[inline]
    fn next_captures(&mut self) -> Result<Option<(usize, S::Captures<'h>)>, MatchError> {
        let Some((question, (index, found))) = self.advance()? else { return Ok(None) };
        let captures = captures::<S>(found.haystack, index, question, found.start);
        if captures.is_err() {
            // An error ends the iteration.
            let _ = self.cursor.begin();
        }
        captures
    }
}

/// Defines an iterator that panics at an error, and its twin that yields it.
macro_rules! iterators {
    ($h:lifetime, $S:ident, $found:ty, $next:ident,
        $method:ident: $plain:ident, $try_method:ident: $fallible:ident) => {
        iterators!(@one $h, $S, $method, $plain, (usize, $found), |it| or_panic(it.$next()));
        iterators!(@one $h, $S, $try_method, $fallible, Result<(usize, $found), MatchError>,
            |it| it.$next().transpose());
    };
    (@one $h:lifetime, $S:ident, $method:ident, $name:ident, $item:ty, |$it:ident| $next:expr) => {
        #[doc = concat!("The iterator of [`RegexSet::", stringify!($method),
            "`](crate::RegexSet::", stringify!($method), ").")]
        ///
        /// ```
        /// let set = ctpcre::pcre_set!(["a", "b"]);
        #[doc = concat!(" assert_eq!(set.", stringify!($method), "(\"abba\").count(), 4);")]
        /// ```
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $name<$h, $S: PatternSet>(pub(super) SetCursor<$h, $S>);

        impl<$h, $S: PatternSet> Iterator for $name<$h, $S> {
            type Item = $item;

            #[inline]
            #[track_caller]
            fn next(&mut self) -> Option<Self::Item> {
                let $it = &mut self.0;
                $next
            }
        }

        impl<$S: PatternSet> FusedIterator for $name<'_, $S> {}

        impl<$S: PatternSet> Clone for $name<'_, $S> {
            fn clone(&self) -> Self {
                Self(SetCursor { cursor: self.0.cursor.clone(), state: self.0.state.clone() })
            }
        }

        impl<$S: PatternSet> fmt::Debug for $name<'_, $S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0.cursor.input).finish()
            }
        }
    };
}

iterators!('h, S, Match<'h, S::Haystack>, next_match,
    find_iter: SetMatches, try_find_iter: TrySetMatches);
iterators!('h, S, S::Captures<'h>, next_captures,
    captures_iter: SetCaptureMatches, try_captures_iter: TrySetCaptureMatches);
