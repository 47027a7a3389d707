//! Which bytes of the needles a kernel should look at.

use crate::prefilter::frequency::given_others;
use crate::prefilter::needle::Needle;

/// How often each of some needles fits at the offsets taken so far.
pub struct Sieve<'a> {
    needles: &'a [Needle],
    rates: Vec<f32>,
    /// A bit for each offset taken.
    taken: u32,
}

impl<'a> Sieve<'a> {
    pub fn new(needles: &'a [Needle]) -> Self {
        Self { needles, rates: vec![1.0; needles.len()], taken: 0 }
    }

    /// The chance that `needle` fits at `offset` as well.
    fn chance(&self, needle: &Needle, offset: usize) -> f32 {
        let share = if offset < needle.0.len() { needle.0[offset].share } else { 1.0 };
        if self.taken == 0 {
            share
        } else {
            given_others(share, self.taken << 1 >> offset & 5 != 0)
        }
    }

    /// Takes `offset`, and returns how often some needle fits now.
    pub fn take(&mut self, offset: usize) -> f32 {
        for (index, needle) in self.needles.iter().enumerate() {
            self.rates[index] *= self.chance(needle, offset);
        }
        self.taken |= 1 << offset;
        self.rates.iter().sum::<f32>().min(1.0)
    }

    /// Takes the offset that rules out most, if one is left. Returns it as [`Self::take`] does.
    pub fn take_best(&mut self) -> Option<(usize, f32)> {
        let longest = self.needles.iter().map(|needle| needle.0.len()).max()?;
        let mut best = None;
        for offset in (0..longest).filter(|offset| self.taken >> offset & 1 == 0) {
            let (mut rate, mut index) = (0.0, 0);
            while index < self.needles.len() {
                rate += self.rates[index] * self.chance(&self.needles[index], offset);
                index += 1;
            }
            if best.is_none_or(|(_, least)| rate < least) {
                best = Some((offset, rate));
            }
        }
        best.map(|(offset, _)| (offset, self.take(offset)))
    }
}
