//! Recording groups, and what consults them.

use super::{Builder, Context, Part};
use crate::flow::{Action, Cost, Label, Purpose, Test, Value, Var};
use crate::hir::{Backreference, GroupId};

pub(super) fn start_slot(group: GroupId) -> Var {
    Var::Slot(2 * group.0)
}

pub(super) fn end_slot(group: GroupId) -> Var {
    Var::Slot(2 * group.0 + 1)
}

/// The number of the group that closed last, for callouts. Only a match needs the slot otherwise.
pub(super) const LAST_GROUP: Var = Var::Slot(0);

impl Builder<'_> {
    pub(super) fn is_group_slot(&self, var: Var) -> bool {
        matches!(var, Var::Slot(slot) if (slot as usize) < 2 * (self.hir.groups.len() + 1))
    }

    /// Whether a span left over from a failed path could be seen. If not, every match
    /// overwrites it.
    fn needs_undo(&self, group: GroupId, context: Context) -> bool {
        context.optional || self.usage.accept || self.usage.reads(group)
    }

    pub(super) fn open_group(&mut self, group: GroupId, at: Value, context: Context) {
        self.now(Purpose::Open(group));
        let start = if self.needs_undo(group, context) {
            self.save("group_start", at)
        } else {
            self.set(start_slot(group), at);
            start_slot(group)
        };
        self.open.push((group, start));
    }

    /// Records `groups` as ending `at`. Returns where to go to undo that.
    pub(super) fn close_groups(
        &mut self,
        groups: &[(GroupId, Var)],
        at: Value,
        context: Context,
        fail: Label,
    ) -> Label {
        let mut restore = Vec::new();
        for &(group, began) in groups {
            if self.calls.current.is_some() && !self.usage.reads(group) {
                continue;
            }
            self.now(Purpose::Close(group));
            let (start, end) = (start_slot(group), end_slot(group));
            if began != start {
                let changed: &[Var] = if context.repeated { &[start, end] } else { &[start] };
                for &slot in changed {
                    let old = if context.repeated {
                        self.save("old_slot", slot).into()
                    } else {
                        Value::Unset
                    };
                    restore.push(Action::Set(slot, old));
                    self.dirty.push(slot);
                }
                self.set(start, began);
            }
            self.set(end, at);
        }
        restore.reverse();
        let resume = self.undo(restore, fail);
        match groups.last().filter(|_| self.usage.callouts && !self.hir.callouts.is_empty()) {
            Some((group, _)) => self.assign(LAST_GROUP, Value::Number(group.0), resume).resume,
            None => resume,
        }
    }

    /// Runs `use_group` on the first of `groups` that is set, or goes to `unset`.
    pub(super) fn with_first_set(
        &mut self,
        groups: &[GroupId],
        unset: Label,
        use_group: &mut dyn FnMut(&mut Self, GroupId),
    ) {
        let done = self.label();
        for &group in groups {
            let next = self.label();
            self.divert(Test::Equal(start_slot(group).into(), Value::Unset), next);
            use_group(self, group);
            self.goto(done);
            self.current = next;
        }
        self.goto(unset);
        self.current = done;
    }

    pub(super) fn backreference(&mut self, reference: &Backreference, fail: Label) -> Part {
        let done = self.label();
        let unset = if reference.unset_is_empty { done } else { fail };
        self.with_first_set(&reference.groups, unset, &mut |this, group| {
            this.require(Test::Repeats(2 * group.0, reference.case), fail);
        });
        self.enter(done);
        Part::plain(fail, Cost::comparison(self.openings.text_length(reference).max))
    }
}
