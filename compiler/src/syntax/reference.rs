//! Group names and numbers, where they are given and where they are used.

use super::parser::Parser;
use super::{Flags, ItemKind, Name, Parsed, Reference, Target};
use crate::diagnostic::ErrorKind;
use crate::sets::CharSet;
use crate::span::Span;
use crate::unicode;

pub(crate) const MOST_GROUPS: u32 = 65_535;
pub(crate) const MOST_NAMED_GROUPS: u32 = 10_000;
const LONGEST_NAME: usize = 128;

impl Parser<'_> {
    /// Gives the next number to the capture group that opens at `start`.
    pub(super) fn new_group(&mut self, start: usize) -> u32 {
        if self.last_group == MOST_GROUPS {
            self.give_up(ErrorKind::TooManyGroups.at(self.since(start)));
        }
        self.last_group += 1;
        if self.groups.name_of.len() < self.last_group as usize {
            self.groups.name_of.push(None);
        }
        self.last_group
    }

    /// Reads a name and its `closer`, and gives it to the group opened last.
    pub(super) fn name_group(&mut self, closer: u8) -> Parsed<()> {
        let (text, span) = self.name(closer)?;
        let (number, table) = (self.last_group, &mut self.groups);
        let known = table.index_of.get(&text).copied();
        match table.name_of[number as usize - 1] {
            None => {}
            earlier if earlier == known => return Ok(()),
            Some(_) => self.report(ErrorKind::ConflictingNames.at(span)),
        }
        let table = &mut self.groups;
        let index = known.unwrap_or(table.names.len());
        if known.is_none() {
            table.index_of.insert(text.clone(), index);
            table.names.push(Name { text, span, numbers: Vec::new() });
        }
        table.names[index].numbers.push(number);
        table.name_of[number as usize - 1] = Some(index);
        self.named_groups += 1;
        if self.named_groups > MOST_NAMED_GROUPS {
            self.give_up(ErrorKind::TooManyNames.at(span));
        }
        if known.is_some() && !self.flags.has(Flags::DUPNAMES) {
            return Err(ErrorKind::DuplicateName.at(span));
        }
        Ok(())
    }

    /// Reads a name and its `closer`. Blanks may surround a name in braces.
    fn name(&mut self, closer: u8) -> Parsed<(String, Span)> {
        if closer == b'}' {
            self.skip_blanks();
        }
        let start = self.at;
        let starts_with_digit = self.skip_name();
        let span = self.since(start);
        if closer == b'}' {
            self.skip_blanks();
        }
        if span.end == start {
            self.fail_at_next(ErrorKind::ExpectedName, self.at)
        } else if starts_with_digit {
            Err(ErrorKind::NameStartsWithDigit.at(span))
        } else if span.end - start > LONGEST_NAME {
            Err(ErrorKind::NameTooLong.at(span))
        } else if self.eat(closer) {
            Ok((String::from_utf8_lossy(&self.pattern[start..span.end]).to_string(), span))
        } else {
            let help = format!(
                "a name holds only letters, digits and underscores, and this one ends with `{}`",
                char::from(closer)
            );
            let suits_regex = closer == b'>' && matches!(self.peek(), Some(b'.' | b'['));
            self.fail_at_next(ErrorKind::UnclosedName, start).map_err(|error| match suits_regex {
                true => error.with_help(&help).valid_in_regex(),
                false => error.with_help(&help),
            })
        }
    }

    /// Steps over letters, digits and underscores, and says whether a digit came first.
    fn skip_name(&mut self) -> bool {
        let start = self.at;
        let mut starts_with_digit = self.peek().is_some_and(|byte| byte.is_ascii_digit());
        loop {
            self.word();
            let at = self.at;
            let (letters, digits) = match self.peek() {
                Some(0x80..) if self.globals.is_utf8() => self.letters_and_digits(),
                _ => return starts_with_digit,
            };
            match self.next_character() {
                Some(other) if letters.contains(other) => {}
                Some(other) if digits.contains(other) => {
                    starts_with_digit |= at == start;
                }
                _ => {
                    self.at = at;
                    return starts_with_digit;
                }
            }
        }
    }

    fn letters_and_digits(&mut self) -> (CharSet, CharSet) {
        let category = |name| unicode::general_category(name).unwrap_or_default();
        self.name_characters.get_or_insert_with(|| (category("l"), category("nd"))).clone()
    }

    /// Reads a name and its `closer`, as a reference.
    pub(super) fn by_name(&mut self, closer: u8) -> Parsed<Reference> {
        let (name, span) = self.name(closer)?;
        Ok(Reference { target: Target::Name(name), span })
    }

    /// Steps over a `<` or a `'`, and gives the byte that closes it.
    pub(super) fn name_opener(&mut self) -> Option<u8> {
        if self.eat(b'<') { Some(b'>') } else { self.eat(b'\'').then_some(b'\'') }
    }

    /// Reads an absolute or relative group number, if one is next. It may be 0.
    pub(super) fn group_number(&mut self) -> Parsed<Option<u32>> {
        let start = self.at;
        let (is_forward, is_backward) = match self.rest() {
            [b'0'..=b'9', ..] => return Ok(self.number(10)),
            [_, b'0'..=b'9', ..] => (self.eat(b'+'), self.at == start && self.eat(b'-')),
            _ => return Ok(None),
        };
        match self.number(10) {
            None => Ok(None),
            Some(0) => self.fail(ErrorKind::GroupZero, start),
            Some(distance) if is_forward => Ok(Some(self.last_group.saturating_add(distance))),
            Some(distance) if is_backward && distance <= self.last_group => {
                Ok(Some(self.last_group + 1 - distance))
            }
            Some(_) => self.fail(ErrorKind::UnknownGroupNumber, start),
        }
    }

    /// A reference, written from `start` to here, to a group that captures.
    pub(super) fn by_number(&self, number: u32, start: usize) -> Parsed<Reference> {
        if number == 0 {
            return self.fail(ErrorKind::GroupZero, start);
        }
        Ok(Reference { target: Target::Number(number), span: self.since(start) })
    }

    /// Reads the `closer` of the call to `number` that opens at `start`.
    pub(super) fn numbered_call(
        &mut self,
        number: u32,
        closer: u8,
        start: usize,
    ) -> Parsed<ItemKind> {
        if !self.eat(closer) {
            return self.fail_at_next(ErrorKind::MalformedCall, start);
        }
        let reference = Reference { target: Target::Number(number), span: self.since(start) };
        Ok(ItemKind::Call(Box::new(reference)))
    }

    /// Reads the digits after the backslash at `start`, if they are a backreference and not a
    /// character.
    pub(super) fn digit_reference(&mut self, start: usize) -> Parsed<Option<ItemKind>> {
        /// PCRE 8 refuses a number this large before it asks whether it is octal.
        const OVERFLOW: u32 = i32::MAX as u32 / 10 * 10;
        self.at = start + 1;
        let starts_high = self.pattern[self.at] >= b'8';
        let number = self.number(10).unwrap_or_default();
        let is_reference = number < 8
            || number <= self.last_group
            || if self.rules.high_digits_are_references { starts_high } else { number >= OVERFLOW };
        if !is_reference {
            self.at = start + 2;
            return Ok(None);
        }
        Ok(Some(ItemKind::Backreference(Box::new(self.by_number(number, start)?))))
    }

    /// Reads what follows `\g`.
    pub(super) fn g_escape(&mut self, start: usize) -> Parsed<ItemKind> {
        if let Some(closer) = self.name_opener() {
            return match self.group_number()? {
                Some(number) => self.numbered_call(number, closer, start),
                None => Ok(ItemKind::Call(Box::new(self.by_name(closer)?))),
            };
        }
        let is_braced = self.eat(b'{');
        if is_braced {
            self.skip_blanks();
        }
        let number = self.group_number()?;
        if is_braced {
            self.skip_blanks();
        }
        let reference = match number {
            Some(number) if !is_braced || self.eat(b'}') => self.by_number(number, start)?,
            None if is_braced => self.by_name(b'}')?,
            _ => return self.fail(ErrorKind::MalformedReference, start),
        };
        Ok(ItemKind::Backreference(Box::new(reference)))
    }

    /// Reads what follows `\k`.
    pub(super) fn k_escape(&mut self, start: usize) -> Parsed<ItemKind> {
        match self.name_opener().or_else(|| self.eat(b'{').then_some(b'}')) {
            Some(closer) => Ok(ItemKind::Backreference(Box::new(self.by_name(closer)?))),
            None => self.fail(ErrorKind::MalformedReference, start),
        }
    }
}
