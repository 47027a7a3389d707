//! The instructions of groups, assertions, calls and verbs.
//!
//! A called group is written again as a subroutine. So where a verb leads, and which call is in
//! progress, depend only on the constructs around it in the code.
//!
//! A construct that drops choices saves the height of the backtracker's stack in a register, and
//! later cuts back to it. `(?!ab)` is
//! `Save p, Height h, Split on, Char a, Char b, Cut h, Restore p, Fail`, where `on` is what
//! follows. If the body matches, the cut drops the choice that led there. A `(*COMMIT)` in that
//! body becomes an `Unwind` to just above that choice, and so fails only the body.

use std::mem::{replace, take};

use ctpcre_formats::outline::{Op, case};

use super::code::Code;
use super::rule::Rule;
use crate::analysis::group_body;
use crate::hir::{
    Assertion, Backreference, Behind, Case, Condition, Conditional, GroupId, Kind, Node, Verb,
};
use crate::ordered::Map;

/// What a node inherits from the constructs around it.
#[derive(Default)]
pub struct Scope {
    /// The group of the subroutine.
    call: Option<GroupId>,
    /// The register of the height that `(*THEN)` unwinds to, unless it ends the attempt.
    branch: Option<u32>,
    /// The same for `(*COMMIT)`, `(*PRUNE)` and `(*SKIP)`.
    barrier: Option<u32>,
    /// The groups that `(*ACCEPT)` closes, each with the register of its start.
    open: Vec<(u32, u32)>,
    /// The jumps of each `(*ACCEPT)`.
    accepts: Vec<usize>,
}

impl Code {
    /// Writes the pattern, and then each group that it calls.
    pub(super) fn program(&mut self, rule: &Rule<'_>) {
        let accepts = self.scoped(rule, rule.root(), Scope::default());
        accepts.into_iter().for_each(|accept| self.land(accept));
        self.add(Op::Match, 0);
        let (free, mut written) = (self.free, Map::default());
        while let Some((place, group)) = self.calls.pop() {
            let entry = *written.get_or(&group, &mut || {
                let entry = self.here();
                let height = rule.usage.verbs.then(|| self.save(Op::Height));
                let (call, branch, barrier) = (Some(group), height, height);
                let scope = Scope { call, branch, barrier, ..Scope::default() };
                let accepts = self.scoped(rule, group_body(rule.root(), group), scope);
                self.add(Op::Return, 0);
                accepts.into_iter().for_each(|accept| self.land(accept));
                self.add(Op::Return, 1);
                self.free = free;
                entry
            });
            self.words[place] |= entry << 8;
        }
    }

    /// Writes `body` in a scope of its own. Returns the jumps of its `(*ACCEPT)`s.
    fn scoped(&mut self, rule: &Rule<'_>, body: &Node, scope: Scope) -> Vec<usize> {
        let outer = replace(&mut self.scope, scope);
        self.node(rule, body);
        replace(&mut self.scope, outer).accepts
    }

    pub(super) fn alternation(&mut self, rule: &Rule<'_>, nodes: &[Node]) {
        let outer = self.scope.branch;
        self.scope.branch = rule.usage.then.then(|| self.register());
        self.branches(nodes.len(), &mut |code, index| {
            if let Some(height) = code.scope.branch {
                code.add(Op::Height, height);
            }
            code.node(rule, &nodes[index]);
        });
        self.scope.branch = outer;
    }

    pub(super) fn capture(&mut self, rule: &Rule<'_>, group: GroupId, body: &Node) {
        let Some(&register) = self.groups.get(&group) else { return self.node(rule, body) };
        let start = self.save(Op::Save);
        self.scope.open.push((register, start));
        self.node(rule, body);
        self.scope.open.pop();
        self.add_with(Op::Close, register, &[start]);
    }

    pub(super) fn atomic(&mut self, rule: &Rule<'_>, body: &Node) {
        let height = self.save(Op::Height);
        self.node(rule, body);
        self.add(Op::Cut, height);
    }

    pub(super) fn assertion(&mut self, rule: &Rule<'_>, assertion: &Assertion) {
        if assertion.negated {
            let failed = self.decide(rule, assertion);
            self.add(Op::Fail, 0);
            return self.land(failed);
        }
        let origin = self.save(Op::Save);
        let end = (!assertion.scanned.is_empty()).then(|| self.register());
        if let Some(end) = end {
            self.first_set(&assertion.scanned, Op::Scan, end, false);
        }
        let height = self.save(Op::Height);
        let Scope { call, barrier, .. } = self.scope;
        let scope = Scope { call, barrier, branch: Some(height), ..Scope::default() };
        let accepts = self.scoped(rule, &assertion.body, scope);
        let resumable = (!assertion.atomic).then(|| self.add(Op::Jump, 0));
        accepts.into_iter().for_each(|accept| self.land(accept));
        self.add(Op::Cut, height);
        resumable.into_iter().for_each(|jump| self.land(jump));
        end.into_iter().for_each(|end| _ = self.add(Op::Unscan, end));
        self.add(Op::Restore, origin);
    }

