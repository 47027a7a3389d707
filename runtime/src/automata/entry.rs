//! The ways to run a program, one for each kind of memory.

use super::pike;
use super::program::Program;
use super::query::Query;
use crate::engine::protocol::{Outcome, Stop};

impl Program<'_> {
    /// Runs a regular program in an array of `ROOMY` cells, or of `LEAST` on a bare target.
    #[inline(never)]
    pub fn pike_on_stack<const LEAST: usize, const ROOMY: usize>(
        &self,
        query: &mut Query<'_>,
        slots: &mut [usize],
    ) -> Outcome {
        #[cfg(target_os = "none")]
        let cells = &mut [0; LEAST];
        #[cfg(not(target_os = "none"))]
        let cells = &mut [0; ROOMY];
        self.pike(query, slots, cells)
    }

    /// Runs a regular program in `cells`.
    pub fn pike(&self, query: &mut Query<'_>, slots: &mut [usize], cells: &mut [usize]) -> Outcome {
        pike::search(self, query, slots, cells)
    }

    /// The cells with which a regular program finds `width` slots in one pass.
    pub fn pike_cells(&self, width: usize) -> usize {
        let (fixed, each) = pike::cells_needed(self);
        fixed.saturating_add(each.saturating_mul(width))
    }
}

#[cfg(feature = "alloc")]
impl Program<'_> {
    /// The heap that one search may use unless the pattern asks for less.
    const HEAP_CAP: usize = 1 << 30;
    /// The cells beyond the least that the Pike VM takes from the heap to save passes.
    const SPARE_CELLS: usize = 1 << 17;

    /// Runs a regular program in one block of the heap. Without `alloc` it stops with `_stop`.
    pub fn pike_on_heap(&self, query: &mut Query<'_>, slots: &mut [usize], _stop: Stop) -> Outcome {
        let (least, allowed) = (self.pike_cells(1), self.heap_allowed() / size_of::<usize>());
        let wanted = self.pike_cells(slots.len());
        let len = wanted.min(least.saturating_add(Self::SPARE_CELLS)).min(allowed);
        let mut cells = alloc::vec::Vec::new();
        cells.try_reserve_exact(len).map_err(|_| Stop::Memory)?;
        cells.resize(len, 0);
        self.pike(query, slots, &mut cells)
    }

    /// Runs a program that is not regular. Without `alloc` it stops with `_stop`.
    pub fn backtrack(&self, query: &mut Query<'_>, slots: &mut [usize], _stop: Stop) -> Outcome {
        super::backtracker::search(self, query, slots, self.heap_allowed())
    }

    fn heap_allowed(&self) -> usize {
        (self.heap_limit_kib as usize).saturating_mul(1024).min(Self::HEAP_CAP)
    }
}

#[cfg(not(feature = "alloc"))]
impl Program<'_> {
    /// Stops with `stop`, since there is no heap.
    #[inline]
    pub fn pike_on_heap(&self, _: &mut Query<'_>, _: &mut [usize], stop: Stop) -> Outcome {
        Err(stop)
    }

    /// Stops with `stop`, since there is no heap.
    #[inline]
    pub fn backtrack(&self, _: &mut Query<'_>, _: &mut [usize], stop: Stop) -> Outcome {
        Err(stop)
    }
}
