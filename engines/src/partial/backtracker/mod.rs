//! The watcher of any pattern: it backtracks as PCRE does, and stops at the first test that needs
//! text which has not come.
//!
//! It keeps nothing of an attempt, so each call makes the waiting one again. If it runs out of
//! steps or stack, it calls the attempt undecided, which is late but never wrong.

mod attempt;
mod frames;

use core::marker::PhantomData;

use ctpcre_formats::outline::register::{FIRST_GROUP, KEEP, MARK};

use self::attempt::{Attempt, Ending};
use super::outline::{Outline, Program, Traits};
use super::watcher::{Verdict, Watcher};
use super::window::{Window, whole_characters};
use crate::engine::bytes::size;
use crate::engine::forms::{Bytes, Form};
use crate::engine::protocol::{Flags, Outcome, Stop, UNSET};

/// The steps of one call: this many, and as many for each byte of the window and word of the code
/// as trying every pattern at every start a few times takes.
const BASE_STEPS: u64 = if cfg!(target_os = "none") { 1 << 16 } else { 1 << 22 };
const STEPS_PER_BYTE_AND_WORD: usize = 16;
/// The starts that each pattern of a set tries before the next has its turn. It doubles.
const FIRST_ROUND: usize = 16;

/// A watcher with `REGISTERS` registers, which links Unicode's tables only if `UNICODE`.
#[derive(Debug)]
pub struct Backtracker<F, const REGISTERS: usize, const UNICODE: bool> {
    /// After it has given up, the text that there must be before it tries again.
    retry_at: usize,
    form: PhantomData<fn() -> F>,
}

impl<F, const REGISTERS: usize, const UNICODE: bool> Clone for Backtracker<F, REGISTERS, UNICODE> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

/// The first attempt of one program that does not fail.
enum Reached {
    Match {
        tried: usize,
        /// Where `\K` has moved the start to.
        kept: usize,
        end: usize,
    },
    Undecided(usize),
    GaveUp(usize, Stop),
    /// None, up to the start at which it was told to stop.
    Limit,
    Never,
}

fn steps(outline: &Outline<'_>, window: &Window<'_>, from: usize) -> usize {
    let per_byte = (outline.code.len() / 4).saturating_mul(STEPS_PER_BYTE_AND_WORD);
    per_byte
        .saturating_mul(window.bytes.len().saturating_sub(from))
        .saturating_add(size(BASE_STEPS))
}

/// Tries the starts of `program` from `start` to `last`.
fn try_starts<F: Form, const UNICODE: bool>(
    attempt: &mut Attempt<'_>,
    (outline, program): (&Outline<'_>, &Program<'_>),
    window: &Window<'_>,
    (mut start, last): (usize, usize),
) -> Reached {
    let (len, is_anchored) = (window.bytes.len(), window.is_anchored(program));
    loop {
        if !is_anchored {
            start = outline.skip_idle(window.bytes, start);
        }
        if start > last {
            return Reached::Limit;
        }
        let ending = match window.is_start::<F>(program, start) {
            Some(true) => attempt.run::<F, UNICODE>(program, window, start),
            Some(false) => Ending::Failed { next: 0 },
            None => Ending::Undecided,
        };
        let next = match ending {
            Ending::Match(end) => {
                return Reached::Match { tried: start, kept: attempt.register(KEEP), end };
            }
            Ending::Undecided => return Reached::Undecided(start),
            Ending::GaveUp(stop) => return Reached::GaveUp(start, stop),
            Ending::Failed { next } if next == UNSET || is_anchored => return Reached::Never,
            Ending::Failed { next } => next.max(start + F::UNIT),
        };
        if program.traits.has(Traits::FIRSTLINE) {
            for at in (start..next).step_by(F::UNIT) {
                match window.is_newline::<F>(program, at) {
                    Some(false) => {}
                    Some(true) => return Reached::Never,
                    None => return Reached::Undecided(start),
                }
            }
        }
        if next > len {
            return if window.is_last { Reached::Never } else { Reached::Undecided(start) };
        }
        start = next;
    }
}

