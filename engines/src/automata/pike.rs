//! The Pike VM: every way of matching a regular pattern advances in step, in order of priority,
//! and of those that meet in one state only the first goes on.
//!
//! Which thread wins does not depend on its slots, so threads need not carry them all, nor the
//! whole of one. A slot is written as digits of one [`Cell`] each, and a pass over the text
//! carries as many digits as there is room for. So a thread needs only two cells, its state and
//! one digit, and the memory is the same for any haystack on any target. The first passes find
//! where the match starts; the others read only the match.
//!
//! With `(a|ab)(c|bcd)` on `abcd`, the thread through `ab` and `c` matches first. The one through
//! `a` and `bcd` has priority and still lives, so the pass goes on, and that one's match replaces
//! it.

use ctpcre_formats::automata::pike as format;

use super::program::{KEEP_SLOT, Program, counts, op, write_span};
use super::query::Query;
use crate::engine::protocol::{Flags, Outcome, Stop, UNSET};
use crate::engine::steps::HAS_ROOM;

/// The unit of the Pike VM's memory. It holds a state's number.
pub trait Cell: Copy + Default + Into<u32> {
    /// Its width.
    const BITS: u32;

    /// The low bits of `value`.
    fn wrap(value: u32) -> Self;

    /// Runs the Pike VM. It is not generic, so only this crate compiles it.
    fn search(
        program: &Program<'_>,
        query: &mut Query<'_>,
        slots: &mut [usize],
        cells: &mut [Self],
    ) -> Outcome;
}

macro_rules! cells {
    ($($type:ty)*) => {$(
        impl Cell for $type {
            const BITS: u32 = Self::BITS;

            #[inline]
            fn wrap(value: u32) -> Self {
                value as Self
            }

            #[cfg_attr(not(target_os = "none"), inline(never))]
            fn search(
                program: &Program<'_>,
                query: &mut Query<'_>,
                slots: &mut [usize],
                cells: &mut [Self],
            ) -> Outcome {
                search(program, query, slots, cells)
            }
        }
    )*};
}

cells!(u16 u32);

/// The most digits in a pass. Where flash is tight, one digit makes for the least code.
pub const WIDEST_PASS: usize = if HAS_ROOM { format::WIDEST_PASS } else { 1 };

/// The cells that a search needs, and those that it needs besides for each digit of a pass.
pub fn cells_needed<C: Cell>(program: &Program<'_>) -> (usize, usize) {
    let [threads, depth] = program.sizes;
    format::cells(program.state_count, threads, depth, C::BITS)
}

/// What one pass carries: `width` digits, the first of which is digit `first` of all the slots.
#[derive(Clone, Copy)]
struct Window {
    first: usize,
    width: usize,
    /// A slot has 2 to this power digits. It is written as its distance from `base`, plus one.
    digits_log: u32,
    base: usize,
    /// Whether the one digit is that of the mark, in place of all this.
    is_mark: bool,
}

impl Window {
    /// A window at the first digit of `slot`, for positions in `base..=end`.
    fn new<C: Cell>(slot: usize, base: usize, end: usize) -> Self {
        let bits = usize::BITS - (end - base + 1).leading_zeros();
        let digits_log = u32::from(bits > C::BITS) + u32::from(bits > 2 * C::BITS);
        Self { first: slot << digits_log, width: 0, digits_log, base, is_mark: false }
    }

    #[inline]
    fn width(&self) -> usize {
        if WIDEST_PASS == 1 { 1 } else { self.width }
    }

    #[inline]
    fn digits_log<C: Cell>(&self) -> u32 {
        if C::BITS >= usize::BITS { 0 } else { self.digits_log }
    }

    /// The slot of the window's digit `index`, and how far up in it the digit lies.
    #[inline]
    fn place<C: Cell>(&self, index: usize) -> (usize, u32) {
        let digit = self.first + index;
        (
            digit >> self.digits_log::<C>(),
            (digit & !(!0 << self.digits_log::<C>())) as u32 * C::BITS,
        )
    }

    /// A bit for each of the window's digits that belongs to `slot`.
    #[inline]
    fn mask<C: Cell>(&self, slot: u32) -> u32 {
        let (first, digits) =
            ((slot as usize) << self.digits_log::<C>(), 1 << self.digits_log::<C>());
        let below = |digit: usize| !(!0u32 << digit.saturating_sub(self.first).min(self.width));
        match WIDEST_PASS {
            _ if self.is_mark => 0,
            1 => u32::from(self.first.wrapping_sub(first) < digits),
            _ => below(first + digits) ^ below(first),
        }
    }
}

