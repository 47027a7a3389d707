//! The watcher of a regular pattern: every path at once, in order of priority.
//!
//! A thread is a place in the program and the start of its attempt. Two threads at one place have
//! the same future, so only the better is kept. One that reaches the end of the program ends all
//! worse ones, and its match is decided once the better ones have died. For `ab+c|a` on `abb`, a
//! match is noted after `a`, while a better thread still reads `b`s.
//!
//! The threads are kept between calls, so text is read once however it is cut. A step that needs
//! text which has not come is taken on a copy.
//!
//! The next search begins where the match ended, which may be far back. The threads that outlived
//! the match there are known to die, so they stay on as *doomed* threads, and any new thread that
//! meets one is dropped at once. Otherwise `.*x|a` would read a line of `a`s again for each `a`.

use core::marker::PhantomData;

use ctpcre_formats::outline::Op;

use super::outline::{Outline, Program, Traits};
use super::watcher::{Verdict, Watcher};
use super::window::Window;
use crate::engine::forms::Form;
use crate::engine::protocol::UNSET;
use crate::kernels::scans::SMALL;

/// The start of a thread that cannot match.
const DOOMED: usize = UNSET;
/// The place of a thread whose test needs text that has not come.
const STALLED: u16 = u16::MAX;

#[derive(Clone, Debug)]
struct List<const N: usize> {
    len: usize,
    places: [u16; N],
    starts: [usize; N],
}

impl<const N: usize> List<N> {
    const EMPTY: Self = Self { len: 0, places: [0; N], starts: [0; N] };

    /// Adds a thread, and says whether it overwrites the same.
    #[inline]
    fn push(&mut self, place: u16, start: usize) -> bool {
        debug_assert!(self.len < N, "the compiler counts the threads");
        if self.len >= N {
            return false;
        }
        let is_same = (self.places[self.len], self.starts[self.len]) == (place, start);
        (self.places[self.len], self.starts[self.len]) = (place, start);
        self.len += 1;
        is_same
    }

    #[inline]
    fn iter(&self) -> impl Iterator<Item = (u16, usize)> {
        self.places.iter().copied().zip(self.starts.iter().copied()).take(self.len)
    }

    /// The start of the best thread that can match, which is the earliest.
    #[inline]
    fn earliest(&self) -> Option<usize> {
        self.iter().map(|thread| thread.1).find(|&start| start != DOOMED)
    }
}

/// A search, as far as it has got. There are at most `THREADS` threads, and `STEPS` bounds both
/// the program's length and the choices that are open while threads advance without consuming.
#[derive(Debug)]
pub struct Threads<F, const THREADS: usize, const STEPS: usize> {
    /// What the next call's `from` was called when the positions here were written.
    origin: usize,
    at: usize,
    threads: List<THREADS>,
    /// Whether further attempts are begun.
    is_closed: bool,
    /// The start and the end of the best match so far.
    best: Option<(usize, usize)>,
    /// The places of the threads that were better than it, at its end.
    rivals: ([u16; THREADS], usize),
    form: PhantomData<fn() -> F>,
}

impl<F, const THREADS: usize, const STEPS: usize> Clone for Threads<F, THREADS, STEPS> {
    fn clone(&self) -> Self {
        Self { threads: self.threads.clone(), ..*self }
    }
}

/// What becomes of the threads at one position before they consume.
struct Closure<const THREADS: usize, const STEPS: usize> {
    /// Those that can consume, or are stalled.
    ready: List<THREADS>,
    is_stalled: bool,
    tested: Tested,
    /// The start of the attempt that matches here.
    matched: Option<usize>,
    /// For each place, a bit for each context in which it has been passed.
    seen: [u32; STEPS],
    choices: [(u16, u8); STEPS],
}

/// Which threads have met a test of the position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tested {
    None,
    /// Only the one that starts there.
    New,
    Old,
}

/// A context is twice the number of enclosing iterations that are empty so far, plus this if
/// nothing has been consumed since a `\K`.
const KEPT: u8 = 1;
const ITERATION: u8 = 2;

impl<const THREADS: usize, const STEPS: usize> Closure<THREADS, STEPS> {
    fn stall(&mut self, start: usize) {
        if start != DOOMED && !core::mem::replace(&mut self.is_stalled, true) {
            self.ready.push(STALLED, start);
        }
    }

