//! Finding where the match ends.
//!
//! A search reads on past its last match for as long as a better thread lives. Those threads all
//! fail, so they are *doomed*, and the next search of an iteration carries them along: a thread of
//! its own that meets one is dropped. In `.*[^A-Z]|[A-Z]` on `AAAA…`, the first search reads to the
//! end for the sake of `.*`; in every later one that thread meets the doomed one at once. A byte
//! is read again only for a thread that is doomed from then on, so at most once for each state.

use super::Search;
use super::cache::{DEAD, Header, ID, IDLE, KEY_HEADER, MATCHED, Scratch, UNKNOWN};
use crate::automata::program::{Program, counts, op};
use crate::automata::query::Query;
use crate::engine::forms::{Bytes, Form, Utf16, Utf32};
use crate::engine::protocol::{Flags, Stop, UNSET};
use crate::prefilter::generated::{Prefilter, Starts, next_start};

/// A call of the prefilter costs as much as reading this many bytes.
const PREFILTER_COST: usize = 16;
/// The bytes that are read without the prefilter after a call that did not pay. At eight times the
/// cost of a call, calls that do not pay add at most an eighth to the search.
const PREFILTER_REST: usize = 128;

impl Search<'_, '_> {
    /// The end of the match, and how far the haystack was read. The query's first start is moved
    /// past what the prefilter rules out.
    pub(super) fn forward(
        &mut self,
        prefilters: &[Prefilter<'_>],
        starts: &mut [Starts],
    ) -> Result<(Option<usize>, usize), Stop> {
        let Query { haystack, mut at, last, flags, .. } = *self.query;
        let doomed = self.doomed_ahead()?;
        let (mut state, mut end) = (self.first_state(doomed, at)?, None);
        let mut filter_from = if prefilters.is_empty() || at == last { usize::MAX } else { at };
        loop {
            if state & IDLE != 0 && at >= filter_from {
                let found = next_start(prefilters, starts, haystack, at);
                let Some(found) = found.filter(|&found| found <= last) else {
                    return Ok((None, at));
                };
                if found < at + PREFILTER_COST {
                    filter_from = found + PREFILTER_REST;
                }
                if found > at {
                    at = (found..).find(|&at| !self.program.splits(haystack, at)).unwrap_or(found);
                    state = self.first_state(0, at)?;
                }
                self.query.at = at;
            }
            if at > last && self.cache.header(state & ID).has(Header::STARTING) {
                state = self.transition(state, self.stop_column(), true, Self::stop_starting)?;
            }
            let mut stop = haystack.len().saturating_sub(self.end_zone());
            for bound in [last + 1, filter_from] {
                stop = if at < bound { stop.min(bound) } else { stop };
            }
            let attention = if at >= filter_from { IDLE } else { MATCHED };
            let (reached, here) = match self.program.unit() {
                1 => self.run::<Bytes>(state, at, stop, attention, &mut end),
                2 => self.run::<Utf16>(state, at, stop, attention, &mut end),
                _ => self.run::<Utf32>(state, at, stop, attention, &mut end),
            };
            self.pay(here - at)?;
            if here > at && (reached >= attention || here == stop) {
                (state, at) = (reached, here);
            } else {
                (state, at) = self.advance(reached, here)?;
                if state & MATCHED != 0 {
                    end = Some(here);
                    self.cache.keep(state, at);
                }
            }
            if state & DEAD != 0
                || at > haystack.len()
                || end.is_some() && flags.has(Flags::EARLIEST)
            {
                return Ok((end, at.min(haystack.len())));
            }
        }
    }

    /// Follows known transitions up to `stop`. It ends after one that is `attention` or more and
    /// is not just a match, or before one that is not known.
    #[inline]
    fn run<F: Form>(
        &mut self,
        mut state: u32,
        mut at: usize,
        stop: usize,
        attention: u32,
        end: &mut Option<usize>,
    ) -> (u32, usize) {
        let (cells, classes) = (self.cache.cells(), self.alphabet.classes.bytes);
        let (text, mut matched) = (&self.query.haystack[..stop], None);
        let goes_on = !self.query.flags.has(Flags::EARLIEST);
        while let Some(byte) = F::lead(text, at) {
            let next = cells[(state & ID) as usize + usize::from(classes[usize::from(byte)])];
            if next == UNKNOWN {
                break;
            }
            (state, at) = (next, at + F::UNIT);
            if next >= attention {
                if next & MATCHED != 0 {
                    matched = Some((next, at));
                }
                if next & !ID != MATCHED || !goes_on {
                    break;
                }
            }
        }
        if let Some((state, after)) = matched {
            *end = Some(after - F::UNIT);
            self.cache.keep(state, after);
        }
        (state, at)
    }

    /// The state and the position after the character at `at`, or after the haystack's end.
    #[inline]
    fn advance(&mut self, state: u32, at: usize) -> Result<(u32, usize), Stop> {
        let (class, after) = self.alphabet.at(self.program, self.query.haystack, at);
        let reusable = self.is_reusable(state, class, at);
        self.pay(1)?;
        Ok((
            self.transition(state, class, reusable, |this, state| this.step(state, at, class))?,
            after,
        ))
    }

    /// The state whose threads are known to fail just after the first start's character, or 0.
    fn doomed_ahead(&mut self) -> Result<u32, Stop> {
        let (mut state, mut at) = self.cache.kept();
        self.cache.keep(0, 0);
        let Query { haystack, from, at: start, .. } = *self.query;
        if start >= haystack.len() {
            return Ok(0);
        }
        // These threads are the last search's, for which `\G` is long past.
        self.query.from = UNSET;
        while state != 0 && at <= start && self.cache.key(state & ID).len() > KEY_HEADER {
            (state, at) = self.advance(state, at)?;
        }
        self.query.from = from;
        let is_next = at == self.alphabet.at(self.program, haystack, start).1;
        Ok(if is_next { state } else { 0 })
    }

    fn stop_column(&self) -> usize {
        self.alphabet.classes.count + 1
    }

    /// The state in which a search begins at `at`, with the threads of `doomed`.
    #[inline]
    fn first_state(&mut self, doomed: u32, at: usize) -> Result<u32, Stop> {
        let side = match self.is_special(at) {
            true => self.alphabet.unknown_side(),
            false => {
                self.alphabet.side(self.alphabet.before(self.program, self.query.haystack, at).0)
            }
        };
        let source = if doomed == 0 { self.cache.root(false) } else { doomed };
        self.transition(source, self.stop_column() + 1 + side as usize, true, |this, source| {
            let Scratch { key, mut draft, .. } = this.cache.scratch(source);
            key[KEY_HEADER..].iter().for_each(|&thread| draft.push(thread));
            let doomed = draft.threads();
            draft.finish(
                side | Header::STARTING | if doomed == 0 { IDLE } else { Header::AHEAD },
                doomed,
            );
        })
    }

    fn stop_starting(&mut self, state: u32) {
        let Scratch { key, mut draft, .. } = self.cache.scratch(state);
        key[KEY_HEADER..].iter().for_each(|&thread| draft.push(thread));
        draft.finish(key[0] & !(Header::STARTING | IDLE), key[1] as usize);
    }

    /// Drafts what the threads of `state` become over the character at `at`.
    #[inline(never)]
    fn step(&mut self, state: u32, at: usize, class: usize) {
        let (program, query) = (self.program, &*self.query);
        let scratch = self.cache.scratch(state);
        let (header, character) =
            (Header(scratch.key[0]), program.character_at(query.haystack, at));
        let (doomed, live) = scratch.key[KEY_HEADER..].split_at(scratch.key[1] as usize);
        let mut closure = Closure { program, query, at, character, scratch, steps: 0 };
        for &thread in doomed {
            if header.has(Header::AHEAD) {
                closure.survive(thread);
            } else {
                let matched = closure.follow(thread, false);
                debug_assert!(!matched, "a doomed thread has matched");
            }
        }
        let doomed = closure.scratch.draft.threads();
        let starts = header.has(Header::STARTING);
        let matched = live.iter().any(|&thread| closure.follow(thread, false))
            || starts && program.may_start(query, at) && closure.follow(program.start, true);
        let Closure { scratch: Scratch { mut draft, .. }, steps, .. } = closure;
        let flags = match (starts && !matched, draft.threads()) {
            (true, 0) => Header::STARTING | IDLE,
            (true, _) => Header::STARTING,
            (false, threads) if threads == doomed => DEAD,
            (false, _) => 0,
        };
        draft.finish(self.alphabet.side(class) | flags | if matched { MATCHED } else { 0 }, doomed);
        self.query.steps += steps;
    }
}

struct Closure<'a> {
    program: &'a Program<'a>,
    query: &'a Query<'a>,
    at: usize,
    character: Option<(u32, usize)>,
    /// Its sets are the states that have been visited, and those that have survived.
    scratch: Scratch<'a>,
    steps: u64,
}

impl Closure<'_> {
    /// Follows one thread through all that consumes nothing, and says whether it has matched.
    fn follow(&mut self, mut id: u32, is_new: bool) -> bool {
        let Self { program, query, at, .. } = *self;
        let mut depth = 0;
        loop {
            while self.scratch.sets[0].insert(id) {
                let state = program.state(id);
                (id, self.steps) = (state.next, self.steps + 1);
                match state.op {
                    op::CHAR | op::SET | op::BYTE => {
                        if program.consumes(state, self.character, query, at) {
                            self.survive(id);
                        }
                        break;
                    }
                    op::SPLIT => {
                        self.scratch.stack[depth] = state.arg;
                        depth += 1;
                    }
                    op::SAVE | op::MARK => {}
                    op::MATCH if counts(query, state, is_new, at) => return true,
                    _ if program.holds(state, query, at) => {}
                    _ => break,
                }
            }
            let Some(last) = depth.checked_sub(1) else { return false };
            (id, depth) = (self.scratch.stack[last], last);
        }
    }

    fn survive(&mut self, id: u32) {
        if self.scratch.sets[1].insert(id) {
            self.scratch.draft.push(id);
        }
    }
}
