//! Upper bounds on the work and the stack that the generated code can use.
//!
//! They are worked out beside the code, from the choices that it really keeps. A search that
//! they show to be linear counts no steps and carries no fallback.

/// A bound as a function of the haystack's length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Growth {
    /// At most this much.
    Constant(u32),
    /// At most this much for each byte.
    Linear(u32),
    /// No useful bound.
    Steep,
}

use Growth::{Constant, Linear, Steep};

/// A constant factor beyond this is as bad as no bound.
const LARGEST_FACTOR: u32 = 1 << 13;
const ONE: Growth = Constant(1);
const NONE: Growth = Constant(0);

impl Growth {
    fn capped(self) -> Self {
        match self {
            Constant(factor) | Linear(factor) if factor > LARGEST_FACTOR => Steep,
            _ => self,
        }
    }

    fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Steep, _) | (_, Steep) => Steep,
            (Constant(a), Constant(b)) => Constant(a + b),
            (Linear(a) | Constant(a), Linear(b) | Constant(b)) => Linear(a + b),
        }
        .capped()
    }

    fn times(self, other: Self) -> Self {
        match (self, other) {
            (NONE, _) | (_, NONE) => NONE,
            (Steep, _) | (_, Steep) | (Linear(_), Linear(_)) => Steep,
            (Constant(a), Constant(b)) => Constant(a * b),
            (Linear(a) | Constant(a), Linear(b) | Constant(b)) => Linear(a * b),
        }
        .capped()
    }

    fn of_count(count: Option<u32>) -> Self {
        count.filter(|&count| count <= 1024).map_or(Linear(1), Constant)
    }

    /// Whether the haystack's length plays no part.
    pub fn is_constant(self) -> bool {
        matches!(self, Constant(_))
    }
}

/// Bounds on one node, from entering it until it has no more to offer.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// All of its own work.
    pub work: Growth,
    /// Its work where it does not match at all, averaged over the starts of one search.
    pub failing: Growth,
    /// The words that it can have on the stack at once, if they are bounded.
    pub stack: Option<u32>,
    /// How often it can match.
    ways: Growth,
    /// `work` and `ways` averaged over the starts. They are less for a loop whose every run
    /// is scanned by only a few attempts.
    shared: (Growth, Growth),
    /// Whether its first match takes work in proportion to the text matched.
    tight: bool,
}

impl Cost {
    /// What does nothing.
    pub(super) const FREE: Self = Self::single(NONE, NONE, true);
    /// A test of a few characters.
    pub(super) const TEST: Self = Self::single(ONE, ONE, true);
    /// A comparison of any length.
    pub(super) const COMPARISON: Self = Self::single(Linear(1), Linear(1), false);
    /// What is beyond this analysis.
    pub(super) const UNKNOWN: Self = Self {
        ways: Steep,
        shared: (Steep, Steep),
        stack: None,
        ..Self::single(Steep, Steep, false)
    };

    const fn single(work: Growth, failing: Growth, tight: bool) -> Self {
        Self { work, failing, stack: Some(0), ways: ONE, shared: (work, ONE), tight }
    }

    fn with_ways(self, ways: Growth) -> Self {
        Self { ways, shared: (self.work, ways), ..self }
    }

    /// A loop over single characters.
    pub(super) fn run(min: u32, max: Option<u32>, gives_back: bool, scanned_once: bool) -> Self {
        let ways = if gives_back { Growth::of_count(max.map(|max| max - min + 1)) } else { ONE };
        let cost = Self::single(Growth::of_count(max), Growth::of_count(Some(min)), true);
        if scanned_once {
            Self { shared: (ONE, ONE), ..cost.with_ways(ways) }
        } else {
            cost.with_ways(ways)
        }
    }

    /// A look-up among words of at most `longest` characters.
    pub(super) fn words(longest: u32, ways: u32) -> Self {
        let walk = Constant(longest).capped();
        let ways = Constant(ways).capped();
        Self::single(walk.times(ways), walk, true).with_ways(ways)
    }

