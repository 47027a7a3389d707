//! A plan in words.

use std::fmt;

use super::{Allowance, Budget, Builds, Guarantees, Overflow, Plan};
use crate::flow::{FullMatches, Starts};

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe_starts(f)?;
        self.describe_engines(f)?;
        self.describe_limits(f)?;
        write!(f, "{}", self.guarantees)
    }
}

impl Plan {
    fn describe_starts(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.search.strategy.starts {
            Starts::First { .. } => {
                writeln!(f, "starts: only the first, as the pattern is anchored")?;
                self.prefilters
                    .iter()
                    .try_for_each(|screen| writeln!(f, "in short text, first: {screen}"))
            }
            Starts::Prefilter { .. } => {
                self.prefilters.iter().try_for_each(|prefilter| writeln!(f, "starts: {prefilter}"))
            }
            Starts::Bytes { first, .. } if self.search.flow.is_some() => {
                writeln!(f, "starts: a scan for {first:?}, as nothing rarer is known")
            }
            Starts::Bytes { .. } | Starts::Every => {
                writeln!(f, "starts: every position, as little can be ruled out")
            }
        }
    }

    fn describe_engines(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(flow) = &self.search.flow else {
            return writeln!(
                f,
                "engine: the fallback alone, as the pattern's code would be too large"
            );
        };
        let choices = match (flow.stacked, self.search.stack.overflow) {
            (None, _) => "with its choices in locals",
            (_, Overflow::Refuse) => "and a stack of fixed size",
            (_, Overflow::Spill) => "and a stack that spills to the heap",
            (_, Overflow::Forget) => "and a stack that forgets old choices when it is full",
        };
        let code = format!("generated code of {} blocks {choices}", flow.blocks.len());
        match &self.dfa {
            Some(dfa) => writeln!(f, "engine: a {dfa} for spans; otherwise {code}")?,
            None => writeln!(f, "engine: {code}")?,
        }
        if let Some(tokenizer) = &self.tokenizer {
            writeln!(f, "many short matches: a {tokenizer}, for the spans of an iteration")?;
        }
        if self.search.strategy.full_matches == FullMatches::Fallback {
            writeln!(f, "full matches: the fallback, as their code would be large")?;
        }
        Ok(())
    }

    fn describe_limits(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.search.budget {
            None if self.search.flow.is_none() => {}
            None => writeln!(f, "steps: not counted, as the work is proven linear")?,
            Some(Budget { with_fallback, alone, limit }) => {
                write!(f, "steps: {}", in_words(with_fallback, limit.is_some()))?;
                if let Some(builds) =
                    self.search.recovery.filter(|&it| it != Builds::All && alone != with_fallback)
                {
                    write!(f, "; {}, {}", builds.others(), in_words(alone, limit.is_some()))?;
                }
                writeln!(f)?;
            }
        }
        if !self.required.is_empty() {
            let count = self.required.len();
            writeln!(
                f,
                "after many steps: a check that {count} of the pattern's literals lie ahead, in order"
            )?;
        }
        self.fallback.as_ref().map_or(Ok(()), |fallback| writeln!(f, "fallback: {fallback}"))
    }
}

fn in_words(allowance: Allowance, is_limited: bool) -> &'static str {
    match allowance {
        Allowance::BeforeDfa | Allowance::BeforeNfa => {
            "a few for each byte, and then the fallback takes over"
        }
        _ if is_limited => "at most as many as are set",
        Allowance::Generous => "a budget that grows with the haystack, and then an error",
        Allowance::Unlimited => "not counted",
    }
}

impl Builds {
    fn others(self) -> &'static str {
        match self {
            Self::WithHeap => "without `alloc`",
            Self::UnlessTight => "on bare metal without `alloc`",
            Self::All => "nowhere",
        }
    }
}

impl fmt::Display for Guarantees {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let proven = |builds| match builds {
            Some(Builds::All) => "proven",
            Some(Builds::UnlessTight) => {
                "proven; on bare metal without `alloc`, only if `linear` is set"
            }
            Some(Builds::WithHeap) => "proven with the `alloc` feature",
            None => "not proven",
        };
        let linear = if self.presumed { "by the step budget alone" } else { proven(self.linear) };
        writeln!(f, "linear time: {linear}")?;
        writeln!(f, "linear iteration: {}", proven(self.linear_iteration))?;
        writeln!(f, "fixed memory: {}", if self.heapless { "proven" } else { "not proven" })
    }
}
