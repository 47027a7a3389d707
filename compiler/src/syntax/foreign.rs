//! Habits from `regex`, Python and JavaScript that are errors in PCRE, and PCRE's spellings.

use super::foreign_class;
use crate::diagnostic::{Error, ErrorKind};
use crate::span::Span;

/// The error for an option letter that PCRE lacks.
pub(super) fn option_letter(letter: char, is_turned_off: bool, span: Span) -> Error {
    let error = ErrorKind::UnknownOptionLetter.at(span);
    let help = match letter {
        'u' if is_turned_off => {
            r#"`\w`, `\d`, `\s` and `\b` are ASCII already, and `(?a)` makes them so under `ucp`; to match single bytes, write the pattern as `br"..."`"#
        }
        'u' => {
            r"a string pattern matches code points already; for Unicode `\w`, `\d`, `\s` and `\b`, add the `ucp` option or start with `(*UCP)`"
        }
        'R' => "for CRLF line endings, add `newline = anycrlf` or start with `(*ANYCRLF)`",
        'L' => "there are no locales; for Unicode classes, add the `ucp` option",
        'g' => "to find every match, call `find_iter` or `captures_iter`",
        'y' => r"to match only where the search starts, begin with `\G` or add `anchored`",
        'X' => "remove it: this dialect always refuses unknown escapes",
        _ => return error,
    };
    let error = error.with_help(help);
    if matches!(letter, 'u' | 'R') { error.valid_in_regex() } else { error }
}

/// The error for the `\u` or `\U` at `start`.
pub(super) fn unicode_escape(pattern: &[u8], start: usize) -> Error {
    let Some((mut code, mut end)) = code_point(pattern, start) else {
        let error = ErrorKind::CaseEscape.at(Span::new(start, start + 2));
        return error.with_help(
            r"write a code point as `\x{20AC}`, an upper case letter as `\p{Lu}`, or a backslash as `\\`",
        );
    };
    let is_scalar = char::from_u32(code).is_some();
    if let (0xD800..0xDC00, Some((low @ 0xDC00..0xE000, after))) = (code, code_point(pattern, end))
    {
        (code, end) = (0x1_0000 + ((code - 0xD800) << 10) + (low - 0xDC00), after);
    }
    let error = ErrorKind::ForeignCodePoint.at(Span::new(start, end));
    let error = error.with_help(&format!(r"write `\x{{{code:X}}}`"));
    if is_scalar { error.valid_in_regex() } else { error }
}

/// The value and the end of the `\uXXXX`, `\UXXXXXXXX` or `\u{…}` at `start`.
fn code_point(pattern: &[u8], start: usize) -> Option<(u32, usize)> {
    let (digits, length) = match &pattern[start..] {
        [b'\\', b'u' | b'U', b'{', rest @ ..] => {
            let count = rest.iter().take(9).position(|&byte| byte == b'}')?;
            (&rest[..count], count + 4)
        }
        [b'\\', b'u', rest @ ..] => (rest.get(..4)?, 6),
        [b'\\', b'U', rest @ ..] => (rest.get(..8)?, 10),
        _ => return None,
    };
    Some((u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?, start + length))
}

/// `error`, which is in the class that opens at `start`, with help for a set operation if that is
/// what was taken for a range.
pub(super) fn in_class(error: Error, pattern: &[u8], start: usize) -> Error {
    let is_in_range = matches!(error.kind, ErrorKind::RangeOfSet | ErrorKind::RangeOutOfOrder);
    match foreign_class::set_expression(&pattern[start..]).filter(|_| is_in_range) {
        Some(spelling) => {
            error.with_help(&format!("for operations on sets, write `{spelling}`")).valid_in_regex()
        }
        None => error,
    }
}

/// The error for a class that opens at `start` and runs to the end of the pattern.
pub(super) fn unclosed_class(pattern: &[u8], start: usize) -> Error {
    let error = ErrorKind::UnclosedClass.at(Span::new(start, start + 1));
    match &pattern[start..] {
        [b'[', b']', ..] => {
            error.with_help("a `]` that comes first is a member; to match nothing, write `(*FAIL)`")
        }
        [b'[', b'^', b']', ..] => {
            error.with_help("a `]` that comes first is a member; for any character, write `(?s:.)`")
        }
        _ => error,
    }
}
