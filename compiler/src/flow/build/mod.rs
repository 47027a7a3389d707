//! From the pattern to the graph. Each file here builds one family of constructs.
//!
//! Nodes are built from left to right. Each is given a label to `fail` to, leaves the current block
//! where it has matched, and returns a `Part` with the label at which to `resume` it. That label is
//! the next node's `fail`, and so all backtracking is wired up as the graph is built.
//!
//! In `\w+e\d`, the run fails to the end of the attempt, and resumes at a block that gives
//! characters back. The test for `e\d` fails to that block. It has no choice and nothing to undo,
//! so it resumes there too: a match that is refused goes straight back into the run.

mod assertions;
mod branches;
mod calls;
mod groups;
mod loops;
mod runs;
mod search;
mod sequence;
mod snapshot;
mod starts;
mod verbs;

pub use search::build;

use super::cost::Runs;
use super::{Action, Cost, Exit, Flow, Label, Note, Purpose, Test, Value, Var, Verdict};
use crate::analysis::{Follow, Opening, Openings, Usage};
use crate::hir::{Encoding, GroupId, Hir, Kind, MarkId, Node};
use crate::ordered::{Map, sort};
use crate::span::Span;

/// A node once built. The current block is then where it goes on success.
#[derive(Clone, Copy)]
struct Part {
    /// Where to go when its continuation fails. If that is where it goes when it fails
    /// itself, it has left nothing to undo.
    resume: Label,
    /// Whether `resume` does more than undo: it may match again, or act on a verb.
    retries: bool,
    cost: Cost,
}

impl Part {
    fn plain(resume: Label, cost: Cost) -> Self {
        Self { resume, retries: false, cost }
    }

    fn then(self, next: Self) -> Self {
        Self { retries: self.retries || next.retries, cost: self.cost.then(next.cost), ..next }
    }
}

/// Where a node stands.
#[derive(Clone, Copy)]
struct Context {
    /// A match need not pass through it.
    optional: bool,
    /// It can run again while an earlier run still stands.
    repeated: bool,
    /// Nothing that consumes precedes it, and a failed attempt may skip its run.
    leading: bool,
    progress: Progress,
}

/// How far an attempt has got by the time it reaches a node.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    /// It may have consumed nothing.
    AtStart,
    /// The same, and it is in an assertion, which may read on where no match can start.
    Peeking,
    /// It has consumed something.
    UnderWay,
}

impl Context {
    fn inner(self) -> Self {
        Self { leading: false, ..self }
    }

    /// This, or `to` if it is at the start.
    fn leaving_start(self, to: Progress) -> Self {
        if self.progress == Progress::AtStart { Self { progress: to, ..self } } else { self }
    }

    fn optional(self) -> Self {
        Self { optional: true, ..self.inner() }
    }

    fn repeated(self) -> Self {
        Self { repeated: true, ..self.optional() }
    }
}

struct Builder<'a> {
    hir: &'a Hir,
    usage: &'a Usage,
    openings: &'a Openings,
    encoding: Encoding,
    flow: Flow,
    current: Label,
    /// What the actions and tests that are now being built are for.
    note: Note,
    /// The branches of an alternation share their locals, as only one runs at a time.
    next_local: u32,
    /// The locals that the nodes built so far read when they are resumed.
    live: Vec<Var>,
    /// The variables that the nodes built so far change, and restore when they are resumed.
    dirty: Vec<Var>,
    /// How many pushes have been built that can outlast their node's success.
    pushes: usize,
    /// The groups that are open, with where each began.
    open: Vec<(GroupId, Var)>,
    scope: verbs::Scope,
    /// Whether the node being built is inside `(*scs:…)`.
    scanning: bool,
    calls: calls::Subroutines,
    search: search::Frame,
    /// Where each mark that `(*SKIP:name)` looks for was last passed.
    mark_positions: Map<MarkId, Var>,
}

impl<'a> Builder<'a> {
    /// Builds `node` at the current block. It jumps to `fail` if it cannot match, with every
    /// variable but the position as it found it.
    fn node(&mut self, node: &Node, follow: &Follow, context: Context, fail: Label) -> Part {
        let (live, pushes) = (self.live.len(), self.pushes);
        let outer =
            std::mem::replace(&mut self.note, Note { purpose: Purpose::Match, span: node.span });
        let part = self.construct(node, follow, context, fail);
        self.note = outer;
        // A node that is never resumed reads none of its locals again, so no loop need push them.
        if part.resume == fail {
            self.live.truncate(live);
        }
        // A verb can leave a node that has frames on the stack.
        if !part.retries && !self.usage.verbs {
            self.pushes = pushes;
        }
        part
    }

