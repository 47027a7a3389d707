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
const WALK: (f32, f32) = (30.0, 4.0);
/// The cycles to try every start since the last anchor.
const ENDLESS_WALK: f32 = 20_000.0;
/// People search for what they expect to find, however rare it looks.
pub const TRUE_HITS: f32 = 3e-5;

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
    pub const COST: f32 = 0.18;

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
    /// The likely cost of the sweep and of its hits.
    pub cost: f32,
}

/// What the cost of a clue depends on, besides the clue.
#[derive(Clone, Copy, Debug)]
pub struct Pricing {
    /// How many places of a needle count towards its rate.
    pub window: usize,
    /// The anchors that come however rare the clue is. In an alternation, those of the other
    /// branches walk back over this branch's gap too.
    pub other_hits: f32,
    pub gaps: Gaps,
}

/// What becomes of a clue's gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gaps {
    /// It is dropped: the question is only whether there can be a match.
    Ignored,
    /// It leads back to the start.
    Own,
    /// It is merged with those of other branches, which leaves no distance exact.
    Shared,
}

impl Pricing {
    pub fn clue(self, sought: Sought, gap: Gap, rate: f32) -> Clue {
        let sweep = match &sought {
            Sought::Needles(needles) if needles.0.len() <= 1 => 0.04,
            Sought::Needles(needles) if needles.0.len() <= 8 => 0.07,
            Sought::Needles(_) => 0.1,
            Sought::Run(_) => Run::COST,
            Sought::End => 0.0,
        };
        let hit = match self.gaps {
            Gaps::Own => hit_cost(&gap),
            // The alternation as a whole pays for starting the walk.
            Gaps::Shared => HIT + WALK.1 * gap.walk(),
            Gaps::Ignored => HIT,
        };
        Clue { sought, gap, rate, cost: sweep + (rate + self.other_hits) * hit }
    }

    /// `clue`, with `earlier` before all that it covers.
    pub fn after(self, earlier: &Gap, mut clue: Clue) -> Clue {
        clue.gap.prepend(earlier);
        self.clue(clue.sought, clue.gap, clue.rate)
    }
}

impl Clue {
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
    match gap.length.exact() {
        Some(_) => HIT,
        None if gap.is_endless() => ENDLESS_WALK,
        None => HIT + WALK.0 + WALK.1 * gap.starts(),
    }
}
