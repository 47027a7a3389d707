//! Choosing the engines.
//!
//! The pattern's own backtracking code is nearly always the quickest, so it runs first. Where
//! its cost is not proven to be small it works under a budget, with an automaton behind it.

use super::{Budget, EngineReason, Guarantees, Plan, Proven, Search, StackRoom, proof, starts};
use crate::analysis::{Length, Usage};
use crate::automata::{Dfa, Fallback};
use crate::diagnostic::Diagnostic;
use crate::flow::{self, Flow, Growth, Starts, Strategy, Test};
use crate::hir::{Hir, Settings};
use crate::options::Options;
use crate::rewrite;

/// A graph of more blocks than this is slow to build, and gains from a table.
const LARGE: usize = 400;
/// A graph of more blocks than this would take rustc too long.
const HUGE: usize = 6000;
/// The work that a DFA is worth: for an ambiguous pattern, and for each block of a large one.
const DFA_WORK: usize = 60_000;
const DFA_WORK_PER_BLOCK: usize = 6000;
const MOST_DFA_WORK: usize = 12_000_000;
/// The most that a stack may spill to the heap.
const HEAP_KIB: u32 = 256 << 10;
/// The words that fit the default stack on every target.
const LEAST_STACK_WORDS: u32 = 64;

/// The plan for `hir`, or why a guarantee that `options` demand cannot be given.
pub fn choose(hir: &Hir, options: &Options) -> Result<Plan, Diagnostic> {
    let simple = rewrite::simplify(rewrite::without_callouts(hir));
    let usage = Usage::of(&simple.root);
    let (starts, prefilter) = starts::choose(&simple, &usage, options.dialect);
    let pattern = rewrite::factor(simple);
    let mut strategy = Strategy { starts, dfa: false, full_matches: true };
    let mut flow = flow::build(&pattern, strategy);

    let blocks = flow.blocks.len();
    let needs_help = !is_linear(&flow, starts) || !fits_stack(&flow, options) || blocks > LARGE;
    let attempted = needs_help.then(|| Fallback::new(&pattern, options));
    let mut fallback = attempted.clone().and_then(Result::ok);
    let heapless_fallback =
        fallback.as_ref().is_some_and(|fallback| fallback.needs_heap().is_none());
    if options.heapless && !heapless_fallback {
        fallback = None;
    }

    let mut engine_reason = match (blocks > LARGE, flow.stacked) {
        (true, _) => EngineReason::Large,
        (false, Some(_)) => EngineReason::Ambiguous,
        (false, None) => EngineReason::Direct,
    };
    let mut dfa = None;
    if engine_reason != EngineReason::Direct
        && fallback.is_some()
        && takes_first_match(&pattern, &usage)
    {
        let work = if blocks > LARGE { DFA_WORK_PER_BLOCK * blocks } else { DFA_WORK };
        dfa = Dfa::new(&pattern, work.min(MOST_DFA_WORK));
        strategy.dfa = dfa.is_some();
        // The choices that only `full_match` needs would be much of a large pattern's code.
        strategy.full_matches = !(heapless_fallback && blocks > LARGE);
        flow = flow::build(&pattern, strategy);
    }
    if flow.blocks.len() > HUGE && fallback.is_some() {
        engine_reason = EngineReason::Huge;
    } else if dfa.is_none() {
        engine_reason = EngineReason::Direct;
    }

    let guarantees = guarantees(&flow, starts, fallback.as_ref(), options);
    proof::check(options, guarantees, attempted.as_ref(), flow.stacked, hir.root.span)?;
    let mut search = search(flow, strategy, fallback.as_ref(), &hir.settings, options);
    if engine_reason == EngineReason::Huge {
        (search.flow, dfa) = (None, None);
    }
    Ok(Plan {
        settings: hir.settings.clone(),
        prefilter: prefilter.filter(|_| search.flow.is_some()),
        dfa,
        fallback: fallback
            .filter(|_| search.recovers || !strategy.full_matches || search.flow.is_none()),
        search,
        with_callouts: (!hir.callouts.is_empty()).then(|| calling_back(hir, options)),
        reads_groups: !usage.read.is_empty() || !hir.callouts.is_empty(),
        guarantees,
        engine_reason,
    })
}

/// Whether nothing but `full_match` can refuse a match.
fn takes_first_match(pattern: &Hir, usage: &Usage) -> bool {
    !usage.keep && Length::of(&pattern.root, pattern.settings.encoding).min > 0
}

fn is_linear(flow: &Flow, starts: Starts) -> bool {
    flow.cost.work != Growth::Steep && (starts == Starts::First || flow.cost.failing.is_constant())
}

fn fits_stack(flow: &Flow, options: &Options) -> bool {
    let room = options.stack.map_or(LEAST_STACK_WORDS, |bytes| bytes / 8);
    flow.stacked.is_none() || flow.cost.stack.is_some_and(|words| words <= room)
}

fn guarantees(
    flow: &Flow,
    starts: Starts,
    fallback: Option<&Fallback>,
    options: &Options,
) -> Guarantees {
    let heapless_fallback = fallback.is_some_and(|fallback| fallback.needs_heap().is_none());
    let (linear, fits) = (is_linear(flow, starts), fits_stack(flow, options));
    let huge = flow.blocks.len() > HUGE && fallback.is_some();
    Guarantees {
        linear: match () {
            () if heapless_fallback || linear && fits && !huge => Proven::Always,
            () if fallback.is_some() || linear => Proven::WithHeap,
            () => Proven::No,
        },
        heapless: heapless_fallback || fits && !huge,
    }
}

fn search(
    mut flow: Flow,
    strategy: Strategy,
    fallback: Option<&Fallback>,
    settings: &Settings,
    options: &Options,
) -> Search {
    let (linear, limit) = (is_linear(&flow, strategy.starts), settings.match_limit);
    let fallback = fallback.filter(|_| !linear || !fits_stack(&flow, options));
    let needs_heap = fallback.map(|fallback| fallback.needs_heap().is_some());
    let budget = match (needs_heap.filter(|_| !linear), limit) {
        (Some(false), _) => Some(Budget::Share(limit)),
        (Some(true), _) => Some(Budget::ShareWithHeap(limit)),
        (None, Some(limit)) => Some(Budget::Exactly(limit)),
        (None, None) => (!linear).then_some(Budget::Generous),
    };
    if budget.is_none() {
        flow.drop_steps();
    }
    let spills = needs_heap != Some(false) && !options.heapless && !fits_stack(&flow, options);
    let largest_frame = flow.tests().filter_map(|test| match test {
        Test::Push(vars) => Some(vars.len() as u32),
        _ => None,
    });
    let stack = StackRoom {
        bytes: options.stack,
        heap_kib: if spills {
            settings.heap_limit.map_or(HEAP_KIB, |kib| kib.min(HEAP_KIB))
        } else {
            0
        },
        most_words: settings
            .depth_limit
            .zip(largest_frame.max())
            .map(|(depth, frame)| depth.saturating_mul(frame)),
    };
    Search { strategy, flow: Some(flow), budget, stack, recovers: fallback.is_some() }
}

/// A callback sees every path that is tried, so no automaton can stand in for the code.
fn calling_back(hir: &Hir, options: &Options) -> Search {
    let pattern = rewrite::simplify(hir.clone());
    let (starts, _) = starts::choose(&pattern, &Usage::of(&pattern.root), options.dialect);
    let starts = if starts == Starts::Prefilter { Starts::Every } else { starts };
    let strategy = Strategy { starts, dfa: false, full_matches: true };
    search(flow::build(&pattern, strategy), strategy, None, &hir.settings, options)
}