    /// This and then `next`.
    pub(super) fn then(self, next: Self) -> Self {
        let work = self.work.plus(self.ways.times(next.work));
        let ways = self.ways.times(next.ways);
        let (shared_work, shared_ways) = self.shared;
        let failing = match next.failing {
            NONE => self.failing,
            failing => shared_work.plus(shared_ways.times(failing)),
        };
        let wastes = next.failing != NONE && self.ways != ONE;
        let cheap_waste = self.work.is_constant() && next.failing.is_constant();
        Self {
            work,
            failing,
            stack: self.stack.zip(next.stack).map(|(a, b)| a.saturating_add(b)),
            ways,
            shared: (
                shared_work.plus(shared_ways.times(next.shared.0)),
                shared_ways.times(next.shared.1),
            ),
            tight: self.tight && next.tight && (!wastes || cheap_waste),
        }
    }

    /// This or else `rest`. `exclusive` says that the next character rules one of them out,
    /// and `retries` that `rest` is tried even after this has matched.
    pub(super) fn or(self, rest: Self, exclusive: bool, retries: bool) -> Self {
        let both = |a: Growth, b: Growth| if exclusive { a.max(b) } else { a.plus(b) };
        let failing = match (self.failing, rest.failing) {
            (NONE, _) | (_, NONE) => NONE,
            (a, b) => both(a, b),
        };
        let tight = self.tight && rest.tight && (exclusive || self.failing.is_constant());
        let all_ways = |a: Growth, b: Growth| if retries { a.plus(b) } else { a.max(b) };
        let ways = all_ways(self.ways, rest.ways);
        Self {
            shared: (both(self.shared.0, rest.shared.0), all_ways(self.shared.1, rest.shared.1)),
            stack: self.stack.zip(rest.stack).map(|(a, b)| a.max(b)),
            ..Self::single(both(self.work, rest.work), failing, tight).with_ways(ways)
        }
    }

    /// The same, where something that has matched can still be refused.
    pub(super) fn fallible(self) -> Self {
        Self { failing: self.work.plus(ONE), ..self }
    }

    /// The first match alone.
    pub(super) fn atomic(self) -> Self {
        Self { ways: ONE, shared: (self.shared.0, ONE), ..self }
    }

    /// The same work, with nothing consumed.
    pub(super) fn asserted(self) -> Self {
        Self { tight: self.work.is_constant(), ..self.fallible() }
    }

    /// A loop over this. `frame` is the words that an iteration pushes.
    pub(super) fn repeated(self, min: u32, max: Option<u32>, gives_back: bool, frame: u32) -> Self {
        let count = Growth::of_count(max.map(|max| max.saturating_add(1)));
        let each = self.work.plus(ONE);
        let (work, ways) = match (self.ways, max) {
            (ONE, _) => {
                // Tight iterations share the text among them; an empty one is repeated only
                // up to `min` or `max`.
                let spare = Growth::of_count(Some(max.unwrap_or(min).saturating_add(1)));
                let work = match each {
                    Linear(factor) if self.tight && spare.is_constant() => {
                        Linear(factor).times(spare)
                    }
                    _ => each.times(count),
                };
                (work, if gives_back { count } else { ONE })
            }
            (_, Some(max @ 0..=8)) => {
                let paths = (0..max).fold(ONE, |paths, _| paths.times(self.ways).plus(ONE));
                (paths.times(each), paths)
            }
            _ => (Steep, Steep),
        };
        let failing = match min {
            0 => NONE,
            1 => self.failing,
            _ => work,
        };
        let tight = self.ways == ONE && self.tight && self.failing.is_constant();
        let stack = match (frame, self.stack) {
            (0, stack) => stack,
            (_, stack) => {
                stack.zip(max).and_then(|(inner, max)| inner.checked_add(frame)?.checked_mul(max))
            }
        };
        Self { stack, ..Self::single(work, failing, tight).with_ways(ways) }
    }
}