    /// Writes an assertion that no verb can leave. It goes on if its body matches. Returns the
    /// jump that is taken if not.
    fn decide(&mut self, rule: &Rule<'_>, assertion: &Assertion) -> usize {
        let (origin, height) = (self.save(Op::Save), self.save(Op::Height));
        let failed = self.add(Op::Split, 0);
        let inner = rule.usage.verbs.then(|| self.save(Op::Height));
        let scope =
            Scope { call: self.scope.call, branch: inner, barrier: inner, ..Scope::default() };
        self.scoped(rule, &assertion.body, scope).into_iter().for_each(|accept| self.land(accept));
        self.add(Op::Cut, height);
        self.add(Op::Restore, origin);
        failed
    }

    pub(super) fn behind(&mut self, rule: &Rule<'_>, behind: &Behind) {
        let origin = (behind.min < behind.max).then(|| self.save(Op::Save));
        self.add_with(Op::Behind, behind.max, &[behind.min]);
        self.node(rule, &behind.body);
        origin.into_iter().for_each(|origin| _ = self.add(Op::Arrive, origin));
    }

    /// Jumps that are each taken if one of `groups` is set, with its register.
    fn tests_of(&mut self, groups: &[GroupId]) -> Vec<(usize, u32)> {
        let registers: Vec<u32> = groups.iter().map(|group| self.groups[group]).collect();
        registers.into_iter().map(|it| (self.add_with(Op::IfSet, 0, &[it]), it)).collect()
    }

    /// Applies `op` to the first of `groups` that is set.
    fn first_set(&mut self, groups: &[GroupId], op: Op, operand: u32, may_be_unset: bool) {
        let tests = self.tests_of(groups);
        let unset = self.add(if may_be_unset { Op::Jump } else { Op::Fail }, 0);
        let mut exits = Vec::from_iter(may_be_unset.then_some(unset));
        for (test, register) in tests {
            self.land(test);
            self.add_with(op, register, &[operand]);
            exits.push(self.add(Op::Jump, 0));
        }
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    pub(super) fn backreference(&mut self, reference: &Backreference) {
        self.needs_unicode |= !matches!(reference.case, Case::Exact | Case::Ascii);
        let Backreference { groups, case, unset_is_empty } = reference;
        let case = match case {
            Case::Exact => case::EXACT,
            Case::Ascii => case::ASCII,
            Case::Unicode => case::UNICODE,
            Case::Restricted => case::RESTRICTED,
            Case::Turkish => case::TURKISH,
        };
        self.first_set(groups, Op::Text, case as u32, *unset_is_empty);
    }

    pub(super) fn conditional(&mut self, rule: &Rule<'_>, conditional: &Conditional) {
        let Conditional { condition, yes, no } = conditional;
        let mut known = |holds: bool| self.node(rule, if holds { yes } else { no });
        let (jumps, [first, second]) = match condition {
            Condition::Constant(holds) => return known(*holds),
            Condition::Set(groups) => {
                (self.tests_of(groups).into_iter().map(|test| test.0).collect(), [no, yes])
            }
            Condition::Assertion(Node { kind: Kind::Assertion(test), .. }) => {
                (vec![self.decide(rule, test)], if test.negated { [no, yes] } else { [yes, no] })
            }
            Condition::Assertion(other) => unreachable!("{other:?} is no assertion"),
            Condition::InAnyCall | Condition::InCall(_) => {
                let holds = self.scope.call.is_some_and(|call| match condition {
                    Condition::InCall(groups) => groups.contains(&call),
                    _ => true,
                });
                return self.node(rule, if holds { yes } else { no });
            }
        };
        self.node(rule, first);
        let exit = self.add(Op::Jump, 0);
        jumps.into_iter().for_each(|jump| self.land(jump));
        self.node(rule, second);
        self.land(exit);
    }

    pub(super) fn verb(&mut self, rule: &Rule<'_>, verb: Verb) {
        let Scope { branch, barrier, .. } = self.scope;
        let confined = |op, height: Option<u32>| height.map_or((op, 0), |it| (Op::Unwind, it));
        let (op, argument) = match verb {
            Verb::Mark(mark) if rule.usage.skipped_to.contains(&mark) => (Op::Mark, mark.0),
            Verb::Mark(mark) | Verb::Name(mark) => (Op::Name, mark.0),
            Verb::Commit => confined(Op::Commit, barrier),
            Verb::Prune => confined(Op::Prune, barrier),
            Verb::Skip => confined(Op::Skip, barrier),
            Verb::Then => confined(Op::Prune, branch),
            Verb::SkipTo(mark) => {
                self.add_with(Op::SkipTo, mark.0, &[barrier.unwrap_or(0)]);
                return;
            }
            Verb::Accept => {
                let open = take(&mut self.scope.open);
                for &(group, start) in open.iter().rev() {
                    self.add_with(Op::Close, group, &[start]);
                }
                self.scope.open = open;
                self.scope.accepts.push(self.words.len());
                (Op::Jump, 0)
            }
        };
        self.add(op, argument);
    }
}
