//! A backtracker that never does the same work twice, for lookaround and atomic groups.
//!
//! The compiler puts a memo point wherever paths join. Outside any such construct, to reach one
//! again at the same position is to have failed from it, so a bit is enough. Inside one, the
//! first visit may instead have reached the construct's end. A cell there is marked as failed on
//! entry; when the construct succeeds, the cells on its path are given a shortcut to its end,
//! with the slots that were written on the way.
//!
//! With `(?:a|aa)*(?=bc)` on `aaaa`, both `a`, `a` and `aa` reach the loop's head at 2, and the
//! second visit fails at once. With `(?=.*x)` on `abx`, the assertion at 0 passes its loop's head
//! at 1 on the way to the `x`. When it is tried at 1, it finds the shortcut there and reads
//! nothing.

use alloc::vec::Vec;

use super::clusters::{ClusterEnd, Clusters};
use super::memo::{Allowance, Table};
use super::program::{Program, State, counts, op, write_span};
use super::query::Query;
use crate::engine::bytes::size;
use crate::engine::protocol::{Outcome, Stop, UNSET};

/// The values of a cell. One of `FIRST_SHORTCUT` or more is an index into the shortcuts.
const UNKNOWN: u32 = 0;
const FAILED: u32 = 1;
const FIRST_SHORTCUT: u32 = 2;

/// Memory is dropped once the text behind a search is this much more than four times what is known
/// of the text ahead. So its tables need not span the haystack, and little is learnt twice.
const STALE: usize = 4096;

/// Go on from the state `id` at `position`.
const RETRY: u8 = 0;
/// Put `position` back in the slot `id`.
const RESTORE: u8 = 1;
/// The path passed an `op::RECALL` of the row `id` at `position`.
const RECALLED: u8 = 2;
/// The same for an `op::STAMP`.
const STAMPED: u8 = 3;
/// A construct began at `position`. If it fails, go on from there in the state `id`.
const BARRIER: u8 = 4;

/// An entry of the stack: its kind in 3 bits, an id in 21, and a position plus one in 40.
#[derive(Clone, Copy)]
struct Frame(u64);

impl Frame {
    const MAX_POSITION: u64 = (1 << 40) - 2;

    #[inline]
    fn new(kind: u8, id: u32, position: usize) -> Self {
        Self(u64::from(kind) | u64::from(id) << 3 | (position.wrapping_add(1) as u64) << 24)
    }

    #[inline]
    fn parts(self) -> (u8, u32, usize) {
        let position = ((self.0 >> 24) as usize).wrapping_sub(1);
        (self.0 as u8 & 7, (self.0 >> 3) as u32 & 0x1F_FFFF, position)
    }
}

/// How the innermost construct ends from some state and position.
#[derive(Clone, Copy, PartialEq)]
struct Shortcut {
    /// The state that closes it.
    state: u32,
    position: usize,
    /// The range of the writes that are made on the way.
    writes: (u32, u32),
}

/// An atomic group or an assertion in progress.
#[derive(Clone, Copy)]
struct Construct {
    /// The index of its barrier.
    frame: usize,
    origin: usize,
    /// Where an assertion leads if its body matches.
    matched: u32,
}

/// A state, and the position at which it is reached.
type Place = (u32, usize);

/// All that is on the heap. What the tables say of a position holds whichever search asks, so an
/// iteration keeps them, and never does the same work twice either.
pub struct Memory {
    allowance: Allowance,
    frames: Vec<Frame>,
    constructs: Vec<Construct>,
    /// The position of the tables' first column.
    base: usize,
    bits: Table,
    cells: Table,
    clusters: Clusters,
    shortcuts: Vec<Shortcut>,
    /// Slots and their values.
    writes: Vec<(u32, usize)>,
    /// While a construct is closed: a frame to restore each slot that it wrote.
    undo: Vec<Frame>,
    /// For each slot, its index in `undo` if it is there, and else anything.
    undo_index: Vec<u32>,
    /// The furthest position that an attempt has reached.
    read_to: usize,
}

