//! Why a search, or a parse, gave no answer.

use core::fmt;
use core::ops::Range;

use ctpcre_engines::engine::protocol::Stop;

/// A search that could not tell whether there is a match.
///
/// The `try_` methods return it, and the plain methods panic with its message.
///
/// ```
/// use ctpcre::{Input, MatchError, pcre};
///
/// let found = pcre!("b").try_find(Input::new("éb").start(1));
/// assert_eq!(found, Err(MatchError::StartInsideCharacter));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MatchError {
    /// The search used up its budget of steps.
    StepLimit,
    /// The search used up its working memory, or an allocation failed.
    MemoryLimit,
    /// The search went deeper than `(*LIMIT_RECURSION=…)` or `(*LIMIT_DEPTH=…)` allows.
    DepthLimit,
    /// [`Input::start`](crate::Input::start) is past the end of the haystack.
    StartPastEnd,
    /// [`Input::start`](crate::Input::start) is inside a character.
    StartInsideCharacter,
}

/// Spells each message as a literal where it panics, since a panic that formats an argument
/// would link `core::fmt` into firmware.
macro_rules! messages {
    ($($variant:ident => $message:literal,)*) => {
        impl MatchError {
            fn message(self) -> &'static str {
                match self {
                    $(Self::$variant => $message,)*
                }
            }

            #[cold]
            #[inline(never)]
            #[track_caller]
            pub(super) fn panic(self) -> ! {
                match self {
                    $(Self::$variant => panic!($message),)*
                }
            }
        }
    };
}

messages! {
    StepLimit => "the search reached its step limit: make the pattern backtrack less, \
        or raise `match_limit` or `(*LIMIT_MATCH=…)`",
    MemoryLimit => "the search reached its memory limit: make repeats possessive, \
        raise `stack` or `(*LIMIT_HEAP=…)`, or enable the `alloc` feature",
    DepthLimit => "the search reached its depth limit: \
        raise `(*LIMIT_RECURSION=…)` or `(*LIMIT_DEPTH=…)`",
    StartPastEnd => "the search starts past the end of the haystack: \
        give `Input::start` at most its length",
    StartInsideCharacter => "the search starts inside a character: \
        give `Input::start` a character boundary",
}

impl fmt::Display for MatchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for MatchError {}

/// What a matcher's outcome means to a user: a callout that aborts leaves no match.
#[inline]
pub(super) fn answer(outcome: Result<bool, Stop>) -> Result<bool, MatchError> {
    match outcome {
        Ok(found) => Ok(found),
        Err(Stop::Aborted) => Ok(false),
        Err(Stop::Steps) => Err(MatchError::StepLimit),
        Err(Stop::Memory) => Err(MatchError::MemoryLimit),
        Err(Stop::Depth) => Err(MatchError::DepthLimit),
    }
}

/// What a plain method makes of the result of its `try_` twin.
#[inline]
#[track_caller]
pub(super) fn or_panic<T>(result: Result<T, MatchError>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => error.panic(),
    }
}

/// Why the `from_pcre` of a [`FromPcre`](trait@crate::FromPcre) type gave no value.
///
/// ```
/// use ctpcre::{FromPcre, ParseError};
///
/// #[derive(Debug, FromPcre)]
/// #[pcre(r"port (?<number>\d+)")]
/// struct Port {
///     number: u16,
/// }
///
/// assert_eq!(Port::from_pcre("starboard").unwrap_err(), ParseError::NoMatch);
/// let error = Port::from_pcre("port 70000").unwrap_err();
/// assert!(matches!(error, ParseError::BadField { field: "number", .. }));
/// assert_eq!(error.to_string(), "bytes 5..10 are no valid value for field `number` of `Port`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseError {
    /// No pattern matches the whole haystack.
    NoMatch,
    /// A pattern matches, but the text of a group is no value of its field's type.
    #[non_exhaustive]
    BadField {
        /// The struct, or the variant as in `Reply::Signal`.
        owner: &'static str,
        /// The field's name, or its index in a tuple.
        field: &'static str,
        /// Where the text lies in the haystack, in code units.
        range: Range<usize>,
    },
    /// A search reached a limit.
    Limit(MatchError),
}

impl From<MatchError> for ParseError {
    #[inline]
    fn from(error: MatchError) -> Self {
        Self::Limit(error)
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoMatch => f.write_str("no pattern matches the whole text"),
            Self::BadField { owner, field, range } => {
                write!(f, "bytes {range:?} are no valid value for field `{field}` of `{owner}`")
            }
            Self::Limit(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for ParseError {}
