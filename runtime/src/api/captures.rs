//! The groups of a match.

use core::fmt;
use core::ops::Deref;

use super::cursor::Cursor;
use super::error::{MatchError, answer, or_panic};
use super::group_methods::group_methods;
use super::groups::Groups;
use super::haystack::Storage;
use super::matched::Match;
use super::methods::let_re;
use super::pattern::{self, EncodedPattern};
use super::searcher::{Start, search};
use super::template::literal::Fit;
use ctpcre_engines::engine::protocol::{Outcome, Slots};
use ctpcre_engines::kernels::scans::SMALL;

/// Inlining a search turns each slot into a variable of its own. That pays for a few, but with
/// many the compiler shuffles all of them at each branch.
const MOST_INLINED_SLOTS: usize = 40;

/// The groups of one match, with a field for each named group.
///
/// A field is `&str` (or `&[u8]`) if every match sets its group, and an `Option` if the
/// pattern's syntax allows a match to skip it. Fields borrow the haystack, not the `Captures`.
///
/// ```
/// use ctpcre::pcre;
///
/// let m = pcre!(r"(?<y>\d{4})-(?<mo>\d\d)(?:-(?<d>\d\d))?").captures("due 2026-12").unwrap();
/// let year: &str = m.y;
/// let day: Option<&str> = m.d;
/// assert_eq!((year, day), ("2026", None));
/// ```
///
/// Groups that share a name are one field: the first that is set. A name that is a keyword
/// becomes a raw identifier, as in `m.r#type`, and `self`, `Self`, `super`, `crate` and `_` get
/// a trailing underscore. The `.`, `[` and `]` that `dialect = regex` allows become underscores.
///
/// As in the `regex` crate, `&m[1]` and `&m["y"]` give a group's text, and panic if it is unset.
pub struct Captures<'h, P: EncodedPattern> {
    haystack: &'h P::Text,
    slots: P::AllSlots,
    fields: P::Named<'h>,
}

/// The next match of `cursor`. `ONCE` says that no other is wanted.
#[inline]
#[track_caller]
pub(super) fn next<'h, P: EncodedPattern, const ONCE: bool>(
    cursor: &mut Cursor<'h, P::Text>,
    state: &mut P::State,
) -> Option<Captures<'h, P>> {
    let mut slots = P::AllSlots::EMPTY;
    if or_panic(fill::<P, ONCE>(cursor, &mut slots, state)) {
        Some(Captures::new(cursor.input.haystack, &slots))
    } else {
        None
    }
}

/// As [`next`], without the panic.
#[inline]
pub(super) fn try_next<'h, P: EncodedPattern, const ONCE: bool>(
    cursor: &mut Cursor<'h, P::Text>,
    state: &mut P::State,
) -> Result<Option<Captures<'h, P>>, MatchError> {
    let mut slots = P::AllSlots::EMPTY;
    match fill::<P, ONCE>(cursor, &mut slots, state) {
        Ok(true) => Ok(Some(Captures::new(cursor.input.haystack, &slots))),
        Ok(false) => Ok(None),
        Err(error) => Err(error),
    }
}

/// Searches for the next match of `cursor`, and leaves it in `slots`, which are all unset.
///
/// The caller owns the slots, so that a large set is not moved from one wrapper to the next.
#[inline]
fn fill<P: EncodedPattern, const ONCE: bool>(
    cursor: &mut Cursor<'_, P::Text>,
    slots: &mut P::AllSlots,
    state: &mut P::State,
) -> Result<bool, MatchError> {
    let found = match cursor.begin() {
        Ok(true) => {
            let (haystack, start) = (cursor.input.haystack, cursor.start());
            answer(
                if const { P::AllSlots::LEN > MOST_INLINED_SLOTS || ONCE && P::BULKY && !SMALL } {
                    search_out_of_line::<P>(haystack.raw(), start, slots, state)
                } else {
                    search!(P, haystack.raw(), start, slots, state)
                },
            )
        }
        ended => ended,
    };
    if let Ok(true) = found {
        cursor.advance(slots.read(0), slots.read(1));
    }
    found
}

