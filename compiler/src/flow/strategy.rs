//! What the planner asks of the graph.

use crate::sets::ByteSet;

/// Which starts are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Starts {
    /// The search's first.
    First,
    /// Those that the prefilter offers.
    Prefilter {
        /// What to try before it, if a match is likely to be near.
        nearby: Option<Nearby>,
    },
    /// Those at one of these bytes, and the haystack's end.
    Bytes(ByteSet),
    /// All.
    Every,
}

/// A search's first attempt, at the nearest byte that can start a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nearby {
    /// The first bytes of a match.
    pub first: ByteSet,
    /// How far to look for one.
    pub reach: u32,
    /// Whether to do so only in a search that goes on from an earlier one.
    pub only_again: bool,
}

/// The planner's decisions that shape the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strategy {
    /// Which starts are tried.
    pub starts: Starts,
    /// Whether a short haystack is refused at once if the prefilter finds nothing in it. Only
    /// for [`Starts::First`].
    pub screened: bool,
    /// Whether the DFA makes the attempts that record no groups. The pattern must not match
    /// the empty string.
    pub dfa: bool,
    /// Whether the graph serves `full_match`. If not, it takes the first match as final, so
    /// the pattern must not match the empty string or hold `\K`.
    pub full_matches: bool,
}

impl Strategy {
    /// The pattern's own code at each of `starts`, for every kind of search.
    pub fn of_code(starts: Starts) -> Self {
        Self { starts, screened: false, dfa: false, full_matches: true }
    }
}
