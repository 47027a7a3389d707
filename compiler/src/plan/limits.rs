//! What generated code is proven to need, and so the limits that it runs under.

use super::{Budget, Guarantees, Proven, Recovery, Search, StackRoom};
use crate::automata::Fallback;
use crate::flow::{self, Action, Flow, Growth, Starts, Strategy, Test};
use crate::hir::{Hir, Settings};
use crate::options::Options;

/// The most that a stack may spill to the heap.
const HEAP_KIB: u32 = 256 << 10;
/// The words that fit the default stack on every target.
const LEAST_STACK_WORDS: u32 = 64;
const WIDEST_WORD: u32 = 8;
/// An inlined scan is as much work for the optimiser as this many blocks.
const BLOCKS_PER_SCAN: usize = 16;
const MOST_INLINED_BLOCKS: usize = 1400;
const MOST_INLINED_STATEMENTS: usize = 3000;
/// Tracking more locals than this through a large function takes the optimiser too long.
const MOST_TRACKED_LOCALS: u32 = 100;

/// A pattern's own code.
pub(super) struct Code<'a> {
    pub flow: Flow,
    strategy: Strategy,
    options: &'a Options,
    linear: bool,
    fits_stack: bool,
}

impl<'a> Code<'a> {
    pub fn new(pattern: &Hir, strategy: Strategy, options: &'a Options) -> Self {
        let flow = flow::build(pattern, strategy);
        let cost = flow.cost;
        let room = options.stack.map_or(LEAST_STACK_WORDS, |bytes| bytes / WIDEST_WORD);
        Self {
            linear: cost.work != Growth::Steep
                && (strategy.starts == Starts::First || cost.failing.is_constant()),
            fits_stack: flow.stacked.is_none() || cost.stack.is_some_and(|words| words <= room),
            flow,
            strategy,
            options,
        }
    }

    /// Whether it takes linear time and fixed memory with no help.
    pub fn stands_alone(&self) -> bool {
        self.linear && self.fits_stack
    }

    /// What holds with `fallback` behind the code, or in its place if the code is `unused`.
    pub fn guarantees(&self, fallback: Option<&Fallback>, unused: bool) -> Guarantees {
        let heapless_fallback = fallback.is_some_and(|fallback| fallback.needs_heap().is_none());
        let serves_all = self.strategy.full_matches && !unused;
        let linear = if self.stands_alone() && serves_all {
            Proven::Always
        } else if heapless_fallback {
            if self.recovery(fallback) == Some(Recovery::UnlessTight) {
                Proven::UnlessTight
            } else {
                Proven::Always
            }
        } else if fallback.is_some() || self.linear {
            Proven::WithHeap
        } else {
            Proven::No
        };
        Guarantees { linear, heapless: heapless_fallback || self.fits_stack && serves_all }
    }

    fn recovery(&self, fallback: Option<&Fallback>) -> Option<Recovery> {
        let fallback = fallback.filter(|_| !self.stands_alone())?;
        Some(if fallback.needs_heap().is_some() {
            Recovery::WithHeap
        } else if self.fits_stack && !self.options.linear {
            Recovery::UnlessTight
        } else {
            Recovery::Always
        })
    }

    pub fn into_search(mut self, fallback: Option<&Fallback>, settings: &Settings) -> Search {
        let recovery = self.recovery(fallback);
        let budget = match (self.linear, recovery, settings.match_limit) {
            (false, Some(_), limit) => Some(Budget::Share(limit)),
            (_, _, Some(limit)) => Some(Budget::Exactly(limit)),
            (false, None, None) => Some(Budget::Generous),
            (true, _, None) => None,
        };
        if budget.is_none() {
            self.flow.drop_steps();
        }
        let spills =
            !self.fits_stack && !self.options.heapless && recovery != Some(Recovery::Always);
        let frames = self.flow.tests().filter_map(|test| match test {
            Test::Push(vars) => Some(vars.len() as u32),
            _ => None,
        });
        let stack = StackRoom {
            bytes: self.options.stack,
            heap_kib: if spills {
                settings.heap_limit.unwrap_or(HEAP_KIB).min(HEAP_KIB)
            } else {
                0
            },
            most_words: settings
                .depth_limit
                .zip(frames.max())
                .map(|(depth, frame)| depth.saturating_mul(frame)),
        };
        Search {
            strategy: self.strategy,
            compact: is_slow_to_build(&self.flow),
            locals_in_memory: self.flow.locals > MOST_TRACKED_LOCALS,
            flow: Some(self.flow),
            budget,
            stack,
            recovery,
        }
    }
}

fn is_slow_to_build(flow: &Flow) -> bool {
    let actions = flow.blocks.iter().flat_map(|block| &block.actions);
    let scans =
        actions.filter(|action| matches!(action, Action::ScanBytes(..) | Action::ScanChars(..)));
    flow.blocks.len() + BLOCKS_PER_SCAN * scans.count() > MOST_INLINED_BLOCKS
        || flow.size() > MOST_INLINED_STATEMENTS
}
