//! One pattern of a set, as an [`AnyRegex`].
//!
//! A function for each pattern would be slow to build for thousands. So all share one, which
//! tells them apart by where their source text lies.

use super::iter::by_dialect;
use super::pattern_set::{PatternSet, names, search_rule};
use crate::api::any_regex::AnyRegex;
use crate::api::erased::{ASK_FOR_DETAILS, Details, ErasedPattern, Exchange};
use crate::api::searcher::Start;
use ctpcre_engines::engine::protocol::{Flags, Outcome, UNSET};
use ctpcre_engines::state::AnyState;

/// The pattern at `index` as it is written.
pub(super) fn source<S: PatternSet>(index: usize) -> Option<&'static str> {
    let (text, starts) = S::sources();
    let [start, next] =
        starts.get(index..)?.first_chunk()?.map(|at| u32::from_le_bytes(at) as usize);
    text.get(start..next.checked_sub(1)?)
}

pub(super) fn member<S: PatternSet>(index: usize) -> Option<AnyRegex<S::Haystack>> {
    let (source, rules) = (source::<S>(index)?, S::rules());
    Some(AnyRegex::new(ErasedPattern::of_set(
        span::<S>,
        source,
        rules.is_utf8(index),
        rules.groups(index),
    )))
}

fn index_of<S: PatternSet>(source: usize) -> usize {
    let (text, starts) = S::sources();
    let offset = source.wrapping_sub(text.as_ptr().addr());
    starts.partition_point(|&start| (u32::from_le_bytes(start) as usize) < offset)
}

fn span<S: PatternSet>(
    haystack: &[u8],
    from: usize,
    flags: Flags,
    exchange: &mut Exchange,
    state: &mut AnyState,
) -> Outcome {
    if from == ASK_FOR_DETAILS {
        exchange.details = Some(Details {
            names: names::<S>(index_of::<S>(exchange.source)),
            #[cfg(feature = "alloc")]
            search: Some(groups::<S>),
        });
        return Ok(false);
    }
    let start = Start { from, flags, follows_match: exchange.follows_match };
    groups::<S>(exchange.source, haystack, start, &mut exchange.span, state)
}

fn groups<S: PatternSet>(
    source: usize,
    haystack: &[u8],
    start: Start,
    slots: &mut [usize],
    _: &mut AnyState,
) -> Outcome {
    let index = index_of::<S>(source);
    let found = by_dialect::<S>(haystack, start, |question| {
        slots.fill(UNSET);
        let found = search_rule::<S>(index, question, question.1, slots)?;
        Ok(slots.get(1).filter(|_| found).copied())
    });
    found.map(|question| question.is_some())
}
