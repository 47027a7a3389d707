//! A mistake as the front end reports it.

use super::{Diagnostic, ErrorKind, nearest, render};
use crate::span::Span;

/// A kind of mistake, and its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The part of the pattern to blame.
    pub span: Span,
    /// Words for this very case, which replace those of the kind.
    message: Option<Box<str>>,
    /// Help for this very case, which replaces that of the kind.
    help: Option<Box<str>>,
}

impl ErrorKind {
    /// This mistake, made at `span`.
    pub fn at(self, span: Span) -> Error {
        Error { kind: self, span, message: None, help: None }
    }
}

impl Error {
    /// The same mistake, in other words than its kind has.
    #[must_use]
    pub fn with_message(self, message: &str) -> Self {
        Self { message: Some(message.into()), ..self }
    }

    /// The same mistake, with better help than its kind has.
    #[must_use]
    pub fn with_help(self, help: &str) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// The same mistake, with the candidate nearest to `name` as its help if one is near.
    #[must_use]
    pub fn suggesting(self, name: &str, candidates: &[&str]) -> Self {
        match nearest(name, candidates) {
            Some(meant) => self.with_help(&format!("did you mean `{meant}`?")),
            None => self,
        }
    }

    /// The mistake in words, which quote from `pattern`.
    pub fn describe(&self, pattern: &[u8]) -> Diagnostic {
        let (message, help) = self.kind.wording();
        let marked = render::quote(pattern, self.span);
        let words = |own: &Option<Box<str>>, usual: &str| match own {
            Some(own) => own.to_string(),
            None => usual.replace("{text}", &marked),
        };
        let (message, help) = (words(&self.message, message), words(&self.help, help));
        Diagnostic { message, span: self.span, help }
    }
}
