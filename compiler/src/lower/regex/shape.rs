//! Building nodes, and asking about them. Only the kinds that this dialect makes are known here.

use crate::hir::{Kind, Node, Repeat};
use crate::lower::items::concat;
use crate::span::Span;

/// `nodes` in turn, with nested sequences spliced in.
pub(super) fn sequence(nodes: Vec<Node>, span: Span) -> Node {
    let parts = nodes.into_iter().flat_map(|node| match node.kind {
        Kind::Empty => Vec::new(),
        Kind::Concat(inner) => inner,
        _ => vec![node],
    });
    concat(parts.collect(), span)
}

/// `body{min,max}`.
pub(super) fn repeat(body: Node, min: u32, max: Option<u32>, greedy: bool, span: Span) -> Node {
    // What consumes nothing does the same each time.
    let (min, max) = match can_consume(&body) {
        true => (min, max),
        false => (min.min(1), Some(max.map_or(1, |max| max.min(1)))),
    };
    match (min, max) {
        (_, Some(0)) => Node::new(Kind::Empty, span),
        (1, Some(1)) => body,
        _ => Node::new(Kind::Repeat(Box::new(Repeat { body, min, max, greedy })), span),
    }
}

/// Whether `node` can match without consuming, where its anchors hold.
pub(super) fn can_be_empty(node: &Node) -> bool {
    match &node.kind {
        Kind::Set(_) => false,
        Kind::Concat(nodes) => nodes.iter().all(can_be_empty),
        Kind::Alternation(branches) => branches.iter().any(can_be_empty),
        Kind::Repeat(repeat) => repeat.min == 0 || can_be_empty(&repeat.body),
        Kind::Capture(_, body) => can_be_empty(body),
        _ => true,
    }
}

/// Whether `node` has a set outside its assertions.
pub(super) fn can_consume(node: &Node) -> bool {
    match &node.kind {
        Kind::Set(_) => true,
        Kind::Assertion(_) => false,
        _ => node.children().into_iter().any(can_consume),
    }
}

/// The number of nodes in `node`.
pub(super) fn size(node: &Node) -> usize {
    1 + node.children().into_iter().map(size).sum::<usize>()
}
