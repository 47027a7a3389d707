//! Backtracking verbs. Each is a jump to a place that the enclosing constructs provide.

use super::snapshot::Checkpoint;
use super::{Builder, Context, Part};
use crate::flow::{Cost, Exit, Label, Purpose, Test, Value, Var, Verdict};
use crate::hir::Verb;

/// Where verbs lead from the node being built.
pub(super) struct Scope {
    /// Where `(*COMMIT)`, `(*PRUNE)` and `(*SKIP)` lead, if they cannot reach the search.
    pub trap: Option<Label>,
    /// Where `(*THEN)` leads.
    pub then: Label,
    /// The groups that were open when the scope began, which `(*ACCEPT)` leaves open.
    pub outer_groups: usize,
    /// The block that ends each `(*ACCEPT)`, and where to go if its match is refused.
    pub accepts: Vec<(Label, Label)>,
}

impl Builder<'_> {
    /// Begins the scope of an assertion or a call. Returns the one to go back to.
    pub(super) fn begin_scope(&mut self, trap: Option<Label>, then: Label) -> Scope {
        let scope = Scope { trap, then, outer_groups: self.open.len(), accepts: Vec::new() };
        std::mem::replace(&mut self.scope, scope)
    }

    /// Every way in which the scope's body can match: its end, and each `(*ACCEPT)`.
    pub(super) fn endings(&mut self, resume: Label) -> Vec<(Label, Label)> {
        let mut endings = std::mem::take(&mut self.scope.accepts);
        endings.push((self.current, resume));
        endings
    }

    /// Joins the endings of an assertion or a call, which `(*ACCEPT)` makes atomic: resuming
    /// it leads to `abandoned`. Returns where to resume.
    pub(super) fn join_endings(&mut self, resume: Label, abandoned: Label) -> Label {
        self.scope.accepts.iter_mut().for_each(|accept| accept.1 = abandoned);
        let endings = self.endings(resume);
        self.join(&endings)
    }

    /// Makes `label` undo everything since `checkpoint` and go to `then`.
    pub(super) fn abandon(&mut self, checkpoint: Checkpoint, label: Label, then: Label) {
        let rewind = self.snapshot(checkpoint).rewind();
        let rewound = self.undo(rewind, then);
        self.flow.blocks[label.0].exit = Exit::Goto(rewound);
    }

    pub(super) fn mark_slot(&self) -> Var {
        Var::Slot(self.hir.slot_count() as u32 - 1)
    }

    pub(super) fn verb(&mut self, verb: Verb, context: Context, fail: Label) -> Part {
        let trap = self.scope.trap;
        let resume = match verb {
            Verb::Accept => return self.accept(context, fail),
            Verb::Name(mark) => return self.assign(self.mark_slot(), Value::Number(mark.0), fail),
            Verb::Mark(mark) => {
                let named = self.verb(Verb::Name(mark), context, fail);
                let Some(&position) = self.mark_positions.get(&mark) else { return named };
                return self.assign(position, Var::Position.into(), named.resume);
            }
            Verb::Then => self.scope.then,
            Verb::Commit => {
                trap.unwrap_or_else(|| self.flow.add(Vec::new(), Exit::Return(Verdict::NoMatch)))
            }
            Verb::Prune => trap.unwrap_or(self.search.prune),
            Verb::Skip => {
                let position = self.save("skip_to", Var::Position);
                self.skip_to(position)
            }
            Verb::SkipTo(mark) => {
                let position = self.mark_positions[&mark];
                let never_passed = Test::Equal(position.into(), Value::Unset);
                let skip = self.skip_to(position);
                self.block(Purpose::Backtrack, Vec::new(), Exit::Branch(never_passed, fail, skip))
            }
        };
        // It can turn a long match into a failure, which the bounds do not allow for.
        Part { resume, retries: true, cost: Cost::UNKNOWN }
    }

    fn skip_to(&mut self, position: Var) -> Label {
        if let Some(trap) = self.scope.trap {
            return trap;
        }
        self.aside(Purpose::SkipStarts, &mut |this| {
            this.rule_out_starts_before(position);
            this.goto(this.search.prune);
        })
    }

    fn accept(&mut self, context: Context, fail: Label) -> Part {
        let open: Vec<_> = self.open[self.scope.outer_groups..].iter().rev().copied().collect();
        let resume = self.close_groups(&open, Var::Position.into(), context, fail);
        self.scope.accepts.push((self.current, resume));
        self.current = self.label();
        Part::plain(fail, Cost::UNKNOWN)
    }
}
