//! Atomic groups and assertions that are regular in disguise.
//!
//! A node that can match in only one way at each position is its own atomic group, and many
//! can be put in such a form: `a*+` is `a*(?!a)`.

use crate::hir::{Condition, Kind, Node, Repeat};
use crate::sets::CharSet;

/// Whether the builder can compile `node` to its first match alone, without a barrier.
pub fn can_commit(node: &Node) -> bool {
    match &node.kind {
        Kind::Concat(nodes) => match nodes.split_last() {
            Some((last, others)) => others.iter().all(has_one_way) && can_commit(last),
            None => true,
        },
        Kind::Capture(_, body) => can_commit(body),
        Kind::Repeat(repeat) => matches!(repeat.body.kind, Kind::Set(_)) || has_one_way(node),
        Kind::Alternation(branches) => {
            line_break(branches).is_some() || are_exclusive(branches, &can_commit)
        }
        _ => has_one_way(node),
    }
}

/// The two branches of `\r\n|[…]`, which is what `\R` holds.
pub fn line_break(branches: &[Node]) -> Option<(&Node, &Node)> {
    let is = |node: &Node, byte: u8| node.kind == Kind::Set(CharSet::single(byte.into()));
    let [pair, single @ Node { kind: Kind::Set(_), .. }] = branches else { return None };
    matches!(&pair.kind, Kind::Concat(nodes)
        if matches!(&nodes[..], [cr, lf] if is(cr, b'\r') && is(lf, b'\n')))
    .then_some((pair, single))
}

fn has_one_way(node: &Node) -> bool {
    match &node.kind {
        Kind::Concat(nodes) => nodes.iter().all(has_one_way),
        Kind::Capture(_, body) => has_one_way(body),
        Kind::Repeat(repeat) => {
            let Repeat { body, min, max, .. } = &**repeat;
            *max == Some(0) || *max == Some(*min) && has_one_way(body)
        }
        Kind::Alternation(branches) => are_exclusive(branches, &has_one_way),
        Kind::Conditional(conditional) => match conditional.condition {
            Condition::Constant(false) => has_one_way(&conditional.no),
            _ => has_one_way(&conditional.yes) && has_one_way(&conditional.no),
        },
        _ => true,
    }
}

/// Whether each branch passes `test`, and the next character rules out all but one.
fn are_exclusive(branches: &[Node], test: &dyn Fn(&Node) -> bool) -> bool {
    let mut taken = CharSet::default();
    branches.iter().all(|branch| match first_set(branch) {
        Some(set) if !set.intersects(&taken) => {
            taken = taken.union(set);
            test(branch)
        }
        _ => false,
    })
}

/// The set that every match of `node` plainly begins with.
fn first_set(node: &Node) -> Option<&CharSet> {
    match &node.kind {
        Kind::Set(set) => Some(set),
        Kind::Concat(nodes) => first_set(nodes.first()?),
        Kind::Capture(_, body) | Kind::Atomic(body) => first_set(body),
        Kind::Repeat(repeat) if repeat.min > 0 => first_set(&repeat.body),
        _ => None,
    }
}