impl Memory {
    fn new(program: &Program<'_>, base: usize) -> Self {
        Self {
            allowance: Allowance(program.heap_allowed()),
            frames: Vec::new(),
            constructs: Vec::new(),
            base,
            bits: Table::new(program.sizes[0]),
            cells: Table::new(program.sizes[1]),
            clusters: Clusters::new(base),
            shortcuts: Vec::new(),
            writes: Vec::new(),
            undo: Vec::new(),
            undo_index: Vec::new(),
            read_to: base,
        }
    }

    /// Forgets that any state has been tried at `at`, outside all constructs.
    fn reopen(&mut self, at: usize) {
        let column = at - self.base;
        self.bits.clear(column / 32, 1 << (column % 32));
    }
}

struct Backtracker<'a, 'h> {
    program: &'a Program<'a>,
    query: &'a mut Query<'h>,
    slots: &'a mut [usize],
    memory: &'a mut Memory,
    cluster_end: ClusterEnd,
}

pub fn search(
    program: &Program<'_>,
    query: &mut Query<'_>,
    slots: &mut [usize],
    kept: &mut Option<Memory>,
    cluster_end: ClusterEnd,
) -> Outcome {
    if query.haystack.len() as u64 > Frame::MAX_POSITION {
        return Err(Stop::Memory);
    }
    let (first, last) = (query.at, query.last);
    let reach = size(4 * u64::from(program.reach));
    let base = first.saturating_sub(reach);
    // What is known inside a construct stays, unless `\G` can change it or all of it lies behind.
    let is_stale = |memory: &mut Memory| {
        let worth = memory.read_to.saturating_sub(base).saturating_mul(4).saturating_add(STALE);
        program.tests_first_start_within
            || base.checked_sub(memory.base).is_none_or(|gap| gap > worth)
    };
    kept.take_if(is_stale);
    let memory = kept.get_or_insert_with(|| Memory::new(program, base));
    memory.frames.clear();
    memory.reopen(first);
    slots.fill(UNSET);
    let mut backtracker = Backtracker { program, query, slots, memory, cluster_end };
    for start in (first..last + 1).step_by(program.unit()) {
        if !program.may_start(backtracker.query, start) {
            continue;
        }
        let passed = start.saturating_sub(reach) - backtracker.memory.base;
        backtracker.memory.bits.release_before(passed / 32);
        backtracker.memory.cells.release_before(passed);
        if let Some(end) = backtracker.attempt(start)? {
            // The states on the path that matched have been visited, and have not failed.
            backtracker.memory.reopen(end);
            backtracker.query.read_to = backtracker.memory.read_to;
            write_span(backtracker.slots, start, end);
            return Ok(true);
        }
    }
    Ok(false)
}

impl Backtracker<'_, '_> {
    /// The end of the preferred match from `start`.
    #[inline]
    fn attempt(&mut self, start: usize) -> Result<Option<usize>, Stop> {
        let (mut id, mut at) = (self.program.start, start);
        loop {
            self.query.steps += 1;
            if self.query.steps > self.program.step_limit {
                return Err(Stop::Steps);
            }
            let state = self.program.state(id);
            self.memory.read_to = self.memory.read_to.max(at);
            if state.op == op::MATCH && counts(self.query, state, at == start, at) {
                return Ok(Some(at));
            }
            match self.step(id, state, at)?.or_else(|| self.backtrack()) {
                Some(place) => (id, at) = place,
                None => return Ok(None),
            }
        }
    }

