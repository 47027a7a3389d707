//! A plan, run as its generated code would run it.

use ctpcre::__private::{self as runtime, Flags, Outcome, SafetyNet, UNSET};
use ctpcre_compiler::flow::{FullMatches, Starts};
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::plan::{self, Plan, Search};

use super::automata;
use super::machine::{Machine, State};
use super::prefilter::{Loaded, LoadedFinder};
use super::verdict::Verdict;
use crate::pattern::Pattern;
use crate::search::Query;

pub struct Planned {
    pub plan: Plan,
    prefilters: Vec<Loaded>,
    required: Vec<LoadedFinder>,
}

impl Planned {
    pub fn new(pattern: &Pattern, hir: &Hir) -> Result<Self, Verdict> {
        let plan = plan::choose(hir, &pattern.compiler_options());
        let plan = plan.map_err(|error| Verdict::Differs(error.message))?;
        Ok(Self {
            prefilters: plan.prefilters.iter().cloned().map(Loaded::new).collect(),
            required: plan.required.iter().cloned().map(LoadedFinder::new).collect(),
            plan,
        })
    }

    /// The state before the first search.
    pub fn state(&self) -> State {
        State {
            starts: vec![runtime::Starts::NEW; self.prefilters.len()],
            kept: 0,
            net: SafetyNet::NEW,
        }
    }

    pub fn prefilters(&self) -> Vec<runtime::Prefilter<'_>> {
        self.prefilters.iter().map(Loaded::view).collect()
    }

    /// `query` with the flags that the pattern sets.
    pub fn with_own_flags(&self, query: &Query) -> Query {
        let settings = &self.plan.settings;
        let own = [
            (settings.not_empty, Flags::NOT_EMPTY),
            (settings.not_empty_at_start, Flags::NOT_EMPTY_AT_START),
        ];
        let flags =
            own.iter().filter(|own| own.0).fold(query.flags, |flags, own| flags.with(own.1));
        Query { flags, ..query.clone() }
    }

    pub fn run(
        &self,
        search: &Search,
        query: &Query,
        slots: &mut [usize],
        state: &mut State,
    ) -> Outcome {
        let (query, prefilters) = (&self.with_own_flags(query), self.prefilters());
        let serves =
            search.strategy.full_matches == FullMatches::Code || !query.flags.has(Flags::TO_END);
        let mut start = query.from;
        if search.flow.is_some() && serves {
            let mut machine = Machine::new((&self.plan, search), &prefilters, query, slots, state);
            let length = query.haystack.len();
            // Some searches get few steps and little stack, so that they end part of the way in.
            if search.recovery.is_some() && length.is_multiple_of(3) {
                machine.steps_left = (length / 3 + query.from) % 11;
            } else if length % 3 == 1 {
                machine.memory = length % 8;
            }
            let outcome = machine.run();
            start = machine.start;
            if outcome.is_ok() || search.recovery.is_none() {
                return outcome;
            }
            let required: Vec<_> = self.required.iter().map(LoadedFinder::view).collect();
            if runtime::all_ahead(&required, &query.haystack, start).is_none() {
                return Ok(false);
            }
        }
        slots.fill(UNSET);
        let offer_starts = matches!(search.strategy.starts, Starts::Prefilter { .. });
        let fallback = self.plan.fallback.as_ref().expect("a fallback is planned");
        let (fallback, engine) = automata::load(
            fallback,
            self.plan.settings.encoding,
            if offer_starts { &prefilters } else { &[] },
            query.haystack.len() / 3,
        );
        let query = &mut runtime::Query::new(&query.haystack, query.from, start, query.flags);
        fallback.search(engine, query, slots, &mut state.net, &mut state.starts)
    }
}
