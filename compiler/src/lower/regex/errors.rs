//! The mistakes that `regex-syntax` finds: its own words, our marks, and help.

use std::str::Utf8Error;

use regex_syntax::{ast, hir};

use crate::diagnostic::{Error, ErrorKind};
use crate::span::Span;

/// The help for what PCRE has and `regex` lacks.
const PCRE_HAS_IT: &str = "`regex` has no such thing; without `dialect = regex`, PCRE does";

pub(super) fn span(span: &ast::Span) -> Span {
    Span::new(span.start.offset, span.end.offset)
}

pub(super) fn not_utf8(pattern: &[u8], error: Utf8Error) -> Error {
    let at = error.valid_up_to();
    let help = format!(r"to match this byte, write `(?-u:\x{:02X})` in a raw string", pattern[at]);
    ErrorKind::RegexNeedsUtf8.at(Span::new(at, at + 1)).with_help(&help)
}

pub(super) fn of_parser(error: &ast::Error) -> Error {
    use ast::ErrorKind as Theirs;
    let at = span(error.span());
    let help = match error.kind() {
        Theirs::ClassUnclosed => return ErrorKind::UnclosedClass.at(at),
        Theirs::ClassRangeInvalid => return ErrorKind::RangeOutOfOrder.at(at),
        Theirs::GroupUnclosed => return ErrorKind::UnclosedGroup.at(at),
        Theirs::GroupUnopened => return ErrorKind::UnopenedGroup.at(at),
        Theirs::RepetitionCountInvalid => return ErrorKind::RepeatOutOfOrder.at(at),
        Theirs::GroupNameDuplicate { .. } => {
            return ErrorKind::DuplicateName.at(at).with_help("rename one of them");
        }
        Theirs::ClassEscapeInvalid => "move it out of the class",
        Theirs::ClassRangeLiteral => r"write `\-` to match a hyphen",
        Theirs::DecimalEmpty
        | Theirs::DecimalInvalid
        | Theirs::RepetitionCountDecimalEmpty
        | Theirs::RepetitionCountUnclosed => {
            r"write a count like `{2}`, `{2,}` or `{0,2}`, or `\{` to match a brace"
        }
        Theirs::RepetitionMissing => {
            "put it after a character, class or group, or put a backslash before it"
        }
        Theirs::EscapeHexEmpty | Theirs::EscapeHexInvalid | Theirs::EscapeHexInvalidDigit => {
            r"write a code point like `\x41`, `\x{20AC}` or `\u20AC`"
        }
        Theirs::EscapeUnexpectedEof => r"complete the escape, or write `\\` to match a backslash",
        Theirs::EscapeUnrecognized => {
            "double the backslash to match one; for PCRE's escapes, remove `dialect = regex`"
        }
        Theirs::FlagDanglingNegation
        | Theirs::FlagDuplicate { .. }
        | Theirs::FlagRepeatedNegation { .. }
        | Theirs::FlagUnexpectedEof => "write flags like `(?im-s)` or `(?i:...)`, each letter once",
        Theirs::FlagUnrecognized => {
            "the flags are i, m, s, u, x, R and U; for PCRE's groups, remove `dialect = regex`"
        }
        Theirs::GroupNameEmpty | Theirs::GroupNameInvalid | Theirs::GroupNameUnexpectedEof => {
            "write `(?<name>...)`: a letter or `_`, and then letters, digits, `_`, `.`, `[` or `]`"
        }
        Theirs::NestLimitExceeded(_) => "remove groups and classes that are not needed",
        Theirs::SpecialWordBoundaryUnclosed
        | Theirs::SpecialWordBoundaryUnrecognized
        | Theirs::SpecialWordOrRepetitionUnexpectedEof => {
            r"write `\b{start}`, `\b{end}`, `\b{start-half}` or `\b{end-half}`"
        }
        Theirs::UnicodeClassInvalid => r"write it like `\pL`, `\p{Greek}` or `\p{sc=Greek}`",
        Theirs::UnsupportedBackreference | Theirs::UnsupportedLookAround => PCRE_HAS_IT,
        _ => return in_their_words(error.kind(), at),
    };
    in_their_words(error.kind(), at).with_help(help)
}

pub(super) fn of_translator(error: &hir::Error) -> Error {
    use hir::ErrorKind as Theirs;
    let at = span(error.span());
    match error.kind() {
        Theirs::UnicodePropertyNotFound | Theirs::UnicodePropertyValueNotFound => {
            ErrorKind::UnknownProperty.at(at)
        }
        Theirs::InvalidUtf8 => ErrorKind::ByteInStr.at(at),
        Theirs::UnicodeNotAllowed => in_their_words(error.kind(), at)
            .with_help("`(?-u)` is in force here; put the class in `(?u:...)`"),
        other => in_their_words(other, at),
    }
}

fn in_their_words(kind: &impl ToString, at: Span) -> Error {
    ErrorKind::RefusedByRegex.at(at).with_message(&kind.to_string())
}
