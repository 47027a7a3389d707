//! What the planner asks of the graph.

use crate::sets::{ByteSet, CharSet};

/// Which starts are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Starts {
    /// The search's first.
    First {
        /// Whether a short haystack is refused at once if the prefilter finds nothing in it.
        screened: bool,
    },
    /// Those that the prefilters offer.
    Prefilter {
        /// The first bytes of a match, if a search that goes on from another looks for one nearby
        /// before it asks.
        nearby: Option<ByteSet>,
    },
    /// Those at one of some bytes, and the haystack's end.
    Bytes {
        /// The bytes.
        first: ByteSet,
        /// Whether the very next byte usually is one, so that it is tested before any scan.
        dense: bool,
    },
    /// All.
    Every,
}

/// What is passed over after an attempt has failed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PassOver {
    /// Characters at which no match starts.
    pub false_starts: Option<CharSet>,
    /// Characters after which none does.
    pub barred_before: Option<CharSet>,
}

/// What makes the attempts that record no groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spans {
    /// The pattern's own code.
    Code,
    /// The DFA, except where an empty match would be refused.
    Dfa,
}

/// What serves `full_match`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FullMatches {
    /// The pattern's own code.
    Code,
    /// The fallback. The code takes its first match as final, so the pattern must not match the
    /// empty string or hold `\K`.
    Fallback,
}

/// The planner's decisions that shape the graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strategy {
    /// Which starts are tried.
    pub starts: Starts,
    /// Which more are ruled out when one fails.
    pub pass_over: PassOver,
    /// What finds the end of a match whose groups are not wanted.
    pub spans: Spans,
    /// What finds a match that must reach the haystack's end.
    pub full_matches: FullMatches,
}

impl Starts {
    /// Whether a search makes only one attempt.
    pub fn is_first(self) -> bool {
        matches!(self, Self::First { .. })
    }
}
