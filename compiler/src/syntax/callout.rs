//! Callouts: those that are written, and those that `auto_callout` adds.
//!
//! As in PCRE2, an item here is a piece of text: a character or a class with its quantifier, the
//! opening of a group, a `|`, or a `)` with its quantifier. It reaches to the start of the next, so
//! it includes any comment. `a(b|c)+` has the items `a`, `(`, `b`, `|`, `c` and `)+`.

use super::parser::Parser;
use super::{Callout, Item, ItemKind, Parsed};
use crate::diagnostic::ErrorKind;

/// The number of every callout that `auto_callout` adds.
const AUTOMATIC: u8 = 255;

/// The callouts read so far.
#[derive(Default)]
pub(super) struct Callouts {
    pub all: Vec<Callout>,
    /// Whether the item after the last of them has yet to end.
    is_measuring: bool,
    /// Whether the item just read is a callout.
    follows_written: bool,
}

impl Callouts {
    fn add(&mut self, number: u8, text: Option<Vec<u8>>, pattern_offset: usize) -> ItemKind {
        self.all.push(Callout { number, text, pattern_offset, next_item_len: 0 });
        self.is_measuring = true;
        ItemKind::Callout(self.all.len() - 1)
    }

    /// Takes back the last one.
    pub(super) fn retract(&mut self) {
        self.all.pop();
        self.is_measuring = false;
    }
}

impl Parser<'_> {
    /// Notes that an item, or the pattern's end, is next. Gives the automatic callout before it,
    /// which a written one on either side replaces.
    pub(super) fn begin_item(&mut self) -> Option<Item> {
        if std::mem::take(&mut self.callouts.follows_written) && self.peek().is_some() {
            return None;
        }
        if std::mem::take(&mut self.callouts.is_measuring)
            && let Some(last) = self.callouts.all.last_mut()
        {
            last.next_item_len = self.at - last.pattern_offset;
        }
        if !self.globals.options.auto_callout || self.is_callout_next() {
            return None;
        }
        let kind = self.callouts.add(AUTOMATIC, None, self.at);
        Some(Item { kind, span: self.since(self.at), flags: self.flags })
    }

    pub(super) fn is_callout_next(&self) -> bool {
        !self.is_quoting && self.rest().starts_with(b"(?C")
    }

    /// Reads what follows the `(?C` at `start`.
    pub(super) fn callout(&mut self, start: usize) -> Parsed<ItemKind> {
        let at = self.at;
        let (number, text) = match self.peek() {
            Some(b'{') => (0, Some(self.callout_text(b'}', start)?)),
            Some(closer @ (b'`' | b'\'' | b'"' | b'^' | b'%' | b'#' | b'$')) => {
                (0, Some(self.callout_text(closer, start)?))
            }
            _ => (self.number(10).unwrap_or(0), None),
        };
        match u8::try_from(number) {
            Err(_) => self.fail(ErrorKind::CalloutTooLarge, at),
            Ok(number) if self.eat(b')') => {
                self.callouts.follows_written = true;
                Ok(self.callouts.add(number, text, self.at))
            }
            Ok(_) => self.fail_at_next(ErrorKind::MalformedCallout, start),
        }
    }

    /// Reads a delimited string, in which a doubled `closer` stands for one.
    fn callout_text(&mut self, closer: u8, start: usize) -> Parsed<Vec<u8>> {
        self.at += 1;
        let mut text = Vec::new();
        while let Some(byte) = self.peek() {
            self.at += 1;
            if byte == closer && !self.eat(closer) {
                return Ok(text);
            }
            text.push(byte);
        }
        self.fail(ErrorKind::MalformedCallout, start)
    }
}