    /// Follows a thread as far as it goes without consuming, unless a better one has matched.
    fn add<F: Form>(
        &mut self,
        (program, window): (&Program<'_>, &Window<'_>),
        (place, start): (u16, usize),
        at: usize,
    ) {
        let (mut next, mut open) = (Some((usize::from(place), 0)), 0);
        while self.matched.is_none() {
            let (place, context) = match next.take() {
                Some(next) => next,
                None if open == 0 => return,
                None => {
                    open -= 1;
                    (self.choices[open].0.into(), self.choices[open].1)
                }
            };
            let instruction @ (op, target) = program.instruction(place);
            let bit = if matches!(op, Op::Char | Op::Set) { 1 } else { 1 << (context & 31) };
            match self.seen.get_mut(place) {
                Some(seen) if *seen & bit == 0 => *seen |= bit,
                _ => continue,
            }
            next = Some((place + 1, context));
            match op {
                Op::Char | Op::Set => {
                    self.ready.push(place as u16, start);
                    next = None;
                }
                Op::Split | Op::SplitLazily => {
                    let (first, second) =
                        if op == Op::Split { (place + 1, target) } else { (target, place + 1) };
                    debug_assert!(open < STEPS, "the compiler counts the choices");
                    if let Some(choice) = self.choices.get_mut(open) {
                        (*choice, open) = ((second as u16, context), open + 1);
                    }
                    next = Some((first, context));
                }
                Op::Jump => next = Some((target, context)),
                Op::Enter => next = Some((place + 1, context.saturating_add(ITERATION))),
                Op::Leave if context >= ITERATION => next = Some((target, context - ITERATION)),
                Op::Leave => next = Some((place + 2, context)),
                Op::Keep => next = Some((place + 1, context | KEPT)),
                Op::Name => {}
                Op::Match => {
                    let is_empty = start == at || context & KEPT != 0;
                    let counts = start != DOOMED && (!is_empty || window.takes_empty(program, at));
                    self.tested =
                        self.tested.max(if is_empty { Tested::Old } else { Tested::None });
                    (self.matched, next) = (counts.then_some(start), None);
                }
                _ => {
                    self.tested =
                        self.tested.max(if start == at { Tested::New } else { Tested::Old });
                    let holds = window.holds::<F>(program, instruction, at);
                    if holds.is_none() {
                        self.stall(start);
                    }
                    next = next.filter(|_| holds == Some(true));
                }
            }
        }
    }
}

impl<F: Form, const THREADS: usize, const STEPS: usize> Threads<F, THREADS, STEPS> {
    /// Moves every position, as the window has lost its beginning.
    fn rebase(&mut self, from: usize) {
        let shift = from.wrapping_sub(core::mem::replace(&mut self.origin, from));
        self.at = self.at.wrapping_add(shift);
        self.best = self.best.map(|it| (it.0.wrapping_add(shift), it.1.wrapping_add(shift)));
        for start in self.threads.starts.iter_mut().take(self.threads.len) {
            *start = if *start == DOOMED { DOOMED } else { start.wrapping_add(shift) };
        }
    }

    /// Reads to the end of the window, or until there is a verdict. Unless `is_trial`, it stops
    /// short at a step that more text could change.
    fn run(
        &mut self,
        (outline, window): (&Outline<'_>, &Window<'_>),
        closure: &mut Closure<THREADS, STEPS>,
        is_trial: bool,
    ) -> Option<Verdict> {
        let program = &Program::first(outline);
        loop {
            if self.threads.len == 0 && !self.is_closed && !window.is_anchored(program) {
                self.at = outline.skip_idle(window.bytes, self.at);
            }
            let (at, is_end) = (self.at, self.at >= window.bytes.len());
            if is_end && !is_trial {
                return None;
            }
            let closes = self.close(program, window, closure);
            if closure.is_stalled && !is_trial {
                return None;
            }
            let was_closed = self.is_closed;
            self.is_closed |= closes;
            if let Some(start) = closure.matched {
                (self.best, self.is_closed) = (Some((start, at)), true);
                self.rivals.1 = closure.ready.len;
                self.rivals.0.iter_mut().zip(closure.ready.iter()).for_each(|(a, b)| *a = b.0);
            }
            let character = F::decode(window.bytes, at);
            let (before, mut is_same) = (core::mem::take(&mut self.threads.len), true);
            for (place, start) in closure.ready.iter() {
                if is_end || place == STALLED {
                    self.threads.push(place, start);
                } else if character
                    .is_some_and(|it| program.takes(program.instruction(place.into()), it.0))
                {
                    is_same &= self.threads.push(place + 1, start);
                }
            }
            is_same &= before == self.threads.len && was_closed == self.is_closed;
            match (self.threads.earliest(), self.best) {
                (Some(start), _) if is_end => return Some(Verdict::Waiting(start)),
                (None, Some((start, _))) => return Some(Verdict::Decided(start)),
                (None, None) if self.is_closed => return Some(Verdict::Never),
                (None, None) if is_end => return Some(Verdict::Waiting(at)),
                _ if !SMALL && is_same && !is_trial && closure.tested < Tested::Old => {
                    self.at = self.last_alike((outline, program), window, closure);
                }
                _ => self.at = character.map_or(at + F::UNIT, |found| found.1),
            }
        }
    }

