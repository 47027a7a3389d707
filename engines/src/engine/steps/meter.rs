//! Granting work a slice at a time, to one search or to a whole iteration.

#[cfg(not(target_os = "none"))]
use super::HOPELESS;
use super::{Budget, STEP, Steps, UNLIMITED, Work, steps};

/// The most that is granted at once: about 10 µs. Between slices the meter sees how far the
/// search has got.
const SLICE: u64 = 1 << 17;

/// The meter first hears of a search when a slice is gone, and takes it to have passed this many
/// bytes by then. They earn that slice back. Otherwise an easy search of a long text would go on
/// with nothing in hand, and be handed over at its first hard line.
const PASSED_UNSEEN: usize = 2048;

/// What a match earns: an iteration over many short tokens tries several branches for each.
const PER_MATCH: Work = 32 * STEP;

/// How many bytes past a match the fallback may have read without claiming them. It must read a
/// few to know that a match has ended, and rereading so few keeps an iteration linear.
const OVERRUN: usize = 16;

impl Budget {
    /// What a search has before it asks the meter.
    #[inline]
    const fn first_slice(&self) -> Work {
        (if self.limit < SLICE { self.limit } else { SLICE }) as Work
    }
}

fn widen(work: impl Into<i64>) -> i64 {
    work.into()
}

/// What has been granted to a search, or to all the searches of an iteration.
#[derive(Clone, Debug)]
pub struct Meter {
    /// The balance at the last match, less the first slice.
    saved: Work,
    /// All the slices after the first, less what the fallback's own work has made up for.
    granted: i64,
    /// Where the bytes that earn steps begin, plus one; or 0 before the first slice has run out.
    origin: usize,
    /// The furthest position known to have been read.
    reach: usize,
    /// The start that was being tried when the last slice ran out.
    start: usize,
    /// `granted` when that start was first seen, or when this search began if it has a limit.
    mark: i64,
    /// Starts before this position are the fallback's.
    closed_until: usize,
    /// A start before this position has the pattern's literals ahead of it.
    #[cfg(not(target_os = "none"))]
    promising_until: usize,
    /// The last start that is known to have a match, plus one.
    #[cfg(not(target_os = "none"))]
    matching: usize,
}

impl Meter {
    /// Nothing has been granted.
    pub const NEW: Self = Self {
        saved: 0,
        granted: 0,
        origin: 0,
        reach: 0,
        start: 0,
        mark: 0,
        closed_until: 0,
        #[cfg(not(target_os = "none"))]
        promising_until: 0,
        #[cfg(not(target_os = "none"))]
        matching: 0,
    };

    /// The balance of a search that begins now.
    #[inline]
    pub fn open(&mut self, budget: &Budget) -> Steps {
        if budget.limit != UNLIMITED {
            self.mark = self.granted;
        }
        Steps(self.saved.wrapping_add(budget.first_slice()))
    }

    /// Keeps the balance for the iteration's next search. One with a limit of its own pays for
    /// its first slice now, so that it is sure to have one.
    #[inline]
    pub fn save(&mut self, steps: Steps, budget: &Budget) {
        self.saved = steps.0.saturating_sub(budget.first_slice());
        if budget.limit == UNLIMITED {
            self.saved = self.saved.saturating_add(PER_MATCH).min(0.max(self.saved));
        } else if steps.0 >= 0 {
            self.granted -= widen(core::mem::take(&mut self.saved));
        }
    }

    /// Notes that the fallback has read up to `position`, and has visited `states` to find
    /// groups. Code may do as much again, which takes it less time.
    pub(crate) fn yield_to_fallback(&mut self, position: usize, states: u64) {
        self.closed_until = self.closed_until.max(position.saturating_sub(OVERRUN));
        self.reach = self.reach.max(position);
        self.granted -= steps(4 * states) as i64;
        self.saved = self.saved.min(-1 - SLICE as Work);
    }

    /// The new balance of code that has run `debt` below zero.
    #[cold]
    #[inline(never)]
    #[cfg_attr(target_os = "none", expect(unused_variables))]
    pub(super) fn grant(
        &mut self,
        debt: Work,
        budget: &Budget,
        haystack: &[u8],
        start: usize,
        position: usize,
    ) -> Work {
        #[cfg(not(target_os = "none"))]
        if let Some(promising_until) =
            budget.promising_until.filter(|_| start >= self.promising_until)
        {
            let Some(until) = promising_until(haystack, start) else { return HOPELESS };
            self.promising_until = until;
        }
        if self.origin == 0 {
            self.origin = start.saturating_sub(PASSED_UNSEEN) + 1;
        }
        // Only a scan runs up a large debt, and it shows that there is so much text.
        let scanned = usize::try_from(debt / -STEP).unwrap_or(usize::MAX);
        self.reach = self.reach.max(position).max(start.saturating_add(scanned));
        let tried = (self.reach - start) as u64 * u64::from(budget.per_byte_tried);
        let passed = (start + 1).saturating_sub(self.origin) as u64;
        let all = budget.base + passed * u64::from(budget.per_byte_passed) + tried;
        let mut left = all as i64 - self.granted;
        if budget.limit != UNLIMITED {
            left = left.min(budget.limit as i64 - (self.granted - self.mark));
        } else if budget.per_start != UNLIMITED {
            if core::mem::replace(&mut self.start, start) != start {
                self.mark = self.granted;
            }
            left = left.min((budget.per_start + tried) as i64 - (self.granted - self.mark));
        }
        let balance = left - widen(budget.first_slice()) + widen(debt);
        if balance < 0 || start < self.closed_until {
            return -1;
        }
        #[cfg(not(target_os = "none"))]
        if let Some(matches_at) = budget.matches_at.filter(|_| self.matching != start + 1) {
            let for_groups = budget.per_byte_tried - budget.per_byte_passed;
            if balance < (self.reach - start) as i64 * i64::from(for_groups) {
                if !matches_at(haystack, start) {
                    return -1;
                }
                self.matching = start + 1;
            }
        }
        let balance = balance.min(SLICE as i64);
        self.granted += balance - widen(debt);
        balance as Work
    }
}