fn search<C: Cell>(
    program: &Program<'_>,
    query: &mut Query<'_>,
    slots: &mut [usize],
    cells: &mut [C],
) -> Outcome {
    let (fixed, each) = cells_needed::<C>(program);
    // A loop spares small targets a routine for division.
    let mut room = 1;
    while room < WIDEST_PASS && fixed + each * (room + 1) <= cells.len() {
        room += 1;
    }
    let has_mark = slots.len() % 2 == 1;
    let groups_end = match slots.len() & !1 {
        2 if !program.keeps => 1,
        all => all,
    };
    slots.fill(UNSET);
    let mut window = Window::new::<C>(0, query.at, query.end);
    loop {
        window.width =
            room.min((groups_end << window.digits_log::<C>()).saturating_sub(window.first)).max(1);
        let mut found = [C::default(); WIDEST_PASS];
        let Some(end) = pass(program, query, window, &mut found, cells)? else { return Ok(false) };
        if query.flags.has(Flags::EARLIEST) {
            return Ok(true);
        }
        query.end = end;
        // Until the last pass, a slot holds its written value less one.
        for (index, &digit) in found.iter().enumerate().take(window.width()) {
            let (slot, shift) =
                if window.is_mark { (slots.len() - 1, 0) } else { window.place::<C>(index) };
            if let Some(slot) = slots.get_mut(slot) {
                *slot = slot.wrapping_add((digit.into() as usize).wrapping_shl(shift));
            }
        }
        window.first += window.width();
        if let (1.., &[start, ..]) = (window.first >> window.digits_log::<C>(), &*slots) {
            (query.at, query.last) = (window.base + start, window.base + start);
        }
        if window.first >> window.digits_log::<C>() == KEEP_SLOT && !program.keeps {
            window.first = 2 << window.digits_log::<C>();
        }
        if window.first >= groups_end << window.digits_log::<C>() {
            if window.is_mark || !has_mark {
                break;
            }
            window.is_mark = true;
        }
    }
    for slot in slots.iter_mut().take(groups_end).filter(|slot| **slot != UNSET) {
        *slot += window.base;
    }
    write_span(slots, query.at, query.end);
    Ok(true)
}

/// Finds the preferred match. Gives its end, and in `found` the digits of `window`.
fn pass<C: Cell>(
    program: &Program<'_>,
    query: &mut Query<'_>,
    window: Window,
    found: &mut [C],
    mut cells: &mut [C],
) -> Result<Option<usize>, Stop> {
    let [threads, depth] = program.sizes.map(|size| size as usize);
    let stride = 1 + window.width();
    let mut take = |len: usize| cells.split_off_mut(..len).ok_or(Stop::Memory);
    let mut current = take(threads * stride)?;
    let mut closure = Closure {
        program,
        window,
        visited: take(program.state_count.div_ceil(C::BITS) as usize)?,
        touched: (0, usize::MAX),
        stack: take(2 * depth)?,
        survivors: take(threads * stride)?,
        survivors_len: 0,
        at: query.at,
        character: None,
        steps: 0,
    };
    let (mut end, unset) = (None, [C::default(); WIDEST_PASS]);
    loop {
        let at = closure.at;
        let current_len = closure.begin(query, &mut current);
        let mut threads = current.get(..current_len).unwrap_or(&[]);
        loop {
            let is_new = threads.is_empty();
            let (state, digits, written) = match threads.split_off(..stride) {
                Some([state, digits @ ..]) => ((*state).into(), digits, 0),
                _ if end.is_none() && at <= query.last && program.may_start(query, at) => {
                    (program.start, &unset[..], window.mask::<C>(0))
                }
                _ => break,
            };
            if let Some(written) = closure.follow(query, state, digits, written, is_new) {
                end = Some(at);
                record(&window, at, digits, written, found);
                break;
            }
            if is_new {
                break;
            }
        }
        query.steps += closure.steps as u64;
        if query.steps > program.step_limit {
            return Err(Stop::Steps);
        }
        let over = closure.survivors_len == 0 && (end.is_some() || at >= query.last);
        if over || at >= query.end || end.is_some() && query.flags.has(Flags::EARLIEST) {
            return Ok(end);
        }
        closure.at = program.after(closure.character, at);
    }
}

