//! The code behind an [`AnyRegex`](crate::AnyRegex).
//!
//! A table of patterns must not pay in flash for groups that nobody reads. A linker keeps whatever
//! a table points to, so an `AnyRegex` points only to the search for a span. That function also
//! hands out the pattern's [`Details`], but only once a global switch is on, and only code that
//! wants them turns it on. In a program without such code, link-time optimisation sees a switch
//! that is never written, and drops the details with all that they point to.

use super::groups::Names;
use super::pattern::EncodedPattern;
use super::searcher::{Start, search_span};
use ctpcre_engines::engine::protocol::{Flags, Outcome, Slots};
use ctpcre_engines::state::{AnyState, SearchState};

/// A pattern without its type or that of its haystack.
#[derive(Clone, Copy)]
pub(super) struct ErasedPattern {
    search: SpanSearch,
    pub(super) source: &'static str,
    // These three fill one word on a 32-bit target.
    pub(super) is_utf8: bool,
    has_details: bool,
    last_group: u16,
}

impl ErasedPattern {
    pub(super) const fn new<P: EncodedPattern>() -> Self {
        Self {
            search: search::<P>,
            source: P::SOURCE,
            is_utf8: P::IS_UTF8,
            has_details: const { has_details::<P>() },
            last_group: const {
                assert!(P::AllSlots::LEN / 2 - 1 <= u16::MAX as usize, "too many groups");
                (P::AllSlots::LEN / 2 - 1) as u16
            },
        }
    }

    /// A pattern of a set, whose `search` knows it by its `source`.
    #[inline]
    pub(super) fn of_set(
        search: SpanSearch,
        source: &'static str,
        is_utf8: bool,
        groups: usize,
    ) -> Self {
        Self { search, source, is_utf8, has_details: true, last_group: (groups - 1) as u16 }
    }

    #[inline]
    pub(super) const fn captures_len(&self) -> usize {
        self.last_group as usize + 1
    }

    #[inline]
    pub(super) fn details(&self) -> Details {
        Details::of(self.search, self.source, self.has_details)
    }

    /// Searches from a start that has been checked, and leaves the match in `span`.
    #[inline]
    pub(super) fn search(
        &self,
        haystack: &[u8],
        start: Start,
        span: &mut [usize; 2],
        state: &mut AnyState,
    ) -> Outcome {
        let mut exchange = Exchange::new(self.source, start.follows_match);
        let outcome = (self.search)(haystack, start.from, start.flags, &mut exchange, state);
        *span = exchange.span;
        outcome
    }
}

/// The search for a span.
type SpanSearch = fn(&[u8], usize, Flags, &mut Exchange, &mut AnyState) -> Outcome;

/// What a [`SpanSearch`] takes and gives through memory.
pub(super) struct Exchange {
    /// As in [`Start`].
    pub(super) follows_match: bool,
    pub(super) span: [usize; 2],
    /// The address of the pattern's source, by which a set tells its patterns apart.
    pub(super) source: usize,
    pub(super) details: Option<Details>,
}

/// The search for every group, which it leaves in the slots. It too is given the source's address.
#[cfg(feature = "alloc")]
type GroupSearch = fn(usize, &[u8], Start, &mut [usize], &mut AnyState) -> Outcome;

/// What only the users of groups need of a pattern.
#[derive(Clone, Copy)]
pub(super) struct Details {
    pub(super) names: Names,
    /// `None` if the span is all there is.
    #[cfg(feature = "alloc")]
    pub(super) search: Option<GroupSearch>,
}

/// In place of a start, which this is in no haystack, it asks for the details.
pub(super) const ASK_FOR_DETAILS: usize = usize::MAX;

impl Exchange {
    #[inline]
    fn new(source: &str, follows_match: bool) -> Self {
        Self { follows_match, span: [0; 2], source: source.as_ptr().addr(), details: None }
    }
}

impl Details {
    const NONE: Self = Self {
        names: &[],
        #[cfg(feature = "alloc")]
        search: None,
    };

    /// The details of the pattern that `search` is for, given what [`has_details`] said of it.
    #[inline]
    fn of(search: SpanSearch, source: &str, has_details: bool) -> Self {
        let mut exchange = Exchange::new(source, false);
        if has_details && switch(true) {
            let _ = search(&[], ASK_FOR_DETAILS, Flags(0), &mut exchange, &mut { AnyState::NEW });
        }
        exchange.details.unwrap_or(Self::NONE)
    }
}

/// Whether `P`'s details say anything.
const fn has_details<P: EncodedPattern>() -> bool {
    !P::NAMES.is_empty() || cfg!(feature = "alloc") && P::AllSlots::LEN / 2 > 1
}

/// The [`SpanSearch`] of `P`.
fn search<P: EncodedPattern>(
    haystack: &[u8],
    from: usize,
    flags: Flags,
    exchange: &mut Exchange,
    any: &mut AnyState,
) -> Outcome {
    if const { has_details::<P>() } && from == ASK_FOR_DETAILS && switch(false) {
        exchange.details = Some(Details {
            names: P::NAMES,
            #[cfg(feature = "alloc")]
            search: Some(search_groups::<P>),
        });
        return Ok(false);
    }
    let start = Start { from, flags, follows_match: exchange.follows_match };
    let mut state = P::State::NEW;
    state.swap(any);
    let outcome = search_span::<P>(haystack, start, &mut exchange.span, &mut state);
    state.swap(any);
    outcome
}

#[cfg(feature = "alloc")]
fn search_groups<P: EncodedPattern>(
    _: usize,
    haystack: &[u8],
    start: Start,
    groups: &mut [usize],
    any: &mut AnyState,
) -> Outcome {
    let (mut slots, mut state) = (P::AllSlots::EMPTY, P::State::NEW);
    state.swap(any);
    let outcome = super::searcher::search!(P, haystack, start, &mut slots, &mut state);
    state.swap(any);
    if outcome == Ok(true) {
        copy_groups(slots.as_ref(), groups);
    }
    outcome
}

/// Copies the slots that `to` has room for, which leaves out that of a mark.
#[cfg(feature = "alloc")]
#[inline]
pub(super) fn copy_groups(from: &[usize], to: &mut [usize]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}

/// Whether the switch is on. Only the thread that turns it on needs to see that.
#[inline(always)]
fn switch(turn_on: bool) -> bool {
    // This shadows the stand-in below on every target that can load and store atomically.
    use core::sync::atomic::*;
    static WANTS_DETAILS: AtomicBool = AtomicBool::new(false);

    let is_on = WANTS_DETAILS.load(Ordering::Relaxed);
    if turn_on && !is_on {
        WANTS_DETAILS.store(true, Ordering::Relaxed);
    }
    is_on || turn_on
}

/// A switch that is always on, for a target with no atomics at all.
#[allow(dead_code, reason = "no stable `cfg` tells whether a target has atomic loads")]
struct AtomicBool;

#[allow(dead_code, reason = "as for the type")]
impl AtomicBool {
    const fn new(_: bool) -> Self {
        Self
    }

    fn load(&self, _: core::sync::atomic::Ordering) -> bool {
        true
    }

    fn store(&self, _: bool, _: core::sync::atomic::Ordering) {}
}
