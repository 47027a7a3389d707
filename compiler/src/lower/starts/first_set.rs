//! The set of bytes with which PCRE2 knows a match to start.
//!
//! It gives up at any verb that it meets, but it steps over most assertions unread, so a verb
//! in one of those can tell.

use super::atom::Atom;
use super::{Study, looks_ahead};
use crate::sets::ByteSet;
use crate::syntax::{Anchor, Branch, Flags, GroupKind, Item, ItemKind};

/// Whether a part of the pattern must consume one of the bytes that were found.
type Settled = bool;

impl Study<'_> {
    pub(super) fn first_set(&mut self) -> Option<ByteSet> {
        let mut bytes = ByteSet::EMPTY;
        self.gather(&self.tree.branches, &mut bytes)?.then_some(bytes)
    }

    fn gather(&mut self, branches: &[Branch], bytes: &mut ByteSet) -> Option<Settled> {
        let mut all = true;
        for Branch { items, .. } in branches {
            let mut rest = &items[..];
            all &= loop {
                let [item, after @ ..] = rest else { break false };
                rest = after;
                let is_lookahead = matches!(&item.kind, ItemKind::Group(it) if looks_ahead(it));
                if !(is_lookahead && self.has_plain_start(rest)) && self.gather_item(item, bytes)? {
                    break true;
                }
            };
        }
        Some(all)
    }

    fn gather_item(&mut self, item: &Item, bytes: &mut ByteSet) -> Option<Settled> {
        match &item.kind {
            ItemKind::Repeat(_, count) if count.max == Some(0) => Some(false),
            ItemKind::Repeat(body, count) => Some(self.gather_item(body, bytes)? && count.min > 0),
            ItemKind::Group(group) if matches!(group.kind, GroupKind::Conditional(_)) => None,
            ItemKind::Group(group) if item.is_assertion() && !looks_ahead(group) => Some(false),
            ItemKind::Group(group) => self.gather(&group.branches, bytes),
            ItemKind::Anchor(Anchor::Circumflex) if !item.flags.has(Flags::MULTILINE) => {
                Some(false)
            }
            _ if is_passed(item) => Some(false),
            _ => {
                let atom = self.atom(item)?;
                *bytes |= self.first_bytes(&atom)?;
                Some(true)
            }
        }
    }

    /// Whether the first of `items` to consume says more than a lookahead before them would.
    fn has_plain_start(&mut self, items: &[Item]) -> bool {
        let is_lookaround =
            |item: &Item| item.is_assertion() && matches!(item.kind, ItemKind::Group(_));
        let Some(item) = items.iter().find(|item| !is_passed(item) && !is_lookaround(item)) else {
            return false;
        };
        match &item.kind {
            ItemKind::Repeat(body, count) => {
                count.min > 0 && matches!(self.atom(body), Some(Atom::Letter { .. }))
            }
            _ => matches!(self.atom(item), Some(Atom::Letter { .. } | Atom::Escape(_))),
        }
    }
}

fn is_passed(item: &Item) -> bool {
    use Anchor::{NotWordBoundary, WordBoundary};
    matches!(item.kind, ItemKind::Anchor(WordBoundary | NotWordBoundary) | ItemKind::Callout(..))
}
