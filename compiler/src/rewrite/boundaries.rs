//! Turns `\b` into a test of one side, where its neighbour settles the other.
//!
//! Beside halving the work, this shows that the loop in `\w+\b` has nothing to give back.

use crate::hir::{Kind, Look, Node};
use crate::sets::CharSet;

#[derive(Clone, Copy)]
enum Edge {
    First,
    Last,
}

pub(super) fn halve(node: &mut Node) {
    node.children_mut().into_iter().for_each(halve);
    let Kind::Concat(nodes) = &mut node.kind else { return };
    for index in 0..nodes.len() {
        let Kind::Look(Look::WordBoundary { word, negated }) = &nodes[index].kind else { continue };
        let before = is_word(&nodes[..index], Edge::Last, word);
        let after = is_word(&nodes[index + 1..], Edge::First, word);
        let set = word.clone();
        nodes[index].kind = Kind::Look(match (before, after) {
            (Some(is_word), _) => Look::Next { set, negated: is_word != *negated },
            (_, Some(is_word)) => Look::Previous { set, negated: is_word != *negated },
            (None, None) => continue,
        });
    }
}

/// Whether the character at the edge of `nodes` is a word character, if it is sure to exist,
/// nothing with an effect lies before it, and the answer is the same for every match.
fn is_word(nodes: &[Node], edge: Edge, word: &CharSet) -> Option<bool> {
    let is_plain_test = |node: &Node| match &node.kind {
        Kind::Look(_) => true,
        Kind::Assertion(_) => node
            .find(&|kind| matches!(kind, Kind::Verb(_) | Kind::Callout(_) | Kind::Call { .. }))
            .is_none(),
        _ => false,
    };
    let node = match edge {
        Edge::First => nodes.iter().take(4).find(|node| !is_plain_test(node)),
        Edge::Last => nodes.iter().rev().take(4).find(|node| !is_plain_test(node)),
    }?;
    let within = |node| is_word(std::slice::from_ref(node), edge, word);
    match &node.kind {
        Kind::Set(set) if set.is_subset(word) => Some(true),
        Kind::Set(set) if !set.intersects(word) => Some(false),
        Kind::Concat(nodes) => is_word(nodes, edge, word),
        Kind::Capture(_, body) | Kind::Atomic(body) => within(body),
        Kind::Repeat(repeat) if repeat.min > 0 => within(&repeat.body),
        Kind::Alternation(branches) => {
            let first = within(branches.first()?)?;
            branches[1..].iter().all(|branch| within(branch) == Some(first)).then_some(first)
        }
        _ => None,
    }
}
