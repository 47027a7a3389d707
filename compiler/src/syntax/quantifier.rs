//! Quantifiers.

use super::parser::Parser;
use super::{Anchor, Item, ItemKind, Parsed, Quantifier, Suffix, Verb};
use crate::diagnostic::ErrorKind;

pub(crate) const LARGEST_COUNT: u32 = 65_535;

/// The fewest and the most repetitions.
type Counts = (u32, Option<u32>);

impl Item {
    pub(super) fn is_repeat(&self) -> bool {
        matches!(self.kind, ItemKind::Repeat(..))
    }

    fn can_repeat(&self) -> bool {
        match self.kind {
            ItemKind::Anchor(anchor) => matches!(anchor, Anchor::BeforeWord | Anchor::AfterWord),
            ItemKind::Verb(verb, _) => verb == Verb::Accept,
            ItemKind::Keep | ItemKind::Callout(..) => false,
            _ => true,
        }
    }
}

impl Parser<'_> {
    /// `item` with the quantifier that follows it, if one does.
    pub(super) fn quantified(&mut self, item: Item) -> Item {
        self.skip_trivia();
        if self.is_quoting || !item.can_repeat() {
            return item;
        }
        let (min, max) = match self.counts() {
            Ok(Some(counts)) => counts,
            Ok(None) => return item,
            Err(error) => {
                self.report(error);
                return item;
            }
        };
        let mut span = self.since(item.span.start);
        self.skip_trivia();
        let suffix = match self.peek() {
            Some(b'?') if !self.is_quoting => Suffix::Question,
            Some(b'+') if !self.is_quoting => Suffix::Plus,
            _ => Suffix::None,
        };
        if suffix != Suffix::None {
            self.at += 1;
            span.end = self.at;
        }
        let flags = item.flags;
        Item {
            kind: ItemKind::Repeat(Box::new(item), Quantifier { min, max, suffix }),
            span,
            flags,
        }
    }

    /// Reads `*`, `+`, `?` or counts in braces, if one of them is next.
    pub(super) fn counts(&mut self) -> Parsed<Option<Counts>> {
        let counts = match self.peek() {
            Some(b'*') => (0, None),
            Some(b'+') => (1, None),
            Some(b'?') => (0, Some(1)),
            Some(b'{') => return self.checked_braces(),
            _ => return Ok(None),
        };
        self.at += 1;
        Ok(Some(counts))
    }

    fn checked_braces(&mut self) -> Parsed<Option<Counts>> {
        let start = self.at;
        match self.braces() {
            None => {
                self.at = start;
                Ok(None)
            }
            Some((min, max)) if min.max(max.unwrap_or(0)) > LARGEST_COUNT => {
                self.fail(ErrorKind::RepeatTooLarge, start)
            }
            Some((min, Some(max))) if min > max => self.fail(ErrorKind::RepeatOutOfOrder, start),
            counts => Ok(counts),
        }
    }

    /// Reads from a `{`, and stops anywhere if what follows is text and not counts.
    fn braces(&mut self) -> Option<Counts> {
        self.at += 1;
        let min = self.count();
        let max = if self.eat(b',') { self.count() } else { min };
        let has_enough = min.is_some() || (max.is_some() && self.rules.loose_quantifiers);
        (has_enough && self.eat(b'}')).then_some((min.unwrap_or(0), max))
    }

    fn count(&mut self) -> Option<u32> {
        if !self.rules.loose_quantifiers {
            return self.number(10);
        }
        self.skip_blanks();
        let count = self.number(10);
        self.skip_blanks();
        count
    }
}
