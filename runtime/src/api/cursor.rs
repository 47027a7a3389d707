//! Running searches: one, or one after another.

use super::error::{MatchError, answer};
use super::haystack::Haystack;
use super::input::Input;
use super::matched::Match;
use crate::engine::protocol::{Flags, Outcome};
use crate::state::SearchState;

/// Finds spans. It is all that [`Regex`](crate::Regex) and [`AnyRegex`](crate::AnyRegex) differ
/// in, as far as the methods without captures go.
pub trait Searcher: Copy {
    /// What it searches.
    type Haystack: Haystack + ?Sized;
    /// What one search leaves for the next.
    type State: SearchState;

    /// Whether a character is a code point.
    fn is_utf8(&self) -> bool;

    /// Searches from a start that has been checked, and leaves the match in `span`.
    fn search(
        &self,
        haystack: &[u8],
        from: usize,
        flags: Flags,
        span: &mut [usize; 2],
        state: &mut Self::State,
    ) -> Outcome;
}

/// The first match in `input`.
#[inline]
pub(super) fn find<'h, S: Searcher>(
    searcher: &S,
    input: Input<'h, S::Haystack>,
) -> Result<Option<Match<'h, S::Haystack>>, MatchError> {
    Cursor::new(input, searcher.is_utf8()).next_match(searcher, &mut { S::State::NEW })
}

/// Where the next search of a haystack starts.
pub(super) struct Cursor<'h, H: ?Sized> {
    pub(super) input: Input<'h, H>,
    /// Whether to search again, or the error to report first.
    status: Result<bool, MatchError>,
}

impl<'h, H: Haystack + ?Sized> Cursor<'h, H> {
    #[inline]
    pub(super) fn new(input: Input<'h, H>, is_utf8: bool) -> Self {
        let status = match input.check(is_utf8) {
            Ok(()) => Ok(true),
            Err(error) => Err(error),
        };
        Self { input, status }
    }

    /// Whether there is a search to run. Unless [`advance`](Self::advance) follows, it is the
    /// last.
    #[inline]
    pub(super) fn begin(&mut self) -> Result<bool, MatchError> {
        core::mem::replace(&mut self.status, Ok(false))
    }

    /// Moves past a match. After an empty one, the next may start here only if it is not empty.
    #[inline]
    pub(super) fn advance(&mut self, start: usize, end: usize) {
        let others = self.input.flags.0 & !Flags::NOT_EMPTY_AT_START.0;
        self.input.flags = Flags(others | (Flags::NOT_EMPTY_AT_START.0 * u8::from(start == end)));
        self.input.from = end;
        self.status = Ok(true);
    }

    #[inline]
    pub(super) fn next_match<S: Searcher<Haystack = H>>(
        &mut self,
        searcher: &S,
        state: &mut S::State,
    ) -> Result<Option<Match<'h, H>>, MatchError> {
        let Input { haystack, from, flags } = self.input;
        let mut span = [0; 2];
        let found = match self.begin() {
            Ok(true) => answer(searcher.search(haystack.raw(), from, flags, &mut span, state)),
            ended => ended,
        };
        self.conclude(found, span)
    }

    /// The part of [`next_match`](Self::next_match) that all patterns share.
    #[inline]
    fn conclude(
        &mut self,
        found: Result<bool, MatchError>,
        [start, end]: [usize; 2],
    ) -> Result<Option<Match<'h, H>>, MatchError> {
        if !found? {
            return Ok(None);
        }
        self.advance(start, end);
        Ok(Some(Match { haystack: self.input.haystack, start, end }))
    }
}

impl<H: ?Sized> Clone for Cursor<'_, H> {
    fn clone(&self) -> Self {
        Self { input: self.input, status: self.status }
    }
}
