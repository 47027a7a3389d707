//! Shares the common beginnings of branches: `abc|abd|x` becomes `ab[cd]|x`.
//!
//! A branch joins an earlier one only across branches that cannot start with the same
//! character, so the order in which matches are found stays as written.

use super::simplify::alternation;
use super::{sequence, word_lists};
use crate::analysis::Usage;
use crate::hir::{Hir, Kind, Node};
use crate::span::Span;

/// How many levels of alternation factoring may add.
const DEPTH: usize = 12;
/// How many earlier branches one branch is compared with.
const REACH: usize = 300;

/// Factors every alternation, unless the pattern has something that could tell.
pub fn factor(mut hir: Hir) -> Hir {
    let usage = Usage::of(&hir.root);
    if !usage.then && !usage.callouts {
        visit(&mut hir.root);
    }
    hir
}

fn visit(node: &mut Node) {
    node.children_mut().into_iter().for_each(visit);
    if let Kind::Alternation(branches) = &mut node.kind {
        let gathered = word_lists::gather(std::mem::take(branches), node.span);
        let branches = gathered.into_iter().map(reversed_items).collect();
        node.kind = factored(branches, node.span, DEPTH);
    }
}

/// A branch's items, last first, so that its head can be popped.
fn reversed_items(branch: Node) -> Vec<Node> {
    match branch.kind {
        Kind::Empty => Vec::new(),
        Kind::Concat(nodes) => nodes.into_iter().rev().collect(),
        _ => vec![branch],
    }
}

fn factored(branches: Vec<Vec<Node>>, span: Span, depth: usize) -> Kind {
    let mut families: Vec<Vec<Vec<Node>>> = Vec::new();
    for branch in branches {
        match family_of(&branch, &families).filter(|_| depth > 0) {
            Some(index) => families[index].push(branch),
            None => families.push(vec![branch]),
        }
    }
    let joined = families.into_iter().map(|family| Node::new(join(family, span, depth), span));
    alternation(joined.collect(), false)
}

fn is_shareable(node: &Node) -> bool {
    matches!(node.kind, Kind::Set(_) | Kind::Look(_))
}

fn family_of(branch: &[Node], families: &[Vec<Vec<Node>>]) -> Option<usize> {
    let head = branch.last().filter(|head| is_shareable(head))?;
    for (index, family) in families.iter().enumerate().rev().take(REACH) {
        let other = family[0].last()?;
        match (&head.kind, &other.kind) {
            (mine, theirs) if mine == theirs => return Some(index),
            (Kind::Set(mine), Kind::Set(theirs)) if !mine.intersects(theirs) => {}
            _ => return None,
        }
    }
    None
}

fn join(mut family: Vec<Vec<Node>>, span: Span, depth: usize) -> Kind {
    if let [only] = family.as_mut_slice() {
        only.reverse();
        return sequence(std::mem::take(only));
    }
    let mut shared = Vec::new();
    while let Some(head) = family[0].last().cloned()
        && is_shareable(&head)
        && family.iter().all(|branch| branch.last() == Some(&head))
    {
        for branch in &mut family {
            branch.pop();
        }
        shared.push(head);
    }
    shared.push(Node::new(factored(family, span, depth - 1), span));
    sequence(shared)
}
