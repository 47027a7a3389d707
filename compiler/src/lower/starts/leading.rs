//! Whether PCRE takes a pattern to be anchored, by the item that leads each branch.

use super::{Study, holds, looks_ahead, tested};
use crate::lower::references;
use crate::syntax::{
    self, Anchor, Branch, Flags, Group, GroupKind, Item, ItemKind, Quantifier, Suffix, Verb,
};

/// Where every match starts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Anchoring {
    /// Where the search does.
    Search,
    /// There, or after a newline.
    Line,
}

/// What anchors a pattern.
#[derive(Clone, Copy)]
pub(super) struct Anchored {
    /// In some branch it is `.*`, which could match from a later start too.
    pub dot_star: bool,
}

impl Study<'_> {
    pub(super) fn anchoring(&mut self, wanted: Anchoring) -> Option<Anchored> {
        let (branches, globals) = (&self.tree.branches, &self.tree.globals);
        let prunes = |kind: &ItemKind| matches!(kind, ItemKind::Verb(Verb::Prune | Verb::Skip, _));
        self.anchors(branches, wanted, !globals.no_dotstar_anchor && !holds(branches, &prunes))
    }

    /// The first item of `branch` that is no test and that PCRE does not step over. If it must
    /// occur, it is given without its count.
    pub(super) fn leading<'b>(&self, branch: &'b Branch) -> Option<&'b Item> {
        let item = self.significant(branch, true)?;
        match &item.kind {
            ItemKind::Repeat(body, count) if count.min > 0 => Some(body),
            _ => Some(item),
        }
    }

    fn significant<'b>(&self, branch: &'b Branch, past_tests: bool) -> Option<&'b Item> {
        branch.items.iter().find(|item| match &item.kind {
            ItemKind::Callout(..) => false,
            ItemKind::Verb(Verb::Accept | Verb::Fail, _) => true,
            ItemKind::Verb(_, Some(_)) => !self.rules.looks_past_named_verbs,
            ItemKind::Repeat(_, count) if count.max == Some(0) => false,
            ItemKind::Repeat(body, count) => !(past_tests && count.min > 0 && is_test(body)),
            ItemKind::Group(group) if self.is_define(group) || is_for_other_version(group) => false,
            _ => !(past_tests && is_test(item)),
        })
    }

    fn anchors(
        &mut self,
        branches: &[Branch],
        wanted: Anchoring,
        by_dot: bool,
    ) -> Option<Anchored> {
        branches.iter().try_fold(Anchored { dot_star: false }, |all, branch| {
            let by = self.anchor(self.significant(branch, false)?, wanted, by_dot)?;
            Some(Anchored { dot_star: all.dot_star || by.dot_star })
        })
    }

    fn anchor(&mut self, item: &Item, wanted: Anchoring, by_dot: bool) -> Option<Anchored> {
        let in_lines = wanted == Anchoring::Line;
        let plainly = |holds: bool| holds.then_some(Anchored { dot_star: false });
        match &item.kind {
            ItemKind::Anchor(Anchor::Circumflex) => {
                plainly(in_lines || !item.flags.has(Flags::MULTILINE))
            }
            ItemKind::Anchor(Anchor::Start | Anchor::SearchStart) => plainly(!in_lines),
            ItemKind::Repeat(body, Quantifier { min: 0, max: None, .. }) => {
                let stops_at_newline = match &body.kind {
                    ItemKind::Dot => !body.flags.has(Flags::DOTALL),
                    ItemKind::NotNewline => true,
                    ItemKind::CodeUnit if !self.tree.globals.is_utf8() => false,
                    ItemKind::Class(class) if self.rules.full_class_is_dot => {
                        let set = self.sets.class(class, body.span, body.flags).ok()?;
                        (set == self.sets.universe).then_some(false)?
                    }
                    _ => return None,
                };
                (by_dot && stops_at_newline == in_lines).then_some(Anchored { dot_star: true })
            }
            ItemKind::Repeat(body, count) if count.min > 0 => {
                // `(…)++` is the one possessive repeat that PCRE does not make an atomic group.
                let is_atomic =
                    count.suffix == Suffix::Plus && (count.min > 1 || count.max.is_some());
                self.anchor(body, wanted, by_dot && !is_atomic)
            }
            ItemKind::Group(group) => self.group_anchor(group, wanted, by_dot),
            _ => None,
        }
    }

    fn group_anchor(&mut self, group: &Group, wanted: Anchoring, by_dot: bool) -> Option<Anchored> {
        let by_dot = match &group.kind {
            GroupKind::Plain | GroupKind::BranchReset => by_dot,
            GroupKind::Capture(number) => by_dot && !self.is_read(*number),
            GroupKind::Atomic => false,
            GroupKind::Lookaround(_) if looks_ahead(group) => false,
            GroupKind::Conditional(condition)
                if wanted == Anchoring::Search
                    && group.branches.len() == 2
                    && tested(condition).is_none() =>
            {
                by_dot
            }
            _ => return None,
        };
        self.anchors(&group.branches, wanted, by_dot)
    }

    /// Whether a backreference reads the group `number`.
    fn is_read(&self, number: u32) -> bool {
        let mut is_read = false;
        syntax::walk(&self.tree.branches, &mut |item| {
            if let ItemKind::Backreference(reference) = &item.kind {
                let groups = references::resolve(&self.tree.groups, reference).unwrap_or_default();
                is_read |= groups.iter().any(|group| group.0 == number);
            }
        });
        is_read
    }
}

fn is_for_other_version(group: &Group) -> bool {
    let is_false = matches!(group.kind, GroupKind::Conditional(syntax::Condition::Version(false)));
    is_false && group.branches.len() == 1
}

/// Whether `item` is a word boundary, or a lookaround that asks for no next character.
fn is_test(item: &Item) -> bool {
    match &item.kind {
        ItemKind::Anchor(Anchor::WordBoundary | Anchor::NotWordBoundary) => true,
        ItemKind::Group(group) => {
            matches!(group.kind, GroupKind::Lookaround(_)) && !looks_ahead(group)
        }
        _ => false,
    }
}