#[inline(never)]
fn search_out_of_line<P: EncodedPattern>(
    haystack: &[u8],
    start: Start,
    slots: &mut P::AllSlots,
    state: &mut P::State,
) -> Outcome {
    search!(P, haystack, start, slots, state)
}

#[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
impl<'h, P: EncodedPattern> Captures<'h, P> {
    #[inline]
    pub(super) fn new(haystack: &'h P::Text, slots: &P::AllSlots) -> Self {
        Self { haystack, fields: P::named(haystack, slots.as_ref()), slots: *slots }
    }

    #[inline]
    pub(super) fn view(&self) -> Groups<'_, 'h, P::Text> {
        Groups { haystack: self.haystack, slots: self.slots.as_ref(), names: P::NAMES }
    }

    /// The group with this number, or `None` if it is unset or there is no such group.
    ///
    /// ```
    /// let m = ctpcre::pcre!("(a)|(b)").captures("cb").unwrap();
    /// assert_eq!(m.get(1), None);
    /// assert_eq!(m.get(2).unwrap().range(), 1..2);
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, group: usize) -> Option<Match<'h, P::Text>> {
        Match::of_group(self.haystack, self.slots.as_ref(), group)
    }

    /// The first group with this name that is set. Unlike the field, it has a position.
    ///
    /// ```
    /// let m = ctpcre::pcre!(r"(?<key>\w+)=").captures("  id=7").unwrap();
    /// assert_eq!(m.name("key").unwrap().range(), 2..4);
    /// assert_eq!(m.name("value"), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h, P::Text>> {
        Match::of_name(self.haystack, self.slots.as_ref(), P::NAMES, name)
    }

    /// The whole match: group 0.
    ///
    /// ```
    /// let m = ctpcre::pcre!(r"(\w+)=").captures("  id=7").unwrap();
    /// assert_eq!(m.whole().as_str(), "id=");
    /// ```
    #[inline]
    #[must_use]
    pub fn whole(&self) -> Match<'h, P::Text> {
        Match { haystack: self.haystack, start: self.slots.read(0), end: self.slots.read(1) }
    }

    /// The number of groups in the pattern, group 0 included.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!("(a)|(b)").captures("a").unwrap().len(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        P::AllSlots::LEN / 2
    }

    /// Groups 1 to n as a tuple, typed as the fields are.
    ///
    /// ```
    /// let m = ctpcre::pcre!(r"(\w+)(?:=(\w+))?").captures("verbose").unwrap();
    /// let (key, value): (&str, Option<&str>) = m.groups();
    /// assert_eq!((key, value), ("verbose", None));
    /// ```
    #[inline]
    #[must_use]
    pub fn groups(&self) -> P::Numbered<'h> {
        P::numbered(self.haystack, self.slots.as_ref())
    }

    /// The struct of named groups, by value.
    ///
    /// ```
    /// let point = ctpcre::pcre!(r"(?<x>\d+),(?<y>\d+)").captures("3,4").unwrap().fields();
    /// assert_eq!((point.x, point.y), ("3", "4"));
    /// ```
    #[inline]
    #[must_use]
    pub const fn fields(&self) -> P::Named<'h> {
        self.fields
    }

    /// The name of the last `(*MARK:name)`, or other named verb, on the matching path.
    ///
    /// ```
    /// let token = ctpcre::pcre!(r"\d+(*MARK:number)|\w+(*MARK:word)");
    /// assert_eq!(token.captures("abc").unwrap().mark(), Some("word"));
    /// ```
    #[inline]
    #[must_use]
    pub fn mark(&self) -> Option<&'static P::Text> {
        pattern::mark(self.slots.as_ref(), P::MARKS)
    }
}

group_methods!([P: EncodedPattern] Captures<'h, P>, P::Text, typed, Fit::<P, T>::CHECK);

impl<'h, P: EncodedPattern> Deref for Captures<'h, P> {
    type Target = P::Named<'h>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.fields
    }
}

impl<P: EncodedPattern> Clone for Captures<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: EncodedPattern> Copy for Captures<'_, P> {}

impl<P: EncodedPattern> fmt::Debug for Captures<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().debug("Captures ", self.mark(), f)
    }
}
