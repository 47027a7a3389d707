//! Searches that ask the caller at each `(?C…)`, and keep track of the marks that they pass.

use core::fmt;

use super::callout::{Callout, CalloutAction};
use super::captures::Captures;
use super::cursor::Cursor;
use super::error::{MatchError, answer};
use super::haystack::{Quoted, Storage};
use super::input::{Input, IntoInput};
use super::methods::twins;
use super::pattern::{self, EncodedPattern};
use super::regex::Regex;
use super::searcher::search_dropping;
use ctpcre_engines::engine::protocol::{CalloutVisit, Slots, Stop};
use ctpcre_engines::state::SearchState;

/// How [`search_with_callouts`](Regex::search_with_callouts) ended.
///
/// ```
/// use ctpcre::{CalloutAction, Searched, pcre};
///
/// let re = pcre!("a(*MARK:saw a)(?C)b");
/// let ended = re.search_with_callouts("ac", |_| CalloutAction::Continue);
/// assert!(matches!(ended, Searched::NoMatch { mark: Some("saw a") }));
/// ```
#[must_use]
pub enum Searched<'h, P: EncodedPattern> {
    /// With the leftmost match.
    Match(Captures<'h, P>),
    /// With every path failed.
    NoMatch {
        /// The name of the last `(*MARK:name)`, or other named verb, on any of them.
        mark: Option<&'static P::Text>,
    },
    /// With [`CalloutAction::Abort`].
    Aborted,
}

impl<'h, P: EncodedPattern> Searched<'h, P> {
    /// Fails the build if `NoMatch` could not tell the mark.
    const KNOWS_MARK: () = assert!(
        P::MARKS.is_empty() || P::TRACKS_MARKS || !P::CALLOUTS.is_empty(),
        "to tell the mark after a failed search, give the pattern the option `last_mark`"
    );

    pub(super) fn captures(self) -> Option<Captures<'h, P>> {
        match self {
            Self::Match(captures) => Some(captures),
            Self::NoMatch { .. } | Self::Aborted => None,
        }
    }
}

impl<P: EncodedPattern> Clone for Searched<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: EncodedPattern> Copy for Searched<'_, P> {}

impl<P: EncodedPattern> fmt::Debug for Searched<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Match(captures) => f.debug_tuple("Match").field(captures).finish(),
            Self::NoMatch { mark } => {
                f.debug_struct("NoMatch").field("mark", &mark.map(Quoted)).finish()
            }
            Self::Aborted => f.write_str("Aborted"),
        }
    }
}

/// Runs the next search of `cursor`.
#[inline]
pub(super) fn next<'h, P: EncodedPattern>(
    cursor: &mut Cursor<'h, P::Text>,
    mut callout: impl FnMut(&Callout<'_, 'h, P::Text>) -> CalloutAction,
) -> Result<Searched<'h, P>, MatchError> {
    let mut mark = None;
    if !cursor.begin()? {
        return Ok(Searched::NoMatch { mark });
    }
    let Input { haystack, from, flags } = cursor.input;
    let mut handler = |visit: CalloutVisit<'_>| {
        let Some(site) = P::CALLOUTS.get(visit.index) else {
            mark = pattern::mark(visit.slots, P::MARKS);
            return Ok(true);
        };
        match callout(&Callout { haystack, visit, site, names: P::NAMES, mark }) {
            CalloutAction::Continue => Ok(true),
            CalloutAction::Fail => Ok(false),
            CalloutAction::Abort => Err(Stop::Aborted),
        }
    };
    let mut slots = P::AllSlots::EMPTY;
    // `dialect = regex` has no callouts, and a rule of its own for what may follow a match.
    let outcome = if const { P::DROPS_ADJACENT_EMPTY } {
        let state = &mut { P::State::NEW };
        search_dropping::<P, _>(haystack.raw(), cursor.start(), &mut slots, state)
    } else {
        P::search_with_callouts(haystack.raw(), from, flags, &mut slots, &mut handler)
    };
    Ok(if outcome == Err(Stop::Aborted) {
        Searched::Aborted
    } else if answer(outcome)? {
        cursor.advance(slots.read(0), slots.read(1));
        Searched::Match(Captures::new(haystack, &slots))
    } else {
        Searched::NoMatch { mark }
    })
}

