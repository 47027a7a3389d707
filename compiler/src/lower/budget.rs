//! Bounds on the work and the stack that one pattern may take.

use super::Lowered;
use crate::diagnostic::ErrorKind;
use crate::span::Span;

/// Enough for the longest pattern, unless it multiplies its own size.
const STEPS: usize = 6_000_000;

/// What an analysis has used.
#[derive(Default)]
pub(super) struct Budget {
    steps: usize,
    /// The levels of recursion that remain.
    levels: u32,
}

impl Budget {
    /// The budget of an analysis that may recurse `levels` deep.
    pub fn with_levels(levels: u32) -> Self {
        Self { steps: 0, levels }
    }

    /// Counts `steps` of work on the construct at `span`.
    pub fn spend(&mut self, steps: usize, span: Span) -> Lowered<()> {
        self.steps += steps;
        if self.steps > STEPS {
            return Err(ErrorKind::TooComplex.at(span));
        }
        Ok(())
    }

    /// Counts one step, and one level of recursion until [`leave`](Self::leave).
    pub fn enter(&mut self, span: Span) -> Lowered<()> {
        self.levels = self.levels.checked_sub(1).ok_or_else(|| ErrorKind::TooComplex.at(span))?;
        self.spend(1, span)
    }

    pub fn leave(&mut self) {
        self.levels += 1;
    }
}
