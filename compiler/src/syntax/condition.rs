//! The test of a conditional group.

use super::group::LOOKAROUNDS;
use super::parser::Parser;
use super::{Condition, Item, Parsed};
use crate::diagnostic::ErrorKind;

/// The release of PCRE2 whose syntax both dialects accept.
const VERSION: (u32, u32) = (10, 46);

impl Parser<'_> {
    /// Reads a condition, whose `(` has been read, and its `)`.
    pub(super) fn condition(&mut self) -> Parsed<Condition> {
        let start = self.at - 1;
        if let Some(b'?' | b'*') = self.peek() {
            self.at = start;
            return self.assertion_condition();
        }
        let condition = if let Some(number) = self.group_number()? {
            Condition::Group { reference: self.by_number(number, start + 1)?, is_bare: false }
        } else if let Some(closer) = self.name_opener() {
            Condition::Group { reference: self.by_name(closer)?, is_bare: false }
        } else if self.eat_text("R&") {
            return Ok(Condition::InCall(self.by_name(b')')?));
        } else if self.eat_text("VERSION>") || self.eat_text("VERSION=") {
            return match self.version_holds() {
                Some(holds) => Ok(Condition::Version(holds)),
                None => self.fail_at_next(ErrorKind::MalformedVersion, start),
            };
        } else {
            return Ok(Condition::Group { reference: self.by_name(b')')?, is_bare: true });
        };
        if self.eat(b')') {
            Ok(condition)
        } else {
            self.fail_at_next(ErrorKind::MalformedCondition, start)
        }
    }

    /// Reads the rest of a version test, after the first character of its operator.
    fn version_holds(&mut self) -> Option<bool> {
        let allows_later = self.pattern[self.at - 1] == b'>';
        if allows_later && !self.eat(b'=') {
            return None;
        }
        let major = self.number(10).filter(|&major| major <= 1000)?;
        let minor = match self.eat(b'.') {
            true => self.digits(10, 1)? * 10 + self.digits(10, 1).unwrap_or(0),
            false => 0,
        };
        let asked = (major, minor);
        self.eat(b')').then_some(VERSION == asked || (allows_later && VERSION > asked))
    }

    fn assertion_condition(&mut self) -> Parsed<Condition> {
        self.skip_trivia();
        let mut callout = self.begin_item();
        if self.is_callout_next() {
            callout = self.condition_item()?;
            self.skip_trivia();
            self.begin_item();
        }
        let start = self.at;
        if !self.is_quoting
            && self.is_atomic_lookaround_next()
            && let Some(test) = self.condition_item()?
        {
            return Ok(Condition::Assertion { callout, test });
        }
        self.skip_past(b')');
        self.fail(ErrorKind::MalformedCondition, start)
    }

    fn condition_item(&mut self) -> Parsed<Option<Item>> {
        let (start, flags) = (self.at, self.flags);
        Ok(self.parenthesized()?.map(|kind| Item { kind, span: self.since(start), flags }))
    }

    fn is_atomic_lookaround_next(&self) -> bool {
        let is_next = |opening: String| self.rest().starts_with(opening.as_bytes());
        LOOKAROUNDS.iter().filter(|row| row.2.atomic).any(|(marks, names, _)| {
            is_next(format!("(?{marks}")) || names.iter().any(|name| is_next(format!("(*{name}:")))
        })
    }
}
