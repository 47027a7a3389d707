//! Alternations: dispatch on the next byte, and keep a choice only where it can matter.
//!
//! A few branches are tried in turn. With more, a switch goes to the first that the next byte
//! allows, and a branch that fails goes to a switch among the later ones. A branch that has matched
//! is left for a later one only if that *rival* can begin with the same character.
//!
//! In `(?:\d+,|[a-z]+;|\s|\w=)!`, a digit leads to the first branch, and from there to the last. A
//! space leads to the third, which has no rival: if the `!` then fails, so does the alternation.
//! Where branches resume at different places, a local records which was taken.

use super::{Builder, Context, Part};
use crate::analysis::{Follow, Opening};
use crate::flow::cost::Fallthrough;
use crate::flow::{Cost, Exit, Label, Purpose, Test, Value, Var, WordTable};
use crate::hir::{Kind, Node, Verb};
use crate::rewrite::TABLE_WORDS;
use crate::sets::ByteSet;

/// Up to this many branches are simply tried in turn. Each tests its own first byte anyway, so a
/// switch pays only where it passes over several.
const FEW_BRANCHES: usize = 3;

/// A branch, and what is known of it before it is built.
struct Branch<'n> {
    node: &'n Node,
    entry: Label,
    /// The bytes that may be ahead of it, and whether the end may be.
    bytes: ByteSet,
    at_end: bool,
    /// No later branch can begin as it does.
    exclusive: bool,
    /// A later branch may be worth trying after this one has matched.
    has_rival: bool,
}

