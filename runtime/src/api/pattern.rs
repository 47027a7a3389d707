//! What the macro generates for each pattern.

use super::haystack::{EncodedHaystack, Haystack};
use ctpcre_engines::engine::protocol::{CalloutHandler, Flags, Outcome, Slots};
use ctpcre_engines::partial::{Outline, Watcher};
use ctpcre_engines::state::SearchState;

/// A compiled pattern that searches `str` or `[u8]`: the `P` of [`Regex<P>`](crate::Regex).
///
/// Only [`pcre!`](crate::pcre) implements it. Name it to write code that takes any pattern and
/// keeps its captures and its speed; where neither matters, [`AnyRegex`](crate::AnyRegex) is
/// simpler. [`EncodedPattern`] also takes in UTF-16 and UTF-32.
///
/// ```
/// use ctpcre::{Pattern, Regex, pcre};
///
/// fn first_groups<P: Pattern<Haystack = str>>(regex: Regex<P>, text: &str) -> Vec<&str> {
///     regex.captures_iter(text).filter_map(|m| m.get(1)).map(|m| m.as_str()).collect()
/// }
/// assert_eq!(first_groups(pcre!(r"(\w)="), "a=1 b=2"), ["a", "b"]);
/// ```
pub trait Pattern:
    for<'h> EncodedPattern<
        Text = <Self as Pattern>::Haystack,
        Named<'h> = <Self as Pattern>::Fields<'h>,
        Numbered<'h> = <Self as Pattern>::Groups<'h>,
    >
{
    /// What the pattern searches.
    type Haystack: Haystack + ?Sized;
    /// The struct with a field for each named group.
    type Fields<'h>: Copy;
    /// The tuple of groups 1 to n.
    type Groups<'h>;
}

impl<P: EncodedPattern<Text: Haystack>> Pattern for P {
    type Haystack = P::Text;
    type Fields<'h> = P::Named<'h>;
    type Groups<'h> = P::Numbered<'h>;
}

/// A compiled pattern in any encoding: a [`Pattern`], or one that searches `[u16]` or `[u32]`.
///
/// ```
/// use ctpcre::{EncodedPattern, Regex, pcre};
///
/// fn count<P: EncodedPattern>(regex: Regex<P>, text: &P::Text) -> usize {
///     regex.find_iter(text).count()
/// }
/// assert_eq!(count(pcre!("a"), "banana"), 3);
/// ```
pub trait EncodedPattern: Sized {
    /// What the pattern searches, as [`Pattern::Haystack`].
    type Text: EncodedHaystack + ?Sized;
    /// The struct with a field for each named group, as [`Pattern::Fields`].
    type Named<'h>: Copy;
    /// The tuple of groups 1 to n, as [`Pattern::Groups`].
    type Numbered<'h>;

    /// The slots of every group, and of the mark.
    #[doc(hidden)]
    type AllSlots: Slots;
    /// The slots that a search for the span alone needs.
    #[doc(hidden)]
    type SpanSlots: Slots;
    /// What one search leaves for the next.
    #[doc(hidden)]
    type State: SearchState;
    /// What tells whether an attempt is decided while text still arrives.
    #[doc(hidden)]
    type Watcher: Watcher;

    /// What that reads.
    #[doc(hidden)]
    const OUTLINE: &'static Outline<'static> = &Outline::NONE;

    /// The pattern as written.
    #[doc(hidden)]
    const SOURCE: &'static str;
    /// Whether a character is a code point.
    #[doc(hidden)]
    const IS_UTF8: bool = true;
    /// Whether iteration follows the `regex` crate's rule for empty matches, and not Perl's.
    #[doc(hidden)]
    const DROPS_ADJACENT_EMPTY: bool = false;
    /// Whether inlining pays only in an iterator. Many such searches in one function would be
    /// slow to build.
    #[doc(hidden)]
    const BULKY: bool = false;
    /// Each name with a group that has it, in the order in which namesakes are tried.
    #[doc(hidden)]
    const NAMES: &'static [(&'static str, usize)] = &[];
    /// The names that the mark's slot indexes.
    #[doc(hidden)]
    const MARKS: &'static [&'static Self::Text] = &[];
    /// Whether it has the option `last_mark`.
    #[doc(hidden)]
    const TRACKS_MARKS: bool = false;
    /// The callouts, in the order written.
    #[doc(hidden)]
    const CALLOUTS: &'static [CalloutSite<Self::Text>] = &[];

    /// Searches, passing over any callouts.
    #[doc(hidden)]
    fn search<S: Slots>(
        haystack: &[u8],
        from: usize,
        flags: Flags,
        slots: &mut S,
        state: &mut Self::State,
    ) -> Outcome;

    /// Searches, and asks `handler` at each callout.
    #[doc(hidden)]
    #[inline]
    fn search_with_callouts(
        haystack: &[u8],
        from: usize,
        flags: Flags,
        slots: &mut Self::AllSlots,
        _handler: &mut CalloutHandler<'_>,
    ) -> Outcome {
        Self::search(haystack, from, flags, slots, &mut { Self::State::NEW })
    }

    /// The named groups of the match that `slots` records.
    #[doc(hidden)]
    fn named<'h>(haystack: &'h Self::Text, slots: &[usize]) -> Self::Named<'h>;

    /// The numbered groups of the match that `slots` records.
    #[doc(hidden)]
    fn numbered<'h>(haystack: &'h Self::Text, slots: &[usize]) -> Self::Numbered<'h>;
}

/// The fields of a pattern that has no named groups.
#[derive(Clone, Copy, Debug)]
pub struct NoFields;

/// What is known of a callout at build time.
#[derive(Debug)]
pub struct CalloutSite<H: ?Sized + 'static> {
    pub(super) number: u8,
    pub(super) text: Option<&'static H>,
    pub(super) pattern_offset: usize,
    pub(super) next_item_len: usize,
}

impl<H: ?Sized> CalloutSite<H> {
    /// Each argument is what the method of its name on [`Callout`](crate::Callout) returns.
    pub const fn new(
        number: u8,
        text: Option<&'static H>,
        pattern_offset: usize,
        next_item_len: usize,
    ) -> Self {
        Self { number, text, pattern_offset, next_item_len }
    }
}

/// The name of the mark in `slots`, which is the odd one after the pairs of the groups.
pub(super) fn mark<H: ?Sized>(slots: &[usize], marks: &[&'static H]) -> Option<&'static H> {
    marks.get(*slots.last()?).copied()
}
