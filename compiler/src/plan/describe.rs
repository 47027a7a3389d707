//! A plan in words.

use std::fmt;

use super::{Budget, EngineReason, Guarantees, Plan, Proven};
use crate::flow::Starts;

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("starts: ")?;
        match (&self.prefilter, self.search.strategy.starts) {
            (Some(screen), Starts::First) => writeln!(
                f,
                "only the first, as the pattern is anchored; in short text, first {screen}"
            )?,
            (Some(prefilter), _) => writeln!(f, "{prefilter}")?,
            (_, Starts::First) => writeln!(f, "only the first, as the pattern is anchored")?,
            (_, Starts::Bytes(first)) => {
                writeln!(f, "a scan for {first:?}, as nothing rarer is known")?
            }
            (_, Starts::Every | Starts::Prefilter { .. }) => {
                writeln!(f, "every position, as little can be ruled out")?
            }
        }
        self.describe_engine(f)?;
        self.describe_limits(f)?;
        write!(f, "{}", self.guarantees)
    }
}

impl Plan {
    fn describe_engine(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(flow) = &self.search.flow else {
            return writeln!(
                f,
                "engine: the fallback alone, as the pattern's code would be too large"
            );
        };
        let choices = match flow.stacked {
            Some(_) => "and an explicit stack",
            None => "with its choices in locals",
        };
        let code = format!("generated code of {} blocks {choices}", flow.blocks.len());
        let Some(dfa) = &self.dfa else { return writeln!(f, "engine: {code}") };
        let reason = match self.engine_reason {
            EngineReason::Ambiguous => "a repeated group is ambiguous",
            _ => "the pattern is large",
        };
        writeln!(f, "engine: a {dfa} for spans, as {reason}; otherwise {code}")
    }

    fn describe_limits(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("steps: ")?;
        match self.search.budget {
            None => writeln!(f, "not counted, as the work is proven linear")?,
            Some(Budget::Share(_)) => {
                writeln!(f, "a few for each byte, and then the fallback takes over")?;
            }
            Some(Budget::Generous) => {
                writeln!(f, "a budget that grows with the haystack, and then an error")?
            }
            Some(Budget::Exactly(limit)) => writeln!(f, "at most {limit}, as set")?,
        }
        self.fallback.as_ref().map_or(Ok(()), |fallback| writeln!(f, "fallback: {fallback}"))
    }
}

impl fmt::Display for Guarantees {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let linear = match self.linear {
            Proven::Always => "proven",
            Proven::UnlessTight => "proven; on bare metal without `alloc`, only if `linear` is set",
            Proven::WithHeap => "proven with the `alloc` feature",
            Proven::No => "not proven",
        };
        writeln!(f, "linear time: {linear}")?;
        writeln!(f, "fixed memory: {}", if self.heapless { "proven" } else { "not proven" })
    }
}
