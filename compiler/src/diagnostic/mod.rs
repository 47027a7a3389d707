//! A mistake in a pattern, as the user reads it.

use crate::span::Span;

/// What is wrong, where, and how to mend it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// What is wrong.
    pub message: String,
    /// The part of the pattern to blame.
    pub span: Span,
    /// How to mend it.
    pub help: String,
}