    /// Where `state` leads from `at`, unless it fails.
    #[inline]
    fn step(&mut self, id: u32, state: State, at: usize) -> Result<Option<Place>, Stop> {
        let (program, haystack) = (self.program, self.query.haystack);
        let here = |passes: bool| passes.then_some(at);
        let after = match state.op {
            op::CHAR | op::SET => program
                .character_at(haystack, at)
                .and_then(|(character, after)| program.takes(state, character).then_some(after)),
            op::BYTE => (at < haystack.len()).then_some(at + program.unit()),
            op::GRAPHEME => self.cluster_end(at)?,
            op::SPLIT => self.push(RETRY, state.arg, at).map(|()| Some(at))?,
            op::SAVE => self.save(state.arg, at).map(|()| Some(at))?,
            op::MARK if self.slots.len() % 2 == 1 => {
                self.save(self.slots.len() as u32 - 1, state.arg as usize).map(|()| Some(at))?
            }
            op::MARK => Some(at),
            op::SEEN => here(self.first_visit(state.arg, at)?),
            op::RECALL => return self.recall(state, at),
            op::STAMP => here(self.stamp(state.arg, at)?),
            op::ATOMIC => self.open(at, 0, 0).map(|()| Some(at))?,
            op::COMMIT => self.close(id, at)?.and(Some(at)),
            op::ASSERT => {
                let outcomes = program.state(state.next);
                self.open(at, outcomes.next, outcomes.arg)?;
                return Ok(Some((state.arg, at)));
            }
            op::SUCCEED => return Ok(self.close(id, at)?.map(|it| (it.matched, it.origin))),
            op::BACK => program.retreat(haystack, at, state.arg),
            op::AT_ORIGIN => here(at == self.origin()),
            _ => here(program.holds(state, self.query, at)),
        };
        Ok(after.map(|after| (state.next, after)))
    }

    /// Undoes the path back to its last choice, and gives the other way from there.
    #[inline]
    fn backtrack(&mut self) -> Option<Place> {
        loop {
            match self.memory.frames.pop()?.parts() {
                (RETRY, id, at) => return Some((id, at)),
                (RESTORE, slot, value) => self.slots[slot as usize] = value,
                (BARRIER, id, at) => {
                    self.memory.constructs.pop();
                    return Some((id, at));
                }
                _ => {}
            }
        }
    }

    #[inline]
    fn push(&mut self, kind: u8, id: u32, position: usize) -> Result<(), Stop> {
        self.memory.allowance.push(&mut self.memory.frames, Frame::new(kind, id, position))
    }

    #[inline]
    fn save(&mut self, slot: u32, value: usize) -> Result<(), Stop> {
        let Some(place) = self.slots.get_mut(slot as usize) else { return Ok(()) };
        let old = core::mem::replace(place, value);
        self.push(RESTORE, slot, old)
    }

    #[inline]
    fn first_visit(&mut self, row: u32, at: usize) -> Result<bool, Stop> {
        let column = at.wrapping_sub(self.memory.base);
        let word = self.memory.bits.word(row, column / 32, &mut self.memory.allowance)?;
        let before = *word;
        *word |= 1 << (column % 32);
        Ok(*word != before)
    }

    #[inline]
    fn cell(&mut self, row: u32, at: usize) -> Result<&mut u32, Stop> {
        self.memory.cells.word(row, at.wrapping_sub(self.memory.base), &mut self.memory.allowance)
    }

    #[inline]
    fn recall(&mut self, state: State, at: usize) -> Result<Option<Place>, Stop> {
        let cell = self.cell(state.arg, at)?;
        let known = *cell;
        if known == UNKNOWN {
            *cell = FAILED;
            self.push(RECALLED, state.arg, at)?;
            return Ok(Some((state.next, at)));
        }
        let Some(&shortcut) =
            self.memory.shortcuts.get(known.wrapping_sub(FIRST_SHORTCUT) as usize)
        else {
            return Ok(None);
        };
        for write in shortcut.writes.0..shortcut.writes.1 {
            let (slot, value) = self.memory.writes[write as usize];
            self.save(slot, value)?;
        }
        Ok(Some((shortcut.state, shortcut.position)))
    }

