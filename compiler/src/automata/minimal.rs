//! Merges the states of a small DFA that no text tells apart, by Moore's method.
//!
//! The subset construction gives `\w+` one state after its first character and another after each
//! later one. States begin in groups by their mark, and a group is split while its members lead
//! to different groups.

use super::subsets::{LAST_MATCH, Table};

/// A larger automaton would not become one that runs by shifts, and the method is cubic.
const MOST_STATES: usize = 40;

pub fn minimise(mut table: Table) -> Table {
    let count = table.marked.len();
    if count > MOST_STATES {
        return table;
    }
    // A group is named by its first state.
    let first_like = |is_like: &dyn Fn(usize, usize) -> bool| -> Vec<usize> {
        let others = |state| (LAST_MATCH as usize + 1..state).find(|&other| is_like(state, other));
        (0..count).map(|state| others(state).unwrap_or(state)).collect()
    };
    let mut groups = first_like(&|a, b| table.marked[a] == table.marked[b]);
    loop {
        let split = first_like(&|a, b| {
            let mut targets = table.row(a).iter().zip(table.row(b));
            groups[a] == groups[b]
                && targets.all(|(&a, &b)| groups[a as usize] == groups[b as usize])
        });
        if split == groups {
            break;
        }
        groups = split;
    }
    let kept: Vec<usize> = (0..count).filter(|&state| groups[state] == state).collect();
    let renumber = |&state: &u32| kept.partition_point(|&it| it < groups[state as usize]) as u32;
    table.targets = kept.iter().flat_map(|&state| table.row(state)).map(renumber).collect();
    table.starts = table.starts.iter().map(renumber).collect();
    table.marked = kept.iter().map(|&state| table.marked[state]).collect();
    table
}