impl<F: Form, const REGISTERS: usize, const UNICODE: bool> Backtracker<F, REGISTERS, UNICODE> {
    /// The verdict on the starts up to `last`, unless every attempt there fails.
    fn round(
        &mut self,
        attempt: &mut Attempt<'_>,
        (outline, window): (&Outline<'_>, &Window<'_>),
        (from, last): (usize, usize),
    ) -> Option<Verdict> {
        let first = Program::first(outline);
        // After `\K`, a later attempt of another pattern can still have the earlier match.
        let competes_to_kept = outline.traits.has(Traits::KEEPS) && first.next().is_some();
        let (mut verdict, mut beyond) = (Some(Verdict::Never), last.saturating_add(1));
        // A match that may yet be beaten must be found again.
        let mut contender = UNSET;
        for program in core::iter::successors(Some(first), Program::next) {
            let Some(last) = beyond.checked_sub(1).filter(|&last| last >= from) else { break };
            let try_starts = match F::IS_UTF8 && program.traits.has(Traits::BYTES) {
                true => try_starts::<Bytes, UNICODE>,
                false => try_starts::<F, UNICODE>,
            };
            let reached = try_starts(attempt, (outline, &program), window, (from, last));
            if let Reached::Match { tried, .. } = reached {
                contender = contender.min(tried);
            }
            (verdict, beyond) = match reached {
                Reached::Match { kept, .. } if competes_to_kept && kept < beyond => {
                    (Some(Verdict::Decided(from)), kept + 1)
                }
                Reached::Match { tried, .. } if !competes_to_kept => {
                    (Some(Verdict::Decided(tried)), tried)
                }
                Reached::Undecided(start) => (Some(Verdict::Waiting(start)), start),
                Reached::GaveUp(start, _) => {
                    self.retry_at = 2 * (window.bytes.len() - start);
                    (Some(Verdict::Waiting(start)), start)
                }
                Reached::Never => continue,
                Reached::Limit | Reached::Match { .. } => {
                    (verdict.filter(|&it| it != Verdict::Never), beyond)
                }
            };
        }
        verdict.map(|verdict| match verdict {
            Verdict::Waiting(start) => Verdict::Waiting(start.min(contender)),
            verdict => verdict,
        })
    }
}

impl<F: Form, const REGISTERS: usize, const UNICODE: bool> Watcher
    for Backtracker<F, REGISTERS, UNICODE>
{
    type Form = F;
    const NEW: Self = Self { retry_at: 0, form: PhantomData };

    #[inline]
    fn reset(&mut self) {
        self.retry_at = 0;
    }

    #[inline(never)]
    fn watch(&mut self, outline: &Outline<'_>, window: &Window<'_>, from: usize) -> Verdict {
        if window.bytes.len() - from < self.retry_at {
            return Verdict::Waiting(from);
        }
        self.retry_at = 0;
        let registers = &mut [UNSET; REGISTERS];
        let attempt = &mut Attempt::new(registers, steps(outline, window, from));
        let mut starts = Program::first(outline).next().map_or(UNSET, |_| FIRST_ROUND);
        loop {
            match self.round(attempt, (outline, window), (from, from.saturating_add(starts))) {
                Some(Verdict::Decided(_)) if outline.traits.has(Traits::STAYS) => {
                    return Verdict::Decided(from);
                }
                Some(Verdict::Waiting(_)) if outline.traits.has(Traits::STAYS) => {
                    return Verdict::Waiting(from);
                }
                Some(verdict) => return verdict,
                None => starts = starts.saturating_mul(2),
            }
        }
    }

    fn search(
        outline: &Outline<'_>,
        window: &Window<'_>,
        from: usize,
        slots: &mut [usize],
    ) -> Outcome {
        let (program, mut registers) = (Program::first(outline), [UNSET; REGISTERS]);
        let mut attempt = Attempt::new(&mut registers, steps(outline, window, from));
        let span = match try_starts::<F, UNICODE>(
            &mut attempt,
            (outline, &program),
            window,
            (from, UNSET),
        ) {
            Reached::Match { kept, end, .. } => [kept, end],
            Reached::GaveUp(_, stop) => return Err(stop),
            _ => return Ok(false),
        };
        let (groups, mark) = slots.as_chunks_mut::<2>();
        let group = |index: usize| [0, 1].map(|side| attempt.register(FIRST_GROUP + index + side));
        let values = [span].into_iter().chain((0..).step_by(2).map(group));
        groups.iter_mut().zip(values).for_each(|(slots, value)| *slots = value);
        mark.fill(attempt.register(MARK));
        Ok(true)
    }

    fn registers() -> impl AsMut<[usize]> {
        [UNSET; REGISTERS]
    }
}

/// Whether a search of the beginning of a text passes a mark. If so, `mark` is the last.
pub fn last_mark<W: Watcher>(
    outline: &Outline<'_>,
    (bytes, from, flags): (&[u8], usize, Flags),
    mark: &mut usize,
) -> Outcome {
    let bytes = bytes.get(..whole_characters::<W::Form>(bytes)).unwrap_or(bytes);
    let window = &Window { bytes, is_last: false, flags, first: from };
    let (program, mut registers) = (Program::first(outline), W::registers());
    let attempt = &mut Attempt::new(registers.as_mut(), steps(outline, window, from));
    match try_starts::<W::Form, true>(attempt, (outline, &program), window, (from, UNSET)) {
        Reached::GaveUp(_, stop) => Err(stop),
        _ => Ok(attempt.last_mark.map(|last| *mark = last).is_some()),
    }
}
