//! What the code of `#[derive(FromPcre)]` calls.

use core::str::FromStr;

use super::error::ParseError;
use super::haystack::{EncodedHaystack, Haystack};
use super::matched::Match;

/// The variants of an enum that may match a haystack, in the order declared.
pub struct Candidates<'t>(&'t [u8]);

impl<'t> Candidates<'t> {
    /// Reads `haystack` until `table`, whose layout the compiler's `dispatch` module describes,
    /// has told the variants apart.
    pub fn new(table: &'t [u8], haystack: &[u8]) -> Self {
        Self(Self::walk(table, haystack).unwrap_or(&[]))
    }

    fn walk(table: &'t [u8], haystack: &[u8]) -> Option<&'t [u8]> {
        let mut state = table;
        let mut bytes = haystack.iter();
        loop {
            let header = take_word(&mut state)?;
            let (candidates, mut edges) = state.split_at_checked(header & !1)?;
            let (1, Some(byte)) = (header & 1, bytes.next()) else { return Some(candidates) };
            while edges.first()? < byte {
                edges = edges.get(3..)?;
            }
            state = table.get(take_word(&mut edges.get(1..)?)?..)?;
        }
    }

    /// The index of the next variant to try.
    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        take_word(&mut self.0)
    }
}

#[inline]
fn take_word(bytes: &mut &[u8]) -> Option<usize> {
    let (word, rest) = bytes.split_first_chunk()?;
    *bytes = rest;
    Some(usize::from(u16::from_le_bytes(*word)))
}

/// The text of a group on its way into a field.
pub struct FieldText<'h, H: ?Sized> {
    /// The group.
    pub group: Match<'h, H>,
    /// The struct or variant, for the error.
    pub owner: &'static str,
    /// The field, for the error.
    pub field: &'static str,
}

impl<'h, H: EncodedHaystack + ?Sized> FieldText<'h, H> {
    #[inline]
    fn or_blame<T>(&self, value: Option<T>) -> Result<T, ParseError> {
        let Self { group, owner, field } = *self;
        value.ok_or(ParseError::BadField { owner, field, range: group.range() })
    }

    /// The text as a `&str` or a `&[u8]`.
    #[inline]
    pub fn borrowed<T: Borrowed<'h, H>>(self) -> Result<T, ParseError> {
        self.or_blame(T::borrow(self.group.text()))
    }

    /// The text as `FromStr` reads it.
    #[inline]
    pub fn parsed<T: Parsed>(self) -> Result<T, ParseError> {
        self.read(T::parse)
    }

    /// What `read` makes of the text as a string.
    #[inline]
    pub fn read<T, E>(self, read: impl FnOnce(&str) -> Result<T, E>) -> Result<T, ParseError> {
        self.or_blame(self.group.text().utf8().and_then(|text| read(text).ok()))
    }

    /// What the user's function makes of the text.
    #[inline]
    pub fn converted<T, R: Converted<T>>(
        self,
        with: impl FnOnce(&'h H) -> R,
    ) -> Result<T, ParseError> {
        self.or_blame(with(self.group.text()).value())
    }
}

/// `FromStr`, with an error message that tells of the other ways to fill a field.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be parsed from the text of a group",
    label = "this type does not implement `FromStr`",
    note = "implement `FromStr`, or convert the text with `#[pcre(with = function)]`"
)]
pub trait Parsed: Sized {
    /// `text` as this type, if it is one.
    fn parse(text: &str) -> Result<Self, ()>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> Parsed for T {
    #[inline]
    fn parse(text: &str) -> Result<Self, ()> {
        text.parse().or(Err(()))
    }
}

/// A field that borrows from the haystack.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot borrow the text of a group",
    label = "this cannot borrow from `{H}`",
    note = "use `&{H}`, or convert the text with `#[pcre(with = function)]`"
)]
pub trait Borrowed<'h, H: ?Sized>: Sized {
    /// `text` as this type, if it is one.
    fn borrow(text: &'h H) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<'h, H: Haystack + ?Sized> Borrowed<'h, H> for &'h str {
    #[inline]
    fn borrow(text: &'h H) -> Option<Self> {
        text.utf8()
    }
}

#[diagnostic::do_not_recommend]
impl<'h, H: Haystack + ?Sized> Borrowed<'h, H> for &'h [u8] {
    #[inline]
    fn borrow(text: &'h H) -> Option<Self> {
        Some(text.raw())
    }
}

/// What a `with` function may return for a field of type `T`.
#[diagnostic::on_unimplemented(
    message = "the `with` function returns `{Self}`, but the field needs `{T}`",
    label = "returns `{Self}`",
    note = "it may return `{T}`, or an `Option` or a `Result` of that"
)]
pub trait Converted<T> {
    /// The field's value, unless the function failed.
    fn value(self) -> Option<T>;
}

#[diagnostic::do_not_recommend]
impl<T> Converted<T> for T {
    #[inline]
    fn value(self) -> Option<T> {
        Some(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T> Converted<T> for Option<T> {
    #[inline]
    fn value(self) -> Option<T> {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> Converted<T> for Result<T, E> {
    #[inline]
    fn value(self) -> Option<T> {
        self.ok()
    }
}
