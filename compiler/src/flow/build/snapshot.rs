//! Undoing all that a node has done at once, instead of step by step.
//!
//! When the `c` of `(?>(a+)(b+))c` fails, the atomic group must unset both groups without resuming
//! either run. What a node changes is known only once it is built. So a checkpoint leaves an empty
//! block before it, and the snapshot later fills that block with whatever must be saved.

use super::groups::LAST_GROUP;
use super::{Builder, Context, Part};
use crate::analysis::Follow;
use crate::flow::{Action, Label, Value};
use crate::hir::Node;
use crate::ordered::sort;

/// The place before a node, at which its snapshot will be taken.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    block: Label,
    live: usize,
    dirty: usize,
    pushes: usize,
    repeated: bool,
}

/// How to go back to a [`Checkpoint`].
#[derive(Default)]
pub(super) struct Snapshot {
    /// Drops what the node has pushed.
    pub drop_frames: Vec<Action>,
    /// Gives the variables that it changes their old values.
    pub restore: Vec<Action>,
}

impl Snapshot {
    pub fn rewind(&self) -> Vec<Action> {
        [&self.drop_frames[..], &self.restore].concat()
    }
}

impl Builder<'_> {
    pub(super) fn checkpoint(&mut self, context: Context) -> Checkpoint {
        // This block stays empty until `snapshot` fills it, so building goes on in another.
        let block = self.here();
        self.here();
        let (live, dirty) = (self.live.len(), self.dirty.len());
        Checkpoint { block, live, dirty, pushes: self.pushes, repeated: context.repeated }
    }

    /// Saves, at `checkpoint`, whatever has been built to change since.
    pub(super) fn snapshot(&mut self, checkpoint: Checkpoint) -> Snapshot {
        let mut changed = self.dirty.split_off(checkpoint.dirty);
        sort(&mut changed);
        changed.dedup();
        let mut snapshot = Snapshot::default();
        let pushed = self.pushes > checkpoint.pushes;
        self.fill(checkpoint.block, &mut |this| {
            for &var in &changed {
                let fresh = !checkpoint.repeated && this.is_group_slot(var) && var != LAST_GROUP;
                let old = if fresh { Value::Unset } else { this.save("old_value", var).into() };
                snapshot.restore.push(Action::Set(var, old));
            }
            if pushed {
                snapshot
                    .drop_frames
                    .push(Action::Truncate(this.save("stack_height", Value::Height)));
            }
        });
        self.dirty.extend(changed);
        snapshot
    }

    /// As [`snapshot`](Self::snapshot), for a node that is never resumed step by step.
    pub(super) fn seal(&mut self, checkpoint: Checkpoint) -> Snapshot {
        self.live.truncate(checkpoint.live);
        self.snapshot(checkpoint)
    }

    /// Gives up the choices of a node that has matched.
    pub(super) fn cut(&mut self, snapshot: &Snapshot) {
        let hidden_marks = snapshot.restore.iter().filter(|action| {
            matches!(action, Action::Set(var, _) if self.mark_positions.iter().any(|mark| mark.1 == *var))
        });
        for action in snapshot.drop_frames.iter().chain(hidden_marks).cloned().collect::<Vec<_>>() {
            self.act(action);
        }
    }

    /// The first match of `body`.
    pub(super) fn atomic(&mut self, body: &Node, context: Context, fail: Label) -> Part {
        let checkpoint = self.checkpoint(context);
        let part = self.node(body, &Follow::sure(), context, fail);
        let snapshot = self.seal(checkpoint);
        self.cut(&snapshot);
        Part::plain(self.undo(snapshot.restore, fail), part.cost.atomic())
    }
}
