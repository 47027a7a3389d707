//! Asking one rule: at a hit of its needle, or over the whole haystack.

use ctpcre_formats::set::records::{Dependence, NONE, Needle, Rule};

use super::backtracker::{Backtracker, FAILED, GAVE_UP, bound, mode};
use super::tables::{Rules, Search};
use crate::automata::generated::{Query, SafetyNet};
use crate::engine::bytes::size;
use crate::engine::protocol::{Flags, Outcome, Stop, UNSET};

/// The fuel of a program whose fallback cannot run: about what one start may take in code.
const LAST_FUEL: usize = size(if cfg!(target_os = "none") { 10_000_000 } else { 1 << 28 });

/// The backtracker has run out of fuel or of depth.
pub(super) struct GaveUp;

/// Whether a run matched.
#[inline(always)]
fn matched(end: usize) -> Result<bool, GaveUp> {
    if end == GAVE_UP { Err(GaveUp) } else { Ok(end != FAILED) }
}

impl<'a, 'h> Search<'a, 'h> {
    #[inline(always)]
    fn backtracker<'s>(
        &'s mut self,
        rule: Rule<'_>,
        slots: &'s mut [usize],
    ) -> Backtracker<'s, 'a, 'h> {
        let steps = self.rules.steps.get(rule.base() as usize..).unwrap_or(&[]);
        Backtracker { search: self, steps, slots }
    }

    /// Whether the rule matches on both sides of a hit, as far as the needle has programs for.
    #[inline(always)]
    pub fn surrounds(
        &mut self,
        rule: Rule<'_>,
        needle: Needle<'_>,
        hit: usize,
    ) -> Result<bool, GaveUp> {
        let pivot = hit.checked_sub(needle.offset().into()).filter(|&pivot| pivot >= self.from);
        let Some(pivot) = pivot.filter(|_| !rule.is_at_start() || hit <= bound(rule.most_gap()))
        else {
            return Ok(false);
        };
        let mut backtracker = self.backtracker(rule, &mut []);
        let (forward, backward) = (needle.forward(), needle.backward());
        let mut holds = |back: bool| match back {
            false if forward != NONE => {
                matched(backtracker.run::<{ mode::PROBE }>(forward, pivot, 0))
            }
            true if backward != NONE => {
                matched(backtracker.run::<{ mode::PROBE_BACK }>(backward, pivot, 0))
            }
            _ => Ok(true),
        };
        let back = needle.looks_back_first() != 0;
        Ok(holds(back)? && holds(!back)?)
    }

    /// The first start of any match whose needle lies at `hit` or later.
    #[inline]
    pub fn earliest_start(&mut self, rule: Rule<'_>, hit: usize) -> usize {
        if rule.is_at_start() {
            return self.from;
        }
        let most = bound(rule.most_gap()).min(hit.saturating_sub(self.from));
        if rule.least_gap() == rule.most_gap() {
            return hit - most;
        }
        self.scan_bytes(rule.gap_bytes(), hit, most, true).0
    }

    /// The first match of a program that starts in `at..=last`, in as many slots as are given.
    #[inline(never)]
    pub fn attempts<const DATA: bool>(
        &mut self,
        rule: Rule<'_>,
        (mut at, last): (usize, usize),
        slots: &mut [usize],
    ) -> Result<bool, GaveUp> {
        let last = if rule.is_at_start() { 0 } else { last };
        // A program never matches the empty string.
        let end = last.saturating_add(1).min(self.haystack.len());
        let probes = slots.is_empty() && !self.flags.has(Flags::TO_END);
        while at < end {
            at = self.scan_bytes(rule.non_starts(), at, end - at, false).0;
            if at == end {
                break;
            }
            let mut backtracker = self.backtracker(rule, slots);
            let stop = if probes {
                backtracker.run::<{ mode::PROBE }>(rule.probe(), at, 0)
            } else {
                backtracker.run::<{ mode::MATCH }>(rule.entry(), at, 0)
            };
            if matched(stop)? {
                slots.iter_mut().zip([at, stop]).for_each(|(slot, value)| *slot = value);
                return Ok(true);
            }
            if slots.len() > 2 {
                slots.fill(UNSET);
            }
            at += 1;
        }
        Ok(false)
    }

    /// The rule's first match from `at` on, by whatever engine it takes. No match starts between
    /// the search's own start and `at`, and the rule must ignore the past if they differ.
    #[inline]
    pub fn ask<const DATA: bool>(
        &mut self,
        rule: Rule<'_>,
        at: usize,
        slots: &mut [usize],
    ) -> Outcome {
        if !DATA || rule.is_code() {
            let dropped = if at == self.from { 0 } else { Flags::NOT_EMPTY_AT_START.0 };
            let flags = Flags(self.flags.0 & !dropped);
            return (self.rules.code)(rule.engine(), self.haystack, at, flags, slots);
        }
        let last = if self.is_anchored() { at } else { usize::MAX };
        match self.attempts::<DATA>(rule, (at, last), slots) {
            Ok(found) => Ok(found),
            Err(GaveUp) => self.hand_over::<DATA>(rule, at, slots),
        }
    }

    /// As [`ask`](Self::ask), for a match that starts at `at`.
    #[inline]
    pub fn ask_at<const DATA: bool>(
        &mut self,
        rule: Rule<'_>,
        at: usize,
        slots: &mut [usize],
    ) -> Outcome {
        let flags = self.flags;
        self.flags = flags.with(Flags::ANCHORED);
        let outcome = self.ask::<DATA>(rule, at, slots);
        self.flags = flags;
        outcome
    }

    /// As [`ask`](Self::ask), for a program that has proved costly.
    #[cold]
    #[inline(never)]
    pub fn hand_over<const DATA: bool>(
        &mut self,
        rule: Rule<'_>,
        at: usize,
        slots: &mut [usize],
    ) -> Outcome {
        let mut outcome = Err(Stop::Memory);
        if let Some((fallback, engine)) = self.rules.fallbacks.get(rule.engine()) {
            let mut span = [UNSET; 2];
            let slots = if slots.is_empty() { &mut span } else { &mut *slots };
            slots.fill(UNSET);
            let mut query = Query::new(self.haystack, self.from, at, self.flags);
            outcome = fallback.search(engine, &mut query, slots, &mut { SafetyNet::NEW }, &mut []);
        }
        if outcome == Err(Stop::Memory) {
            self.refuel();
            self.fuel = self.fuel.saturating_add_unsigned(LAST_FUEL);
            slots.fill(UNSET);
            let last = if self.is_anchored() { at } else { usize::MAX };
            let found = self.attempts::<DATA>(rule, (at, last), slots);
            outcome = found.or(Err(if self.fuel < 0 { Stop::Steps } else { Stop::Memory }));
        }
        self.refuel();
        outcome
    }
}

impl Rules<'_> {
    /// Searches for one rule alone, which has no match that starts in `from..at`.
    #[inline(never)]
    pub fn search_rule<const DATA: bool>(
        &self,
        index: usize,
        (haystack, from, flags): (&[u8], usize, Flags),
        at: usize,
        slots: &mut [usize],
    ) -> Outcome {
        let (rule, mut search) = (self.rule(index), Search::new(self, haystack, from, flags));
        search.refuel();
        let at = if rule.dependence() == Dependence::None { at } else { from };
        search.ask::<DATA>(rule, at, slots)
    }
}
