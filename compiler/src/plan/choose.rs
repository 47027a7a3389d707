//! Choosing the engines.
//!
//! The pattern's own backtracking code is nearly always the quickest, so it runs first. Where
//! its cost is not proven to be small it works under a budget, with an automaton behind it.

use super::limits::Code;
use super::{Layout, Plan, Search, proof, starts};
use crate::analysis::{Anchor, Length, Usage};
use crate::automata::{Dfa, Fallback, Tokenizer, Unsupported};
use crate::diagnostic::Diagnostic;
use crate::flow::{Flow, FullMatches, Spans, Starts};
use crate::hir::Hir;
use crate::options::Options;
use crate::{flow, prefilter, rewrite};

/// A graph of more blocks than this is slow to build, and gains from a table.
const LARGE: usize = 400;
/// A graph of more blocks than this would take rustc too long.
const HUGE: usize = 4000;
/// So would one of more statements than this, which deeply nested loops can reach with few blocks.
const HUGE_SIZE: usize = 15_000;
/// With no automaton to take its place, code is built up to this size, however long that takes.
const LARGEST_SIZE: usize = 40_000;
/// With more nodes than this, the choice of a prefilter takes a good part of a second, which a
/// pattern that is to be refused should not wait for.
const SLOW_TO_SURVEY: usize = 20_000;
/// The work that a DFA is worth for an ambiguous pattern: 60 ms, or about 1,500 states.
const DFA_WORK: usize = 600_000;
/// The same for each block of a large one: less than rustc takes over the block.
const DFA_WORK_PER_BLOCK: usize = 1500;
/// The same in all: 0.6 s, by when most tables have outgrown their 512 KiB.
const MOST_DFA_WORK: usize = 6_000_000;
/// Several times what a DFA takes that is small enough to run by shifts.
const SHIFTED_DFA_WORK: usize = 30_000;

/// The plan for `hir`, or why there is none that `options` allow.
pub fn choose(hir: &Hir, options: &Options) -> Result<Plan, Diagnostic> {
    let simple = rewrite::simplify(rewrite::without_callouts(hir));
    let usage = Usage::of(&simple.root);
    let pattern = rewrite::factor(simple.clone());
    if rewrite::size(&pattern.root) > SLOW_TO_SURVEY && Fallback::new(&pattern, options).is_err() {
        let flow = flow::build(&pattern, &starts::without_prefilter(&simple, &usage));
        // A prefilter can save a few statements, but not half of them.
        if flow.size() > 2 * LARGEST_SIZE {
            check_size(&flow, hir)?;
        }
    }
    let (strategy, mut prefilters) = starts::choose(&simple, &usage);
    let mut code = Code::new(&pattern, strategy, options);
    let mut strategy = code.strategy.clone();
    if code.flow.cost.of_attempt().is_none()
        && Anchor::of(&simple.root) == Anchor::Haystack
        && let Some(screen) = prefilter::screen(&simple)
    {
        (strategy.starts, prefilters) = (Starts::First { screened: true }, vec![screen]);
    }

    let large = code.flow.blocks.len() > LARGE;
    let attempted = (!code.stands_alone() || large || is_huge(&code.flow))
        .then(|| fallback(&pattern, &code, options));
    let fallback = attempted.as_ref().and_then(|attempted| attempted.as_ref().ok());
    let fallback = fallback.filter(|fallback| !options.heapless || fallback.needs_heap().is_none());

    let mut dfa = None;
    if (large || code.flow.stacked.is_some())
        && fallback.is_some_and(Fallback::is_regular)
        && !usage.keep
    {
        let work = if large { DFA_WORK_PER_BLOCK * code.flow.blocks.len() } else { DFA_WORK };
        // A pattern that can match nothing keeps its code anyway, which only shifts can beat.
        let is_nullable = Length::of(&pattern.root, pattern.settings.encoding).min == 0;
        let work = if is_nullable { SHIFTED_DFA_WORK } else { work.min(MOST_DFA_WORK) };
        dfa = Dfa::new(&pattern, work).filter(|dfa| !is_nullable || dfa.shifts());
        strategy.spans = if dfa.is_some() { Spans::Dfa } else { Spans::Code };
        // The choices that only `full_match` needs would be much of a large pattern's code.
        strategy.full_matches =
            if large && !is_nullable { FullMatches::Fallback } else { FullMatches::Code };
    }
    if strategy != code.strategy {
        code = Code::new(&pattern, strategy, options);
    }
    let huge = is_huge(&code.flow) && fallback.is_some();
    if !huge {
        check_size(&code.flow, hir)?;
    }

    let guarantees = code.guarantees(fallback, huge);
    proof::check(options, guarantees, attempted.as_ref(), code.flow.stacked, hir.root.span)?;
    let mut search = code.into_search(fallback, &hir.settings, false);
    if huge {
        (search.flow, search.layout, search.budget, dfa) = (None, Layout::default(), None, None);
    }
    let uses_fallback =
        search.recovery.is_some() || search.strategy.full_matches == FullMatches::Fallback || huge;
    Ok(Plan {
        settings: hir.settings.clone(),
        prefilters,
        required: match search.budget {
            Some(_) if search.bound.is_none() && !usage.accept => prefilter::in_order(&simple),
            _ => Vec::new(),
        },
        dfa,
        tokenizer: tokenizer(&pattern, &search),
        fallback: fallback.filter(|_| uses_fallback).cloned(),
        search,
        with_callouts: hir.calls_back().then(|| calling_back(hir, options)).transpose()?,
        reads_groups: !usage.read.is_empty() || !hir.callouts.is_empty(),
        guarantees,
    })
}

