//! One search of an iteration.

use super::haystack::{EncodedHaystack, Storage};
use super::pattern::EncodedPattern;
use ctpcre_engines::engine::protocol::{Flags, Outcome, Slots};
use ctpcre_engines::state::SearchState;

/// Finds spans. It is all that [`Regex`](crate::Regex) and [`AnyRegex`](crate::AnyRegex) differ
/// in, as far as the methods without captures go.
pub trait Searcher: Copy {
    /// What it searches.
    type Haystack: EncodedHaystack + ?Sized;
    /// What one search leaves for the next.
    type State: SearchState;

    /// Whether a character is a code point.
    fn is_utf8(&self) -> bool;

    /// Searches from a start that has been checked, and leaves the match in `span`.
    fn search(
        &self,
        haystack: &[u8],
        start: Start,
        span: &mut [usize; 2],
        state: &mut Self::State,
    ) -> Outcome;
}

/// Where a search starts, and how.
#[derive(Clone, Copy)]
pub struct Start {
    pub(super) from: usize,
    pub(super) flags: Flags,
    /// Whether a match has just ended here. If so, `NOT_EMPTY_AT_START` says that it was empty.
    pub(super) follows_match: bool,
}

/// Searches by the rule for empty matches that the pattern `$P` has. As a function, it would be
/// one more for rustc to build for every pattern.
macro_rules! search {
    ($P:ty, $haystack:expr, $start:expr, $slots:expr, $state:expr) => {
        if const { <$P>::DROPS_ADJACENT_EMPTY } {
            $crate::api::searcher::search_dropping::<$P, _>($haystack, $start, $slots, $state)
        } else {
            <$P>::search($haystack, $start.from, $start.flags, $slots, $state)
        }
    };
}

pub(super) use search;

/// Searches for the span alone, with the fewest slots that the pattern can do with.
#[inline]
pub(super) fn search_span<P: EncodedPattern>(
    haystack: &[u8],
    start: Start,
    span: &mut [usize; 2],
    state: &mut P::State,
) -> Outcome {
    let mut slots = P::SpanSlots::EMPTY;
    let outcome = search!(P, haystack, start, &mut slots, state);
    *span = [slots.read(0), slots.read(1)];
    outcome
}

/// Searches by the rule of the `regex` crate: an empty match where the last match ended is
/// dropped, and the search starts again one character later. Perl would look for a longer match
/// at the same place.
#[inline]
pub(super) fn search_dropping<P: EncodedPattern, S: Slots>(
    haystack: &[u8],
    Start { mut from, mut flags, follows_match }: Start,
    slots: &mut S,
    state: &mut P::State,
) -> Outcome {
    // After an empty match, a search from the same place would only find it again.
    let mut steps_on = follows_match && flags.has(Flags::NOT_EMPTY_AT_START);
    if follows_match {
        flags = Flags(flags.0 & !Flags::NOT_EMPTY_AT_START.0);
    }
    // A loop, so that the search is inlined once.
    loop {
        if steps_on {
            if from >= haystack.len() {
                return Ok(false);
            }
            from += 1;
            while P::IS_UTF8 && P::Text::is_inside(haystack, from) {
                from += 1;
            }
        }
        let found = P::search(haystack, from, flags, slots, state)?;
        if !found || steps_on || !follows_match || slots.read(1) != from {
            return Ok(found);
        }
        (*slots, steps_on) = (S::EMPTY, true);
    }
}
