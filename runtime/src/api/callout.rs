//! Searches that ask the caller at each `(?C…)`.

use core::fmt;

use super::captures::Captures;
use super::error::answer;
use super::haystack::{EncodedHaystack, Quoted, Storage};
use super::input::{Input, IntoInput};
use super::matched::Match;
use super::methods::twins;
use super::pattern::{self, CalloutSite, EncodedPattern};
use super::regex::Regex;
use crate::engine::protocol::{CalloutVisit, Slots, Stop};

/// How a search goes on after a [`Callout`].
///
/// ```
/// use ctpcre::{CalloutAction, pcre};
///
/// let regex = pcre!("a(?C1)|.");
/// assert!(regex.captures_with_callouts("a", |_| CalloutAction::Fail).is_some());
/// assert!(regex.captures_with_callouts("a", |_| CalloutAction::Abort).is_none());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CalloutAction {
    /// Go on matching.
    Continue,
    /// Fail here and backtrack, as a failed assertion does.
    Fail,
    /// End the whole search, with no match.
    Abort,
}

/// The state of a search that has reached a `(?C…)`.
///
/// ```
/// use ctpcre::{CalloutAction, pcre};
///
/// let mut trace = Vec::new();
/// let m = pcre!("a(?C1)b+(?C2)").captures_with_callouts("abb", |callout| {
///     trace.push((callout.number(), callout.position()));
///     CalloutAction::Continue
/// });
/// assert!(m.is_some());
/// assert_eq!(trace, [(1, 1), (2, 3)]);
/// ```
pub struct Callout<'a, 'h, H: ?Sized + 'static = str> {
    haystack: &'h H,
    visit: CalloutVisit<'a>,
    site: &'static CalloutSite<H>,
    names: &'static [(&'static str, usize)],
    marks: &'static [&'static H],
}

impl<'h, H: EncodedHaystack + ?Sized> Callout<'_, 'h, H> {
    /// The `n` of `(?Cn)`: 0 if the callout has none, or has a string.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let m = pcre!("a(?C7)").captures_with_callouts("a", |callout| {
    ///     assert_eq!(callout.number(), 7);
    ///     CalloutAction::Continue
    /// });
    /// assert!(m.is_some());
    /// ```
    #[must_use]
    pub fn number(&self) -> u8 {
        self.site.number
    }

    /// The string of a callout such as `(?C'check')`.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let m = pcre!("a(?C'check')").captures_with_callouts("a", |callout| {
    ///     assert_eq!(callout.text(), Some("check"));
    ///     CalloutAction::Continue
    /// });
    /// assert!(m.is_some());
    /// ```
    #[must_use]
    pub fn text(&self) -> Option<&'static H> {
        self.site.text
    }

    /// The offset in the pattern of what follows the callout.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let m = pcre!("a(?C)b").captures_with_callouts("ab", |callout| {
    ///     assert_eq!(callout.pattern_offset(), 5);
    ///     CalloutAction::Continue
    /// });
    /// assert!(m.is_some());
    /// ```
    #[must_use]
    pub fn pattern_offset(&self) -> usize {
        self.site.pattern_offset
    }

    /// The whole haystack.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let m = pcre!("b(?C)").captures_with_callouts("abc", |callout| {
    ///     assert_eq!(&callout.haystack()[callout.position()..], "c");
    ///     CalloutAction::Continue
    /// });
    /// assert!(m.is_some());
    /// ```
    #[must_use]
    pub fn haystack(&self) -> &'h H {
        self.haystack
    }

    /// Where the match being tried starts, or where `\K` has moved that.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let m = pcre!("b(?C)").captures_with_callouts("abc", |callout| {
    ///     assert_eq!(callout.start(), 1);
    ///     CalloutAction::Continue
    /// });
    /// assert!(m.is_some());
    /// ```
    #[must_use]
    pub fn start(&self) -> usize {
        self.visit.start / H::UNIT
    }

    /// The offset in the haystack that the match has reached.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let m = pcre!("b(?C)").captures_with_callouts("abc", |callout| {
    ///     assert_eq!(callout.position(), 2);
    ///     CalloutAction::Continue
    /// });
    /// assert!(m.is_some());
    /// ```
    #[must_use]
    pub fn position(&self) -> usize {
        self.visit.position / H::UNIT
    }

    /// The group with this number, if it has closed. Group 0 is the text matched so far, unless
    /// a lookbehind has stepped back before its start.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let m = pcre!("(a)(?C)(b)").captures_with_callouts("ab", |callout| {
    ///     assert!(callout.get(1).is_some() && callout.get(2).is_none());
    ///     CalloutAction::Continue
    /// });
    /// assert!(m.is_some());
    /// ```
    #[must_use]
    pub fn get(&self, group: usize) -> Option<Match<'h, H>> {
        let CalloutVisit { start, position: end, slots, .. } = self.visit;
        match group {
            0 => (start <= end).then_some(Match { haystack: self.haystack, start, end }),
            _ => Match::of_group(self.haystack, slots, group),
        }
    }

    /// The first group with this name that has closed.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let m = pcre!("(?<x>a)(?C)").captures_with_callouts("a", |callout| {
    ///     assert_eq!(callout.name("x").unwrap().as_str(), "a");
    ///     CalloutAction::Continue
    /// });
    /// assert!(m.is_some());
    /// ```
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        Match::of_name(self.haystack, self.visit.slots, self.names, name)
    }

    /// The name of the last `(*MARK:name)`, or other named verb, that the match has passed.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let m = pcre!("a(*MARK:m)(?C)").captures_with_callouts("a", |callout| {
    ///     assert_eq!(callout.mark(), Some("m"));
    ///     CalloutAction::Continue
    /// });
    /// assert!(m.is_some());
    /// ```
    #[must_use]
    pub fn mark(&self) -> Option<&'static H> {
        pattern::mark(self.visit.slots, self.marks)
    }
}

impl<H: EncodedHaystack + ?Sized> fmt::Debug for Callout<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Callout")
            .field("number", &self.number())
            .field("text", &self.text().map(Quoted))
            .field("start", &self.start())
            .field("position", &self.position())
            .finish_non_exhaustive()
    }
}

/// # Callouts
impl<P: EncodedPattern> Regex<P> {
    twins! {
        both;
        /// As [`captures`](Self::captures), and `callout` decides at each `(?C…)` how the search
        /// goes on. The other methods pass over callouts.
        ///
        /// As in PCRE, a callout is not reached on a path that is known beforehand to fail. The
        /// options `no_start_optimize` and `no_auto_possess` make the search try those too.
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
            let (input, mut callout) = (haystack.into(), callout);
            input.check(P::IS_UTF8)?;
            let Input { haystack, from, flags } = input;
            let mut handler = |visit: CalloutVisit<'_>| {
                let Some(site) = P::CALLOUTS.get(visit.index) else { return Ok(true) };
                let (names, marks) = (P::NAMES, P::MARKS);
                match callout(&Callout { haystack, visit, site, names, marks }) {
                    CalloutAction::Continue => Ok(true),
                    CalloutAction::Fail => Ok(false),
                    CalloutAction::Abort => Err(Stop::Aborted),
                }
            };
            let mut slots = P::AllSlots::EMPTY;
            let outcome =
                P::search_with_callouts(haystack.raw(), from, flags, &mut slots, &mut handler);
            Ok(answer(outcome)?.then(|| Captures::new(haystack, &slots)))
        }
    }
}