fn fallback(pattern: &Hir, code: &Code<'_>, options: &Options) -> Result<Fallback, Unsupported> {
    let usual = Fallback::new(pattern, options)?;
    let is_owed = options.linear && options.heapless && code.is_presumed() && !usual.is_regular();
    Ok(is_owed.then(|| Fallback::backward(pattern, options)).flatten().unwrap_or(usual))
}

/// Where most characters can start a match, matches are likely to be many and short.
fn tokenizer(pattern: &Hir, search: &Search) -> Option<Tokenizer> {
    let settings = &pattern.settings;
    let is_dense =
        matches!(search.strategy.starts, Starts::Every | Starts::Bytes { dense: true, .. });
    let is_limited = settings.match_limit.is_some() || settings.depth_limit.is_some();
    (is_dense && !is_limited).then(|| Tokenizer::new(pattern))?
}

fn is_huge(flow: &Flow) -> bool {
    flow.blocks.len() > HUGE || flow.size() > HUGE_SIZE
}

fn check_size(flow: &Flow, hir: &Hir) -> Result<(), Diagnostic> {
    let size = flow.size();
    if size <= LARGEST_SIZE {
        return Ok(());
    }
    Err(Diagnostic {
        message: format!(
            "the pattern is too complex: its code would have {size} statements, and the limit is \
             {LARGEST_SIZE}"
        ),
        span: flow.stacked.unwrap_or(hir.root.span),
        help: "split it into several patterns, or write what recurs once: with a count, or as a \
               group that is called"
            .into(),
    })
}

/// A callback sees every path that is tried, so no automaton can stand in for the code.
fn calling_back(hir: &Hir, options: &Options) -> Result<Search, Diagnostic> {
    let mut pattern = rewrite::with_marks_reported(hir);
    // To simplify is to drop paths that can change no answer, which callouts are asked to see.
    if !hir.settings.no_auto_possess {
        pattern = rewrite::simplify(pattern);
    }
    let strategy = starts::without_prefilter(&pattern, &Usage::of(&pattern.root));
    let code = Code::new(&pattern, strategy, options);
    check_size(&code.flow, hir)?;
    Ok(code.into_search(None, &hir.settings, true))
}