/// Copies a thread's `digits` to `to`, with those that it has `written` at `at` in their place.
#[inline]
fn record<C: Cell>(window: &Window, at: usize, digits: &[C], written: u32, to: &mut [C]) {
    for (index, (to, &digit)) in to.iter_mut().zip(digits).enumerate() {
        *to = if window.is_mark && written != 0 {
            C::wrap(written)
        } else if written >> index & 1 != 0 {
            C::wrap((at - window.base + 1).wrapping_shr(window.place::<C>(index).1) as u32)
        } else {
            digit
        };
    }
}

/// What the threads at one position share.
struct Closure<'a, C> {
    program: &'a Program<'a>,
    window: Window,
    /// A bit for each state that a thread has reached here.
    visited: &'a mut [C],
    /// The range of `visited` outside which it is clear.
    touched: (usize, usize),
    /// The other branch of each split, and what had been written on the way to it.
    stack: &'a mut [C],
    /// The threads that have consumed the character here: each a state, and then its digits.
    survivors: &'a mut [C],
    survivors_len: usize,
    at: usize,
    character: Option<(u32, usize)>,
    steps: usize,
}

impl<'a, C: Cell> Closure<'a, C> {
    /// Moves the last position's survivors to `current`, and gives the cells that they fill.
    #[inline]
    fn begin(&mut self, query: &Query<'_>, current: &mut &'a mut [C]) -> usize {
        let (low, high) = core::mem::replace(&mut self.touched, (usize::MAX, 0));
        let high = high.min(self.visited.len());
        if let Some(touched) = self.visited.get_mut(low..high) {
            touched.fill(C::default());
        }
        self.character = self.program.character_at(query.haystack, self.at);
        self.steps = 0;
        core::mem::swap(current, &mut self.survivors);
        core::mem::take(&mut self.survivors_len)
    }

    /// Follows one thread through all that consumes nothing. `written` has a bit for each digit
    /// that the path has set here, or is the mark plus one. It is returned if the thread matches.
    #[inline]
    fn follow(
        &mut self,
        query: &Query<'_>,
        mut id: u32,
        digits: &[C],
        mut written: u32,
        is_new: bool,
    ) -> Option<u32> {
        let mut depth = 0;
        loop {
            while self.visit(id) {
                let state = self.program.state(id);
                id = state.next;
                match state.op {
                    op::CHAR | op::SET | op::BYTE => {
                        if self.program.consumes(state, self.character, query, self.at) {
                            self.survive(id, digits, written);
                        }
                        break;
                    }
                    op::SPLIT => {
                        // The compiler has measured the deepest closure, so there is room.
                        if let Some([branch, so_far, ..]) = self.stack.get_mut(depth..) {
                            (*branch, *so_far) = (C::wrap(state.arg), C::wrap(written));
                        }
                        depth += 2;
                    }
                    op::SAVE => written |= self.window.mask::<C>(state.arg),
                    op::MARK if self.window.is_mark => written = state.arg + 1,
                    op::MARK => {}
                    op::MATCH if counts(query, state, is_new, self.at) => return Some(written),
                    op::MATCH | op::FAIL => break,
                    _ if self.program.holds(state, query, self.at) => {}
                    _ => break,
                }
            }
            depth = depth.checked_sub(2)?;
            let &[branch, so_far] = self.stack.get(depth..)?.first_chunk()?;
            (id, written) = (branch.into(), so_far.into());
        }
    }

    /// Marks a state as reached, and says whether it was not before.
    #[inline]
    fn visit(&mut self, id: u32) -> bool {
        let (index, bit) = ((id / C::BITS) as usize, 1 << (id % C::BITS));
        let Some(word) = self.visited.get_mut(index).filter(|word| (**word).into() & bit == 0)
        else {
            return false;
        };
        *word = C::wrap((*word).into() | bit);
        self.touched = (self.touched.0.min(index), self.touched.1.max(index + 1));
        self.steps += 1;
        true
    }

    #[inline]
    fn survive(&mut self, id: u32, digits: &[C], written: u32) {
        let start = self.survivors_len;
        self.survivors_len += 1 + self.window.width();
        if let Some([state, to @ ..]) = self.survivors.get_mut(start..self.survivors_len) {
            *state = C::wrap(id);
            record(&self.window, self.at, digits, written, to);
        }
    }
}
