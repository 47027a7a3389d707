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
    /// Boxed, since every frame of a deep recursion has room for several errors.
    own: Box<OwnWords>,
}

/// Words for this very case.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct OwnWords {
    /// Replaces that of the kind.
    message: Option<String>,
    /// Replaces that of the kind.
    help: Option<String>,
    /// Follows the help.
    alternative: Option<&'static str>,
}

impl ErrorKind {
    /// This mistake, made at `span`.
    pub fn at(self, span: Span) -> Error {
        Error { kind: self, span, own: Box::default() }
    }
}

impl Error {
    /// The same mistake, in other words than its kind has.
    #[must_use]
    pub fn with_message(mut self, message: &str) -> Self {
        self.own.message = Some(message.into());
        self
    }

    /// The same mistake, with better help than its kind has.
    #[must_use]
    pub fn with_help(mut self, help: &str) -> Self {
        self.own.help = Some(help.into());
        self
    }

    /// The same mistake, with a second way to mend it.
    #[must_use]
    pub fn with_alternative(mut self, remedy: &'static str) -> Self {
        self.own.alternative = Some(remedy);
        self
    }

    /// The same mistake, where what was written is right for the `regex` crate.
    #[must_use]
    pub fn valid_in_regex(self) -> Self {
        self.with_alternative("add `dialect = regex` to keep this spelling")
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
        let (own, marked) = (OwnWords::clone(&self.own), render::quote(pattern, self.span));
        let message = own.message.unwrap_or_else(|| message.replace("{text}", &marked));
        let mut help = own.help.unwrap_or_else(|| help.replace("{text}", &marked));
        if let Some(alternative) = own.alternative {
            help = format!("{help}; or {alternative}");
        }
        Diagnostic { message, span: self.span, help }
    }
}
