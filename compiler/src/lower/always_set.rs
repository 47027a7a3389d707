//! Which groups every match sets, judged by syntax alone, since this decides a field's type.

use crate::hir::{Group, GroupId, GroupName};
use crate::ordered::sort;
use crate::syntax::{self, Branch, GroupKind, GroupTable, Item, ItemKind, Pattern, Verb};

/// The groups and the names of `tree`.
pub(super) fn groups_and_names(tree: &Pattern) -> (Vec<Group>, Vec<GroupName>) {
    let table = &tree.groups;
    let count = table.name_of.len();
    let mut is_sure = vec![false; count + table.names.len()];
    if count > 0 && !holds_accept(&tree.branches) {
        let mut sure = Sure { table, found: Vec::new() };
        sure.in_every(&tree.branches);
        sure.found.iter().for_each(|&key| is_sure[key] = true);
    }
    let groups = is_sure[..count].iter().map(|&always_set| Group { always_set }).collect();
    let names = table.names.iter().zip(&is_sure[count..]).map(|(name, &always_set)| GroupName {
        name: name.text.clone(),
        span: name.span,
        groups: name.numbers.iter().map(|&number| GroupId(number)).collect(),
        always_set,
    });
    (groups, names.collect())
}

fn holds_accept(branches: &[Branch]) -> bool {
    let mut found = false;
    syntax::walk(branches, &mut |item| {
        found |= matches!(item.kind, ItemKind::Verb(Verb::Accept, _));
    });
    found
}

/// Collects what is sure to be set. Keys count through the groups and then the names.
struct Sure<'t> {
    table: &'t GroupTable,
    found: Vec<usize>,
}

impl Sure<'_> {
    /// Adds what every one of `branches` sets.
    fn in_every(&mut self, branches: &[Branch]) {
        let base = self.found.len();
        for (index, branch) in branches.iter().enumerate() {
            let shared_end = self.found.len();
            if index > 0 && shared_end == base {
                return;
            }
            branch.items.iter().for_each(|item| self.in_item(item));
            if index > 0 {
                let mut own = self.found.split_off(shared_end);
                sort(&mut own);
                let mut shared = self.found.split_off(base);
                shared.retain(|key| own.binary_search(key).is_ok());
                sort(&mut shared);
                shared.dedup();
                self.found.append(&mut shared);
            }
        }
    }

    fn in_item(&mut self, item: &Item) {
        match &item.kind {
            ItemKind::Repeat(body, quantifier) if quantifier.min > 0 => self.in_item(body),
            ItemKind::Group(group) => match group.kind {
                GroupKind::Lookaround(look) if look.negated => {}
                GroupKind::Conditional(_) if group.branches.len() == 1 => {}
                GroupKind::Capture(number) => {
                    let (index, names) = (number as usize - 1, &self.table.name_of);
                    self.found.push(index);
                    self.found.extend(names[index].map(|name| names.len() + name));
                    self.in_every(&group.branches);
                }
                _ => self.in_every(&group.branches),
            },
            _ => {}
        }
    }
}
