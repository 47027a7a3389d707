//! Which variants of an enum can match a haystack, found in one pass over its start.
//!
//! The automaton is built only as far as it takes to leave a couple of variants in the running.
//! Those are then tried with their own matchers, in order, so each keeps its own options, groups
//! and verbs. Firmware has such enums, so the table is made to be small.
//!
//! It is little-endian. A state is a `u16`, twice the number of its candidates plus one if it has
//! edges; then a `u16` for each candidate; then any edges, in order and covering every byte, each
//! the last byte that it takes and the `u16` offset of its target.

use super::automaton::{Automaton, Budget, FEW, State};
use super::nfa::{ByteNfa, Contest};
use super::shapes::Shapes;
use crate::hir::Hir;
use crate::ordered::sort;

/// The work is about a second's. The rest keeps most tables within what offsets can address.
const BUDGET: Budget = Budget { states: 4_000, edges: 12_000, work: 1_500_000 };

/// The table that the runtime's `Candidates` reads, unless trying each pattern is as good.
pub fn dispatch_table(patterns: &[&Hir]) -> Option<Vec<u8>> {
    // A derive does not know the target's byte order.
    if patterns.len() <= FEW || patterns.iter().any(|hir| hir.settings.encoding.is_wide()) {
        return None;
    }
    let (mut nfa, mut shapes) = (ByteNfa::default(), Shapes::default());
    for (number, hir) in patterns.iter().enumerate() {
        nfa.add(number.try_into().ok()?, hir, false, Contest::Whole, &mut shapes);
    }
    let budgets = [1, 8, 64].map(|share| Budget { states: BUDGET.states / share, ..BUDGET });
    budgets.into_iter().find_map(|budget| encode(&Automaton::new(&nfa, Contest::Whole, budget)))
}

fn encode(automaton: &Automaton) -> Option<Vec<u8>> {
    let states = &automaton.states;
    let (mut table, mut offsets, mut links) = (Vec::new(), vec![None; states.len()], Vec::new());
    let mut pending = vec![automaton.first_start];
    while let Some(index) = pending.pop() {
        if offsets[index].is_some() {
            continue;
        }
        offsets[index] = Some(u16::try_from(table.len()).ok()?);
        let (ending, edges) = match &states[index] {
            State::Live { edges, at_end } => (&states[at_end.target], &edges[..]),
            ending => (ending, &[][..]),
        };
        let State::Final(candidates) = ending else { return None };
        table.extend(
            u16::try_from(2 * candidates.len() + usize::from(!edges.is_empty()))
                .ok()?
                .to_le_bytes(),
        );
        table.extend(candidates.iter().flat_map(|candidate| candidate.to_le_bytes()));
        let mut ranges = Vec::new();
        for (bytes, edge) in edges {
            ranges.extend(bytes.ranges().into_iter().map(|(_, last)| (last, edge.target)));
        }
        sort(&mut ranges);
        for (last, target) in ranges {
            links.push((table.len() + 1, target));
            table.extend([last, 0, 0]);
            pending.push(target);
        }
    }
    for (at, target) in links {
        table[at..at + 2].copy_from_slice(&offsets[target]?.to_le_bytes());
    }
    Some(table)
}
