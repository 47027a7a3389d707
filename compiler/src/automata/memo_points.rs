//! Where the backtracker remembers what it has tried.
//!
//! A state with one way in is reached once at each position if the state before it is. So only
//! those where paths join need a row in the memo, and `.{0,200}` needs one and not two hundred.

use super::nfa::{Nfa, Op, Scope, State, StateId};

/// The sizes of the backtracker's two tables.
#[derive(Clone, Copy, Debug, Default)]
pub struct MemoRows {
    /// Rows with a bit for each position.
    pub bits: u32,
    /// Rows with a cell for each position.
    pub cells: u32,
}

/// Puts a memo point before each state where paths join.
pub fn insert(nfa: &mut Nfa) -> MemoRows {
    let mut rows = MemoRows::default();
    for (id, ways_in) in ways_in(nfa).into_iter().enumerate() {
        let state = nfa.states[id];
        if ways_in < 2 || state.op.is_final() || matches!(state.op, Op::Commit | Op::Outcomes) {
            continue;
        }
        let (op, count) = match state.scope {
            Scope::Top => (Op::Seen, &mut rows.bits),
            Scope::Atomic => (Op::Recall, &mut rows.cells),
            Scope::VariableBehind => (Op::Stamp, &mut rows.cells),
        };
        nfa.states[id] = State { op, arg: *count, next: nfa.states.len() as StateId, ..state };
        nfa.states.push(state);
        *count += 1;
    }
    rows
}

fn ways_in(nfa: &Nfa) -> Vec<u32> {
    let mut counts = vec![0; nfa.states.len()];
    counts[nfa.start as usize] = 1;
    for state in &nfa.states {
        // These two bring many positions to one, and so are joins by themselves.
        let merges = matches!(state.op, Op::Commit | Op::Grapheme);
        counts[state.next as usize] += 1 + u32::from(merges);
        if state.op.branches() {
            counts[state.arg as usize] += 1;
        }
    }
    counts
}
