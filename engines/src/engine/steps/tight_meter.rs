//! The meter of bare metal without a heap, where flash counts. It serves one search, grants all
//! the base at once, and needs no wide arithmetic unless there is a limit.

use super::{Budget, Steps, UNLIMITED, Work};

/// The most that a balance holds.
const MOST: u64 = 1 << 30;

/// What has been granted to a search.
#[derive(Clone, Debug)]
pub struct Meter {
    /// The bytes before this position have earned their share.
    earned_to: usize,
    /// What has been granted since the first balance, if there is a limit.
    granted: u64,
}

impl Budget {
    #[inline]
    const fn first_balance(&self) -> u64 {
        let allowed = if self.base < self.limit { self.base } else { self.limit };
        if allowed < MOST { allowed } else { MOST }
    }
}

impl Meter {
    /// Nothing has been granted.
    pub const NEW: Self = Self { earned_to: 0, granted: 0 };

    /// The balance of a search that begins now.
    #[inline]
    pub fn open(&mut self, budget: &Budget) -> Steps {
        *self = Self::NEW;
        Steps(budget.first_balance() as Work)
    }

    /// Nothing is kept for the next search.
    #[inline]
    pub fn save(&mut self, _: Steps, _: &Budget) {}

    /// The new balance of code that has run `debt` below zero.
    #[inline]
    pub(super) fn grant(
        &mut self,
        debt: Work,
        budget: &Budget,
        _: &[u8],
        _: usize,
        position: usize,
    ) -> Work {
        let mut more = match budget.base {
            UNLIMITED => MOST as u32,
            _ => self.earn(position) * u32::from(budget.per_byte_tried),
        };
        if budget.limit != UNLIMITED {
            more = u64::from(more).min(budget.limit - budget.first_balance() - self.granted) as u32;
            self.granted += u64::from(more);
        }
        debt + more as Work
    }

    /// The bytes up to `position` that are yet to earn their share, or as many as a balance holds.
    #[inline(never)]
    fn earn(&mut self, position: usize) -> u32 {
        let bytes = position.saturating_sub(self.earned_to).min(i16::MAX as usize);
        self.earned_to += bytes;
        bytes as u32
    }
}
