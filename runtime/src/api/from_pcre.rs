//! Types that parse themselves by a pattern, and fields that hold such types or lists.

use super::derive::{Borrowed, FieldText};
use super::error::ParseError;
use super::haystack::EncodedHaystack;
use super::matched::Match;
use super::pattern::EncodedPattern;
use super::regex::Regex;

/// A type that is parsed from a haystack of type `H`, and may borrow from it for `'h`.
///
/// [`#[derive(FromPcre)]`](macro@crate::FromPcre) implements it. Name it in generic code; a type
/// that borrows nothing is `for<'h> FromPcre<'h>`.
///
/// ```
/// use ctpcre::{FromPcre, ParseError};
///
/// fn lines<'h, T: FromPcre<'h>>(text: &'h str) -> Result<Vec<T>, ParseError> {
///     text.lines().map(T::from_pcre).collect()
/// }
///
/// #[derive(Debug, PartialEq, FromPcre)]
/// #[pcre(r"(\w+)=(\d+)")]
/// struct Setting<'h>(&'h str, u8);
///
/// assert_eq!(lines("a=1\nb=2"), Ok(vec![Setting("a", 1), Setting("b", 2)]));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no pattern to be parsed by",
    label = "this type does not implement `FromPcre` for this haystack",
    note = "put `#[derive(FromPcre)]` on the type; one whose patterns search bytes is \
            `FromPcre<'h, [u8]>`"
)]
pub trait FromPcre<'h, H: ?Sized = str>: Sized {
    /// Parses the whole of `haystack`.
    ///
    /// ```
    /// use ctpcre::FromPcre;
    ///
    /// #[derive(FromPcre)]
    /// #[pcre(br"v(\d+)")]
    /// struct Version(u8);
    ///
    /// assert_eq!(<Version as FromPcre<[u8]>>::from_pcre(b"v3").unwrap().0, 3);
    /// ```
    ///
    /// # Errors
    ///
    /// If nothing matches, a group is no value of its field, or a search reaches a limit.
    fn from_pcre(haystack: &'h H) -> Result<Self, ParseError>;
}

impl<'h, H: EncodedHaystack + ?Sized> FieldText<'h, H> {
    /// The text, unless it is empty.
    #[inline]
    pub fn filled(self) -> Option<Self> {
        (!self.group.is_empty()).then_some(self)
    }

    /// The text as the type's own pattern parses it. A bad field of that type keeps the blame.
    #[inline]
    pub fn nested<T: FromPcre<'h, N>, N: ?Sized + 'h>(self) -> Result<T, ParseError>
    where
        &'h N: Borrowed<'h, H>,
    {
        let Self { group, owner, field } = self;
        T::from_pcre(self.borrowed()?).map_err(|error| match error {
            ParseError::NoMatch => ParseError::BadField { owner, field, range: group.range() },
            ParseError::BadField { owner, field, range } => {
                let range = group.start() + range.start..group.start() + range.end;
                ParseError::BadField { owner, field, range }
            }
            limit @ ParseError::Limit(_) => limit,
        })
    }

    /// What `convert` makes of each piece between the matches of `separator`. Empty text has no
    /// pieces.
    #[inline]
    pub fn split<C: FromIterator<T>, T, P: EncodedPattern<Text = H>>(
        self,
        separator: Regex<P>,
        mut convert: impl FnMut(Self) -> Result<T, ParseError>,
    ) -> Result<C, ParseError> {
        let Self { group, owner, field } = self;
        let mut separators = separator.try_find_iter(group.text());
        let mut next_start = (!group.is_empty()).then_some(group.start);
        let pieces = core::iter::from_fn(|| {
            let start = next_start.take()?;
            let end = match separators.next() {
                None => group.end,
                Some(Err(error)) => return Some(Err(error.into())),
                Some(Ok(found)) => {
                    next_start = Some(group.start + found.end);
                    start.max(group.start + found.start)
                }
            };
            Some(convert(Self { group: Match { start, end, ..group }, owner, field }))
        });
        pieces.collect()
    }
}
