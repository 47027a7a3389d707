//! The plan that code is generated from, run by an interpreter of its control-flow graph.
//!
//! Only the spelling as Rust is left out, so this tests the code generator without rustc.

use ctpcre::__private::{Flags, Outcome, UNSET};
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::plan;

use super::automata::run_fallback;
use super::machine::{Machine, Program};
use super::prefilter::Loaded;
use super::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::search::{Found, Query};

pub fn prepare<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let plan = plan::choose(hir, &pattern.compiler_options());
    let plan = plan.map_err(|error| Verdict::Differs(error.message))?;
    let prefilter = plan.prefilter.clone().map(Loaded::new);
    Ok(Box::new(move |query, expected| {
        let run = |search, query: &Query, slots: &mut [usize]| {
            Program { plan: &plan, search, prefilter: prefilter.as_ref() }.run(query, slots)
        };
        let verdict = Verdict::of_protocol(hir, query, expected, &|query, slots| {
            run(&plan.search, query, slots)
        });
        match (&plan.with_callouts, verdict) {
            (Some(search), Verdict::Agrees) => {
                Verdict::of_answer(&Found::by(hir, |slots| run(search, query, slots)), expected)
            }
            (_, verdict) => verdict,
        }
    }))
}

impl Program<'_> {
    fn run(self, query: &Query, slots: &mut [usize]) -> Outcome {
        let (Self { plan, search, .. }, mut flags) = (self, query.flags);
        for (given, flag) in [
            (plan.settings.not_empty, Flags::NOT_EMPTY),
            (plan.settings.not_empty_at_start, Flags::NOT_EMPTY_AT_START),
        ] {
            flags = if given { flags.with(flag) } else { flags };
        }
        let query = &Query { flags, ..query.clone() };
        let serves = search.strategy.full_matches || !flags.has(Flags::TO_END);
        let mut start = query.from;
        if let Some(flow) = search.flow.as_ref().filter(|_| serves) {
            let mut machine = Machine::new(self, flow, query, slots);
            match machine.run() {
                Err(_) if search.recovery.is_some() => start = machine.start,
                outcome => return outcome,
            }
        }
        slots.fill(UNSET);
        run_fallback(plan.fallback.as_ref().expect("a fallback is planned"), query, start, slots)
    }
}
