//! Replacing matches, into a new buffer or into the caller's.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, vec::Vec};
use core::fmt;

use super::captures::Captures;
use super::error::MatchError;
use super::haystack::Haystack;
use super::input::Input;
use super::matched::Match;
use super::pattern::Pattern;
use super::regex::Regex;
use super::span_methods::twins;

/// Where [`Regex::replace_into`] and [`Regex::replace_all_into`] write.
///
/// Anything that is [`fmt::Write`] takes a `str`. A `Vec<u8>` takes bytes, and so does a
/// `&mut [u8]`, which shrinks to the room that is left.
///
/// ```
/// use ctpcre::{Sink, pcre};
///
/// let mut buffer = [0; 16];
/// let mut room = &mut buffer[..];
/// pcre!(br"\r?\n").replace_all_into(b"a\nb\r\n", &mut room, |_, out| out.put(b";"))?;
/// let length = 16 - room.len();
/// assert_eq!(&buffer[..length], b"a;b;");
/// # Ok::<(), core::fmt::Error>(())
/// ```
pub trait Sink<H: ?Sized> {
    /// Appends `text`.
    ///
    /// ```
    /// use ctpcre::Sink;
    ///
    /// let mut full: &mut [u8] = &mut [];
    /// assert!(full.put(b"x").is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// If the sink cannot take all of it.
    fn put(&mut self, text: &H) -> fmt::Result;
}

impl<W: fmt::Write + ?Sized> Sink<str> for W {
    #[inline]
    fn put(&mut self, text: &str) -> fmt::Result {
        self.write_str(text)
    }
}

impl Sink<[u8]> for &mut [u8] {
    #[inline]
    fn put(&mut self, text: &[u8]) -> fmt::Result {
        self.split_off_mut(..text.len()).ok_or(fmt::Error)?.copy_from_slice(text);
        Ok(())
    }
}

#[cfg(feature = "alloc")]
impl Sink<[u8]> for Vec<u8> {
    #[inline]
    fn put(&mut self, text: &[u8]) -> fmt::Result {
        self.extend_from_slice(text);
        Ok(())
    }
}

/// A match, with or without its groups.
pub(super) trait Found {
    fn span(&self) -> (usize, usize);
}

impl<H: ?Sized> Found for Match<'_, H> {
    #[inline]
    fn span(&self) -> (usize, usize) {
        (self.start, self.end)
    }
}

impl<P: Pattern> Found for Captures<'_, P> {
    #[inline]
    fn span(&self) -> (usize, usize) {
        self.whole().span()
    }
}

/// Writes `haystack` to `sink`, with whatever `replacement` writes in place of each match.
fn splice<H: Haystack + ?Sized, F: Found, S: Sink<H> + ?Sized>(
    haystack: &H,
    matches: impl Iterator<Item = Result<F, MatchError>>,
    sink: &mut S,
    mut replacement: impl FnMut(&F, &mut S) -> fmt::Result,
) -> Result<fmt::Result, MatchError> {
    let mut copied = 0;
    for found in matches {
        let found = found?;
        let (start, end) = found.span();
        if sink.put(haystack.part(copied, start)).is_err() || replacement(&found, sink).is_err() {
            return Ok(Err(fmt::Error));
        }
        copied = end;
    }
    Ok(sink.put(haystack.part(copied, haystack.raw().len())))
}

/// `haystack` with each match replaced, and borrowed if there is none.
#[cfg(feature = "alloc")]
pub(super) fn to_cow<H: Haystack + ?Sized, F: Found, R: AsRef<H>>(
    haystack: &H,
    matches: impl Iterator<Item = Result<F, MatchError>>,
    mut replacement: impl FnMut(&F) -> R,
) -> Result<Cow<'_, H>, MatchError> {
    let mut matches = matches.peekable();
    if matches.peek().is_none() {
        return Ok(Cow::Borrowed(haystack));
    }
    let mut buffer = H::buffer(haystack.raw().len());
    let _never_full =
        splice(haystack, matches, &mut buffer, |found, out| out.put(replacement(found).as_ref()))?;
    Ok(Cow::Owned(buffer))
}

