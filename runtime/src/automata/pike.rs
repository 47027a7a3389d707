//! The Pike VM: every way of matching a regular pattern advances in step, in order of priority,
//! and of those that meet in one state only the first goes on.
//!
//! Which thread wins does not depend on its slots, so threads need not carry them all. A first
//! pass carries where each thread started, and few other slots. Further passes over the match
//! alone recover the rest, as many at a time as there is room for.

use super::program::{KEEP_SLOT, Program, counts, op, write_span};
use super::query::Query;
use crate::engine::protocol::{Flags, Outcome, Stop, UNSET};

/// Marks an entry of the closure's stack as a slot to restore, its value being the entry below.
const RESTORE: usize = 1 << (usize::BITS - 1);
/// The most slots that threads carry while the match is still being sought.
const FIRST_PASS_SLOTS: usize = 8;
const BITS: usize = usize::BITS as usize;

/// The cells that a search needs, and those that it needs besides for each slot of a pass.
pub fn cells_needed(program: &Program<'_>) -> (usize, usize) {
    let [threads, depth] = program.sizes.map(|size| size as usize);
    (program.state_count.div_ceil(32) as usize + depth + 2 * threads, 2 * threads + 1)
}

pub fn search(
    program: &Program<'_>,
    query: &mut Query<'_>,
    slots: &mut [usize],
    cells: &mut [usize],
) -> Outcome {
    let mut starts = (query.at, program.prepare(query));
    let (fixed, each) = cells_needed(program);
    let wanted = match slots.len() {
        _ if query.flags.has(Flags::EARLIEST) => 1,
        2 if !program.keeps => 1,
        all => all,
    };
    // A loop spares small targets a routine for division.
    let mut room = 1;
    while room < wanted && fixed + each * (room + 1) <= cells.len() {
        room += 1;
    }
    slots.fill(UNSET);
    let (mut first_slot, mut width) = (0, room.min(FIRST_PASS_SLOTS));
    while let Some(found) = slots.get_mut(first_slot..first_slot + width) {
        let Some(end) = pass(program, query, starts, first_slot, found, cells)? else {
            return Ok(false);
        };
        if let [start, ..] = *slots {
            starts = (start, start);
        }
        first_slot += width;
        if first_slot == KEEP_SLOT && !program.keeps {
            first_slot += 1;
        }
        if first_slot >= wanted {
            write_span(slots, starts.0, end);
            return Ok(true);
        }
        width = room.min(wanted - first_slot);
    }
    Err(Stop::Memory)
}

/// Finds the preferred match from the starts `first..=last`. Gives its end, and in `found` its
/// slots from `first_slot` on.
fn pass(
    program: &Program<'_>,
    query: &mut Query<'_>,
    (first, last): (usize, usize),
    first_slot: usize,
    found: &mut [usize],
    mut cells: &mut [usize],
) -> Result<Option<usize>, Stop> {
    let [threads, depth] = program.sizes.map(|size| size as usize);
    let stride = 1 + found.len();
    let mut take = |len: usize| cells.split_off_mut(..len).ok_or(Stop::Memory);
    let mut current = take(threads * stride)?;
    let mut closure = Closure {
        program,
        first_slot,
        visited: take((program.state_count as usize).div_ceil(BITS))?,
        touched: (0, usize::MAX),
        stack: take(depth)?,
        slots: take(found.len())?,
        survivors: take(threads * stride)?,
        survivors_len: 0,
        at: first,
        character: None,
        steps: 0,
    };
    let mut end = None;
    loop {
        let at = closure.at;
        let current_len = closure.begin(query, &mut current);
        let mut thread = 0;
        loop {
            let is_new = thread >= current_len;
            let mut state = program.start;
            if let Some([head, slots @ ..]) = current.get(thread..thread + stride)
                && !is_new
            {
                state = *head as u32;
                copy(closure.slots, slots);
            } else if end.is_none() && at <= last && program.may_start(query, at) {
                closure.slots.fill(UNSET);
                if let (0, [start, ..]) = (first_slot, &mut *closure.slots) {
                    *start = at;
                }
            } else {
                break;
            }
            let matched = closure.follow(query, state, is_new);
            if matched {
                end = Some(at);
                copy(found, closure.slots);
            }
            if matched || is_new {
                break;
            }
            thread += stride;
        }
        query.steps += closure.steps as u64;
        if query.steps > program.step_limit {
            return Err(Stop::Steps);
        }
        let over = closure.survivors_len == 0 && (end.is_some() || at >= last);
        if over || end.is_some() && query.flags.has(Flags::EARLIEST) {
            return Ok(end);
        }
        closure.at = match closure.character {
            Some((_, after)) if !program.bytewise => after,
            _ => at + 1,
        };
    }
}

