//! Running searches: one, or one after another.

use super::error::{MatchError, answer};
use super::haystack::EncodedHaystack;
use super::input::Input;
use super::matched::Match;
use super::searcher::{Searcher, Start};
use ctpcre_engines::engine::protocol::Flags;
use ctpcre_engines::state::SearchState;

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
    follows_match: bool,
}

impl<'h, H: EncodedHaystack + ?Sized> Cursor<'h, H> {
    #[inline]
    pub(super) fn new(input: Input<'h, H>, is_utf8: bool) -> Self {
        let status = match input.check(is_utf8) {
            Ok(()) => Ok(true),
            Err(error) => Err(error),
        };
        Self { input, status, follows_match: false }
    }

    /// Whether there is a search to run. Unless [`advance`](Self::advance) follows, it is the
    /// last.
    #[inline]
    pub(super) fn begin(&mut self) -> Result<bool, MatchError> {
        core::mem::replace(&mut self.status, Ok(false))
    }

    /// How the next search starts.
    #[inline]
    pub(super) fn start(&self) -> Start {
        Start { from: self.input.from, flags: self.input.flags, follows_match: self.follows_match }
    }

    /// Moves past a match. After an empty one, the next may start here only if it is not empty.
    #[inline]
    pub(super) fn advance(&mut self, start: usize, end: usize) {
        let others = self.input.flags.0 & !Flags::NOT_EMPTY_AT_START.0;
        self.input.flags = Flags(others | (Flags::NOT_EMPTY_AT_START.0 * u8::from(start == end)));
        self.input.from = end;
        self.status = Ok(true);
        self.follows_match = true;
    }

    #[inline]
    pub(super) fn next_match<S: Searcher<Haystack = H>>(
        &mut self,
        searcher: &S,
        state: &mut S::State,
    ) -> Result<Option<Match<'h, H>>, MatchError> {
        let (haystack, start) = (self.input.haystack, self.start());
        let mut span = [0; 2];
        let found = match self.begin() {
            Ok(true) => answer(searcher.search(haystack.raw(), start, &mut span, state)),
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
        Self { ..*self }
    }
}