impl<P: Pattern> Regex<P> {
    #[cfg(feature = "alloc")]
    twins! {
        /// The haystack with its first match replaced by what `with` makes of the captures. It is
        /// borrowed if nothing matched. Needs `alloc`.
        ///
        /// ```
        /// let name = ctpcre::pcre!(r"(?<last>\w+), (?<first>\w+)");
        /// let text = name.replace_with("Doe, Jo", |m| format!("{} {}", m.first, m.last));
        /// assert_eq!(text, "Jo Doe");
        /// ```
        #[must_use = "the haystack is not changed"]
        fn replace_with<'h, R: AsRef<P::Haystack>>(
            &self,
            haystack: impl Into<Input<'h, P::Haystack>>,
            with: impl FnMut(&Captures<'h, P>) -> R
        ) -> Cow<'h, P::Haystack>;
        /// assert_eq!(pcre!("<(?<x>.)>").try_replace_with("<a><b>", |m| m.x)?, "a<b>");
        fn try_replace_with {
            let input = haystack.into();
            to_cow(input.haystack, self.try_captures_iter(input).take(1), with)
        }
    }

    #[cfg(feature = "alloc")]
    twins! {
        /// As [`replace_with`](Self::replace_with), for every match. Needs `alloc`.
        ///
        /// ```
        /// let hump = ctpcre::pcre!(r"_(?<initial>[a-z])");
        /// assert_eq!(hump.replace_all_with("to_be_set", |m| m.initial.to_uppercase()), "toBeSet");
        /// ```
        #[must_use = "the haystack is not changed"]
        fn replace_all_with<'h, R: AsRef<P::Haystack>>(
            &self,
            haystack: impl Into<Input<'h, P::Haystack>>,
            with: impl FnMut(&Captures<'h, P>) -> R
        ) -> Cow<'h, P::Haystack>;
        /// assert_eq!(pcre!("<(?<x>.)>").try_replace_all_with("<a><b>", |m| m.x)?, "ab");
        fn try_replace_all_with {
            let input = haystack.into();
            to_cow(input.haystack, self.try_captures_iter(input), with)
        }
    }

    twins! {
        /// Writes the haystack to `sink`, with whatever `with` writes in place of the first match.
        /// It allocates nothing, and stops at the first error of the sink or of `with`.
        ///
        /// ```
        /// use core::fmt::Write;
        ///
        /// let mut out = String::new();
        /// let number = ctpcre::pcre!(r"(?<n>\d+)");
        /// number.replace_into("7 of 9", &mut out, |m, out| write!(out, "{:0>3}", m.n))?;
        /// assert_eq!(out, "007 of 9");
        /// # Ok::<(), core::fmt::Error>(())
        /// ```
        fn replace_into<'h, S: Sink<P::Haystack>>(
            &self,
            haystack: impl Into<Input<'h, P::Haystack>>,
            sink: &mut S,
            with: impl FnMut(&Captures<'h, P>, &mut S) -> fmt::Result
        ) -> fmt::Result;
        /// let mut out = String::new();
        /// let written = pcre!("a").try_replace_into("aba", &mut out, |_, _| Ok(()))?;
        /// assert!(written.is_ok() && out == "ba");
        fn try_replace_into {
            let input = haystack.into();
            splice(input.haystack, self.try_captures_iter(input).take(1), sink, with)
        }
    }

    twins! {
        /// As [`replace_into`](Self::replace_into), for every match.
        ///
        /// ```
        /// use ctpcre::{Sink, pcre};
        ///
        /// let mut out = String::new();
        /// let starred = pcre!(r"\*(?<word>\w+)\*");
        /// starred.replace_all_into("*a* *b*", &mut out, |m, out| out.put(m.word))?;
        /// assert_eq!(out, "a b");
        /// # Ok::<(), core::fmt::Error>(())
        /// ```
        fn replace_all_into<'h, S: Sink<P::Haystack>>(
            &self,
            haystack: impl Into<Input<'h, P::Haystack>>,
            sink: &mut S,
            with: impl FnMut(&Captures<'h, P>, &mut S) -> fmt::Result
        ) -> fmt::Result;
        /// let mut out = String::new();
        /// let written = pcre!("a").try_replace_all_into("aba", &mut out, |_, _| Ok(()))?;
        /// assert!(written.is_ok() && out == "b");
        fn try_replace_all_into {
            let input = haystack.into();
            splice(input.haystack, self.try_captures_iter(input), sink, with)
        }
    }
}
