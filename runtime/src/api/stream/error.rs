//! Where, and why, a stream may have lost a match.

use core::fmt;
use core::ops::Range;

use crate::api::error::{MatchError, answer};
use ctpcre_engines::engine::protocol::Stop;

/// A stream has passed over some starts without deciding them. It has gone on after them, and can
/// be fed further.
///
/// ```
/// use ctpcre::{StreamErrorKind, pcre};
///
/// let mut stream = pcre!(r"<\w*>").stream([0; 8]);
/// let error = stream.feed("a <far_too_long", |_, _| {}).unwrap_err();
/// assert_eq!((error.kind(), error.range()), (StreamErrorKind::TooLong, 2..3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StreamError {
    kind: StreamErrorKind,
    start: u64,
    end: u64,
}

/// The cause of a [`StreamError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// An attempt was still undecided when it had filled the buffer.
    TooLong,
    /// A pattern for `str` met bytes that are not UTF-8, or the text ended inside a character.
    InvalidUtf8,
    /// The buffer cannot hold what the pattern looks back at, and one more character.
    BufferTooSmall,
    /// A search reached one of its limits.
    Limit(MatchError),
}

impl StreamErrorKind {
    pub(super) fn of(stop: Stop) -> Self {
        Self::Limit(answer(Err(stop)).err().unwrap_or(MatchError::StepLimit))
    }
}

impl StreamError {
    #[inline]
    pub(super) fn new(kind: StreamErrorKind, Range { start, end }: Range<u64>) -> Self {
        Self { kind, start, end }
    }

    /// Adds a loss to the result of a call, which has one error for all.
    #[inline]
    pub(super) fn add_to(self, result: &mut Result<(), Self>) {
        match result {
            Ok(()) => *result = Err(self),
            Err(first) => first.end = self.end,
        }
    }

    /// The cause. If one call met several, it is the first.
    #[must_use]
    pub const fn kind(&self) -> StreamErrorKind {
        self.kind
    }

    /// The offsets in the whole stream that hold each start which this call passed over, and each
    /// invalid byte. Matches may have been reported between them.
    #[must_use]
    pub const fn range(&self) -> Range<u64> {
        self.start..self.end
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a match may have been lost in bytes {:?} of the stream: ", self.range())?;
        f.write_str(match &self.kind {
            StreamErrorKind::TooLong => "an attempt outgrew the buffer: enlarge it",
            StreamErrorKind::InvalidUtf8 => {
                "the text is not UTF-8: to search such text, give the pattern the option `bytes`"
            }
            StreamErrorKind::BufferTooSmall => {
                "the buffer is too small for what the pattern looks back at and one more character"
            }
            StreamErrorKind::Limit(error) => return error.fmt(f),
        })
    }
}

impl core::error::Error for StreamError {}