/// As `copy_from_slice`, but with no way to panic.
#[inline]
fn copy(to: &mut [usize], from: &[usize]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
    }
}

/// What the threads at one position share.
struct Closure<'a> {
    program: &'a Program<'a>,
    /// The slot that `slots` begins with.
    first_slot: usize,
    /// A bit for each state that a thread has reached here.
    visited: &'a mut [usize],
    /// The range of `visited` outside which it is clear.
    touched: (usize, usize),
    /// The other branches of splits, and the slots to restore before taking them.
    stack: &'a mut [usize],
    /// The slots of the thread being followed.
    slots: &'a mut [usize],
    /// The threads that have consumed the character here: each a state, and then its slots.
    survivors: &'a mut [usize],
    survivors_len: usize,
    at: usize,
    character: Option<(u32, usize)>,
    steps: usize,
}

impl<'a> Closure<'a> {
    /// Moves the last position's survivors to `current`, and gives the cells that they fill.
    #[inline]
    fn begin(&mut self, query: &Query<'_>, current: &mut &'a mut [usize]) -> usize {
        let (low, high) = core::mem::replace(&mut self.touched, (usize::MAX, 0));
        let high = high.min(self.visited.len());
        if let Some(touched) = self.visited.get_mut(low..high) {
            touched.fill(0);
        }
        self.character = self.program.character_at(query.haystack, self.at);
        self.steps = 0;
        core::mem::swap(current, &mut self.survivors);
        core::mem::take(&mut self.survivors_len)
    }

    /// Follows one thread through all that consumes nothing, and says whether it has matched.
    #[inline]
    fn follow(&mut self, query: &Query<'_>, mut id: u32, is_new: bool) -> bool {
        let mut depth = 0;
        loop {
            while self.visit(id) {
                let state = self.program.state(id);
                id = state.next;
                match state.op {
                    op::CHAR | op::SET | op::BYTE => {
                        let consumed = match self.character {
                            _ if state.op == op::BYTE => self.at < query.haystack.len(),
                            Some((character, _)) => self.program.takes(state, character),
                            None => false,
                        };
                        if consumed {
                            self.survive(id);
                        }
                        break;
                    }
                    op::SPLIT => self.push(&mut depth, state.arg as usize),
                    op::SAVE => {
                        let slot = (state.arg as usize).wrapping_sub(self.first_slot);
                        if let Some(value) = self.slots.get_mut(slot) {
                            let old = core::mem::replace(value, self.at);
                            self.push(&mut depth, old);
                            self.push(&mut depth, slot | RESTORE);
                        }
                    }
                    op::MATCH if counts(query, state, is_new, self.at) => return true,
                    op::MATCH | op::FAIL => break,
                    _ if self.program.holds(state, query, self.at) => {}
                    _ => break,
                }
            }
            match self.unwind(&mut depth) {
                Some(branch) => id = branch,
                None => return false,
            }
        }
    }

    /// Marks a state as reached, and says whether it was not before.
    #[inline]
    fn visit(&mut self, id: u32) -> bool {
        let (index, bit) = (id as usize / BITS, 1 << (id as usize % BITS));
        let Some(word) = self.visited.get_mut(index).filter(|word| **word & bit == 0) else {
            return false;
        };
        *word |= bit;
        self.touched = (self.touched.0.min(index), self.touched.1.max(index + 1));
        self.steps += 1;
        true
    }

    #[inline]
    fn survive(&mut self, id: u32) {
        let start = self.survivors_len;
        self.survivors_len += 1 + self.slots.len();
        if let Some([head, slots @ ..]) = self.survivors.get_mut(start..self.survivors_len) {
            *head = id as usize;
            copy(slots, self.slots);
        }
    }

    /// The compiler has measured the deepest closure, so there is always room.
    #[inline]
    fn push(&mut self, depth: &mut usize, entry: usize) {
        if let Some(cell) = self.stack.get_mut(*depth) {
            *cell = entry;
        }
        *depth += 1;
    }

    /// Restores the slots to what they were at the last split, and gives its other branch.
    #[inline]
    fn unwind(&mut self, depth: &mut usize) -> Option<u32> {
        let mut pop = || {
            *depth = depth.checked_sub(1)?;
            self.stack.get(*depth).copied()
        };
        loop {
            let entry = pop()?;
            if entry & RESTORE == 0 {
                return Some(entry as u32);
            }
            *self.slots.get_mut(entry & !RESTORE)? = pop()?;
        }
    }
}