/// # Callouts and marks
impl<P: EncodedPattern> Regex<P> {
    twins! {
        both;
        /// As [`captures`](Self::captures), and `callout` decides at each `(?C…)` how the search
        /// goes on. The methods without such a closure pass over callouts.
        ///
        /// On a path that cannot lead to a match, a callout may be skipped, and not just where
        /// PCRE would skip it. With the options `no_start_optimize` and `no_auto_possess` the
        /// calls are exactly PCRE2's: see [`manual::callouts`](crate::manual::callouts).
        ///
        /// ```
        /// use ctpcre::{CalloutAction, pcre};
        ///
        /// let byte = pcre!(r"\b(?<n>\d++)(?C)").captures_with_callouts("300 200", |callout| {
        ///     match callout.get(1).unwrap().as_str().parse::<u8>() {
        ///         Ok(_) => CalloutAction::Continue,
        ///         Err(_) => CalloutAction::Fail,
        ///     }
        /// });
        /// assert_eq!(byte.unwrap().n, "200");
        /// ```
        fn captures_with_callouts<'h>(
            &self,
            haystack: impl IntoInput<'h, P::Text>,
            callout: impl FnMut(&Callout<'_, 'h, P::Text>) -> CalloutAction
        ) -> Option<Captures<'h, P>>;
        /// let fail = ctpcre::CalloutAction::Fail;
        /// assert!(pcre!("a(?C)").try_captures_with_callouts("a", |_| fail)?.is_none());
        fn try_captures_with_callouts {
            next(&mut Cursor::new(haystack.into(), P::IS_UTF8), callout).map(Searched::captures)
        }
    }

    twins! {
        both;
        /// As [`captures_with_callouts`](Self::captures_with_callouts), and it tells why there is
        /// no match. A pattern that has marks but no callouts needs the option `last_mark`.
        ///
        /// ```
        /// use ctpcre::CalloutAction::{Abort, Fail};
        /// use ctpcre::{Searched, pcre};
        ///
        /// let re = pcre!("a(?C)");
        /// assert!(matches!(re.search_with_callouts("a", |_| Abort), Searched::Aborted));
        /// assert!(matches!(re.search_with_callouts("a", |_| Fail), Searched::NoMatch { .. }));
        /// ```
        fn search_with_callouts<'h>(
            &self,
            haystack: impl IntoInput<'h, P::Text>,
            callout: impl FnMut(&Callout<'_, 'h, P::Text>) -> CalloutAction
        ) -> Searched<'h, P>;
        requires Searched::<P>::KNOWS_MARK;
        /// let ended = pcre!("a(?C)").try_search_with_callouts("a", |_| ctpcre::CalloutAction::Abort)?;
        /// assert!(matches!(ended, ctpcre::Searched::Aborted));
        fn try_search_with_callouts {
            next(&mut Cursor::new(haystack.into(), P::IS_UTF8), callout)
        }
    }

    twins! {
        both;
        /// The mark of the match, or if there is none, the name of the last `(*MARK:name)` or other
        /// named verb that the search passed on any path. The pattern needs the option `last_mark`.
        ///
        /// This is a search of its own, with no prefilter and under the budget of steps. Call it
        /// to explain a haystack that has failed, or that is incomplete.
        ///
        /// ```
        /// let date = ctpcre::pcre!(r"^(*:year)\d{4}-(*:month)\d\d-(*:day)\d\d$", last_mark);
        /// assert!(!date.is_match("2026-1-31"));
        /// assert_eq!(date.last_mark("2026-1-31"), Some("month"));
        /// ```
        #[must_use]
        fn last_mark<'h>(&self, haystack: impl IntoInput<'h, P::Text>) -> Option<&'static P::Text>;
        requires Searched::<P>::KNOWS_MARK;
        /// assert_eq!(pcre!("X(*:A)Y|X(*:B)Z", last_mark).try_last_mark("XP")?, Some("B"));
        fn try_last_mark {
            Ok(match self.try_search_with_callouts(haystack, |_| CalloutAction::Continue)? {
                Searched::Match(captures) => captures.mark(),
                Searched::NoMatch { mark } => mark,
                Searched::Aborted => None,
            })
        }
    }
}
