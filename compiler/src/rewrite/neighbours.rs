//! Drops the choices of a loop that its neighbour makes too.
//!
//! In `(\w*)\d*x`, wherever `\d*` could end, `\w*` has ended before and `x` has been tried. So `\d*`
//! is empty in any match, and the pattern is `(\w*)x`: linear, where it was quadratic. A lazy loop
//! is the other way round: `\d*?\w*x` is `\w*x`. This holds only if nothing after the loops can tell
//! how they shared the text.

use crate::analysis::Usage;
use crate::hir::{Kind, Node, Repeat};

/// Fixes the count of each loop whose neighbour covers it.
pub(super) fn settle(root: &mut Node, usage: &Usage) {
    if !usage.has_effects() && usage.read.is_empty() && usage.called.is_empty() {
        visit(root);
    }
}

fn visit(node: &mut Node) {
    node.children_mut().into_iter().for_each(visit);
    let Kind::Concat(nodes) = &mut node.kind else { return };
    for index in 1..nodes.len() {
        let (before, after) = nodes.split_at_mut(index);
        let first = loop_at(&mut before[index - 1], <[Node]>::last_mut);
        let Some((first, second)) = first.zip(loop_at(&mut after[0], <[Node]>::first_mut)) else {
            continue;
        };
        if first.greedy && covers(first, second) {
            second.max = Some(second.min);
        } else if !first.greedy && covers(second, first) {
            first.max = Some(first.min);
        }
    }
}

/// The loop at one edge of `node`.
fn loop_at(node: &mut Node, edge: fn(&mut [Node]) -> Option<&mut Node>) -> Option<&mut Repeat> {
    match &mut node.kind {
        Kind::Repeat(repeat) => Some(repeat),
        Kind::Capture(_, body) => loop_at(body, edge),
        Kind::Concat(nodes) => loop_at(edge(nodes)?, edge),
        _ => None,
    }
}

/// Whether `wide` can take all the characters that `narrow` can.
fn covers(wide: &Repeat, narrow: &Repeat) -> bool {
    let (Kind::Set(all), Kind::Set(some)) = (&wide.body.kind, &narrow.body.kind) else {
        return false;
    };
    wide.max.is_none() && some.is_subset(all)
}
