//! Gathers the words of a long alternation into lists, which are matched from tables.
//!
//! A branch is read as tests, a word and a tail. Branches that differ only in their word become
//! one, so with enough words `\bcats?|mice|\bdogs?` is `\b(?:cat|dog)s?|mice`. A branch moves up
//! to its list only past branches that cannot match where it does, which keeps the order in which
//! matches are found: `do` or `\w+` in the place of `mice` would stop it.

use std::collections::BTreeMap;

use super::sequence;
use crate::hir::{Kind, Node};
use crate::sets::CharSet;
use crate::span::Span;

/// An alternation of at least this many plain words is matched from a table. Fewer make code
/// that is quicker, and still small.
pub const TABLE_WORDS: usize = 48;
/// How many lists back a branch looks for its own. A real list has a few kinds of tail.
const REACH: usize = 16;
/// A table has no more symbols than this.
const MOST_SYMBOLS: usize = 255;

/// Whether `branches` are a list for a table.
pub(super) fn is_list(branches: &[Node]) -> bool {
    branches.len() >= TABLE_WORDS && branches.iter().all(|branch| branch.as_word().is_some())
}

/// The items of a branch, with the range of its word.
struct Branch {
    items: Vec<Node>,
    word: std::ops::Range<usize>,
}

impl Branch {
    fn new(node: Node) -> Self {
        let items = match node.kind {
            Kind::Concat(nodes) => nodes,
            _ => vec![node],
        };
        let start = items.iter().take_while(|item| is_test(item)).count();
        let len =
            items[start..].iter().take_while(|item| matches!(item.kind, Kind::Set(_))).count();
        Self { items, word: start..start + len }
    }

    fn surroundings(&self) -> (&[Node], &[Node]) {
        (&self.items[..self.word.start], &self.items[self.word.end..])
    }
}

/// Whether `node` consumes nothing and has no effect.
fn is_test(node: &Node) -> bool {
    let has_effect = |kind: &Kind| {
        matches!(kind, Kind::Capture(..) | Kind::Verb(_) | Kind::Call { .. } | Kind::Keep)
    };
    matches!(node.kind, Kind::Look(_) | Kind::Assertion(_)) && node.find(&has_effect).is_none()
}

/// The words so far as a trie, to find the last list with one that can match where a new one does.
#[derive(Default)]
struct Rivals {
    /// Disjoint sets.
    symbols: Vec<CharSet>,
    /// The child of a node, by symbol. The root is 0, and is not in `nodes`.
    children: BTreeMap<(usize, usize), usize>,
    nodes: Vec<LastLists>,
}

#[derive(Clone, Copy, Default)]
struct LastLists {
    ending_here: usize,
    passing: usize,
}

impl Rivals {
    fn symbol(&mut self, item: &Node) -> Option<usize> {
        let Kind::Set(set) = &item.kind else { return None };
        self.symbols.iter().position(|known| known == set).or_else(|| {
            let is_new = !self.symbols.iter().any(|known| known.intersects(set));
            (is_new && self.symbols.len() < MOST_SYMBOLS).then(|| {
                self.symbols.push(set.clone());
                self.symbols.len() - 1
            })
        })
    }

    /// The nodes along `word`, unless it is empty or its sets overlap others.
    fn path(&mut self, word: &[Node]) -> Option<Vec<usize>> {
        let mut path = Vec::with_capacity(word.len());
        for item in word {
            let key = (path.last().map_or(0, |parent| parent + 1), self.symbol(item)?);
            path.push(*self.children.entry(key).or_insert_with(|| {
                self.nodes.push(LastLists::default());
                self.nodes.len() - 1
            }));
        }
        (!path.is_empty()).then_some(path)
    }

    /// The last list with a prefix or an extension of the word along `path`.
    fn last(&self, path: &[usize]) -> usize {
        let prefixes = path.iter().map(|&node| self.nodes[node].ending_here);
        prefixes.chain(path.last().map(|&end| self.nodes[end].passing)).max().unwrap_or(0)
    }

    /// `list` is at least [`last`](Self::last).
    fn insert(&mut self, path: &[usize], list: usize) {
        for &node in path {
            self.nodes[node].passing = self.nodes[node].passing.max(list);
        }
        path.last().into_iter().for_each(|&end| self.nodes[end].ending_here = list);
    }
}

/// `branches`, with each long list of words among them as one.
pub(super) fn gather(branches: Vec<Node>, span: Span) -> Vec<Node> {
    if branches.len() < TABLE_WORDS {
        return branches;
    }
    let (mut lists, mut rivals) = (Vec::<Vec<Branch>>::new(), Rivals::default());
    // No branch may join a list before this one.
    let mut barrier = 0;
    for branch in branches.into_iter().map(Branch::new) {
        let Some(path) = rivals.path(&branch.items[branch.word.clone()]) else {
            lists.push(vec![branch]);
            barrier = lists.len();
            continue;
        };
        let own = (barrier.max(rivals.last(&path))..lists.len())
            .rev()
            .take(REACH)
            .find(|&list| lists[list][0].surroundings() == branch.surroundings());
        rivals.insert(&path, own.unwrap_or(lists.len()));
        match own {
            Some(list) => lists[list].push(branch),
            None => lists.push(vec![branch]),
        }
    }
    lists.into_iter().flat_map(|list| joined(list, span)).collect()
}

fn joined(list: Vec<Branch>, span: Span) -> Vec<Node> {
    let node = |items| Node::new(sequence(items), span);
    if list.len() < TABLE_WORDS {
        return list.into_iter().map(|branch| node(branch.items)).collect();
    }
    let (tests, tail) = list[0].surroundings();
    let (mut items, tail) = (tests.to_vec(), tail.to_vec());
    let words = list.into_iter().map(|mut branch| node(branch.items.drain(branch.word).collect()));
    items.push(Node::new(Kind::Alternation(words.collect()), span));
    items.extend(tail);
    vec![node(items)]
}
