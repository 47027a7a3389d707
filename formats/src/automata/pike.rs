//! The memory of the Pike VM, which the compiler sets aside and the runtime divides up.

/// The most digits of slots that a thread carries in one pass: a cell of 16 bits has a bit for
/// each, which says whether it has just been written.
pub const WIDEST_PASS: usize = 16;

/// The cells that a search needs, and those that it needs besides for each digit of a pass.
///
/// They are a bit for each state, two cells for each entry on the stack of a closure, and two lists
/// of threads.
#[inline(always)]
pub const fn cells(states: u32, threads: u32, depth: u32, cell_bits: u32) -> (usize, usize) {
    let lists = 2 * threads as usize;
    (states.div_ceil(cell_bits) as usize + 2 * depth as usize + lists, lists)
}
