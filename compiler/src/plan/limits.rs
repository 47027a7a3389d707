//! What generated code is proven to need, and so the limits that it runs under.

use super::{Allowance, Budget, Builds, Guarantees, Layout, Overflow, Search, StackRoom};
use crate::analysis::Anchor;
use crate::automata::{Engine, Fallback};
use crate::flow::{self, Bound, Flow, FullMatches, Strategy, Test};
use crate::hir::{Hir, Settings};
use crate::options::Options;

/// The most that a stack may spill to the heap.
const HEAP_KIB: u32 = 256 << 10;
/// The words that fit the default stack on every target.
const LEAST_STACK_WORDS: u32 = 64;
/// The bytes in a word, which the macro must assume since it cannot see the target.
const WIDEST_WORD: u32 = 8;
/// With more work than this for each character, hostile text is far quicker in an automaton.
const SMALL_FACTOR: u64 = 1 << 11;
/// With more than this, a megabyte could take a minute, so the work is counted in any build.
const LARGE_FACTOR: u64 = 1 << 15;

/// What is known of the time that code takes with no help, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Time {
    Linear,
    /// Linear, with a large factor.
    Slow,
    /// Not proven, or with a huge factor; but `linear` accepts it.
    Presumed,
    Unproven,
}

impl Time {
    fn of(bound: Option<Bound>, presumed: bool) -> Self {
        // The fixed part is spread over a line of text.
        match bound.map(|bound| bound.per_char.max(bound.once / 64)) {
            None => Self::Unproven,
            Some(factor) if presumed || factor > LARGE_FACTOR => Self::Presumed,
            Some(factor) if factor > SMALL_FACTOR => Self::Slow,
            Some(_) => Self::Linear,
        }
    }
}

/// A pattern's own code.
pub(super) struct Code<'a> {
    pub flow: Flow,
    pub strategy: Strategy,
    options: &'a Options,
    bound: Option<Bound>,
    iteration_bound: Option<Bound>,
    search: Time,
    iteration: Time,
    fits_stack: bool,
}

impl<'a> Code<'a> {
    pub fn new(pattern: &Hir, strategy: Strategy, options: &'a Options) -> Self {
        let flow = flow::build(pattern, &strategy);
        let cost = flow.cost;
        let bound = if strategy.starts.is_first() { cost.of_attempt() } else { cost.of_search() };
        let iteration_bound = match Anchor::of(&pattern.root) {
            Anchor::Haystack => bound,
            _ => bound.zip(cost.of_matches()).map(|(search, matches)| Bound {
                once: search.once,
                per_char: search.per_char.max(matches.per_char),
            }),
        };
        let room = options.stack.map_or(LEAST_STACK_WORDS, |bytes| bytes / WIDEST_WORD);
        Self {
            search: Time::of(bound, cost.presumed),
            iteration: Time::of(iteration_bound, cost.presumed),
            fits_stack: flow.stacked.is_none() || cost.stack.is_some_and(|words| words <= room),
            bound,
            iteration_bound,
            flow,
            strategy,
            options,
        }
    }

    /// Whether it takes little time and fixed memory with no help.
    pub fn stands_alone(&self) -> bool {
        self.iteration == Time::Linear && self.fits_stack
    }

    /// Whether `linear` accepts it, although it has no proof.
    pub fn is_presumed(&self) -> bool {
        self.search == Time::Presumed
    }

    /// The builds in which `fallback` is worth its room behind this code.
    fn recovery(&self, fallback: &Fallback) -> Option<Builds> {
        let wanted = match self.search {
            _ if !self.fits_stack => Builds::All,
            Time::Presumed | Time::Unproven if self.options.linear => Builds::All,
            Time::Slow | Time::Presumed | Time::Unproven => Builds::UnlessTight,
            // Only the heap can keep what one search has learnt for the next.
            Time::Linear if self.iteration > Time::Linear && !self.options.heapless => {
                Builds::WithHeap
            }
            Time::Linear => return None,
        };
        Some(wanted.min(builds_that_have(fallback)))
    }