    fn construct(&mut self, node: &Node, follow: &Follow, context: Context, fail: Label) -> Part {
        match &node.kind {
            Kind::Empty | Kind::Set(_) | Kind::Concat(_) | Kind::Capture(..) => {
                self.sequence(node, follow, context, fail)
            }
            Kind::CodeUnit => {
                self.require(Test::Less(Var::Position.into(), Var::End.into()), fail);
                self.advance(self.unit());
                Part::plain(fail, Cost::test(1))
            }
            Kind::Grapheme => {
                self.require(Test::Grapheme, fail);
                Part::plain(fail, Cost::run(1, None, false, Runs::Any))
            }
            Kind::Look(look) => self.look(look, fail),
            Kind::Alternation(branches) => self.alternation(branches, follow, context, fail),
            Kind::Repeat(repeat) => self.repeat(repeat, node.span, follow, context, fail),
            Kind::Atomic(body) => {
                let leading = context.leading && matches!(body.kind, Kind::Repeat(_));
                self.atomic(body, Context { leading, ..context }, fail)
            }
            Kind::Assertion(assertion) => self.assertion(assertion, context, fail),
            Kind::Behind(behind) => self.behind(behind, follow, context, fail),
            Kind::Backreference(reference) => self.backreference(reference, fail),
            Kind::Conditional(conditional) => self.conditional(conditional, follow, context, fail),
            Kind::Call { group, atomic } => {
                self.require_opening(&self.openings.of(node), fail);
                self.call(*group, *atomic, node.span, context, fail)
            }
            Kind::ScriptRun(body) => {
                let start = self.save("script_start", Var::Position);
                let part = self.node(body, &Follow::unknown(), context.inner(), fail);
                self.require(Test::ScriptRun(start), part.resume);
                part.then(Part::plain(part.resume, Cost::REVIEW))
            }
            Kind::Keep => self.assign(self.search.match_start, Var::Position.into(), fail),
            Kind::Verb(verb) => self.verb(*verb, context, fail),
            Kind::Callout(callout) => {
                self.require(Test::Callout(*callout, self.search.match_start), fail);
                Part::plain(fail, Cost::test(0))
            }
        }
    }

    /// A new block, to be filled in later.
    fn label(&mut self) -> Label {
        self.flow.add(Vec::new(), Exit::Return(Verdict::NoMatch))
    }

    /// Says what is built from here on for.
    fn now(&mut self, purpose: Purpose) {
        self.note.purpose = purpose;
    }

    /// Puts the current note before whatever the current block gets next.
    fn annotate(&mut self) {
        if self.hir.settings.annotated {
            let block = &mut self.flow.blocks[self.current.0];
            block.notes.push((block.actions.len(), self.note));
        }
    }

    fn act(&mut self, action: Action) {
        self.annotate();
        self.flow.blocks[self.current.0].actions.push(action);
    }

    fn set(&mut self, var: Var, value: impl Into<Value>) {
        self.act(Action::Set(var, value.into()));
    }

    /// The bytes in a code unit.
    fn unit(&self) -> u32 {
        self.encoding.unit() as u32
    }

    /// Steps over what has just been tested, which needs no note.
    fn advance(&mut self, bytes: u32) {
        let action = Action::Set(Var::Position, Value::Plus(Var::Position, bytes));
        self.flow.blocks[self.current.0].actions.push(action);
    }

    /// A new local that holds `value` until the node is resumed.
    fn save(&mut self, role: &'static str, value: impl Into<Value>) -> Var {
        let local = self.live_local(role);
        self.set(local, value);
        local
    }

    fn local(&mut self, role: &'static str) -> Var {
        if self.hir.settings.annotated {
            self.flow.roles.push((self.next_local, role));
        }
        self.next_local += 1;
        self.flow.locals = self.flow.locals.max(self.next_local);
        Var::Local(self.next_local - 1)
    }

