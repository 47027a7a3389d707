//! What one search of an iteration leaves for the next.

use core::fmt::Debug;

use ctpcre_formats::set::OPEN_TIERS;

use crate::engine::protocol::UNSET;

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
    pub(super) const NONE: Self = Self { start: UNSET, rule: 0, end: UNSET };
    /// Nothing has been looked for.
    pub(super) const UNKNOWN: Self = Self { start: 0, rule: u16::MAX, end: 0 };

    #[inline(always)]
    pub(super) fn keep_better(&mut self, other: Self) {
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
pub(super) struct Shared {
    pub(super) by_needles: Found,
    /// For each tier with no bound, the last of its horizons.
    pub(super) horizons: [usize; OPEN_TIERS],
    /// No rule with an unbounded gap has a match through a hit before this, unless it is awake or
    /// the hit is near.
    pub(super) swept_to: usize,
    /// A bit for each sleeper that is awake.
    pub(super) awake: u64,
    /// `None` before the first search.
    pub(super) fuel: Option<isize>,
    /// Whether the automaton has proved costly, so that its rules are asked one by one.
    pub(super) scattered: bool,
}

/// A [`Remembered`] of any size.
pub struct Progress<'p> {
    pub(super) shared: &'p mut Shared,
    pub(super) next: &'p mut [Found],
    /// A bit for each program that has no match left.
    pub(super) spent: &'p mut [u8],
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
            horizons: [0; OPEN_TIERS],
            swept_to: 0,
            awake: 0,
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
