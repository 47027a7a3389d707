//! Which rules match, wherever they do.

use ctpcre_formats::set::records::{NONE, Needle};

use super::rule::GaveUp;
use super::sieve::sweep;
use super::tables::{Rules, Search};
use crate::engine::protocol::{Flags, Stop};

/// Which of the rules that match are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Each of them.
    All,
    /// The one with the lowest index.
    Lowest,
    /// Any one.
    Any,
}

#[inline(always)]
pub(super) fn has_bit(bits: &[u8], index: usize) -> bool {
    bits.get(index / 8).is_some_and(|byte| byte >> (index % 8) & 1 != 0)
}

#[inline(always)]
pub(super) fn set_bit(bits: &mut [u8], index: usize) {
    if let Some(byte) = bits.get_mut(index / 8) {
        *byte |= 1 << (index % 8);
    }
}

/// The first index from `from` on whose bit is set.
#[inline]
pub fn next_bit(bits: &[u8], from: usize) -> Option<usize> {
    let (words, mut at) = (bits.as_chunks().0, from / 32);
    let mut word = u32::from_le_bytes(*words.get(at)?) & u32::MAX << (from % 32);
    while word == 0 {
        at += 1;
        word = u32::from_le_bytes(*words.get(at)?);
    }
    Some(32 * at + word.trailing_zeros() as usize)
}

impl Rules<'_> {
    /// Sets a bit of `matched` for each rule that `goal` wants. Both it and `waiting` are given
    /// clear, with a bit for each rule, in whole words of 32.
    ///
    /// Unless the goal is `All`, it gives that rule, and a position before which it has no match.
    #[inline(never)]
    pub fn survey<const DATA: bool>(
        &self,
        (haystack, from, flags): (&[u8], usize, Flags),
        goal: Goal,
        [matched, waiting]: [&mut [u8]; 2],
    ) -> Result<Option<(usize, usize)>, Stop> {
        let mut search = Search::new(self, haystack, from, flags);
        search.refuel();
        let mut end = haystack.len();
        if DATA && search.is_anchored() {
            let far = self.tiers.iter().map(|tier| tier.horizon(haystack, from));
            end = end.min(far.fold(search.near_horizon(from), usize::max));
        }
        // The lowest rule that is known to match, and its first hit.
        let (mut lowest, mut any_waits) = ((usize::MAX, 0), !self.always_run.is_empty());
        sweep::<DATA>((self.sieves, self.needles), haystack, (from, end), &mut |needle, hit| {
            let index = usize::from(needle.rule());
            let is_settled = match goal {
                Goal::All => has_bit(matched, index),
                _ => (index, hit) >= lowest,
            };
            if is_settled || has_bit(waiting, index) {
                return usize::MAX;
            }
            match search.matches_at::<DATA>(needle, hit) {
                Ok(false) => {}
                Ok(true) if goal == Goal::All => set_bit(matched, index),
                Ok(true) => lowest = (index, hit),
                Err(GaveUp) => {
                    set_bit(waiting, index);
                    any_waits = true;
                    if search.fuel < 0 {
                        search.refuel();
                    }
                }
            }
            if goal == Goal::Any && lowest.0 != usize::MAX { 0 } else { usize::MAX }
        });
        if any_waits && !(goal == Goal::Any && lowest.0 != usize::MAX) {
            let words = waiting.as_chunks_mut().0.iter_mut().zip(self.always_run.as_chunks().0);
            for (bits, always) in words {
                *bits = (u32::from_le_bytes(*bits) | u32::from_le_bytes(*always)).to_le_bytes();
            }
            let mut next = 0;
            while let Some(index) = next_bit(waiting, next).filter(|&index| index <= lowest.0) {
                let rule = self.rule(index);
                let fits = usize::from(rule.least_gap()) <= haystack.len().saturating_sub(from);
                if fits && search.ask::<DATA>(rule, from, &mut [])? {
                    if goal != Goal::All {
                        return Ok(Some((index, from)));
                    }
                    set_bit(matched, index);
                }
                next = index + 1;
            }
        }
        Ok(match lowest {
            (usize::MAX, _) => None,
            (index, _) if !DATA || goal == Goal::Any || search.is_anchored() => Some((index, from)),
            (index, hit) => Some((index, search.earliest_start(self.rule(index), hit))),
        })
    }
}

impl Search<'_, '_> {
    /// Whether a hit is part of a match. A rule that is code always gives up.
    #[inline(always)]
    fn matches_at<const DATA: bool>(
        &mut self,
        needle: Needle<'_>,
        hit: usize,
    ) -> Result<bool, GaveUp> {
        let rule = self.rules.rule(needle.rule().into());
        if rule.is_code() {
            return Err(GaveUp);
        }
        if !self.surrounds(rule, needle, hit)? {
            return Ok(false);
        }
        if needle.backward() != NONE && !self.flags.has(Flags::ANCHORED.with(Flags::TO_END)) {
            return Ok(true);
        }
        let starts = (self.earliest_start(rule, hit), self.last_start().min(hit));
        self.attempts::<DATA>(rule, starts, &mut [])
    }
}
