//! The leftmost match of any rule, and among those the one with the lowest index.
//!
//! The needles, each loner and the automaton offer a match, and the best is taken. An iteration
//! remembers the offers that lost, so that none is looked for again until a match has passed it.
//!
//! The first hit that leads to a match need not give the leftmost: in `zabb`, `.bb` starts before
//! `b` but has its needle no earlier. So the sweep goes on for as far as a needle can lie from
//! its start. For most rules that is a few bytes. The others are in tiers, and a tier remembers up
//! to where it has nothing to add, so that a long line is not swept again for each match in it.

use core::fmt::Debug;

use ctpcre_formats::set::records::{Dependence, NONE, Needle, Rule};
use ctpcre_formats::set::{SHARED_PLACES, TIERS};

use super::backtracker::bound;
use super::rule::GaveUp;
use super::sieve::sweep;
use super::survey::{has_bit, set_bit};
use super::tables::{Rules, Search};
use crate::engine::protocol::{Flags, Outcome, Stop, UNSET};
use crate::engine::utf8::is_inside_char;

/// A match of a rule. The lesser of two is preferred.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Found {
    /// Where it starts.
    pub start: usize,
    /// Its rule.
    pub rule: u16,
    /// Where it ends.
    pub end: usize,
}

impl Found {
    /// There is no match.
    const NONE: Self = Self { start: UNSET, rule: 0, end: UNSET };
    /// Nothing has been looked for.
    const UNKNOWN: Self = Self { start: 0, rule: u16::MAX, end: 0 };

    #[inline(always)]
    fn keep_better(&mut self, other: Self) {
        if (other.start, other.rule) < (self.start, self.rule) {
            *self = other;
        }
    }
}

/// What an iteration has learnt, with `PLACES` for rules' next matches and `BYTES` of bits.
#[derive(Clone, Debug)]
pub struct Remembered<const PLACES: usize, const BYTES: usize> {
    shared: Shared,
    next: [Found; PLACES],
    spent: [u8; BYTES],
}

#[derive(Clone, Debug)]
struct Shared {
    by_needles: Found,
    /// For each tier: no match starts before this unless its needle is near.
    floors: [usize; TIERS],
    /// `None` before the first search.
    fuel: Option<isize>,
    /// Whether the automaton has proved costly, so that its rules are asked one by one.
    scattered: bool,
}

/// A [`Remembered`] of any size.
pub struct Progress<'p> {
    shared: &'p mut Shared,
    next: &'p mut [Found],
    /// A bit for each program that has no match left.
    spent: &'p mut [u8],
}

/// A [`Remembered`].
pub trait SetState: Clone + Debug + Send + Sync + 'static {
    /// Before the first search.
    const NEW: Self;

    /// Its parts.
    fn progress(&mut self) -> Progress<'_>;
}

impl<const PLACES: usize, const BYTES: usize> SetState for Remembered<PLACES, BYTES> {
    const NEW: Self = Self {
        shared: Shared {
            by_needles: Found::UNKNOWN,
            floors: [0; TIERS],
            fuel: None,
            scattered: false,
        },
        next: [Found::UNKNOWN; PLACES],
        spent: [0; BYTES],
    };

    #[inline(always)]
    fn progress(&mut self) -> Progress<'_> {
        Progress { shared: &mut self.shared, next: &mut self.next, spent: &mut self.spent }
    }
}

impl Rules<'_> {
    /// The next match of an iteration. The conditions on `progress` are those on a `SearchState`.
    #[inline(always)]
    pub fn leftmost<const DATA: bool>(
        &self,
        (haystack, from, flags): (&[u8], usize, Flags),
        progress: Progress<'_>,
    ) -> Result<Option<Found>, Stop> {
        // Where one match follows another, the automaton mostly settles the next by itself.
        if DATA
            && let Some(automaton) = &self.automaton
            && automaton.has_needles
            && automaton.other_loners == 0
            && let Shared { fuel: Some(fuel @ 0..), scattered: false, .. } = progress.shared
        {
            let verdict = automaton.attempt(haystack, from);
            *fuel = fuel.saturating_sub_unsigned(verdict.read_to - from);
            if verdict.rule != 0 && verdict.asks == 0 {
                return Ok(Some(Found { start: from, rule: verdict.rule - 1, end: verdict.end }));
            }
        }
        Race { search: Search::new(self, haystack, from, flags), progress }.run::<DATA>()
    }
}

impl Rules<'_> {
    /// Searches for an alternation whose branches are the rules, which all have its groups.
    #[inline(never)]
    pub fn search_branches<S: SetState>(
        &self,
        question: (&[u8], usize, Flags),
        slots: &mut [usize],
    ) -> Outcome {
        let Some(found) = self.leftmost::<true>(question, { S::NEW }.progress())? else {
            return Ok(false);
        };
        if slots.len() > 2 {
            return self.search_rule::<true>(found.rule.into(), question, found.start, slots);
        }
        slots.iter_mut().zip([found.start, found.end]).for_each(|(slot, value)| *slot = value);
        Ok(true)
    }
}

