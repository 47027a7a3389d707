//! Rewrites that keep a pattern's meaning and make it cheaper to match.

mod boundaries;
mod calls;
mod factor;
mod neighbours;
mod simplify;
mod word_lists;

use crate::analysis::Usage;
use crate::hir::{CalloutId, Hir, Kind, Node, Verb};

pub use factor::factor;
pub use word_lists::TABLE_WORDS;

/// The pattern as it runs when no callback is given.
pub fn without_callouts(hir: &Hir) -> Hir {
    fn strip(node: &mut Node) {
        if matches!(node.kind, Kind::Callout(_)) {
            node.kind = Kind::Empty;
        }
        node.children_mut().into_iter().for_each(strip);
    }
    let mut hir = hir.clone();
    if !hir.callouts.is_empty() {
        strip(&mut hir.root);
    }
    hir
}

/// The pattern as it runs with a callback, which hears of each mark too: by a callout that is
/// numbered beyond the pattern's own.
pub fn with_marks_reported(hir: &Hir) -> Hir {
    fn report(node: &mut Node, callout: CalloutId) {
        node.children_mut().into_iter().for_each(|child| report(child, callout));
        if matches!(node.kind, Kind::Verb(Verb::Mark(_) | Verb::Name(_))) {
            let reported = Node::new(Kind::Callout(callout), node.span);
            node.kind = Kind::Concat(vec![take(node), reported]);
        }
    }
    let mut hir = hir.clone();
    report(&mut hir.root, CalloutId(hir.callouts.len() as u32));
    hir
}

/// Inlines calls, drops dead parts, and puts each construct in its simplest form.
pub fn simplify(mut hir: Hir) -> Hir {
    let mut usage = Usage::of(&hir.root);
    if usage.verbs {
        demote_marks(&mut hir.root, &usage);
        usage = Usage::of(&hir.root);
    }
    if !usage.called.is_empty() {
        calls::inline(&mut hir.root, &usage);
        usage = Usage::of(&hir.root);
    }
    neighbours::settle(&mut hir.root, &usage);
    simplify::Simplifier { usage: &usage }.run(&mut hir.root);
    // After `\C` a position may be inside a character, where neither side is a character.
    if !usage.code_units {
        boundaries::halve(&mut hir.root);
    }
    hir
}

/// A mark that no `(*SKIP:name)` looks for only names the match, which any engine can do.
fn demote_marks(node: &mut Node, usage: &Usage) {
    if let Kind::Verb(Verb::Mark(mark)) = node.kind
        && !usage.skipped_to.contains(&mark)
    {
        node.kind = Kind::Verb(Verb::Name(mark));
    }
    node.children_mut().into_iter().for_each(|child| demote_marks(child, usage));
}

/// Takes a node out of its place, which is about to be overwritten.
fn take(node: &mut Node) -> Node {
    let span = node.span;
    std::mem::replace(node, Node::new(Kind::Empty, span))
}

/// `nodes` in turn, with nested sequences spliced in.
fn sequence(nodes: Vec<Node>) -> Kind {
    let mut flat = Vec::with_capacity(nodes.len());
    for node in nodes {
        match node.kind {
            Kind::Empty => {}
            Kind::Concat(inner) => flat.extend(inner),
            _ => flat.push(node),
        }
    }
    match flat.len() {
        0 => Kind::Empty,
        1 => flat.remove(0).kind,
        _ => Kind::Concat(flat),
    }
}

/// The number of nodes in `node`.
pub fn size(node: &Node) -> usize {
    let mut count = 0;
    node.walk(&mut |_| count += 1);
    count
}
