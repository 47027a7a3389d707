//! The engines that run an automaton held as data.

use ctpcre::__private::{self as runtime, Flags, Outcome, Program, Stop};
use ctpcre_compiler::automata::{Dfa, Fallback};
use ctpcre_compiler::hir::Hir;

use super::rewrite::simplified;
use super::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::reference;
use crate::search::Query;
use crate::trial::STEPS;

const DFA_WORK: usize = 20_000;

pub fn prepare_pike<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    prepare_fallback(pattern, hir, true)
}

pub fn prepare_memoising<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    prepare_fallback(pattern, hir, false)
}

fn prepare_fallback<'a>(
    pattern: &Pattern,
    hir: &'a Hir,
    regular: bool,
) -> Result<Judge<'a>, Verdict> {
    let fallback = Fallback::new(&simplified(hir), &pattern.compiler_options()).ok();
    let fallback = fallback.filter(|one| one.is_regular() == regular).ok_or(Verdict::NOT_USED)?;
    Ok(Box::new(move |query, expected| {
        Verdict::of_protocol(hir, query, expected, &|query, slots| {
            run_fallback(&fallback, query, query.from, slots)
        })
    }))
}

/// Finishes a search that has ruled out the starts before `at`.
pub fn run_fallback(fallback: &Fallback, query: &Query, at: usize, slots: &mut [usize]) -> Outcome {
    let program = Program::new(fallback.program());
    // With little memory the Pike VM finds the groups in several passes.
    let width = 1 + query.haystack.len() % 6;
    let query = &mut runtime::Query::new(&query.haystack, query.from, at, query.flags);
    if fallback.guard().is_some_and(|guard| runtime::Dfa::new(guard.bytes()).rules_out(query)) {
        Ok(false)
    } else if fallback.is_regular() {
        program.pike(query, slots, &mut vec![0; program.pike_cells(width)])
    } else {
        program.backtrack(query, slots, Stop::Steps)
    }
}

/// The DFA tries one start, and knows of no flag that refuses a match.
pub fn prepare_dfa<'a>(_: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let mut hir = simplified(hir);
    (hir.settings.not_empty, hir.settings.not_empty_at_start) = (false, false);
    let dfa = Dfa::new(&hir, DFA_WORK).ok_or(Verdict::NOT_USED)?;
    Ok(Box::new(move |query, expected| {
        let from = expected.as_ref().map_or(query.from, |found| found.span().0);
        let flags = Flags(query.flags.0 & Flags::NOT_BOL.with(Flags::NOT_EOL).0);
        let query = Query { from, flags: flags.with(Flags::ANCHORED), ..query.clone() };
        let Ok(found) = reference::search(&hir, &query, STEPS) else { return Verdict::GAVE_UP };
        let attempt =
            |flags| runtime::Dfa::new(dfa.bytes()).attempt(&query.haystack, from, flags).0;
        Verdict::of(
            &(attempt(flags), attempt(flags.with(Flags::EARLIEST)).is_some()),
            &(found.as_ref().map(|found| found.span().1), found.is_some()),
        )
    }))
}
