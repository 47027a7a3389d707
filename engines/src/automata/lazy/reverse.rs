//! Finding where a match starts, once its end is known.
//!
//! A state lists the program's consuming states from which that end can be reached. A step back
//! sweeps over the whole program, in whose order a state comes after all that it leads to without
//! consuming. So no reversed program is needed. The match starts at the least position from which
//! the first state can reach the end.
//!
//! For `a+b` on `xaab`, the state before the `b` lists the program's `b`. Before each `a` it lists
//! the program's `a`, so a match can start there. Before the `x` it is empty, and the start is 1.

use super::cache::{DEAD, Header, ID, KEY_HEADER, MATCHED, Scratch, UNKNOWN};
use super::{Search, lead};
use crate::automata::program::{counts, op};
use crate::automata::query::Query;
use crate::engine::protocol::Stop;

/// With more states than this beyond the bytes to read, the sweeps cost more than the Pike VM.
const MOST_SWEPT: usize = 1024;

impl Search<'_, '_> {
    /// Narrows the query's starts to that of the match which ends at `query.end`.
    pub(super) fn reverse(&mut self) -> Result<(), Stop> {
        let Query { haystack, at: floor, end, .. } = *self.query;
        if floor == self.query.last || floor == end {
            self.query.last = floor;
            return Ok(());
        }
        if self.program.state_count as usize > MOST_SWEPT + (end - floor) {
            return Ok(());
        }
        let side = self.alphabet.side(self.alphabet.at(self.program, haystack, end).0);
        let root = self.cache.root(true);
        let column = self.alphabet.classes.count + 2 + side as usize;
        let mut state = self.transition(root, column, true, |this, _| {
            this.cache.scratch(0).draft.finish(side | Header::REVERSE | Header::AT_END, 0);
        })?;
        let (mut at, mut start) = (end, floor);
        let (program, end_zone) = (self.program, self.end_zone());
        loop {
            let (cells, classes) = (self.cache.cells(), self.alphabet.classes.bytes);
            while at > floor
                && at + end_zone < haystack.len()
                && let Some(lead) = lead(program, haystack, at - program.unit())
                && let class = usize::from(classes[usize::from(lead)])
                && let next @ ..DEAD = cells[(state & ID) as usize + class]
            {
                debug_assert_ne!(next, UNKNOWN);
                start = if next & MATCHED != 0 { at } else { start };
                (state, at) = (next, at - program.unit());
            }
            let (class, before) = self.alphabet.before(self.program, haystack, at);
            let reusable = self.is_reusable(state, class, at) && !self.is_special(at);
            state = self.transition(state, class, reusable, |this, state| {
                this.step_back(state, at, (class, before));
            })?;
            start = if state & MATCHED != 0 { at } else { start };
            if state & DEAD != 0 || at <= floor || before < floor {
                (self.query.at, self.query.last) = (start, start);
                return self.pay(end - at);
            }
            at = before;
        }
    }

    /// Drafts the state at `before`, which is marked if a match can start at `at`.
    #[inline(never)]
    fn step_back(&mut self, state: u32, at: usize, (class, before): (usize, usize)) {
        let (program, query) = (self.program, &*self.query);
        let Scratch { sets: [mut viable, _], key, mut draft, .. } = self.cache.scratch(state);
        key[KEY_HEADER..].iter().for_each(|&id| _ = viable.insert(id));
        for id in 0..program.state_count {
            let state = program.state(id);
            let reaches_end = match state.op {
                op::CHAR | op::SET | op::BYTE | op::FAIL => false,
                op::MATCH => Header(key[0]).has(Header::AT_END) && counts(query, state, false, at),
                op::SPLIT => viable.contains(state.next) || viable.contains(state.arg),
                op::SAVE | op::MARK => viable.contains(state.next),
                _ => viable.contains(state.next) && program.holds(state, query, at),
            };
            if reaches_end {
                viable.insert(id);
            }
        }
        let character = program.character_at(query.haystack, before);
        for id in (0..program.state_count).filter(|_| at > 0) {
            let state = program.state(id);
            if state.op <= op::BYTE
                && viable.contains(state.next)
                && program.consumes(state, character, query, before)
            {
                draft.push(id);
            }
        }
        let matched = viable.contains(program.start) && program.may_start(query, at);
        let flags = if matched { MATCHED } else { 0 } | if draft.threads() == 0 { DEAD } else { 0 };
        draft.finish(self.alphabet.side(class) | Header::REVERSE | flags, 0);
        self.query.steps += u64::from(program.state_count);
    }
}
