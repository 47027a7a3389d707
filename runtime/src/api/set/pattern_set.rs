//! What the macro generates for each set.

use crate::api::any_captures::AnyCaptures;
use crate::api::error::MatchError;
use crate::api::groups::Names;
use crate::api::haystack::EncodedHaystack;
use crate::api::pattern::EncodedPattern;
use ctpcre_engines::engine::protocol::{Flags, Outcome, Slots, Stop};
use ctpcre_engines::many::{Found, Goal, Rules, SetState};
use ctpcre_engines::partial::{Outline, Watcher};
use ctpcre_engines::state::SearchState;

/// A compiled set: the `S` of [`RegexSet<S>`](crate::RegexSet).
///
/// Only [`pcre_set!`](crate::pcre_set) implements it. Name it to write code that takes any set.
///
/// ```
/// use ctpcre::{PatternSet, RegexSet, pcre_set};
///
/// fn hits<S: PatternSet<Haystack = str>>(set: RegexSet<S>, line: &str) -> usize {
///     set.matches(line).count()
/// }
/// assert_eq!(hits(pcre_set!(["a", "b", "c"]), "cab"), 3);
/// ```
pub trait PatternSet: Sized + 'static {
    /// What the set searches.
    type Haystack: EncodedHaystack + ?Sized;
    /// An [`AnyCaptures`] with room for the groups of any of its patterns.
    type Captures<'h>: RuleCaptures<'h, Self::Haystack>;

    /// What one search leaves for the next.
    #[doc(hidden)]
    type State: SetState;
    /// A bit for each pattern.
    #[doc(hidden)]
    type Bits: RuleBits;
    /// What tells whether an attempt is decided while text still arrives.
    #[doc(hidden)]
    type Watcher: Watcher;

    /// What that reads.
    #[doc(hidden)]
    const OUTLINE: &'static Outline<'static>;

    /// The number of patterns.
    #[doc(hidden)]
    const LEN: usize;
    /// Whether there is any program or needle.
    #[doc(hidden)]
    const HAS_DATA: bool;
    /// Whether a character of any pattern is a code point.
    #[doc(hidden)]
    const IS_UTF8: bool;
    /// As for a pattern.
    #[doc(hidden)]
    const DROPS_ADJACENT_EMPTY: bool;
    /// The patterns that have named groups, in order, with those names.
    #[doc(hidden)]
    const NAMES: &'static [(usize, Names)];

    /// What is searched.
    #[doc(hidden)]
    fn rules() -> &'static Rules<'static>;

    /// The patterns as written, each followed by one byte; and where each starts and the last of
    /// those bytes ends, in 32 bits.
    #[doc(hidden)]
    fn sources() -> (&'static str, &'static [[u8; 4]]);
}

/// A bit for each pattern of a set, in whole words of 32.
pub trait RuleBits: Copy + AsRef<[u8]> + AsMut<[u8]> + Send + Sync + 'static {
    /// No bit set.
    const CLEAR: Self;
}

impl<const N: usize> RuleBits for [u8; N] {
    const CLEAR: Self = [0; N];
}

/// An [`AnyCaptures`] of any size.
pub trait RuleCaptures<'h, H: ?Sized>: Clone + core::fmt::Debug {
    /// The match that `search` leaves in the slots of `len` groups.
    #[doc(hidden)]
    fn record(
        haystack: &'h H,
        names: Names,
        len: usize,
        search: impl FnOnce(&mut [usize]) -> Result<bool, MatchError>,
    ) -> Result<Option<Self>, MatchError>;
}

impl<'h, H: EncodedHaystack + ?Sized, const ROOM: usize> RuleCaptures<'h, H>
    for AnyCaptures<'h, H, ROOM>
{
    #[inline]
    fn record(
        haystack: &'h H,
        names: Names,
        len: usize,
        search: impl FnOnce(&mut [usize]) -> Result<bool, MatchError>,
    ) -> Result<Option<Self>, MatchError> {
        Self::search(haystack, names, len, search)
    }
}

/// Searches with the code of `P`, for as many groups as there are slots.
#[inline(never)]
pub fn search_code<P: EncodedPattern>(
    haystack: &[u8],
    from: usize,
    flags: Flags,
    slots: &mut [usize],
) -> Outcome {
    fn with<P: EncodedPattern, S: Slots>(
        h: &[u8],
        from: usize,
        flags: Flags,
        to: &mut [usize],
    ) -> Outcome {
        let mut slots = S::EMPTY;
        let outcome = P::search(h, from, flags, &mut slots, &mut { P::State::NEW });
        to.iter_mut().zip(slots.as_ref()).for_each(|(to, from)| *to = *from);
        outcome
    }
    if const { P::AllSlots::LEN > P::SpanSlots::LEN } && slots.len() > 2 {
        return with::<P, P::AllSlots>(haystack, from, flags, slots);
    }
    let flags = if slots.is_empty() { flags.with(Flags::EARLIEST) } else { flags };
    with::<P, P::SpanSlots>(haystack, from, flags, slots)
}

/// A haystack, the start of a search and its flags.
pub(in crate::api) type Question<'h> = (&'h [u8], usize, Flags);

/// Calls a method of the set's rules, so that it links only the engines that they use.
macro_rules! of_rules {
    ($S:ty, $method:ident($($argument:expr),*)) => {
        if const { <$S>::HAS_DATA } {
            <$S>::rules().$method::<true>($($argument),*)
        } else {
            <$S>::rules().$method::<false>($($argument),*)
        }
    };
}

/// As [`Rules::survey`].
#[inline]
pub(super) fn survey<S: PatternSet>(
    question: Question<'_>,
    goal: Goal,
    matched: &mut S::Bits,
) -> Result<Option<(usize, usize)>, Stop> {
    of_rules!(S, survey(question, goal, [matched.as_mut(), { S::Bits::CLEAR }.as_mut()]))
}

/// As [`Rules::leftmost`].
#[inline]
pub(in crate::api) fn leftmost<S: PatternSet>(
    question: Question<'_>,
    state: &mut S::State,
) -> Result<Option<Found>, Stop> {
    of_rules!(S, leftmost(question, state.progress()))
}

/// As [`Rules::search_rule`].
#[inline]
pub(in crate::api) fn search_rule<S: PatternSet>(
    index: usize,
    question: Question<'_>,
    at: usize,
    slots: &mut [usize],
) -> Outcome {
    of_rules!(S, search_rule(index, question, at, slots))
}

/// The names of a pattern's groups.
#[inline]
pub(in crate::api) fn names<S: PatternSet>(index: usize) -> Names {
    let place = S::NAMES.binary_search_by_key(&index, |entry| entry.0);
    place.ok().and_then(|place| S::NAMES.get(place)).map_or(&[], |entry| entry.1)
}
