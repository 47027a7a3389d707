//! Refuses calls that no search could finish, or that carry `\K` into an assertion.

use super::Lowered;
use super::budget::Budget;
use crate::diagnostic::ErrorKind;
use crate::hir::{Condition, Conditional, GroupId, Hir, Kind, Node, Verb};
use crate::span::Span;

/// The nodes that may lie inside one another, through calls too. A group takes up to five.
const DEEPEST: u32 = 1_500;

/// Checks the calls of `hir`.
pub(super) fn check(hir: &Hir) -> Lowered<()> {
    let mut bodies = vec![None; hir.groups.len() + 1];
    let mut calls = Vec::new();
    hir.root.walk(&mut |node| match &node.kind {
        Kind::Capture(id, body) => _ = bodies[id.0 as usize].get_or_insert(&**body),
        Kind::Call { group, .. } => calls.push((*group, node.span)),
        _ => {}
    });
    let bodies: Vec<&Node> = bodies.iter().map(|body| body.unwrap_or(&hir.root)).collect();
    refuse_keep_in_assertions(&hir.root, &bodies)?;
    let states = vec![State::Unseen; bodies.len()];
    let mut search = LeftCalls { bodies, states, budget: Budget::with_levels(DEEPEST) };
    calls.iter().try_for_each(|&(group, span)| search.call(group, span).map(drop))
}

/// Follows the calls that are made inside assertions, and looks for `\K`.
fn refuse_keep_in_assertions(root: &Node, bodies: &[&Node]) -> Lowered<()> {
    let mut is_reached = vec![false; bodies.len()];
    // Each node to visit, and whether an assertion is in progress there.
    let mut pending = vec![(root, false)];
    while let Some((node, is_asserted)) = pending.pop() {
        let entered = match &node.kind {
            Kind::Keep if is_asserted => return Err(ErrorKind::KeepInAssertion.at(node.span)),
            Kind::Call { group, .. } => Some(group),
            Kind::Capture(id, body) if std::ptr::eq(&**body, bodies[id.0 as usize]) => Some(id),
            _ => None,
        };
        if let (true, Some(&GroupId(number))) = (is_asserted, entered) {
            if !std::mem::replace(&mut is_reached[number as usize], true) {
                pending.push((bodies[number as usize], true));
            }
            continue;
        }
        let is_asserted = is_asserted || matches!(node.kind, Kind::Assertion(_));
        pending.extend(node.children().into_iter().rev().map(|child| (child, is_asserted)));
    }
    Ok(())
}

/// How a node can end without having consumed anything.
#[derive(Clone, Copy)]
struct Exits {
    /// By going on to what follows it.
    passes: bool,
    /// By `(*ACCEPT)`.
    accepts: bool,
}

impl Exits {
    const NONE: Self = Self { passes: false, accepts: false };
    const PASSES: Self = Self { passes: true, accepts: false };

    fn or(self, other: Self) -> Self {
        Self { passes: self.passes || other.passes, accepts: self.accepts || other.accepts }
    }

    /// The exits of the call or assertion that has this body, which `(*ACCEPT)` ends.
    fn confined(self) -> Self {
        Self { passes: self.passes || self.accepts, accepts: false }
    }
}

#[derive(Clone, Copy)]
enum State {
    Unseen,
    Running,
    Finished(Exits),
}

/// Follows each call that a group can make before it has consumed anything. To reach a group
/// that is still running is to have found a loop.
struct LeftCalls<'h> {
    bodies: Vec<&'h Node>,
    states: Vec<State>,
    budget: Budget,
}