struct Race<'a, 'h, 'p> {
    search: Search<'a, 'h>,
    progress: Progress<'p>,
}

impl Race<'_, '_, '_> {
    #[inline(never)]
    fn run<const DATA: bool>(mut self) -> Result<Option<Found>, Stop> {
        match self.progress.shared.fuel {
            Some(fuel) => self.search.fuel = fuel,
            None => self.search.refuel(),
        }
        let best = self.best::<DATA>()?;
        self.progress.shared.fuel = Some(self.search.fuel);
        Ok((best.start != UNSET).then_some(best))
    }

    #[inline(always)]
    fn best<const DATA: bool>(&mut self) -> Result<Found, Stop> {
        let rules = self.search.rules;
        loop {
            let is_whole = DATA && !self.progress.shared.scattered;
            let automaton = rules.automaton.as_ref().filter(|_| is_whole);
            let mut best = Found::NONE;
            if DATA && !rules.sieves.is_empty() && !automaton.is_some_and(|it| it.has_needles) {
                if !self.still_holds(self.progress.shared.by_needles) {
                    self.progress.shared.by_needles = self.by_needles::<DATA>()?;
                }
                best = self.progress.shared.by_needles;
            }
            let count = automaton.map_or(usize::MAX, |it| it.other_loners.into());
            let loners = rules.loners.iter().take(count).map(|index| u16::from_le_bytes(*index));
            let mut any_recalls = false;
            for index in loners.clone() {
                match rules.rule(index.into()).dependence() {
                    Dependence::None => best.keep_better(self.next_of::<DATA>(index, false)?),
                    _ => any_recalls = true,
                }
            }
            if automaton.is_some() && !self.by_automaton::<DATA>(&mut best)? {
                self.progress.shared.scattered = true;
                self.search.refuel();
                continue;
            }
            for index in loners.take_while(|_| any_recalls) {
                let rule = rules.rule(index.into());
                if rule.dependence() != Dependence::None && self.may_start_by(rule, best.start)? {
                    best.keep_better(self.found::<DATA>(index, false)?);
                }
            }
            return Ok(best);
        }
    }

    /// Whether what an earlier search found is what this one would.
    #[inline(always)]
    fn still_holds(&self, found: Found) -> bool {
        let Search { from, flags, .. } = self.search;
        found.rule != Found::UNKNOWN.rule
            && found.start >= from
            && !flags.has(Flags::ANCHORED)
            && (found.start == UNSET || !flags.refuse_empty(from, found.start, found.end))
    }

    #[inline]
    fn found<const DATA: bool>(&mut self, index: u16, is_costly: bool) -> Result<Found, Stop> {
        let (rule, from, mut span) =
            (self.search.rules.rule(index.into()), self.search.from, [UNSET; 2]);
        let found = if DATA && is_costly {
            self.search.hand_over::<DATA>(rule, from, &mut span)?
        } else {
            self.search.ask::<DATA>(rule, from, &mut span)?
        };
        let [start, end] = if found { span } else { [UNSET; 2] };
        Ok(Found { start, rule: index, end })
    }

    #[inline(always)]
    fn place(&self, index: u16) -> usize {
        let own = usize::from(self.search.rules.rule(index.into()).place());
        let shared = usize::from(index) % SHARED_PLACES + 1;
        own.min(self.progress.next.len().wrapping_sub(if own == NONE.into() { shared } else { 1 }))
    }

    /// The rule's next match, if it is remembered.
    #[inline(always)]
    fn recall(&self, index: u16) -> Option<Found> {
        let known = self.progress.next.get(self.place(index));
        known.copied().filter(|&known| known.rule == index && self.still_holds(known))
    }

    /// The rule's next match, remembered or searched for.
    #[inline]
    fn next_of<const DATA: bool>(&mut self, index: u16, is_costly: bool) -> Result<Found, Stop> {
        if let Some(known) = self.recall(index) {
            return Ok(known);
        }
        let (found, place) = (self.found::<DATA>(index, is_costly)?, self.place(index));
        if let Some(known) = self.progress.next.get_mut(place) {
            *known = found;
        }
        if found.start == UNSET && !self.search.is_anchored() {
            set_bit(self.progress.spent, index.into());
        }
        Ok(found)
    }

    /// Whether a rule that depends on the past may have a match from `last` or before. Without
    /// this test, each search of an iteration could run to the end of the haystack.
    #[inline]
    fn may_start_by(&mut self, rule: Rule<'_>, last: usize) -> Result<bool, Stop> {
        if last == UNSET || rule.dependence() == Dependence::Full || self.search.is_anchored() {
            return Ok(true);
        }
        for at in self.search.from..=last {
            if rule.is_utf8() && is_inside_char(self.search.haystack, at) {
                continue;
            }
            if self.search.ask_at::<false>(rule, at, &mut []) != Ok(false) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Improves `best` by the automaton's rules, unless that proves costly.
    #[inline]
    fn by_automaton<const DATA: bool>(&mut self, best: &mut Found) -> Result<bool, Stop> {
        let Search { rules, haystack, from: mut start, .. } = self.search;
        let Some(automaton) = &rules.automaton else { return Ok(true) };
        let end = best.start.min(self.search.last_start()).saturating_add(1).min(haystack.len());
        while start < end {
            if self.search.fuel < 0 || self.search.flags.has(Flags::TO_END) {
                return Ok(false);
            }
            let verdict = automaton.attempt(haystack, start);
            self.search.fuel = self.search.fuel.saturating_sub_unsigned(verdict.read_to - start);
            for index in automaton.asked(verdict.asks) {
                let (rule, mut span) = (rules.rule(index.into()), [UNSET; 2]);
                let found = if rule.is_code() {
                    // Its work is not counted, so it must not be tried at start after start.
                    let next = self.next_of::<DATA>(index, false)?;
                    span = [next.start, next.end];
                    next.start == start
                } else {
                    match self.search.attempts::<DATA>(rule, (start, start), &mut span) {
                        Ok(found) => found,
                        Err(GaveUp) => return Ok(false),
                    }
                };
                if found {
                    best.keep_better(Found { start, rule: index, end: span[1] });
                    return Ok(true);
                }
            }
            if verdict.rule != 0 {
                best.keep_better(Found { start, rule: verdict.rule - 1, end: verdict.end });
                return Ok(true);
            }
            start =
                self.search.scan_bytes(automaton.non_starts, start + 1, end - start - 1, false).0;
        }
        Ok(true)
    }

    /// The best match of the rules that have needles and ignore the past.
    #[inline]
    fn by_needles<const DATA: bool>(&mut self) -> Result<Found, Stop> {
        let Search { rules, haystack, from, .. } = self.search;
        let (mut best, last) = (Found::NONE, self.search.last_start());
        self.sweep::<DATA>((from, self.search.near_horizon(last)), &mut best, true)?;
        let mut tier = 0;
        while let Some(floor) = self.progress.shared.floors.get(tier).copied()
            && let Some(gaps) = rules.tiers.get(tier)
            && let start = best.start.min(last)
            && start < haystack.len()
        {
            tier += 1;
            if start < floor {
                continue;
            }
            let hits = (self.search.near_horizon(start), gaps.horizon(haystack, start));
            let mut far = Found::NONE;
            self.sweep::<DATA>((hits.0, hits.1.min(haystack.len())), &mut far, false)?;
            best.keep_better(far);
            // A bounded gap from a later start can reach further than this sweep did.
            let is_whole = gaps.most.is_none() && !self.search.is_anchored();
            self.progress.shared.floors[tier - 1] =
                if is_whole { far.start.min(hits.1) } else { 0 };
        }
        Ok(best)
    }

    /// Improves `best` by the hits in a range. If it `narrows`, tiers are left out.
    #[inline(never)]
    fn sweep<const DATA: bool>(
        &mut self,
        hits: (usize, usize),
        best: &mut Found,
        narrows: bool,
    ) -> Result<(), Stop> {
        let (rules, haystack, mut outcome) = (self.search.rules, self.search.haystack, Ok(()));
        sweep::<DATA>((rules.sieves, rules.needles), haystack, hits, &mut |needle, hit| {
            match self.try_hit::<DATA>(needle, hit, *best) {
                Ok(found) => best.keep_better(found),
                Err(stop) => outcome = Err(stop),
            }
            match outcome {
                Ok(()) if narrows => self.search.near_horizon(best.start),
                Ok(()) => usize::MAX,
                Err(_) => 0,
            }
        });
        outcome
    }

    /// A match that is at least as good as any through this hit, unless none beats `best`.
    #[inline(always)]
    fn try_hit<const DATA: bool>(
        &mut self,
        needle: Needle<'_>,
        hit: usize,
        best: Found,
    ) -> Result<Found, Stop> {
        let (index, mut span) = (needle.rule(), [UNSET; 2]);
        let rule = self.search.rules.rule(index.into());
        let last = hit.saturating_sub(rule.least_gap().into()).min(self.search.last_start());
        let beaten_from = best.start.saturating_add(usize::from(index < best.rule));
        if hit.saturating_sub(bound(rule.most_gap())) >= beaten_from
            || rule.dependence() != Dependence::None
            || has_bit(self.progress.spent, index.into())
        {
            return Ok(Found::NONE);
        }
        if rule.is_code() || self.recall(index).is_some() {
            return self.next_of::<DATA>(index, false);
        }
        let found = self.search.surrounds(rule, needle, hit).and_then(|surrounds| {
            let first = if surrounds { self.search.earliest_start(rule, hit) } else { UNSET };
            Ok(first < beaten_from
                && self.search.attempts::<DATA>(
                    rule,
                    (first, last.min(beaten_from - 1)),
                    &mut span,
                )?)
        });
        match found {
            Ok(true) => Ok(Found { start: span[0], rule: index, end: span[1] }),
            Ok(false) => Ok(Found::NONE),
            Err(GaveUp) => self.next_of::<DATA>(index, true),
        }
    }
}
