//! Which variants of an enum can match a haystack, found in one pass over its start.
//!
//! The variants' loose [outline](super::outline) is made deterministic, only as far as it takes
//! to leave a couple of them in the running. Those are then tried with their own matchers, in
//! order, so each keeps its own options, groups and verbs.
//!
//! The table is little-endian. A state is a `u16`, twice the number of its candidates plus one
//! if it has edges; then a `u16` for each candidate; then any edges, in order and covering every
//! byte, each the last byte that it takes and the `u16` offset of its target.

use std::collections::BTreeMap;

use super::outline::{Outline, Step};
use crate::hir::Hir;
use crate::sets::ByteSet;

/// So few candidates are tried sooner than told apart.
const FEW: usize = 2;
/// The work after which states are no longer told apart, in visits to the outline's states.
const MAX_WORK: usize = 1_500_000;
/// The size that offsets can address.
const MAX_BYTES: usize = 1 << 16;

/// The table that the runtime's `Candidates` reads, unless trying each pattern is as good.
pub fn dispatch_table(patterns: &[&Hir]) -> Option<Vec<u8>> {
    if patterns.len() <= FEW || state_size(patterns.len(), 0) > MAX_BYTES / 4 {
        return None;
    }
    let outline = Outline::of(patterns);
    let mut builder = Builder {
        outline: &outline,
        states: Vec::new(),
        known: BTreeMap::new(),
        visited: vec![0; outline.states.len()],
        closures: 0,
        work: 0,
        size: 0,
    };
    let start = builder.closure(outline.starts.clone());
    builder.intern(start);
    let mut next = 0;
    while next < builder.states.len() && builder.work < MAX_WORK {
        builder.expand(next);
        next += 1;
    }
    Some(encode(&builder.states))
}

struct State {
    /// The outline's states that it stands for, unless it is final.
    members: Vec<usize>,
    /// With edges, the patterns that may end here; without, all that are still alive.
    candidates: Vec<usize>,
    /// The last byte of each range, and the state that it leads to.
    edges: Vec<(u8, usize)>,
}

struct Builder<'a> {
    outline: &'a Outline,
    states: Vec<State>,
    /// Each state by its members and first candidates.
    known: BTreeMap<(Vec<usize>, Vec<usize>), usize>,
    /// The closure that last reached each of the outline's states.
    visited: Vec<usize>,
    closures: usize,
    work: usize,
    /// At least the size of the table so far.
    size: usize,
}

impl Builder<'_> {
    /// The states that consume or accept, of those that `pending` reaches by forks.
    fn closure(&mut self, mut pending: Vec<usize>) -> Vec<usize> {
        self.closures += 1;
        let mut members = Vec::new();
        while let Some(state) = pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.visited[state], self.closures) != self.closures {
                match &self.outline.states[state].0 {
                    Step::Fork(targets) => pending.extend(targets),
                    Step::Byte(..) | Step::Accept => members.push(state),
                }
            }
        }
        members.sort_unstable();
        members
    }

    fn intern(&mut self, mut members: Vec<usize>) -> usize {
        let mut candidates: Vec<_> = members.iter().map(|&m| self.outline.states[m].1).collect();
        candidates.dedup();
        if candidates.len() <= FEW {
            members.clear();
        }
        *self.known.entry((members.clone(), candidates.clone())).or_insert_with(|| {
            self.size += state_size(candidates.len(), 0);
            self.states.push(State { members, candidates, edges: Vec::new() });
            self.states.len() - 1
        })
    }

    /// Gives a state its edges, if it is not final and they are sure to fit.
    fn expand(&mut self, index: usize) {
        let outline = self.outline;
        let members = std::mem::take(&mut self.states[index].members);
        let (mut moves, mut accepted) = (Vec::new(), Vec::new());
        for &member in &members {
            match outline.states[member] {
                (Step::Byte(bytes, next), _) => moves.push((bytes, next)),
                (_, pattern) => accepted.push(pattern),
            }
        }
        let classes = byte_classes(&moves);
        let alive = self.states[index].candidates.len();
        let most_added = state_size(0, 256) + classes.len() * state_size(alive, 0);
        if members.is_empty() || self.size + most_added > MAX_BYTES {
            return;
        }
        let mut edges = Vec::new();
        for class in classes {
            self.work += 2 * moves.len();
            let taken = moves.iter().filter(|(bytes, _)| bytes.intersects(class));
            let members = self.closure(taken.map(|&(_, next)| next).collect());
            let target = self.intern(members);
            edges.extend(class.ranges().into_iter().map(|(_, last)| (last, target)));
        }
        // From the top down, so that of neighbours with one target the higher is kept.
        edges.sort_unstable_by_key(|&(last, _)| std::cmp::Reverse(last));
        edges.dedup_by_key(|&mut (_, target)| target);
        edges.reverse();
        self.size += state_size(0, edges.len());
        self.states[index] = State { members, candidates: accepted, edges };
    }
}

/// The sets of bytes that no move tells apart.
fn byte_classes(moves: &[(ByteSet, usize)]) -> Vec<ByteSet> {
    let mut classes = vec![ByteSet::ALL];
    let mut seen = Vec::new();
    for &(bytes, _) in moves {
        if !seen.contains(&bytes) {
            seen.push(bytes);
            let halves = classes.iter().flat_map(|&class| [class & bytes, class & !bytes]);
            classes = halves.filter(|half| !half.is_empty()).collect();
        }
    }
    classes
}

fn state_size(candidates: usize, edges: usize) -> usize {
    2 + 2 * candidates + 3 * edges
}

fn encode(states: &[State]) -> Vec<u8> {
    let mut offsets = vec![0];
    for state in states {
        let start = offsets[offsets.len() - 1];
        offsets.push(start + state_size(state.candidates.len(), state.edges.len()));
    }
    let word = |number: usize| (number as u16).to_le_bytes();
    let mut table = Vec::new();
    for State { candidates, edges, .. } in states {
        table.extend(word(2 * candidates.len() + usize::from(!edges.is_empty())));
        table.extend(candidates.iter().flat_map(|&candidate| word(candidate)));
        for &(last, target) in edges {
            table.push(last);
            table.extend(word(offsets[target]));
        }
    }
    table
}