impl LeftCalls<'_> {
    fn call(&mut self, group: GroupId, span: Span) -> Lowered<Exits> {
        let index = group.0 as usize;
        match self.states[index] {
            State::Finished(exits) => Ok(exits),
            State::Running if self.is_ring_of_aliases(group) => Ok(Exits::NONE),
            State::Running if group == GroupId::WHOLE && span.start == 0 => {
                Err(ErrorKind::EndlessRecursion.at(span).with_help(
                    "match at least one character before the call; for the CRLF mode that `(?R)` is in `regex`, add `newline = anycrlf`",
                ).valid_in_regex())
            }
            State::Running => Err(ErrorKind::EndlessRecursion.at(span)),
            State::Unseen => {
                self.states[index] = State::Running;
                let exits = self.node(self.bodies[index], group)?.confined();
                self.states[index] = State::Finished(exits);
                Ok(exits)
            }
        }
    }

    /// Whether `start` is one of several groups that each hold nothing but a call to the next.
    /// PCRE compiles such a ring and reports it when a search runs into it, as we do by a limit.
    fn is_ring_of_aliases(&self, start: GroupId) -> bool {
        let next = |group: &GroupId| {
            let mut body = self.bodies[group.0 as usize];
            if let Kind::Repeat(repeat) = &body.kind {
                body = &repeat.body;
            }
            if let Kind::Call { group, .. } = body.kind { Some(group) } else { None }
        };
        let mut ring = std::iter::successors(next(&start), next).take(self.bodies.len());
        ring.position(|group| group == start).is_some_and(|others| others > 0)
    }

    /// The exits of `node` while the innermost call is to `callee`.
    fn node(&mut self, node: &Node, callee: GroupId) -> Lowered<Exits> {
        self.budget.enter(node.span)?;
        let exits = match &node.kind {
            Kind::Set(_) | Kind::CodeUnit | Kind::Grapheme => Ok(Exits::NONE),
            Kind::Verb(Verb::Accept) => Ok(Exits { passes: false, accepts: true }),
            Kind::Concat(nodes) => self.sequence(nodes, callee),
            Kind::Alternation(nodes) => self.choice(nodes, callee),
            Kind::Capture(_, body) | Kind::Atomic(body) | Kind::ScriptRun(body) => {
                self.node(body, callee)
            }
            Kind::Repeat(repeat) if repeat.max != Some(0) => self
                .node(&repeat.body, callee)
                .map(|exits| if repeat.min == 0 { exits.or(Exits::PASSES) } else { exits }),
            // A scan, or a step back, runs its body somewhere else.
            Kind::Assertion(assertion) if assertion.scanned.is_empty() => {
                self.node(&assertion.body, callee).map(|_| Exits::PASSES)
            }
            Kind::Behind(behind) if behind.min == 0 => self.node(&behind.body, callee),
            Kind::Conditional(conditional) => self.conditional(conditional, callee),
            Kind::Call { group, .. } => self.call(*group, node.span),
            _ => Ok(Exits::PASSES),
        };
        self.budget.leave();
        exits
    }

    fn sequence(&mut self, nodes: &[Node], callee: GroupId) -> Lowered<Exits> {
        let mut accepts = false;
        for node in nodes {
            let exits = self.node(node, callee)?;
            accepts |= exits.accepts;
            if !exits.passes {
                return Ok(Exits { passes: false, accepts });
            }
        }
        Ok(Exits { passes: true, accepts })
    }

    fn choice(&mut self, nodes: &[Node], callee: GroupId) -> Lowered<Exits> {
        let mut exits = Exits::NONE;
        for node in nodes {
            exits = exits.or(self.node(node, callee)?);
        }
        Ok(exits)
    }

    fn conditional(&mut self, conditional: &Conditional, callee: GroupId) -> Lowered<Exits> {
        let Conditional { condition, yes, no } = conditional;
        let holds = match condition {
            Condition::Constant(holds) => Some(*holds),
            Condition::InAnyCall => Some(true),
            Condition::InCall(groups) => Some(groups.contains(&callee)),
            Condition::Set(_) => None,
            Condition::Assertion(test) => self.node(test, callee).map(|_| None)?,
        };
        match holds {
            Some(holds) => self.node(if holds { yes } else { no }, callee),
            None => Ok(self.node(yes, callee)?.or(self.node(no, callee)?)),
        }
    }
}
