//! The flags in force at one place in the pattern.

use regex_syntax::ast::{self, Flag};
use regex_syntax::hir::translate::{Translator, TranslatorBuilder};

use crate::options::{Newline, Options};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub caseless: bool,
    multiline: bool,
    dotall: bool,
    extended: bool,
    pub ungreedy: bool,
    unicode: bool,
    crlf: bool,
    /// The one character that ends a line where `crlf` is off.
    pub newline: Newline,
}

impl Flags {
    /// The flags at the start of the pattern.
    pub fn of(options: &Options) -> Self {
        let Options { caseless, multiline, dotall, extended, ungreedy, .. } = *options;
        let (crlf, newline) = match options.newline {
            single @ (Newline::Lf | Newline::Cr | Newline::Nul) => (false, single),
            Newline::CrLf | Newline::AnyCrLf | Newline::Any => (true, Newline::Lf),
        };
        Self { caseless, multiline, dotall, extended, ungreedy, unicode: true, crlf, newline }
    }

    /// Applies the letters of `(?i-u)`.
    pub fn apply(&mut self, letters: &ast::Flags) {
        for (flag, field) in [
            (Flag::CaseInsensitive, &mut self.caseless),
            (Flag::MultiLine, &mut self.multiline),
            (Flag::DotMatchesNewLine, &mut self.dotall),
            (Flag::IgnoreWhitespace, &mut self.extended),
            (Flag::SwapGreed, &mut self.ungreedy),
            (Flag::Unicode, &mut self.unicode),
            (Flag::CRLF, &mut self.crlf),
        ] {
            *field = letters.flag_state(flag).unwrap_or(*field);
        }
    }

    /// What gives a leaf its meaning under these flags.
    pub fn translator(self, is_str: bool) -> Translator {
        TranslatorBuilder::new()
            .utf8(is_str)
            .case_insensitive(self.caseless)
            .multi_line(self.multiline)
            .dot_matches_new_line(self.dotall)
            .unicode(self.unicode)
            .crlf(self.crlf)
            .line_terminator(terminator(self.newline))
            .build()
    }
}

/// The byte of a newline that is one character.
pub(super) fn terminator(newline: Newline) -> u8 {
    match newline {
        Newline::Cr => b'\r',
        Newline::Nul => 0,
        _ => b'\n',
    }
}
