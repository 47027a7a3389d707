//! Why a pattern has no automaton.

use std::fmt;

use crate::span::Span;

/// A construct that no automaton can match in linear time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unsupported {
    /// Where it is written.
    pub span: Span,
    /// What it is.
    pub reason: UnsupportedReason,
}

/// The kinds of [`Unsupported`] construct.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnsupportedReason {
    /// A backreference.
    Backreference,
    /// A condition on a group or on a call.
    GroupCondition,
    /// A call that was not inlined.
    Call,
    /// A backtracking verb.
    Verb,
    /// A script run.
    ScriptRun,
    /// A scan of a group's text.
    Scan,
    /// Too many states, once counted repeats are unrolled.
    TooLarge,
}

impl fmt::Display for UnsupportedReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Backreference => "a backreference",
            Self::GroupCondition => "a condition on a group",
            Self::Call => "a subroutine call",
            Self::Verb => "a backtracking verb",
            Self::ScriptRun => "a script run",
            Self::Scan => "a scan of a group's text",
            Self::TooLarge => "a part that is too large when its repeats are unrolled",
        })
    }
}
