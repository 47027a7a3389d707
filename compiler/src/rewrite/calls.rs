//! Replaces calls that do not recurse with a copy of the group that they call.

use super::{size, take};
use crate::analysis::{Usage, group_body};
use crate::hir::{GroupId, Kind, Node};
use crate::ordered::Map;

/// The most nodes that inlining may add: calls of calls can multiply.
const GROWTH: usize = 1500;
/// The deepest chain of calls that is followed.
const ROUNDS: usize = 6;
/// Finding a group's body walks the pattern, so only so many groups are considered.
const MOST_GROUPS: usize = 64;

pub(super) fn inline(root: &mut Node, usage: &Usage) {
    if usage.call_conditions || usage.callouts || usage.called.len() > MOST_GROUPS {
        return;
    }
    let mut room = GROWTH;
    for _ in 0..ROUNDS {
        let bodies: Map<GroupId, Node> = Usage::of(root)
            .called
            .iter()
            .filter_map(|&group| Some((group, inlinable(group_body(root, group), usage)?)))
            .collect();
        if bodies.is_empty() {
            return;
        }
        substitute(root, &bodies, &mut room);
    }
}

/// The body without its groups, if that is all that tells a call to it from a copy of it.
fn inlinable(body: &Node, usage: &Usage) -> Option<Node> {
    let needs_frame = |kind: &Kind| match kind {
        Kind::Call { .. } | Kind::Verb(_) => true,
        Kind::Capture(group, _) => usage.reads(*group),
        _ => false,
    };
    if body.find(&needs_frame).is_some() {
        return None;
    }
    let mut copy = body.clone();
    drop_groups(&mut copy);
    Some(copy)
}

fn drop_groups(node: &mut Node) {
    node.children_mut().into_iter().for_each(drop_groups);
    if let Kind::Capture(_, body) = &mut node.kind {
        *node = take(body);
    }
}

fn substitute(node: &mut Node, bodies: &Map<GroupId, Node>, room: &mut usize) {
    if let Kind::Call { group, atomic } = node.kind
        && let Some(body) = bodies.get(&group)
        && *room > 0
    {
        *room = room.saturating_sub(size(body));
        node.kind = if atomic { Kind::Atomic(Box::new(body.clone())) } else { body.kind.clone() };
        return;
    }
    for child in node.children_mut() {
        substitute(child, bodies, room);
    }
}
