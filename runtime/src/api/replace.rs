//! Replacing matches, into a new buffer or into the caller's.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;

use super::any_captures::AnyCaptures;
use super::captures::Captures;
use super::error::MatchError;
use super::haystack::EncodedHaystack;
use super::matched::Match;
use super::pattern::EncodedPattern;
use super::sink::Sink;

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

impl<P: EncodedPattern> Found for Captures<'_, P> {
    #[inline]
    fn span(&self) -> (usize, usize) {
        self.whole().span()
    }
}

impl<H: EncodedHaystack + ?Sized, const ROOM: usize> Found for AnyCaptures<'_, H, ROOM> {
    #[inline]
    fn span(&self) -> (usize, usize) {
        self.whole().span()
    }
}

/// Writes `haystack` to `sink`, with whatever `replacement` writes in place of each match.
pub(super) fn splice<H: EncodedHaystack + ?Sized, F: Found, S: Sink<H> + ?Sized>(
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

/// `AsRef`, with an error message that tells of the other ways to replace.
#[cfg(feature = "alloc")]
#[diagnostic::on_unimplemented(
    message = "this method replaces by literal text, and this is not `AsRef<{H}>`",
    label = "not literal text",
    note = "for a closure, call `replace_with`, `replace_all_with` or `replacen_with`",
    note = "for a template, call `substitute` or `substitute_all`"
)]
pub trait LiteralText<H: ?Sized>: AsRef<H> {}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<H: ?Sized, T: AsRef<H>> LiteralText<H> for T {}

/// How many matches `replacen` replaces.
#[cfg(feature = "alloc")]
#[inline]
pub(super) const fn most(limit: usize) -> usize {
    if limit == 0 { usize::MAX } else { limit }
}

/// `haystack` with what `replacement` gives for each match, and borrowed if there is none.
#[cfg(feature = "alloc")]
#[inline]
pub(super) fn to_cow<H: EncodedHaystack + ?Sized, F: Found, R: AsRef<H>>(
    haystack: &H,
    matches: impl Iterator<Item = Result<F, MatchError>>,
    mut replacement: impl FnMut(&F) -> R,
) -> Result<Cow<'_, H>, MatchError> {
    write_to_cow(haystack, matches, move |found, out| out.put(replacement(found).as_ref()))
}

/// `haystack` with what `replacement` writes for each match, and borrowed if there is none.
#[cfg(feature = "alloc")]
pub(super) fn write_to_cow<H: EncodedHaystack + ?Sized, F: Found>(
    haystack: &H,
    matches: impl Iterator<Item = Result<F, MatchError>>,
    replacement: impl FnMut(&F, &mut H::Owned) -> fmt::Result,
) -> Result<Cow<'_, H>, MatchError> {
    let mut matches = matches.peekable();
    if matches.peek().is_none() {
        return Ok(Cow::Borrowed(haystack));
    }
    let mut buffer = H::buffer(haystack.raw().len());
    let _never_full = splice(haystack, matches, &mut buffer, replacement)?;
    Ok(Cow::Owned(buffer))
}
