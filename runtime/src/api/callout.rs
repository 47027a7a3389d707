//! What the closure of a search sees at a `(?C…)`, and what it answers.

use core::fmt;

use super::groups::Names;
use super::haystack::{EncodedHaystack, Quoted};
use super::matched::Match;
use super::pattern::CalloutSite;
use ctpcre_engines::engine::protocol::{CalloutVisit, UNSET};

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
    /// End the whole search, with no match. [`Searched`](crate::Searched) tells it from a failure.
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
    pub(super) haystack: &'h H,
    pub(super) visit: CalloutVisit<'a>,
    pub(super) site: &'static CalloutSite<H>,
    pub(super) names: Names,
    pub(super) mark: Option<&'static H>,
}

impl<'h, H: EncodedHaystack + ?Sized> Callout<'_, 'h, H> {
    /// The `n` of `(?Cn)`: 0 if the callout has none or has a string, and 255 if
    /// `auto_callout` added it.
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

    /// The length in the pattern of the item that follows the callout: a character or a class
    /// with its quantifier, the opening of a group, a `|`, or a `)` with its quantifier. It
    /// includes any comment after the item, and is 0 at the pattern's end or before a callout.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let re = pcre!(r"(?C)\d{2}x");
    /// let m = re.captures_with_callouts("12x", |callout| {
    ///     assert_eq!(&re.as_str()[callout.pattern_offset()..][..callout.next_item_len()], r"\d{2}");
    ///     CalloutAction::Continue
    /// });
    /// assert!(m.is_some());
    /// ```
    #[must_use]
    #[doc(alias = "next_item_length")]
    pub fn next_item_len(&self) -> usize {
        self.site.next_item_len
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

    /// The number of the group that closed last on the path to here, if any has. What closed inside
    /// a call that has returned does not count.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let m = pcre!("((a)(b))(?C)").captures_with_callouts("ab", |callout| {
    ///     assert_eq!(callout.last_group(), Some(1));
    ///     CalloutAction::Continue
    /// });
    /// assert!(m.is_some());
    /// ```
    #[must_use]
    #[doc(alias = "capture_last")]
    pub fn last_group(&self) -> Option<usize> {
        self.visit.slots.first().copied().filter(|&group| group != UNSET)
    }

    /// The name of the last `(*MARK:name)`, or other named verb, that the search has passed. As in
    /// PCRE2, that may have been on a path or at a start that has failed since.
    ///
    /// ```
    /// # use ctpcre::{CalloutAction, pcre};
    /// let m = pcre!("(*MARK:m)ab|(?C)ac").captures_with_callouts("ac", |callout| {
    ///     assert_eq!(callout.mark(), Some("m"));
    ///     CalloutAction::Continue
    /// });
    /// assert_eq!(m.unwrap().mark(), None);
    /// ```
    #[must_use]
    pub fn mark(&self) -> Option<&'static H> {
        self.mark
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
