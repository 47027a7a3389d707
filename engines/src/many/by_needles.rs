//! The leftmost match of the rules that have needles.
//!
//! The first hit that leads to a match need not give the leftmost: in `zabb`, `.bb` starts before
//! `b` but has its needle no earlier. So the sweep goes on for as far as a needle can lie from
//! its start. For most rules that is a few bytes. The others are in tiers, by what their gaps can
//! cross.
//!
//! The gap of `\{.*?@@@` can cross a whole line, and a long line must not be swept again for each
//! match in it. So such a rule is a sleeper. One sweep of the line wakes the sleepers that have a
//! hit there, and from then on each of those is a loner.

use ctpcre_formats::set::records::{Dependence, NONE, Needle};

use super::backtracker::bound;
use super::leftmost::Race;
use super::progress::Found;
use super::rule::GaveUp;
use super::sieve::sweep;
use super::survey::has_bit;
use super::tables::Search;
use crate::engine::protocol::{Stop, UNSET};

/// A sweep of more bytes than this is not repeated. Waking a rule costs it a search of its own, so
/// this is longer than an ordinary line.
const LONG_SWEEP: usize = 256;

impl Race<'_, '_, '_> {
    /// The best match of the rules that have needles and ignore the past.
    #[inline]
    pub(super) fn by_needles<const DATA: bool>(&mut self) -> Result<Found, Stop> {
        let Search { rules, haystack, from, .. } = self.search;
        let (mut best, last) = (Found::NONE, self.search.last_start());
        self.sweep::<DATA>((from, self.search.near_horizon(last)), &mut best, true)?;
        let start = best.start.min(last);
        if start < haystack.len() && !rules.tiers.is_empty() {
            let near = self.search.near_horizon(start);
            let [mut end, open_end] = self.horizons(start).map(|end| end.min(haystack.len()));
            if open_end.saturating_sub(near) > LONG_SWEEP {
                self.wake::<DATA>((near, open_end), &mut best)?;
            } else {
                end = end.max(open_end);
            }
            self.sweep::<DATA>((near, end), &mut best, false)?;
        }
        let mut awake = self.progress.shared.awake;
        while let Some(index) = rules.sleepers.get(awake.trailing_zeros() as usize) {
            best.keep_better(self.next_of::<DATA>(u16::from_le_bytes(*index), false)?);
            awake &= awake - 1;
        }
        Ok(best)
    }

    /// The end of the hits that can belong to a match from `start` or before: in the tiers with a
    /// bound, and in those with none.
    #[inline]
    fn horizons(&mut self, start: usize) -> [usize; 2] {
        let (Search { rules, haystack, .. }, mut ends) = (&self.search, [0; 2]);
        let mut known = self.progress.shared.horizons.iter_mut();
        for tier in rules.tiers {
            let horizon = match tier.most.is_none().then(|| known.next()).flatten() {
                Some(known) if start < *known => *known,
                Some(known) => {
                    *known = tier.horizon(haystack, start);
                    *known
                }
                None => tier.horizon(haystack, start),
            };
            let end = &mut ends[usize::from(tier.most.is_none())];
            *end = horizon.max(*end);
        }
        ends
    }

    /// Wakes the sleepers that have a hit in a range. A rule that is one too many to be a sleeper
    /// improves `best` instead, and its hit will be swept again.
    #[inline(never)]
    fn wake<const DATA: bool>(
        &mut self,
        (from, end): (usize, usize),
        best: &mut Found,
    ) -> Result<(), Stop> {
        let Search { rules, haystack, .. } = self.search;
        let swept_to = self.progress.shared.swept_to;
        let (mut settled_to, mut outcome) = (end.max(swept_to), Ok(()));
        sweep::<DATA>(
            (rules.sieves, rules.needles),
            haystack,
            (from.max(swept_to), end),
            &mut |needle, hit| {
                let rule = rules.rule(needle.rule().into());
                let bit = if usize::from(rule.place()) < rules.sleepers.len() {
                    1 << rule.place()
                } else {
                    0
                };
                let is_news = rule.most_gap() == NONE
                    && rule.dependence() == Dependence::None
                    && self.progress.shared.awake & bit == 0
                    && !has_bit(self.progress.spent, needle.rule().into())
                    && self.search.surrounds(rule, needle, hit).unwrap_or(true);
                if is_news && bit != 0 {
                    self.progress.shared.awake |= bit;
                } else if is_news {
                    settled_to = settled_to.min(hit);
                    outcome = outcome
                        .and_then(|()| self.try_hit::<DATA>(needle, hit, *best))
                        .map(|it| best.keep_better(it));
                }
                usize::MAX
            },
        );
        self.progress.shared.swept_to = settled_to;
        outcome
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
