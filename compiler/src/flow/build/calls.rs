//! Subroutine calls.
//!
//! A called group is built once more, as a subroutine. On entry it pushes its own locals and
//! the groups that it sets, and on the way out it gives them back. If it can be re-entered,
//! it leaves that frame in place and pushes its final state above it, for resuming.
//!
//! In `(a(?1)?b)` the group is built in place and as a subroutine, and each copy holds a call. A
//! call passes the number of its site, on which the subroutine switches when it returns or fails.

use super::{Builder, Context, Part, Progress};
use crate::analysis::{Follow, group_body};
use crate::flow::{Action, Cost, Exit, Label, Note, Purpose, Value, Var};
use crate::hir::GroupId;
use crate::ordered::sort;
use crate::span::Span;

pub(super) struct Subroutines {
    /// The group whose subroutine is being built.
    pub current: Option<GroupId>,
    /// Carries the number of the call site, in and out.
    link: Var,
    all: Vec<Subroutine>,
}

impl Subroutines {
    pub fn new(link: Var) -> Self {
        Self { current: None, link, all: Vec::new() }
    }
}

#[derive(Clone)]
struct Subroutine {
    group: GroupId,
    atomic: bool,
    span: Span,
    entry: Label,
    resume: Label,
    returned: Label,
    failed: Label,
    /// For each call site, where it goes on and where it fails.
    sites: Vec<(Label, Label)>,
}

impl Builder<'_> {
    pub(super) fn call(
        &mut self,
        group: GroupId,
        atomic: bool,
        span: Span,
        context: Context,
        fail: Label,
    ) -> Part {
        let checkpoint = self.checkpoint(context);
        let index = self.subroutine(group, atomic, span);
        let returned = self.label();
        let callee = &mut self.calls.all[index];
        let (site, entry, resume) = (callee.sites.len() as u32, callee.entry, callee.resume);
        callee.sites.push((returned, fail));
        self.set(self.calls.link, Value::Number(site));
        self.goto(entry);
        self.current = returned;
        self.dirty.extend(self.outlasting_calls());
        if !atomic {
            self.pushes += 1;
            return Part { resume, retries: true, cost: Cost::UNKNOWN };
        }
        let snapshot = self.seal(checkpoint);
        self.cut(&snapshot);
        Part::plain(self.undo(snapshot.restore, fail), Cost::UNKNOWN.atomic())
    }

    /// The variables that a call can change for its caller.
    fn outlasting_calls(&self) -> Vec<Var> {
        let mark = (!self.hir.marks.is_empty()).then(|| self.mark_slot());
        let keep = self.usage.keep.then_some(self.search.match_start);
        self.mark_positions.iter().map(|it| it.1).chain(mark).chain(keep).collect()
    }

    fn subroutine(&mut self, group: GroupId, atomic: bool, span: Span) -> usize {
        let known =
            self.calls.all.iter().position(|known| known.group == group && known.atomic == atomic);
        known.unwrap_or_else(|| {
            let [entry, resume, returned, failed] = [(); 4].map(|()| self.label());
            let sites = Vec::new();
            self.calls.all.push(Subroutine {
                group,
                atomic,
                span,
                entry,
                resume,
                returned,
                failed,
                sites,
            });
            self.calls.all.len() - 1
        })
    }

    /// Builds every subroutine that has been called, and those that they call.
    pub(super) fn subroutines(&mut self) {
        let mut built = 0;
        while let Some(callee) = self.calls.all.get(built) {
            self.subroutine_body(&callee.clone());
            built += 1;
        }
        for callee in &self.calls.all {
            let (returned, failed) = callee.sites.iter().copied().unzip();
            for (label, targets) in [(callee.returned, returned), (callee.failed, failed)] {
                let targets: Vec<Label> = targets;
                self.flow.blocks[label.0].exit = match *targets {
                    [only] => Exit::Goto(only),
                    _ => Exit::OnVar(self.calls.link, targets),
                };
            }
        }
    }

    fn subroutine_body(&mut self, callee: &Subroutine) {
        let context =
            Context { optional: true, repeated: true, leading: false, progress: Progress::Peeking };
        let group = group_body(&self.hir.root, callee.group);
        self.note = Note { purpose: Purpose::Call, span: group.span };
        self.calls.current = Some(callee.group);
        self.dirty.clear();
        let first_local = self.flow.locals;
        self.next_local = first_local;
        let (entered, abandoned, failed) = (self.label(), self.label(), self.label());
        self.current = entered;
        let (site, base) =
            (self.save("caller", self.calls.link), self.save("stack_base", Value::Height));
        self.step();
        let checkpoint = self.checkpoint(context);
        self.begin_scope(Some(abandoned), abandoned);
        let follow = if callee.atomic { Follow::sure() } else { Follow::unknown() };
        let body = self.node(group, &follow, context, failed);
        let resume =
            self.join_endings(if callee.atomic { abandoned } else { body.resume }, abandoned);
        if self.usage.verbs {
            self.abandon(checkpoint, abandoned, failed);
        }

        let mut frame: Vec<Var> = (first_local..self.flow.locals).map(Var::Local).collect();

        frame.extend(self.dirty.iter().filter(|&&var| self.is_group_slot(var)));
        sort(&mut frame);
        frame.dedup();
        self.now(Purpose::Return);
        let link_back = Action::Set(self.calls.link, site.into());
        let leave = vec![link_back.clone(), Action::Truncate(base), Action::Pop(frame.clone())];
        if callee.atomic {
            leave.iter().for_each(|action| self.act(action.clone()));
        } else {
            self.push(frame.clone(), callee.span);
            self.act(link_back);
            self.act(Action::Load(base, frame.clone()));
            let resumed = self.undo(vec![Action::Pop(frame.clone())], resume);
            self.fill(callee.resume, &mut |this| this.goto(resumed));
        }
        self.goto(callee.returned);
        let left = self.undo(leave, callee.failed);
        self.fill(failed, &mut |this| this.goto(left));
        self.current = callee.entry;
        self.now(Purpose::Call);
        self.push(frame, callee.span);
        self.goto(entered);
    }
}
