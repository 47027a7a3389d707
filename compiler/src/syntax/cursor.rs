//! Moving through the pattern's text.

use super::parser::Parser;
use super::{Flags, Parsed};
use crate::diagnostic::ErrorKind;
use crate::options::Newline;
use crate::span::Span;

impl<'p> Parser<'p> {
    pub(super) fn rest(&self) -> &'p [u8] {
        &self.pattern[self.at..]
    }

    pub(super) fn peek(&self) -> Option<u8> {
        if self.at < self.pattern.len() { Some(self.pattern[self.at]) } else { None }
    }

    /// Steps over `byte`, if it is next.
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.at < self.pattern.len() && self.pattern[self.at] == byte;
        self.at += usize::from(is_next);
        is_next
    }

    /// Steps over `text`, if it is next.
    pub(super) fn eat_text(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text.as_bytes());
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    /// Steps past the next `byte`, if there is one.
    pub(super) fn skip_past(&mut self, byte: u8) -> bool {
        let found = self.rest().iter().position(|&other| other == byte);
        self.at += found.map_or(0, |offset| offset + 1);
        found.is_some()
    }

    /// Reads a code point, or a byte where a character is a byte.
    pub(super) fn next_character(&mut self) -> Option<u32> {
        let lead = self.peek()?;
        if lead >= 0x80 && self.globals.is_utf8() {
            let window = &self.rest()[..self.rest().len().min(4)];
            if let Some(character) = window.utf8_chunks().next()?.valid().chars().next() {
                self.at += character.len_utf8();
                return Some(character.into());
            }
        }
        self.at += 1;
        Some(lead.into())
    }

    /// Reads at most `most` digits. A value that does not fit is `u32::MAX`.
    pub(super) fn digits(&mut self, radix: u32, most: usize) -> Option<u32> {
        let (start, mut value) = (self.at, 0u32);
        while self.at - start < most
            && let Some(digit) = self.peek().and_then(|byte| char::from(byte).to_digit(radix))
        {
            value = value.saturating_mul(radix).saturating_add(digit);
            self.at += 1;
        }
        (self.at > start).then_some(value)
    }

    /// Reads any number of digits.
    pub(super) fn number(&mut self, radix: u32) -> Option<u32> {
        self.digits(radix, usize::MAX)
    }

    /// Reads ASCII letters, digits and underscores.
    pub(super) fn word(&mut self) -> &'p str {
        let start = self.at;
        while let Some(b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_') = self.peek() {
            self.at += 1;
        }
        str::from_utf8(&self.pattern[start..self.at]).unwrap_or_default()
    }

    pub(super) fn skip_blanks(&mut self) {
        while self.eat(b' ') || self.eat(b'\t') {}
    }

    /// The span from `start` to here.
    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    /// An error that blames the text from `start` to here.
    pub(super) fn fail<T>(&self, kind: ErrorKind, start: usize) -> Parsed<T> {
        Err(kind.at(self.since(start)))
    }

    /// An error that blames the text from `start` to the next character, inclusive.
    pub(super) fn fail_at_next<T>(&mut self, kind: ErrorKind, start: usize) -> Parsed<T> {
        let here = self.at;
        self.next_character();
        let error = self.fail(kind, start);
        self.at = here;
        error
    }

    /// Steps over a `\Q` or an `\E`, if one is next and has its meaning here.
    pub(super) fn eat_quote_mark(&mut self) -> bool {
        if !matches!(self.peek(), Some(b'\\')) {
            return false;
        }
        match self.rest() {
            [_, b'E', ..] => self.is_quoting = false,
            [_, b'Q', ..] if !self.is_quoting => self.is_quoting = true,
            _ => return false,
        }
        self.at += 2;
        true
    }

    /// Steps over what is not part of the match: quote marks, comments, and white space under
    /// `extended`.
    pub(super) fn skip_trivia(&mut self) {
        loop {
            let start = self.at;
            match self.peek() {
                Some(b'\\') if self.eat_quote_mark() => {}
                _ if self.is_quoting => return,
                Some(b'(') if self.eat_text("(?#") => {
                    if !self.skip_past(b')') {
                        self.report(ErrorKind::UnclosedComment.at(self.since(start)));
                    }
                }
                _ if !self.flags.has(Flags::EXTENDED) => return,
                Some(b'#') => self.skip_line(),
                _ if self.eat_pattern_space() => {}
                _ => return,
            }
        }
    }

    fn eat_pattern_space(&mut self) -> bool {
        let start = self.at;
        match self.next_character() {
            Some(0x09..=0x0D | 0x20) => {}
            Some(0x85 | 0x200E | 0x200F | 0x2028 | 0x2029) if self.rules.unicode_pattern_space => {}
            _ => self.at = start,
        }
        self.at > start
    }

    /// Steps past the next newline, or to the end.
    fn skip_line(&mut self) {
        while let Some(character) = self.next_character() {
            match (self.globals.options.newline, character) {
                (Newline::CrLf, 0x0D) if self.eat(b'\n') => return,
                (Newline::Lf | Newline::AnyCrLf, 0x0A)
                | (Newline::Cr | Newline::AnyCrLf, 0x0D)
                | (Newline::Any, 0x0A..=0x0D | 0x85 | 0x2028 | 0x2029)
                | (Newline::Nul, 0) => return,
                _ => {}
            }
        }
    }
}