    /// What holds with `fallback` behind the code, or in its place if the code is `unused`.
    pub fn guarantees(&self, fallback: Option<&Fallback>, unused: bool) -> Guarantees {
        let serves_all = self.strategy.full_matches == FullMatches::Code && !unused;
        let helped = fallback.and_then(|fallback| match serves_all {
            true => self.recovery(fallback),
            false => Some(builds_that_have(fallback)),
        });
        let room = if self.fits_stack { Builds::All } else { Builds::WithHeap };
        let alone = |time: Time| (time <= Time::Slow && serves_all).then_some(room);
        let remembers =
            !self.options.heapless && fallback.is_some_and(|it| it.engine != Engine::Backward);
        let presumed = self.is_presumed() && helped.is_none();
        Guarantees {
            linear: alone(self.search).max(helped).or(presumed.then_some(room)),
            linear_iteration: alone(self.iteration).max(remembers.then_some(Builds::WithHeap)),
            presumed,
            heapless: fallback.is_some_and(|it| it.needs_heap().is_none())
                || self.fits_stack && serves_all,
        }
    }

    /// The search that runs this code. One that `calls_back` has no fallback, so it may always spill.
    pub fn into_search(
        mut self,
        fallback: Option<&Fallback>,
        settings: &Settings,
        calls_back: bool,
    ) -> Search {
        let recovery = fallback.and_then(|fallback| self.recovery(fallback));
        let fallback = fallback.filter(|_| recovery.is_some());
        let budget = self.budget(fallback, settings);
        let stack = self.stack_room(fallback, settings, calls_back);
        let forgets = stack.overflow == Overflow::Forget;
        self.flow.settle(&|test| match test {
            Test::Step if budget.is_none() => Some(true),
            Test::InCredit if budget.is_none() || recovery.is_none() => Some(true),
            Test::Remembers(_) if !forgets => Some(true),
            Test::Respills if !forgets || stack.heap_kib == 0 => Some(false),
            _ => None,
        });
        Search {
            strategy: self.strategy,
            layout: Layout::of(&self.flow),
            flow: Some(self.flow),
            bound: self.bound.filter(|_| self.search <= Time::Slow),
            iteration_bound: self.iteration_bound.filter(|_| self.iteration <= Time::Slow),
            budget,
            stack,
            recovery,
        }
    }

    fn budget(&self, fallback: Option<&Fallback>, settings: &Settings) -> Option<Budget> {
        let alone =
            if self.search >= Time::Presumed { Allowance::Generous } else { Allowance::Unlimited };
        let with_fallback = match fallback {
            None => alone,
            Some(_) if self.iteration == Time::Linear => alone,
            Some(fallback) if fallback.is_quick_to_start() => Allowance::BeforeDfa,
            Some(_) => Allowance::BeforeNfa,
        };
        let limit = settings.match_limit;
        (with_fallback != Allowance::Unlimited || limit.is_some()).then_some(Budget {
            with_fallback,
            alone,
            limit,
        })
    }

    fn stack_room(
        &self,
        fallback: Option<&Fallback>,
        settings: &Settings,
        calls_back: bool,
    ) -> StackRoom {
        let may_spill = calls_back || !self.options.heapless;
        let overflow = match fallback {
            _ if self.fits_stack => Overflow::Refuse,
            // A depth limit is measured against the frames that are really held.
            Some(fallback) if fallback.is_regular() && settings.depth_limit.is_some() => {
                Overflow::Refuse
            }
            Some(fallback) if fallback.is_regular() => Overflow::Forget,
            _ if may_spill => Overflow::Spill,
            _ => Overflow::Refuse,
        };
        let frames = self.flow.tests().filter_map(|test| match test {
            Test::Push(vars) => Some(vars.len() as u32),
            _ => None,
        });
        StackRoom {
            bytes: self.options.stack,
            overflow,
            heap_kib: match may_spill && overflow != Overflow::Refuse {
                true => settings.heap_limit.unwrap_or(HEAP_KIB).min(HEAP_KIB),
                false => 0,
            },
            most_words: settings
                .depth_limit
                .zip(frames.max())
                .map(|(depth, frame)| depth.saturating_mul(frame)),
        }
    }
}

fn builds_that_have(fallback: &Fallback) -> Builds {
    if fallback.needs_heap().is_some() { Builds::WithHeap } else { Builds::All }
}
