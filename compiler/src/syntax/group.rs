//! Everything that starts with a parenthesis.

use super::parser::Parser;
use super::{Flags, Group, GroupKind, ItemKind, Lookaround, Parsed};
use crate::diagnostic::{Error, ErrorKind};
use crate::span::Span;

const DEEPEST_NESTING: u32 = 250;

/// What an opening parenthesis turns out to start.
pub(super) enum Opening {
    /// A group, whose branches come next.
    Group(GroupKind),
    /// An item, which has been read to its end.
    Item(ItemKind),
    /// An option setting such as `(?i)`, which has been applied.
    Setting,
}

/// The lookarounds: what follows `(?`, the two names that may follow `(*`, and the meaning.
pub(super) const LOOKAROUNDS: [(&str, [&str; 2], Lookaround); 6] = {
    const fn look(behind: bool, negated: bool, atomic: bool) -> Lookaround {
        Lookaround { behind, negated, atomic }
    }
    [
        ("=", ["pla", "positive_lookahead"], look(false, false, true)),
        ("!", ["nla", "negative_lookahead"], look(false, true, true)),
        ("*", ["napla", "non_atomic_positive_lookahead"], look(false, false, false)),
        ("<=", ["plb", "positive_lookbehind"], look(true, false, true)),
        ("<!", ["nlb", "negative_lookbehind"], look(true, true, true)),
        ("<*", ["naplb", "non_atomic_positive_lookbehind"], look(true, false, false)),
    ]
};

impl Parser<'_> {
    /// Reads from a `(` to its `)`. An option setting gives no item.
    pub(super) fn parenthesized(&mut self) -> Parsed<Option<ItemKind>> {
        let (start, outer_flags) = (self.at, self.flags);
        if self.depth > DEEPEST_NESTING {
            return Err(self.too_deep(start));
        }
        self.depth += 1;
        let item = match self.opening(start) {
            Ok(Opening::Group(kind)) => Some(self.group_body(kind, start, outer_flags)),
            Ok(Opening::Item(item)) => Some(item),
            Ok(Opening::Setting) => None,
            Err(error) => {
                self.resume_after_faulty_opening(error, start);
                Some(self.group_body(GroupKind::Plain, start, outer_flags))
            }
        };
        self.depth -= 1;
        Ok(item)
    }

    pub(super) fn unclosed_group(&self, start: usize) -> Error {
        ErrorKind::UnclosedGroup.at(Span::new(start, start + 1))
    }

    fn too_deep(&mut self, start: usize) -> Error {
        let error = ErrorKind::NestedTooDeeply.at(Span::new(start, start + 1));
        self.give_up(error.clone());
        error
    }

    /// Moves to where the rest is best read as the body of a plain group.
    fn resume_after_faulty_opening(&mut self, error: Error, start: usize) {
        self.report(error);
        self.is_quoting = false;
        if !self.pattern[start..].starts_with(b"(?(") {
            self.at = (start + 2).min(self.pattern.len());
        } else if self.pattern[self.at - 1] != b')' {
            self.skip_past(b')');
        }
    }

    fn group_body(&mut self, kind: GroupKind, start: usize, outer_flags: Flags) -> ItemKind {
        if self.depth > DEEPEST_NESTING {
            self.too_deep(start);
        }
        let branches = self.branches(matches!(kind, GroupKind::BranchReset));
        if !self.eat(b')') {
            self.report(self.unclosed_group(start));
        }
        if let (GroupKind::Conditional(_), [_, _, third, ..]) = (&kind, &branches[..]) {
            let bar = third.span.start - 1;
            self.report(ErrorKind::TooManyBranches.at(Span::new(bar, third.span.end)));
        }
        self.flags = outer_flags;
        ItemKind::Group(Box::new(Group { kind, branches }))
    }

    fn opening(&mut self, start: usize) -> Parsed<Opening> {
        self.at += 1;
        if self.eat(b'*') {
            return self.starred(start);
        }
        if self.eat_text("?(") {
            return Ok(Opening::Group(GroupKind::Conditional(self.condition()?)));
        }
        if !self.eat(b'?') {
            return Ok(Opening::Group(match self.flags.has(Flags::NO_AUTO_CAPTURE) {
                true => GroupKind::Plain,
                false => GroupKind::Capture(self.new_group(start)),
            }));
        }
        if let Some(kind) = self.group_kind(start) {
            return Ok(Opening::Group(kind));
        }
        if let Some(item) = self.bodiless_item(start)? {
            return Ok(Opening::Item(item));
        }
        self.flags = self.option_letters(start)?;
        let is_setting = self.peek() == Some(b')');
        self.at += 1;
        Ok(if is_setting { Opening::Setting } else { Opening::Group(GroupKind::Plain) })
    }

    /// Reads the marks after `(?` that start a group with no option letters.
    fn group_kind(&mut self, start: usize) -> Option<GroupKind> {
        if self.eat(b':') {
            return Some(GroupKind::Plain);
        }
        if self.eat(b'>') {
            return Some(GroupKind::Atomic);
        }
        if self.eat(b'|') {
            self.groups.has_branch_reset = true;
            return Some(GroupKind::BranchReset);
        }
        if let Some(row) = LOOKAROUNDS.iter().find(|row| self.eat_text(row.0)) {
            return Some(GroupKind::Lookaround(row.2));
        }
        let closer = if self.eat_text("P<") { b'>' } else { self.name_opener()? };
        let number = self.new_group(start);
        if let Err(error) = self.name_group(closer) {
            self.report(error);
        }
        Some(GroupKind::Capture(number))
    }

    /// Reads the rest of a call, backreference, callout or set expression after `(?`.
    fn bodiless_item(&mut self, start: usize) -> Parsed<Option<ItemKind>> {
        Ok(Some(if let Some(number) = self.group_number()? {
            self.numbered_call(number, b')', start)?
        } else if !self.rest().starts_with(b"R:") && self.eat(b'R') {
            self.numbered_call(0, b')', start)?
        } else if self.eat(b'&') || self.eat_text("P>") {
            ItemKind::Call(Box::new(self.by_name(b')')?))
        } else if self.eat_text("P=") {
            ItemKind::Backreference(Box::new(self.by_name(b')')?))
        } else if self.eat(b'C') {
            self.callout(start)?
        } else if self.eat(b'[') {
            ItemKind::Class(Box::new(self.set_expression(start)?))
        } else if self.eat(b'+') {
            return self.fail_at_next(ErrorKind::MalformedCall, start);
        } else if self.eat(b'P') {
            return self.fail_at_next(ErrorKind::UnknownGroupSyntax, start);
        } else {
            return Ok(None);
        }))
    }
}
