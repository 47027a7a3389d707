//! Local rewrites, applied from the leaves up.

use super::{sequence, take};
use crate::analysis::Usage;
use crate::hir::{Condition, Kind, Node, Repeat};
use crate::sets::CharSet;

pub(super) struct Simplifier<'a> {
    pub usage: &'a Usage,
}

impl Simplifier<'_> {
    pub fn run(&self, node: &mut Node) {
        // A condition must stay an assertion, so only its inside is rewritten.
        if let Kind::Conditional(conditional) = &mut node.kind {
            if let Condition::Assertion(test) = &mut conditional.condition {
                test.children_mut().into_iter().for_each(|child| self.run(child));
            }
            self.run(&mut conditional.yes);
            self.run(&mut conditional.no);
        } else {
            node.children_mut().into_iter().for_each(|child| self.run(child));
        }
        if let Some(kind) = self.simpler(node) {
            node.kind = kind;
        }
    }

    fn simpler(&self, node: &mut Node) -> Option<Kind> {
        match &mut node.kind {
            Kind::Concat(nodes) => Some(match sequence(std::mem::take(nodes)) {
                Kind::Concat(nodes) if !self.usage.has_effects() => sequence(merge_runs(nodes)),
                kind => kind,
            }),
            Kind::Alternation(branches) if !self.usage.then => {
                Some(alternation(std::mem::take(branches), self.usage.callouts))
            }
            Kind::Repeat(repeat) => self.repeat(repeat),
            Kind::Atomic(body) if is_rigid(body) => Some(take(body).kind),
            Kind::Assertion(assertion) if !self.usage.code_units => {
                assertion.as_look(false).map(Kind::Look)
            }
            Kind::Conditional(conditional) => {
                let (live, dead) = match conditional.condition {
                    Condition::Constant(true) => (&mut conditional.yes, &conditional.no),
                    Condition::Constant(false) => (&mut conditional.no, &conditional.yes),
                    _ => return None,
                };
                (!self.is_called(dead)).then(|| take(live).kind)
            }
            _ => None,
        }
    }

    fn repeat(&self, outer: &mut Repeat) -> Option<Kind> {
        match (outer.min, outer.max, &mut outer.body.kind) {
            (_, _, Kind::Empty) => Some(Kind::Empty),
            (1, Some(1), _) => Some(take(&mut outer.body).kind),
            // `(?:a+)*` and its kin try the same ends as one loop, longest first.
            (0..=1, None | Some(1), Kind::Repeat(inner))
                if outer.greedy
                    && inner.greedy
                    && inner.min <= 1
                    && inner.max.is_none()
                    && matches!(inner.body.kind, Kind::Set(_))
                    && !self.usage.has_effects() =>
            {
                inner.min *= outer.min;
                Some(take(&mut outer.body).kind)
            }
            (_, Some(0), _) => (!self.is_called(&outer.body)).then_some(Kind::Empty),
            _ => None,
        }
    }

    fn is_called(&self, node: &Node) -> bool {
        let called = &self.usage.called;
        node.find(&|kind| matches!(kind, Kind::Capture(group, _) if called.contains(group)))
            .is_some()
    }
}

/// Whether `node` plainly has at most one way to match.
fn is_rigid(node: &Node) -> bool {
    match &node.kind {
        Kind::Empty | Kind::Set(_) | Kind::Look(_) | Kind::Atomic(_) => true,
        Kind::Concat(nodes) => nodes.iter().all(is_rigid),
        Kind::Repeat(repeat) => repeat.max == Some(repeat.min) && is_rigid(&repeat.body),
        _ => false,
    }
}

/// The first of `branches` to match, with nested choices spliced in and neighbouring
/// characters merged. A callout would notice a second way to match the same character.
pub(super) fn alternation(branches: Vec<Node>, keep_duplicates: bool) -> Kind {
    let mut flat: Vec<Node> = Vec::with_capacity(branches.len());
    for branch in branches {
        let spliced = match branch.kind {
            Kind::Alternation(inner) if !super::word_lists::is_list(&inner) => inner,
            _ => vec![branch],
        };
        for node in spliced {
            match (flat.last_mut(), &node.kind) {
                (Some(Node { kind: Kind::Set(known), span }), Kind::Set(set))
                    if !(keep_duplicates && known.intersects(set)) =>
                {
                    (*known, *span) = (known.union(set), span.to(node.span));
                }
                (Some(Node { kind: Kind::Empty, .. }), Kind::Empty) if !keep_duplicates => {}
                _ => flat.push(node),
            }
        }
    }
    let optional =
        |body, greedy| Kind::Repeat(Box::new(Repeat { body, min: 0, max: Some(1), greedy }));
    match flat.as_mut_slice() {
        [] => Kind::Set(CharSet::default()),
        [only] => take(only).kind,
        [body, Node { kind: Kind::Empty, .. }] => optional(take(body), true),
        [Node { kind: Kind::Empty, .. }, body] => optional(take(body), false),
        _ => Kind::Alternation(flat),
    }
}

/// Joins neighbouring greedy loops over one set: `.*.*` is `.*`.
fn merge_runs(nodes: Vec<Node>) -> Vec<Node> {
    let mut merged: Vec<Node> = Vec::with_capacity(nodes.len());
    for node in nodes {
        if let (Some(Node { kind: Kind::Repeat(first), span }), Kind::Repeat(second)) =
            (merged.last_mut(), &node.kind)
            && first.greedy
            && second.greedy
            && matches!(first.body.kind, Kind::Set(_))
            && first.body == second.body
            && first.min.max(first.max.unwrap_or(0)) <= u32::from(u16::MAX)
        {
            first.min += second.min;
            first.max = first.max.zip(second.max).map(|(a, b)| a + b);
            *span = span.to(node.span);
        } else {
            merged.push(node);
        }
    }
    merged
}
