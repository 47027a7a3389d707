//! `\K` inside a negative assertion, which PCRE ignores.

use crate::hir::{GroupId, Kind, Node};
use crate::ordered::Set;

/// Removes each `\K` that can be reached only through a negative assertion around it. One in a
/// group that is called could be reached from elsewhere, and is left to be refused.
pub(super) fn drop_negated(root: &mut Node) {
    let mut called = Set::default();
    root.walk(&mut |node| {
        if let Kind::Call { group, .. } = node.kind {
            called.insert(group);
        }
    });
    visit(root, false, &called);
}

fn visit(node: &mut Node, is_negated: bool, called: &Set<GroupId>) {
    let is_negated = match &node.kind {
        Kind::Keep if is_negated => {
            node.kind = Kind::Empty;
            return;
        }
        Kind::Assertion(assertion) => is_negated || assertion.negated,
        Kind::Capture(group, _) => is_negated && !called.contains(group),
        _ => is_negated,
    };
    node.children_mut().into_iter().for_each(|child| visit(child, is_negated, called));
}
