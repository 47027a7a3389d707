//! The questions that a search puts to its prefilters.

use super::Prefilter;
use super::finder::Finder;
use super::progress::Starts;

/// The least position in `at..=haystack.len()` where any of `prefilters` lets a match start. Over
/// the life of `starts`, they and the haystack stay the same, and `at` does not decrease.
#[inline(always)]
pub fn next_start(
    prefilters: &[Prefilter<'_>],
    starts: &mut [Starts],
    haystack: &[u8],
    at: usize,
) -> Option<usize> {
    if let ([prefilter], [starts]) = (prefilters, &mut *starts) {
        return starts.next(prefilter, haystack, at);
    }
    let mut least = usize::MAX;
    for (prefilter, starts) in prefilters.iter().zip(starts) {
        least = least.min(starts.next_kept(prefilter, haystack, at));
    }
    (least != usize::MAX).then_some(least)
}

/// Whether each of `finders` finds something from `at` on, in order. Gives a position below which
/// the answer is the same.
pub fn all_ahead(finders: &[Finder<'_>], haystack: &[u8], mut at: usize) -> Option<usize> {
    let mut first = usize::MAX;
    for finder in finders {
        at = finder.find(haystack, at).first()?;
        first = first.min(at);
    }
    Some(first.saturating_add(1))
}