impl Builder<'_> {
    pub(super) fn alternation(
        &mut self,
        branches: &[Node],
        follow: &Follow,
        context: Context,
        fail: Label,
    ) -> Part {
        if branches.len() >= TABLE_WORDS
            && !self.usage.callouts
            && let Some(table) = WordTable::new(branches, self.encoding)
        {
            return self.word_table(table, follow, fail);
        }
        let catches_then = self.usage.then
            && branches
                .iter()
                .any(|branch| branch.find(&|kind| *kind == Kind::Verb(Verb::Then)).is_some());
        self.choice(&branches.iter().collect::<Vec<_>>(), catches_then, follow, context, fail)
    }

    /// The first of `nodes` that leads to a match.
    pub(super) fn choice(
        &mut self,
        nodes: &[&Node],
        catches_then: bool,
        follow: &Follow,
        context: Context,
        fail: Label,
    ) -> Part {
        let checkpoint = self.checkpoint(context);
        self.now(Purpose::Choose);
        let start = self.save("branch_start", Var::Position);
        let branches = self.survey(nodes, follow);
        self.dispatch(&branches, ByteSet::ALL, true, fail);
        let mut built = Vec::with_capacity(branches.len());
        let (first_local, mut locals_end) = (self.next_local, self.next_local);
        for (index, branch) in branches.iter().enumerate() {
            let later = &branches[index + 1..];
            let switched = branches.len() > FEW_BRANCHES;
            let next = match later {
                [] => fail,
                _ if switched && branch.exclusive => fail,
                _ => self.aside(Purpose::NextBranch, &mut |this| {
                    this.set(Var::Position, start);
                    if switched {
                        this.switch(later, branch.bytes, branch.at_end, fail);
                    } else {
                        this.goto(later[0].entry);
                    }
                }),
            };
            (self.current, self.next_local) = (branch.entry, first_local);
            let part = self.branch(branch, catches_then, follow, context, next);
            built.push((self.current, part, next));
            locals_end = locals_end.max(self.next_local);
        }
        self.next_local = locals_end;
        let retries =
            built.iter().zip(&branches).any(|(built, branch)| built.1.retries || branch.has_rival);
        let mut parts = built.iter().zip(&branches).rev();
        let last = parts.next().map_or(Cost::test(0), |last| last.0.1.cost);
        let cost = parts.fold(last, |rest, (&(_, part, next), branch)| {
            let fallthrough = match branch {
                _ if next == fail => Fallthrough::Never,
                Branch { has_rival: true, .. } => Fallthrough::Always,
                Branch { exclusive: true, .. } => Fallthrough::AtOnce,
                _ if part.retries => Fallthrough::Always,
                _ => Fallthrough::OnFailure,
            };
            part.cost.or(rest, fallthrough)
        });
        let undo_all = (!retries).then(|| {
            let snapshot = self.seal(checkpoint);
            self.undo(snapshot.restore, fail)
        });
        let mut paths = Vec::with_capacity(built.len());
        for ((end, part, next), branch) in built.into_iter().zip(&branches) {
            paths.push((
                end,
                match undo_all {
                    Some(undo) => undo,
                    None if branch.has_rival => self.aside(Purpose::Backtrack, &mut |this| {
                        this.step();
                        this.goto(part.resume);
                    }),
                    None if part.resume == next => fail,
                    None => part.resume,
                },
            ));
        }
        Part { resume: self.join(&paths), retries, cost }
    }

    fn survey<'n>(&mut self, nodes: &[&'n Node], follow: &Follow) -> Vec<Branch<'n>> {
        let mut later = Opening::default();
        let mut branches = Vec::with_capacity(nodes.len());
        for node in nodes.iter().rev() {
            let opening = self.openings.of(node);
            let ahead = opening.before(&follow.any);
            branches.push(Branch {
                node,
                entry: self.label(),
                bytes: ahead.bytes(self.encoding),
                at_end: ahead.allows_end(),
                exclusive: !ahead.intersects(&later.before(&follow.any)),
                has_rival: !follow.worth_trying(&opening, &later).is_empty(),
            });
            later = later.or(&opening);
        }
        branches.reverse();
        // Characters that differ can share a lead byte, and the switch sees only that.
        let mut later_bytes = ByteSet::EMPTY;
        for branch in branches.iter_mut().rev() {
            branch.exclusive &= !branch.bytes.intersects(later_bytes);
            later_bytes |= branch.bytes;
        }
        branches
    }

    fn dispatch(&mut self, branches: &[Branch], bytes: ByteSet, at_end: bool, fail: Label) {
        match branches {
            [] => self.goto(fail),
            _ if branches.len() > FEW_BRANCHES => self.switch(branches, bytes, at_end, fail),
            [first, ..] => self.goto(first.entry),
        }
    }

    /// Goes to the first of `branches` that the next byte allows, which is one of `bytes`.
    fn switch(&mut self, branches: &[Branch], mut bytes: ByteSet, at_end: bool, fail: Label) {
        let at_end =
            branches.iter().find(|branch| at_end && branch.at_end).map(|branch| branch.entry);
        let rest = at_end.unwrap_or(fail);
        let mut arms = Vec::new();
        for branch in branches {
            let taken = bytes & branch.bytes;
            if !taken.is_empty() && branch.entry != rest {
                arms.push((taken, branch.entry));
            }
            bytes = bytes & !taken;
            if bytes.is_empty() {
                break;
            }
        }
        if rest != fail && !bytes.is_empty() {
            arms.push((bytes, fail));
        }
        self.exit(if arms.is_empty() { Exit::Goto(rest) } else { Exit::OnByte(arms, rest) });
    }

    fn branch(
        &mut self,
        branch: &Branch,
        catches_then: bool,
        follow: &Follow,
        context: Context,
        next: Label,
    ) -> Part {
        if !catches_then {
            return self.node(branch.node, follow, context.optional(), next);
        }
        let checkpoint = self.checkpoint(context);
        let then = self.label();
        let outer = std::mem::replace(&mut self.scope.then, then);
        let part = self.node(branch.node, follow, context.optional(), next);
        self.scope.then = outer;
        self.abandon(checkpoint, then, next);
        part
    }

    fn word_table(&mut self, table: WordTable, follow: &Follow, fail: Label) -> Part {
        let retries = table.ways > 1 && !follow.sure;
        let cost = Cost::words(table.longest, if retries { table.ways } else { 1 });
        self.flow.words.push(table);
        let (start, next) =
            (self.save("word_start", Var::Position), self.save("next_word", Value::Number(0)));
        let look_up = self.here();
        self.require(Test::Word { table: self.flow.words.len() - 1, next }, fail);
        if !retries {
            return Part::plain(fail, cost);
        }
        let resume = self.aside(Purpose::NextBranch, &mut |this| {
            this.set(Var::Position, start);
            this.step();
            this.goto(look_up);
        });
        Part { resume, retries, cost }
    }
}