    /// In a lookbehind of variable length a failure holds only for one origin, so the cell says
    /// which. Its body is bounded, so there is no need to remember success.
    fn stamp(&mut self, row: u32, at: usize) -> Result<bool, Stop> {
        let stamp = (self.origin().wrapping_sub(at) as u32) << 1 | 1;
        let fresh = core::mem::replace(self.cell(row, at)?, stamp) != stamp;
        if fresh {
            self.push(STAMPED, row, at)?;
        }
        Ok(fresh)
    }

    fn origin(&self) -> usize {
        self.memory.constructs.last().map_or(UNSET, |construct| construct.origin)
    }

    #[inline]
    fn open(&mut self, origin: usize, matched: u32, failed: u32) -> Result<(), Stop> {
        let construct = Construct { frame: self.memory.frames.len(), origin, matched };
        self.memory.allowance.push(&mut self.memory.constructs, construct)?;
        self.push(BARRIER, failed, origin)
    }

    /// Ends the innermost construct, whose last state `id` has been reached: records the way
    /// there, and drops its choices.
    fn close(&mut self, id: u32, at: usize) -> Result<Option<Construct>, Stop> {
        let Some(construct) = self.memory.constructs.pop() else { return Ok(None) };
        let first_write = self.memory.writes.len() as u32;
        let mut shortcut = Shortcut { state: id, position: at, writes: (first_write, first_write) };
        self.memory.undo.clear();
        for index in (construct.frame + 1..self.memory.frames.len()).rev() {
            let frame = self.memory.frames[index];
            match frame.parts() {
                (RESTORE, slot, _) => self.note_write(slot, frame)?,
                (RECALLED, row, position) => {
                    *self.cell(row, position)? = self.record(&mut shortcut)?;
                }
                (STAMPED, row, position) => *self.cell(row, position)? = UNKNOWN,
                _ => {}
            }
        }
        self.memory.frames.truncate(construct.frame);
        self.memory.frames.extend_from_slice(&self.memory.undo);
        Ok(Some(construct))
    }

    /// Keeps `frame` as the way to restore `slot`. Frames come last first, so the oldest stays.
    fn note_write(&mut self, slot: u32, frame: Frame) -> Result<(), Stop> {
        if self.memory.undo_index.is_empty() {
            self.memory.allowance.extend(&mut self.memory.undo_index, self.slots.len())?;
        }
        let index = &mut self.memory.undo_index[slot as usize];
        if let Some(known) =
            self.memory.undo.get_mut(*index as usize).filter(|it| it.parts().1 == slot)
        {
            *known = frame;
            return Ok(());
        }
        *index = self.memory.undo.len() as u32;
        self.memory.allowance.push(&mut self.memory.undo, frame)
    }

    /// Brings `shortcut` up to date with the writes noted so far, and gives a cell's value for it.
    #[inline]
    fn record(&mut self, shortcut: &mut Shortcut) -> Result<u32, Stop> {
        let (first, end) = &mut shortcut.writes;
        while let Some(frame) = self.memory.undo.get((*end - *first) as usize) {
            let slot = frame.parts().1;
            self.memory
                .allowance
                .push(&mut self.memory.writes, (slot, self.slots[slot as usize]))?;
            *end += 1;
        }
        if self.memory.shortcuts.last() != Some(shortcut) {
            self.memory.allowance.push(&mut self.memory.shortcuts, *shortcut)?;
        }
        Ok(self.memory.shortcuts.len() as u32 - 1 + FIRST_SHORTCUT)
    }

    fn cluster_end(&mut self, at: usize) -> Result<Option<usize>, Stop> {
        let Query { haystack, steps, .. } = self.query;
        let Memory { clusters, allowance, .. } = self.memory;
        (self.cluster_end)(clusters, (self.program, haystack), at, allowance, steps)
    }
}
