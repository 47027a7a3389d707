//! Something that every match holds, and what it would cost to search for.
//!
//! Costs are in processor cycles for each byte of haystack.

use super::frequency::share;
use super::gap::Gap;
use super::needle::Needles;
use crate::sets::ByteSet;

/// The cycles to leave a kernel, try the matcher and come back.
const HIT: f32 = 50.0;
/// The cycles of a walk back, and of each further start that it gives.
const WALK: (f32, f32) = (30.0, 6.0);
/// People search for what they expect to find, however rare it looks.
pub const TRUE_HITS: f32 = 1e-4;

/// At least `length` bytes of a set in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The set.
    pub bytes: ByteSet,
    /// The fewest bytes.
    pub length: u8,
    /// The fewest bytes if none is ASCII.
    pub wide_length: u8,
}

impl Run {
    /// The cost of the sweep.
    pub const COST: f32 = 0.12;

    /// How often such a run starts, unless the set is so common that most text is one.
    pub fn rate(self) -> Option<f32> {
        /// The share of letters in text.
        const LETTERS: f32 = 0.75;
        let ascii = self.bytes & ByteSet::ASCII;
        let inside = if ascii.is_empty() { LETTERS } else { share(ascii) };
        let whole = (0..self.length).fold(1.0, |chance, _| chance * inside.max(0.5));
        (inside < 0.9).then_some(whole * inside.min(1.0 - inside))
    }
}

/// What starts at a clue's anchor.
#[derive(Clone, Debug)]
pub enum Sought {
    Needles(Needles),
    Run(Run),
    /// Nothing: the anchor is the end of the haystack.
    End,
}

/// What a match holds before it reaches any verb or callout.
#[derive(Clone, Debug)]
pub struct Clue {
    pub sought: Sought,
    /// What lies between the start and the anchor.
    pub gap: Gap,
    /// The likely anchors for each byte of haystack.
    pub rate: f32,
    /// The likely cost of the sweep.
    sweep: f32,
    /// The likely cost of the sweep and of its hits.
    pub cost: f32,
}

impl Clue {
    pub fn new(sought: Sought, gap: Gap, rate: f32) -> Self {
        let sweep = match &sought {
            Sought::Needles(needles) if needles.0.len() <= 1 => 0.03,
            Sought::Needles(needles) if needles.0.len() <= 8 => 0.05,
            Sought::Needles(_) => 0.07,
            Sought::Run(_) => Run::COST,
            Sought::End => 0.0,
        };
        let cost = sweep + (rate + TRUE_HITS) * hit_cost(&gap);
        Self { sought, gap, rate, sweep, cost }
    }

    /// The same clue, with `earlier` before all that it covers.
    pub fn after(mut self, earlier: &Gap) -> Self {
        if !earlier.stretches.is_empty() {
            self.gap.prepend(earlier);
            self.cost = self.sweep + (self.rate + TRUE_HITS) * hit_cost(&self.gap);
        }
        self
    }

    /// The cheaper of the two, or `earlier` if they are level.
    pub fn cheaper(earlier: Option<Self>, later: Option<Self>) -> Option<Self> {
        match (earlier, later) {
            (Some(earlier), Some(later)) if later.cost < earlier.cost => Some(later),
            (earlier, later) => earlier.or(later),
        }
    }
}

/// The cycles spent on one anchor that has `gap` before it.
pub fn hit_cost(gap: &Gap) -> f32 {
    if gap.length.exact().is_some() { HIT } else { HIT + WALK.0 + WALK.1 * gap.starts() }
}
