//! From anchors to starts, one prefilter at a time.

use super::{Prefilter, Stretch};
use crate::engine::forms::{Form, Utf16, Utf32};
use crate::kernels::scans::last_in;
use crate::kernels::sweep::Hits;

/// The bytes that a walk back must rule out to be worth its cost.
const WALK_COST: usize = 8;
/// The shortfall at which the prefilter rests.
const PATIENCE: usize = 32 * WALK_COST;
/// The positions that it then lets through.
const REST: usize = 1024;
/// Many stretches are shorter than this, which their bytes show for less than a call.
const WALKED_PLAINLY: usize = 3;

/// How far a prefilter has got.
#[derive(Clone, Copy, Debug)]
pub struct Starts {
    /// The anchors last found.
    hits: Hits,
    /// Every position below this one is let through.
    open_until: usize,
    /// A start below this position is known to have what is required ahead of it.
    promising_until: usize,
    /// By how many bytes recent walks fell short of their cost.
    shortfall: usize,
    /// For one prefilter of several: its last answer plus one, or `usize::MAX` for none.
    answered: usize,
}

impl Starts {
    /// The state before a search.
    pub const NEW: Self =
        Self { hits: Hits::NONE, open_until: 0, promising_until: 0, shortfall: 0, answered: 0 };

    /// As [`next`](Self::next), with `usize::MAX` for none. Its answer may lie far ahead of those
    /// of the other prefilters, and is not sought again until they reach it.
    #[inline]
    pub(super) fn next_kept(
        &mut self,
        prefilter: &Prefilter<'_>,
        haystack: &[u8],
        at: usize,
    ) -> usize {
        if self.answered <= at {
            self.answered =
                self.next(prefilter, haystack, at).map_or(usize::MAX, |start| start + 1);
        }
        self.answered - usize::from(self.answered != usize::MAX)
    }

    /// The least position in `at..=haystack.len()` where a match may start.
    #[inline]
    pub(super) fn next(
        &mut self,
        prefilter: &Prefilter<'_>,
        haystack: &[u8],
        at: usize,
    ) -> Option<usize> {
        if let Some(required) = &prefilter.required
            && at >= self.promising_until
        {
            self.promising_until = required.find(haystack, at).first()? + 1;
        }
        let exact = prefilter.stretches.is_empty();
        if !exact && at < self.open_until || prefilter.starts_at_zero && at == 0 {
            return Some(at);
        }
        let floor = at.saturating_sub(prefilter.behind);
        let from = floor.saturating_add(prefilter.distance);
        let anchor = match self.hits.first_from(from) {
            Some(anchor) => anchor,
            None => {
                self.hits = prefilter.finder.find(haystack, from);
                self.hits.first()?
            }
        };
        let start = if exact {
            anchor.wrapping_sub(prefilter.distance)
        } else {
            self.walk_back(prefilter, haystack, floor, anchor)
        };
        let start = start.saturating_add(prefilter.behind);
        (start <= haystack.len()).then_some(start)
    }

    /// The earliest start for `anchor`. Those after it, up to the latest, are let through.
    #[inline(never)]
    fn walk_back(
        &mut self,
        prefilter: &Prefilter<'_>,
        haystack: &[u8],
        floor: usize,
        anchor: usize,
    ) -> usize {
        let mut earliest = anchor;
        for stretch in prefilter.stretches {
            earliest = stretch.start(haystack, floor, earliest);
        }
        let mut latest = anchor.saturating_sub(prefilter.distance);
        earliest = earliest.min(latest);
        self.shortfall =
            (self.shortfall + WALK_COST).saturating_sub(earliest.saturating_sub(floor));
        if self.shortfall > PATIENCE {
            self.shortfall = PATIENCE - 2 * WALK_COST;
            latest += REST;
        }
        self.open_until = latest.saturating_add(prefilter.behind).min(haystack.len()) + 1;
        earliest
    }
}

impl Stretch {
    /// The earliest that it can start if it ends at `end`, but not before `floor`.
    fn start(&self, haystack: &[u8], floor: usize, mut end: usize) -> usize {
        let floor = match usize::try_from(self.longest) {
            Ok(longest) if self.longest != Self::UNBOUNDED => {
                floor.max(end.saturating_sub(longest))
            }
            _ => floor,
        };
        for _ in 0..if self.unit == 1 { WALKED_PLAINLY } else { 0 } {
            match haystack.get(floor..end).and_then(<[u8]>::last) {
                Some(&byte) if self.stops.contains(byte) => return end,
                Some(_) => end -= 1,
                None => return floor,
            }
        }
        while let Some(stop) = last_in(haystack, floor, end, &self.stops) {
            let unit = match self.unit {
                1 => return stop + 1,
                2 => Utf16::unit(haystack, stop & !1),
                _ => Utf32::unit(haystack, stop & !3),
            };
            if unit == haystack.get(stop).map(|&byte| byte.into()) {
                return stop + 1;
            }
            end = stop;
        }
        floor
    }
}
