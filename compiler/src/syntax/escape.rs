//! What follows a backslash.

use super::parser::Parser;
use super::{Anchor, Class, Flags, ItemKind, Parsed, Shorthand, foreign};
use crate::diagnostic::ErrorKind;

/// What an escape means if it is allowed both in and out of a class.
pub(super) enum Escaped {
    Character(u32),
    Class(Class),
}

impl Parser<'_> {
    /// Reads an escape outside a class.
    pub(super) fn escape(&mut self) -> Parsed<ItemKind> {
        let start = self.at;
        let letter = self.escaped_character()?;
        if matches!(letter, '1'..='9')
            && let Some(reference) = self.digit_reference(start)?
        {
            return Ok(reference);
        }
        Ok(match letter {
            'A' => ItemKind::Anchor(Anchor::Start),
            'B' => ItemKind::Anchor(Anchor::NotWordBoundary),
            'G' => ItemKind::Anchor(Anchor::SearchStart),
            'Z' => ItemKind::Anchor(Anchor::EndOrFinalNewline),
            'b' => ItemKind::Anchor(Anchor::WordBoundary),
            'z' => ItemKind::Anchor(Anchor::End),
            'C' if self.globals.options.searches_str() => {
                return self.fail(ErrorKind::CodeUnitInStr, start);
            }
            'C' => ItemKind::CodeUnit,
            'K' => ItemKind::Keep,
            'N' if self.peek() != Some(b'{') || self.are_counts_next()? => ItemKind::NotNewline,
            'R' => ItemKind::LineBreak,
            'X' => ItemKind::Grapheme,
            'g' => self.g_escape(start)?,
            'k' => self.k_escape(start)?,
            _ => match self.common_escape(letter, start)? {
                Escaped::Character(character) => ItemKind::Literal(self.noted(character)),
                Escaped::Class(class) => ItemKind::Class(Box::new(class)),
            },
        })
    }

    /// Reads an escape inside a class. `ends_range` says that a hyphen precedes it.
    pub(super) fn class_escape(&mut self, ends_range: bool) -> Parsed<Escaped> {
        let start = self.at;
        let letter = self.escaped_character()?;
        match letter {
            'b' => Ok(Escaped::Character(0x08)),
            'g' | 'k' => Ok(Escaped::Character(letter.into())),
            'N' if self.peek() != Some(b'{') => self.fail(ErrorKind::EscapeInClass, start),
            'A' | 'B' | 'C' | 'G' | 'K' | 'R' | 'X' | 'Z' | 'z'
                if ends_range || self.refuses_unknown_escapes() =>
            {
                self.fail(ErrorKind::EscapeInClass, start)
            }
            _ => self.common_escape(letter, start),
        }
    }

    /// Reads the backslash and the character after it.
    fn escaped_character(&mut self) -> Parsed<char> {
        self.at += 1;
        match self.next_character().and_then(char::from_u32) {
            Some(character) => Ok(character),
            None => self.fail(ErrorKind::TrailingBackslash, self.at - 1),
        }
    }

    fn refuses_unknown_escapes(&self) -> bool {
        self.rules.strict_escapes || self.flags.has(Flags::EXTRA)
    }

    fn are_counts_next(&mut self) -> Parsed<bool> {
        let start = self.at;
        let found = self.counts()?.is_some();
        self.at = start;
        Ok(found)
    }

    fn common_escape(&mut self, letter: char, start: usize) -> Parsed<Escaped> {
        let class = match letter.to_ascii_lowercase() {
            'd' => Class::Shorthand(Shorthand::Digit),
            'h' => Class::Shorthand(Shorthand::HorizontalSpace),
            's' => Class::Shorthand(Shorthand::Space),
            'v' => Class::Shorthand(Shorthand::VerticalSpace),
            'w' => Class::Shorthand(Shorthand::Word),
            'p' => self.property(start)?,
            _ => {
                let code = self.character_code(letter, start)?;
                return self.checked_code(code, start).map(Escaped::Character);
            }
        };
        Ok(Escaped::Class(class.negated_if(letter.is_ascii_uppercase())))
    }

    fn character_code(&mut self, letter: char, start: usize) -> Parsed<u32> {
        let is_javascript = self.globals.options.javascript_compat;
        Ok(match letter {
            'a' => 0x07,
            'e' => 0x1B,
            'f' => 0x0C,
            'n' => 0x0A,
            'r' => 0x0D,
            't' => 0x09,
            'c' => self.control_code(start)?,
            '0'..='7' => {
                self.at -= 1;
                self.digits(8, 3).unwrap_or_default()
            }
            'o' if self.eat(b'{') => self.braced_code(8, ErrorKind::MalformedOctal, start)?,
            'o' => return self.fail(ErrorKind::MalformedOctal, start),
            'x' if is_javascript => self.exact_hex(2).unwrap_or(letter.into()),
            'u' if is_javascript => self.exact_hex(4).unwrap_or(letter.into()),
            'U' if is_javascript => letter.into(),
            'x' if self.eat(b'{') => self.braced_code(16, ErrorKind::MalformedHex, start)?,
            'x' => match self.digits(16, 2) {
                Some(code) => code,
                None if self.rules.lax_character_codes => 0,
                None => return self.fail(ErrorKind::MalformedHex, start),
            },
            'N' => self.named_code(start)?,
            'u' | 'U' => return Err(foreign::unicode_escape(self.pattern, start)),
            'l' | 'L' => return self.fail(ErrorKind::CaseEscape, start),
            'A'..='Z' | 'a'..='z' if self.refuses_unknown_escapes() => {
                return self.fail(ErrorKind::UnknownEscape, start);
            }
            _ => letter.into(),
        })
    }

    fn checked_code(&self, code: u32, start: usize) -> Parsed<u32> {
        match code {
            0x11_0000.. => self.fail(ErrorKind::NotACodePoint, start),
            0x100.. if !self.globals.is_utf8() => self.fail(ErrorKind::NotAByte, start),
            0xD800..0xE000 => self.fail(ErrorKind::Surrogate, start),
            _ => Ok(code),
        }
    }

    fn control_code(&mut self, start: usize) -> Parsed<u32> {
        let allowed = if self.rules.lax_character_codes { 0..=0x7F } else { 0x20..=0x7E };
        match self.next_character() {
            Some(code) if allowed.contains(&code) => {
                Ok(u32::from((code as u8).to_ascii_uppercase() ^ 0x40))
            }
            _ => self.fail(ErrorKind::MalformedControl, start),
        }
    }

    /// Reads `count` hexadecimal digits, or nothing if there are fewer.
    fn exact_hex(&mut self, count: usize) -> Option<u32> {
        let is_complete = self.rest().get(..count)?.iter().all(u8::is_ascii_hexdigit);
        if is_complete { self.digits(16, count) } else { None }
    }

    /// Reads digits and the closing brace.
    fn braced_code(&mut self, radix: u32, malformed: ErrorKind, start: usize) -> Parsed<u32> {
        self.skip_blanks();
        let code = self.number(radix);
        self.skip_blanks();
        match code {
            Some(code) if self.eat(b'}') => Ok(code),
            _ => self.fail_at_next(malformed, start),
        }
    }

    /// Reads the `{U+…}` after `\N`.
    fn named_code(&mut self, start: usize) -> Parsed<u32> {
        self.at += 1;
        self.skip_blanks();
        if !self.eat_text("U+") {
            self.skip_past(b'}');
            return self.fail(ErrorKind::NamedCharacter, start);
        }
        let code = self.braced_code(16, ErrorKind::MalformedHex, start)?;
        if self.globals.is_utf8() {
            Ok(code)
        } else {
            self.fail(ErrorKind::CodePointNeedsUtf, start)
        }
    }

    /// Reads what follows `\p` or `\P`.
    fn property(&mut self, start: usize) -> Parsed<Class> {
        let is_braced = self.eat(b'{');
        let mut span = self.since(self.at);
        match self.peek() {
            _ if is_braced && self.skip_past(b'}') => span.end = self.at - 1,
            Some(b'A'..=b'Z' | b'a'..=b'z') if !is_braced => {
                self.at += 1;
                span.end = self.at;
            }
            _ => return self.fail(ErrorKind::MalformedProperty, start),
        }
        let mut name = String::from_utf8_lossy(&self.pattern[span.start..span.end]).to_string();
        name.retain(|c| !matches!(c, ' ' | '_' | '-' | '\t'..='\r'));
        name.make_ascii_lowercase();
        let bare = name.strip_prefix('^').unwrap_or(&name);
        if bare.is_empty() {
            return self.fail(ErrorKind::MalformedProperty, start);
        }
        span.start += usize::from(self.pattern[span.start] == b'^');
        Ok(Class::Property(bare.to_string(), span).negated_if(bare.len() < name.len()))
    }
}
