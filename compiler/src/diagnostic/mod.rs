//! A mistake in a pattern, as the user reads it.
//!
//! The front end reports an [`Error`], which is a kind and a span. It becomes a [`Diagnostic`],
//! which is words, and later stages write their own. [`Diagnostic::render`] draws either.

mod error;
mod kinds;
mod nearest;
mod render;

pub use error::Error;
pub use kinds::ErrorKind;
pub use nearest::nearest;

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

impl Diagnostic {
    /// The message, the pattern with carets under the span, and the help.
    pub fn render(&self, pattern: &[u8]) -> String {
        format!("{}\n{}help: {}", self.message, render::excerpt(pattern, self.span), self.help)
    }
}