    /// After a step that has changed nothing, where to take the next: at the last of the characters
    /// that every thread treats alike, since those before it would change nothing either.
    fn last_alike(
        &self,
        (outline, program): (&Outline<'_>, &Program<'_>),
        window: &Window<'_>,
        closure: &Closure<THREADS, STEPS>,
    ) -> usize {
        let Some((first, mut at)) = F::decode(window.bytes, self.at) else {
            return self.at + F::UNIT;
        };
        let ready = || closure.ready.iter().map(|it| program.instruction(it.0.into()));
        let alike = ready().fold(!0, |alike, instruction| {
            let taken = program.ascii_taken(instruction);
            alike & if program.takes(instruction, first) { taken } else { !taken }
        });
        let by_position = Traits(Traits::SKIPS_CRLF.0 | Traits::FIRSTLINE.0);
        let may_start_otherwise =
            !self.is_closed && (closure.tested == Tested::New || program.traits.has(by_position));
        let mut last = at;
        while let Some((character, end)) = F::decode(window.bytes, at) {
            let is_alike = match character {
                ..0x80 => alike >> character & 1 != 0,
                _ => ready().all(|it| program.takes(it, character) == program.takes(it, first)),
            };
            if !is_alike || may_start_otherwise && !outline.is_idle(window.bytes[at]) {
                break;
            }
            (last, at) = (at, end);
        }
        last
    }

    /// Fills `closure` for the position. Returns whether its start is the last.
    fn close(
        &self,
        program: &Program<'_>,
        window: &Window<'_>,
        closure: &mut Closure<THREADS, STEPS>,
    ) -> bool {
        (closure.ready.len, closure.is_stalled, closure.matched) = (0, false, None);
        closure.tested = Tested::None;
        closure.seen.fill(0);
        for (place, start) in self.threads.iter() {
            match place {
                STALLED if closure.matched.is_none() => closure.stall(start),
                _ => closure.add::<F>((program, window), (place, start), self.at),
            }
        }
        if self.is_closed || closure.matched.is_some() {
            return true;
        }
        let at = self.at;
        match window.is_start::<F>(program, at) {
            Some(true) => closure.add::<F>((program, window), (program.entry as u16, at), at),
            Some(false) => {}
            None => closure.stall(at),
        }
        if window.is_anchored(program) || !program.traits.has(Traits::FIRSTLINE) {
            return window.is_anchored(program);
        }
        window.is_newline::<F>(program, at).unwrap_or_else(|| {
            if closure.matched.is_none() {
                closure.stall(at);
            }
            false
        })
    }

    /// Prepares for the search that follows the match of `decided`.
    fn follow(&mut self, decided: Option<(usize, usize)>, rivals: ([u16; THREADS], usize)) {
        self.reset();
        self.origin = decided.map_or(0, |span| span.1);
        self.at = self.origin;
        for &place in rivals.0.iter().take(rivals.1) {
            self.threads.push(place, DOOMED);
        }
    }

    /// Drops the attempts before `start`, which a trial has seen fail.
    fn wait_at(&mut self, start: usize) {
        if self.at < start {
            self.reset();
            self.at = start;
        }
        let len = core::mem::take(&mut self.threads.len);
        for index in 0..len.min(THREADS) {
            if self.threads.starts[index] >= start {
                self.threads.push(self.threads.places[index], self.threads.starts[index]);
            }
        }
        self.origin = start;
    }
}

impl<F: Form, const THREADS: usize, const STEPS: usize> Watcher for Threads<F, THREADS, STEPS> {
    type Form = F;
    const NEW: Self = Self {
        origin: 0,
        at: 0,
        threads: List::EMPTY,
        is_closed: false,
        best: None,
        rivals: ([0; THREADS], 0),
        form: PhantomData,
    };

    #[inline]
    fn reset(&mut self) {
        (self.origin, self.at, self.threads.len) = (0, 0, 0);
        (self.is_closed, self.best) = (false, None);
    }

    #[inline(never)]
    fn watch(&mut self, outline: &Outline<'_>, window: &Window<'_>, from: usize) -> Verdict {
        self.rebase(from);
        if self.at > window.bytes.len() {
            return Verdict::Waiting(from);
        }
        let closure = &mut Closure {
            ready: List::EMPTY,
            is_stalled: false,
            tested: Tested::None,
            matched: None,
            seen: [0; STEPS],
            choices: [(0, 0); STEPS],
        };
        if let Some(verdict) = self.run((outline, window), closure, false) {
            self.follow(self.best, self.rivals);
            return verdict;
        }
        let mut trial = self.clone();
        let verdict = trial.run((outline, window), closure, true).unwrap_or(Verdict::Waiting(from));
        match verdict {
            Verdict::Waiting(start) => self.wait_at(start),
            _ => self.follow(trial.best, trial.rivals),
        }
        verdict
    }
}
