//! Bounds on the work and the stack that one pattern may take.

use super::Lowered;
use crate::diagnostic::ErrorKind;
use crate::span::Span;

/// Enough for the longest pattern, unless it multiplies its own size.
const STEPS: usize = 6_000_000;
/// Enough for groups nested to the limit, and for calls chained some hundreds deep.
const DEPTH: u32 = 1_500;

/// What an analysis has used.
#[derive(Default)]
pub(super) struct Budget {
    steps: usize,
    depth: u32,
}

impl Budget {
    /// Counts `steps` of work on the construct at `span`.
    pub fn spend(&mut self, steps: usize, span: Span) -> Lowered<()> {
        self.steps += steps;
        if self.steps > STEPS || self.depth > DEPTH {
            return Err(ErrorKind::TooComplex.at(span));
        }
        Ok(())
    }

    /// Counts one step, and one level of recursion until [`leave`](Self::leave).
    pub fn enter(&mut self, span: Span) -> Lowered<()> {
        self.depth += 1;
        self.spend(1, span)
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }
}
