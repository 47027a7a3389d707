//! The engines that find a match with all its groups, each in its kind of memory.

use super::backward;
use super::fallback::{Engine, Kept};
use super::pike::{self, Cell};
use super::program::Program;
use super::query::Query;
use crate::engine::protocol::{Outcome, Stop};

/// The Pike VM, in an array of `ROOMY` cells, or of `LEAST` on a bare target.
#[inline(never)]
pub fn pike_on_stack<C: Cell, const LEAST: usize, const ROOMY: usize>(
    program: &Program<'_>,
    query: &mut Query<'_>,
    slots: &mut [usize],
    _: &mut Kept,
) -> Outcome {
    /// For so few, cells that hold a whole position cost less RAM than they save flash.
    const FEW_CELLS: usize = 256;
    if !cfg!(target_os = "none") {
        pike_in(program, query, slots, &mut [C::default(); ROOMY])
    } else if usize::BITS > C::BITS && LEAST <= FEW_CELLS {
        pike_in(program, query, slots, &mut [0u32; LEAST])
    } else {
        pike_in(program, query, slots, &mut [C::default(); LEAST])
    }
}

/// The Pike VM, in `cells`.
#[inline]
pub fn pike_in<C: Cell>(
    program: &Program<'_>,
    query: &mut Query<'_>,
    slots: &mut [usize],
    cells: &mut [C],
) -> Outcome {
    C::search(program, query, slots, cells)
}

/// The cells with which the Pike VM finds `width` digits in one pass.
pub fn pike_cells<C: Cell>(program: &Program<'_>, width: usize) -> usize {
    let (fixed, each) = pike::cells_needed::<C>(program);
    fixed.saturating_add(each.saturating_mul(width))
}

/// The backward pass, with room for `FATES` results: two for each state.
#[inline(never)]
pub fn backward_on_stack<const FATES: usize>(
    program: &Program<'_>,
    query: &mut Query<'_>,
    slots: &mut [usize],
    _: &mut Kept,
) -> Outcome {
    backward::search(program, query, slots, &mut [(0, 0); FATES])
}

/// The results that the backward pass needs room for.
pub fn backward_fates(program: &Program<'_>) -> usize {
    2 * program.state_count as usize
}

/// The backward pass, in memory that a test provides.
pub fn backward_in(
    program: &Program<'_>,
    query: &mut Query<'_>,
    slots: &mut [usize],
    fates: &mut [backward::Fate],
) -> Outcome {
    backward::search(program, query, slots, fates)
}

/// The Pike VM, in one block of the heap.
pub const PIKE_ON_HEAP: Engine = on_heap::pike;
/// The memoising backtracker.
pub const BACKTRACKER: Engine = on_heap::backtrack::<true>;
/// The same for a program that has no `\X`, whose tables take 17 KB.
pub const BACKTRACKER_WITHOUT_CLUSTERS: Engine = on_heap::backtrack::<false>;

#[cfg(feature = "alloc")]
mod on_heap {
    use super::{Kept, Outcome, Program, Query, Stop, pike, pike_cells, pike_in};
    use crate::automata::backtracker;
    use crate::automata::clusters::Clusters;
    use crate::engine::bytes::size;

    /// The cells beyond the least that the Pike VM takes to save passes.
    const SPARE_CELLS: usize = size(1 << 18);

    pub fn pike(
        program: &Program<'_>,
        query: &mut Query<'_>,
        slots: &mut [usize],
        kept: &mut Kept,
    ) -> Outcome {
        let least = pike_cells::<u32>(program, 1);
        let wanted = pike_cells::<u32>(program, slots.len().min(pike::WIDEST_PASS));
        let len = wanted.min(least.saturating_add(SPARE_CELLS)).min(program.heap_allowed() / 4);
        let cells = &mut kept.heap().ok_or(Stop::Memory)?.pike;
        if cells.len() < len {
            cells.try_reserve_exact(len).map_err(|_| Stop::Memory)?;
            cells.resize(len, 0);
        }
        pike_in(program, query, slots, cells)
    }

    pub fn backtrack<const CLUSTERS: bool>(
        program: &Program<'_>,
        query: &mut Query<'_>,
        slots: &mut [usize],
        kept: &mut Kept,
    ) -> Outcome {
        backtracker::search(
            program,
            query,
            slots,
            &mut kept.heap().ok_or(Stop::Memory)?.backtracker,
            if CLUSTERS { Clusters::end } else { |_, _, _, _, _| Ok(None) },
        )
    }
}

#[cfg(not(feature = "alloc"))]
mod on_heap {
    use super::{Kept, Outcome, Program, Query, Stop};

    pub fn backtrack<const CLUSTERS: bool>(
        _: &Program<'_>,
        _: &mut Query<'_>,
        _: &mut [usize],
        _: &mut Kept,
    ) -> Outcome {
        Err(Stop::Memory)
    }

    pub fn pike(_: &Program<'_>, _: &mut Query<'_>, _: &mut [usize], _: &mut Kept) -> Outcome {
        Err(Stop::Memory)
    }
}
