//! A DFA of a few states, whose row for a class fits one word.
//!
//! A state is a count of bits, and the row holds the next state at that place: `row >> state`.
//! The row does not depend on the state, so each byte waits for one shift where a table has it
//! wait for a load. If `a` takes state 6 to 12 and 12 to 6, its row is `12 << 6 | 6 << 12`.

use ctpcre_formats::automata::dfa::{FIRST_ROW, MOST_SHIFTED_CLASSES, MOST_SHIFTED_STATES, UNIT};

/// The bits of a state.
const WIDTH: usize = 6;
/// Stands for each state that has no row, and is never left.
const OUTSIDE: u64 = 0;
/// The bytes between two looks at the state. More would spare branches, but read further past the
/// end of a match.
const BLOCK: usize = 8;

const _: () = assert!((MOST_SHIFTED_STATES + 1) * WIDTH <= 64);

#[derive(Clone, Copy, Debug)]
pub(super) struct Shifts {
    /// One for each class, and one of zeros for a byte that is not a whole character.
    rows: [u64; MOST_SHIFTED_CLASSES + 1],
    /// The difference between the numbers of two neighbouring states in the table.
    spacing: usize,
}

impl Shifts {
    /// The same automaton as the table `cells`, which has `stride` cells in a row.
    pub const fn new(cells: &[[u8; 2]], stride: usize, classes: usize) -> Self {
        let (mut rows, spacing) = ([OUTSIDE; MOST_SHIFTED_CLASSES + 1], stride / UNIT);
        let mut cell = FIRST_ROW * UNIT;
        while cell < cells.len() {
            let (from, class) =
                ((cell - FIRST_ROW * UNIT) / stride, (cell - FIRST_ROW * UNIT) % stride);
            let to = u16::from_le_bytes(cells[cell]) as usize;
            if class < classes && to >= FIRST_ROW {
                rows[class] |= place((to - FIRST_ROW) / spacing) << place(from);
            }
            cell += 1;
        }
        Self { rows, spacing }
    }

    /// Follows the blocks of `text` from `at` on, until one leaves the states that have rows.
    /// Gives the state and the position before that one. `state` must have a row.
    #[inline]
    pub fn run(
        &self,
        classes: &[u8; 256],
        text: &[u8],
        (state, mut at): (usize, usize),
    ) -> (usize, usize) {
        let mut state = place((state - FIRST_ROW) / self.spacing);
        while let Some(block) = text.get(at..).and_then(<[u8]>::first_chunk::<BLOCK>) {
            let mut next = state;
            for &byte in block {
                let class = usize::from(classes[usize::from(byte)]) & MOST_SHIFTED_CLASSES;
                next = self.rows[class].wrapping_shr(next as u32);
            }
            next %= 1 << WIDTH;
            if next == OUTSIDE {
                break;
            }
            (state, at) = (next, at + BLOCK);
        }
        (FIRST_ROW + (state as usize / WIDTH - 1) * self.spacing, at)
    }
}

/// The state that stands for the table's row `index`.
#[inline]
const fn place(index: usize) -> u64 {
    (WIDTH * (index + 1)) as u64
}
