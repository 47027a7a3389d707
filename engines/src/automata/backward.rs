//! Lookahead and atomic groups in linear time and fixed memory, by reading the text backwards.
//!
//! What comes of being in a state at a position depends only on the states that it leads to, at
//! that position or the next. So one pass from the haystack's end works it out for every state,
//! keeping two positions at a time. States are numbered so that one that consumes nothing leads
//! only to lower numbers. The least position at which the first state matches is the start.
//!
//! A failure carries the number of atomic groups that had been left on the way to it. In
//! `(?>a|ab)c` on `abc`, the `c` fails after `a`, one group has been left, and so the choice
//! inside that group does not go on to `ab`.
//!
//! A result has room for one value, so there is a pass for each slot.

use super::program::{Program, State, counts, op, write_span};
use super::query::Query;
use crate::engine::protocol::{Flags, Outcome, Stop, UNSET};

/// What comes of a state: [`MATCHED`] and a slot's value, or a failure and nothing.
pub type Fate = (usize, usize);

const _: () = assert!(2 * size_of::<Fate>() <= ctpcre_formats::automata::FATES_BYTES);

const MATCHED: usize = usize::MAX;
/// A failure that has left no atomic group.
const FAILED: Fate = (0, UNSET);
/// In place of a slot: where the match ends.
const END: usize = usize::MAX;

/// `fates` holds two for each state.
pub fn search(
    program: &Program<'_>,
    query: &mut Query<'_>,
    slots: &mut [usize],
    fates: &mut [Fate],
) -> Outcome {
    let Some((start, end)) = pass(program, query, END, slots.len(), fates)? else {
        return Ok(false);
    };
    slots.fill(UNSET);
    (query.at, query.last) = (start, start);
    let wanted = if query.flags.has(Flags::EARLIEST) { 0 } else { slots.len() };
    for slot in 2 - usize::from(program.keeps)..wanted {
        slots[slot] =
            pass(program, query, slot, slots.len(), fates)?.map_or(UNSET, |found| found.1);
    }
    write_span(slots, start, end);
    Ok(true)
}

/// The first start that matches, and the value that its match gives `slot`.
fn pass(
    program: &Program<'_>,
    query: &mut Query<'_>,
    slot: usize,
    slot_count: usize,
    fates: &mut [Fate],
) -> Result<Option<(usize, usize)>, Stop> {
    let halves = fates.split_at_mut_checked(program.state_count as usize);
    let (mut here, mut later) = halves.ok_or(Stop::Memory)?;
    let is_mark = slot_count % 2 == 1 && slot == slot_count - 1;
    let (mut at, mut found) = (query.haystack.len(), None);
    loop {
        // A match can be refused for being empty, so a start has fates of its own.
        for is_start in [true, false] {
            let place = Place { program, query, at, slot, is_mark, is_start };
            for id in 0..program.state_count {
                here[id as usize] = place.fate(program.state(id), here, later);
            }
            if let (true, (MATCHED, value)) = (is_start, here[program.start as usize])
                && at <= query.last
                && program.may_start(query, at)
            {
                found = Some((at, value));
            }
        }
        query.steps += u64::from(program.state_count);
        if query.steps > program.step_limit {
            return Err(Stop::Steps);
        }
        if at <= query.at {
            return Ok(found);
        }
        at = program.before(query.haystack, at).max(query.at);
        core::mem::swap(&mut here, &mut later);
    }
}

struct Place<'a> {
    program: &'a Program<'a>,
    query: &'a Query<'a>,
    at: usize,
    slot: usize,
    is_mark: bool,
    is_start: bool,
}

impl Place<'_> {
    fn fate(&self, state: State, here: &[Fate], later: &[Fate]) -> Fate {
        let Self { program, query, at, .. } = *self;
        let of = |id: u32| here[id as usize];
        // The last write wins, and it is the first that is met here.
        let writing = |value: usize, fate: Fate| match fate {
            (MATCHED, UNSET) => (MATCHED, value),
            other => other,
        };
        match (state.op, of(state.next)) {
            (op::CHAR | op::SET | op::BYTE, _) => {
                let character = program.character_at(query.haystack, at);
                let consumed = program.consumes(state, character, query, at);
                if consumed { later[state.next as usize] } else { FAILED }
            }
            (op::MATCH, _) if counts(query, state, self.is_start, at) => {
                (MATCHED, if self.slot == END { at } else { UNSET })
            }
            (op::MATCH | op::FAIL, _) => FAILED,
            (op::SUCCEED, _) => (MATCHED, UNSET),
            (op::SPLIT, FAILED) => of(state.arg),
            (op::SAVE, next) if state.arg as usize == self.slot => writing(at, next),
            (op::MARK, next) if self.is_mark => writing(state.arg as usize, next),
            (op::COMMIT, (left @ ..MATCHED, _)) => (left + 1, UNSET),
            (op::ATOMIC, (left @ 1..MATCHED, _)) => (left - 1, UNSET),
            (op::ASSERT, _) => {
                let outcomes = program.state(state.next);
                match of(state.arg) {
                    (MATCHED, value) => writing(value, of(outcomes.next)),
                    _ => of(outcomes.arg),
                }
            }
            (op::SPLIT | op::SAVE | op::MARK | op::COMMIT | op::ATOMIC, next) => next,
            (_, next) if program.holds(state, query, at) => next,
            _ => FAILED,
        }
    }
}
