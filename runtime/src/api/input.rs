//! A haystack, and how to search it.

use core::fmt;

use super::error::MatchError;
use super::haystack::{EncodedHaystack, Quoted};
use ctpcre_engines::engine::protocol::Flags;

/// A haystack with the options of one search.
///
/// Every searching method takes either an `Input` or a plain reference to the haystack.
///
/// ```
/// use ctpcre::{Input, pcre};
///
/// let number = pcre!(r"\d+");
/// assert_eq!(number.find("12 34").unwrap().as_str(), "12");
/// assert_eq!(number.find(Input::new("12 34").start(2)).unwrap().as_str(), "34");
/// ```
#[must_use]
pub struct Input<'h, H: ?Sized = str> {
    pub(super) haystack: &'h H,
    pub(super) from: usize,
    pub(super) flags: Flags,
}

impl<'h, H: EncodedHaystack + ?Sized> Input<'h, H> {
    /// A search of all of `haystack`.
    ///
    /// ```
    /// # use ctpcre::{Input, pcre};
    /// assert!(pcre!("b").is_match(Input::new(&String::from("abc"))));
    /// ```
    #[inline]
    pub fn new<T: AsRef<H> + ?Sized>(haystack: &'h T) -> Self {
        Self { haystack: haystack.as_ref(), from: 0, flags: Flags(0) }
    }

    /// Starts `offset` code units in, where `\G` matches.
    ///
    /// Unlike a search of a slice, lookbehind and `\b` see the text before it, and `^` does not
    /// take it for the start. An offset past the end or inside a character makes the search fail
    /// with a [`MatchError`].
    ///
    /// ```
    /// # use ctpcre::{Input, pcre};
    /// assert!(!pcre!(r"\bcat").is_match(Input::new("bobcat").start(3)));
    /// assert!(pcre!(r"\bcat").is_match(&"bobcat"[3..]));
    /// ```
    #[inline]
    #[doc(alias("find_at", "is_match_at", "captures_at"))]
    pub const fn start(self, offset: usize) -> Self {
        Self { from: offset.saturating_mul(H::UNIT), ..self }
    }

    /// Matches only where the search starts.
    ///
    /// ```
    /// # use ctpcre::{Input, pcre};
    /// assert!(!pcre!("b").is_match(Input::new("ab").anchored()));
    /// assert!(pcre!("b").is_match(Input::new("ab").start(1).anchored()));
    /// ```
    #[inline]
    pub const fn anchored(self) -> Self {
        self.with(Flags::ANCHORED)
    }

    /// The haystack's start is not the start of a line: `^` fails there, though `\A` matches.
    ///
    /// ```
    /// # use ctpcre::{Input, pcre};
    /// assert!(!pcre!("^a").is_match(Input::new("a").not_bol()));
    /// ```
    #[inline]
    pub const fn not_bol(self) -> Self {
        self.with(Flags::NOT_BOL)
    }

    /// The haystack's end is not the end of a line: `$` fails there, though `\z` matches.
    ///
    /// ```
    /// # use ctpcre::{Input, pcre};
    /// assert!(!pcre!("a$").is_match(Input::new("a").not_eol()));
    /// ```
    #[inline]
    pub const fn not_eol(self) -> Self {
        self.with(Flags::NOT_EOL)
    }

    /// An empty match does not count: the search backtracks or moves on.
    ///
    /// ```
    /// # use ctpcre::{Input, pcre};
    /// assert_eq!(pcre!("a*").find(Input::new("bba").not_empty()).unwrap().range(), 2..3);
    /// ```
    #[inline]
    pub const fn not_empty(self) -> Self {
        self.with(Flags::NOT_EMPTY)
    }

    /// An empty match does not count where the search starts.
    ///
    /// ```
    /// # use ctpcre::{Input, pcre};
    /// let input = Input::new("bba").not_empty_at_start();
    /// assert_eq!(pcre!("a*").find(input).unwrap().range(), 1..1);
    /// ```
    #[inline]
    pub const fn not_empty_at_start(self) -> Self {
        self.with(Flags::NOT_EMPTY_AT_START)
    }

    #[inline]
    pub(super) const fn with(self, flags: Flags) -> Self {
        Self { flags: self.flags.with(flags), ..self }
    }

    /// Checks that a search can start here.
    #[inline]
    pub(super) fn check(&self, is_utf8: bool) -> Result<(), MatchError> {
        if self.from > self.haystack.raw().len() {
            Err(MatchError::StartPastEnd)
        } else if self.haystack.splits_char(self.from, is_utf8) {
            Err(MatchError::StartInsideCharacter)
        } else {
            Ok(())
        }
    }
}

impl<'h, H: EncodedHaystack + ?Sized, T: AsRef<H> + ?Sized> From<&'h T> for Input<'h, H> {
    #[inline]
    fn from(haystack: &'h T) -> Self {
        Self::new(haystack)
    }
}

impl<'h, H: EncodedHaystack + ?Sized, T: AsRef<H> + ?Sized> From<&'h mut T> for Input<'h, H> {
    #[inline]
    fn from(haystack: &'h mut T) -> Self {
        Self::new(haystack)
    }
}

/// `Into<Input>`, with an error message that tells how the haystack's type is chosen.
#[diagnostic::on_unimplemented(
    message = "a pattern that searches `{H}` cannot search `{Self}`",
    label = "neither a reference to something that is `AsRef<{H}>`, nor an `Input`",
    note = "a pattern written `r\"…\"` searches `str`; to search bytes, write `br\"…\"`, or add \
            the option `bytes` to read them as UTF-8",
    note = "pass an owned haystack by reference, as in `&text`"
)]
pub trait IntoInput<'h, H: ?Sized + 'h>: Into<Input<'h, H>> {}

#[diagnostic::do_not_recommend]
impl<'h, H: ?Sized + 'h, T: Into<Input<'h, H>>> IntoInput<'h, H> for T {}

impl<H: ?Sized> Clone for Input<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Input<'_, H> {}

impl<H: EncodedHaystack + ?Sized> fmt::Debug for Input<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut input = f.debug_struct("Input");
        input.field("haystack", &Quoted(self.haystack)).field("start", &(self.from / H::UNIT));
        for (name, flag) in [
            ("anchored", Flags::ANCHORED),
            ("not_bol", Flags::NOT_BOL),
            ("not_eol", Flags::NOT_EOL),
            ("not_empty", Flags::NOT_EMPTY),
            ("not_empty_at_start", Flags::NOT_EMPTY_AT_START),
        ] {
            if self.flags.has(flag) {
                input.field(name, &true);
            }
        }
        input.finish()
    }
}
