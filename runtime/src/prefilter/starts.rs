//! From anchors to starts.

use super::finder::Finder;
use crate::engine::protocol::Flags;
use crate::kernels::byte_set::ByteSet;
use crate::kernels::scans::{SMALL, last_in};
use crate::kernels::sweep::Hits;

/// What every match of a pattern holds, and where.
#[derive(Clone, Copy, Debug)]
pub struct Prefilter<'a> {
    /// What finds the anchors.
    pub finder: Finder<'a>,
    /// The least distance from a start to its anchor.
    pub distance: usize,
    /// What may lie between them, nearest the anchor first. Empty if the distance is exact.
    pub stretches: &'a [Stretch],
    /// How many bytes before the match all this is measured from, to take in a lookbehind.
    pub behind: usize,
    /// Whether the haystack's first position is a start although nothing precedes it.
    pub starts_at_zero: bool,
    /// What finds something far rarer that a match holds at some unknown distance.
    pub required: Option<Finder<'a>>,
}

/// The longest haystack that is cheap to search twice.
const LINE: usize = 256;

impl Prefilter<'_> {
    /// Whether this is the first search of a short haystack, and there is no start in it.
    #[inline]
    pub fn refuses_line(&self, haystack: &[u8], from: usize, flags: Flags) -> bool {
        let is_line = from == 0 && haystack.len() <= LINE && !flags.has(Flags::ANCHORED);
        is_line && Starts::new().next(self, haystack, 0).is_none()
    }
}

/// A piece of the text between a start and its anchor.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// The bytes that it cannot hold.
    pub stops: ByteSet,
    /// Its greatest length.
    pub longest: u32,
}

impl Stretch {
    /// The `longest` of a stretch that has no bound.
    pub const UNBOUNDED: u32 = u32::MAX;

    /// The earliest that it can start if it ends at `end`, but not before `floor`.
    fn start(&self, haystack: &[u8], floor: usize, end: usize) -> usize {
        let floor = match usize::try_from(self.longest) {
            Ok(longest) if self.longest != Self::UNBOUNDED => {
                floor.max(end.saturating_sub(longest))
            }
            _ => floor,
        };
        last_in(haystack, floor, end, &self.stops).map_or(floor, |stop| stop + 1)
    }
}

/// The bytes that a walk back must rule out to be worth its cost.
const WALK_COST: usize = 8;
/// The shortfall at which the prefilter rests.
const PATIENCE: usize = 32 * WALK_COST;
/// The positions that it then lets through.
const REST: usize = 1024;

/// The state of one search's prefilter.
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
}

impl Default for Starts {
    fn default() -> Self {
        Self::new()
    }
}

impl Starts {
    /// The state before a search.
    #[inline]
    pub const fn new() -> Self {
        Self { hits: Hits::NONE, open_until: 0, promising_until: 0, shortfall: 0 }
    }

    /// The least position in `at..=haystack.len()` where a match may start. Over one search the
    /// prefilter and the haystack stay the same, and `at` does not decrease.
    #[inline]
    pub fn next(&mut self, prefilter: &Prefilter<'_>, haystack: &[u8], at: usize) -> Option<usize> {
        if SMALL {
            return (at <= haystack.len()).then_some(at);
        }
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