    fn live_local(&mut self, role: &'static str) -> Var {
        let local = self.local(role);
        self.live.push(local);
        local
    }

    /// Ends the current block.
    fn exit(&mut self, exit: Exit) {
        if !matches!(exit, Exit::Goto(_)) {
            self.annotate();
        }
        self.flow.blocks[self.current.0].exit = exit;
    }

    fn goto(&mut self, to: Label) {
        self.exit(Exit::Goto(to));
    }

    /// Ends the current block with a jump to `label`, and goes on there.
    fn enter(&mut self, label: Label) {
        self.goto(label);
        self.current = label;
    }

    /// Goes on in a new block, which others can jump to.
    fn here(&mut self) -> Label {
        let label = self.label();
        self.enter(label);
        label
    }

    /// Goes on if `test` holds, and to `otherwise` if not.
    fn require(&mut self, test: Test, otherwise: Label) {
        let next = self.label();
        self.exit(Exit::Branch(test, next, otherwise));
        self.current = next;
    }

    /// Goes to `target` if `test` holds, and on if not.
    fn divert(&mut self, test: Test, target: Label) {
        let next = self.label();
        self.exit(Exit::Branch(test, target, next));
        self.current = next;
    }

    /// Goes to `otherwise` if the next byte rules out a node with this opening. It spares a push.
    fn require_opening(&mut self, opening: &Opening, otherwise: Label) {
        if !opening.is_nullable() && !opening.consumes.allows_end() {
            self.require(Test::Bytes(vec![opening.consumes.bytes(self.encoding)]), otherwise);
        }
    }

    /// Counts a step. Every path that can run more than a few times in a search has one.
    fn step(&mut self) {
        self.require(Test::Step, self.search.out_of_steps);
    }

    fn push(&mut self, vars: Vec<Var>, blame: Span) {
        self.flow.stacked.get_or_insert(blame);
        self.pushes += 1;
        self.require(Test::Push(vars), self.search.out_of_stack);
    }

    /// Fills in the block `label` with `build`, and returns to the current one.
    fn fill(&mut self, label: Label, build: &mut dyn FnMut(&mut Self)) {
        let outer = (std::mem::replace(&mut self.current, label), self.note);
        build(self);
        (self.current, self.note) = outer;
    }

    /// A new block, off the current path.
    fn aside(&mut self, purpose: Purpose, build: &mut dyn FnMut(&mut Self)) -> Label {
        let label = self.label();
        self.fill(label, &mut |this| {
            this.now(purpose);
            build(this);
        });
        label
    }

    /// A block that performs `actions` and goes on to `then`.
    fn undo(&mut self, actions: Vec<Action>, then: Label) -> Label {
        if actions.is_empty() { then } else { self.block(Purpose::Undo, actions, Exit::Goto(then)) }
    }

    /// A whole block, off the current path.
    fn block(&mut self, purpose: Purpose, actions: Vec<Action>, exit: Exit) -> Label {
        let label = self.flow.add(actions, exit);
        if self.hir.settings.annotated {
            self.flow.blocks[label.0].notes.push((0, Note { purpose, ..self.note }));
        }
        label
    }

    /// Changes `var` until the change is backtracked over.
    fn assign(&mut self, var: Var, value: Value, fail: Label) -> Part {
        let old = self.save("old_value", var);
        self.set(var, value);
        self.dirty.push(var);
        Part::plain(self.undo(vec![Action::Set(var, old.into())], fail), Cost::FREE)
    }

    /// Joins paths that each end in a block and resume at a label. Returns where to resume.
    fn join(&mut self, paths: &[(Label, Label)]) -> Label {
        let mut resumes: Vec<Label> = paths.iter().map(|path| path.1).collect();
        sort(&mut resumes);
        resumes.dedup();
        let taken = (resumes.len() > 1).then(|| self.live_local("choice"));
        let joined = self.label();
        self.now(Purpose::Chosen);
        for &(end, resume) in paths {
            self.current = end;
            if let Some(taken) = taken {
                self.set(taken, Value::Number(resumes.partition_point(|&r| r < resume) as u32));
            }
            self.goto(joined);
        }
        self.current = joined;
        match taken {
            Some(taken) => self.block(Purpose::Backtrack, Vec::new(), Exit::OnVar(taken, resumes)),
            None => resumes[0],
        }
    }
}
