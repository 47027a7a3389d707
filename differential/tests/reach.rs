//! The random patterns reach everything that the planner can choose.

use ctpcre_compiler::flow::{Starts, Test};
use ctpcre_compiler::plan::{self, Plan};
use ctpcre_compiler::prefilter::Finder;
use ctpcre_differential::generate::Profile;
use ctpcre_differential::trial;

type Choice = (&'static str, fn(&Plan) -> bool);

fn finder(plan: &Plan) -> Option<&Finder> {
    plan.prefilters.first().map(|prefilter| &prefilter.finder)
}

const CHOICES: [Choice; 22] = [
    ("the first start only", |plan| plan.search.strategy.starts.is_first()),
    ("a scan for first bytes", |plan| matches!(plan.search.strategy.starts, Starts::Bytes { .. })),
    ("every start", |plan| plan.search.strategy.starts == Starts::Every),
    ("two probes", |plan| matches!(finder(plan), Some(Finder::Pair(_)))),
    ("three probes", |plan| matches!(finder(plan), Some(Finder::Triple(_)))),
    ("Teddy", |plan| matches!(finder(plan), Some(Finder::Teddy { .. }))),
    ("a long run", |plan| matches!(finder(plan), Some(Finder::Run(_)))),
    ("a Bloom filter", |plan| matches!(finder(plan), Some(Finder::Grams(_)))),
    ("the end", |plan| matches!(finder(plan), Some(Finder::End))),
    ("a walk back", |plan| plan.prefilters.iter().any(|one| !one.stretches.is_empty())),
    ("a required needle", |plan| plan.prefilters.iter().any(|one| one.required.is_some())),
    ("a screen", |plan| plan.search.strategy.starts == Starts::First { screened: true }),
    ("literals in order", |plan| plan.required.len() > 1),
    ("a stack that forgets", |plan| plan.search.stack.overflow == plan::Overflow::Forget),
    ("a nearby start", |plan| {
        matches!(plan.search.strategy.starts, Starts::Prefilter { nearby: Some(_) })
    }),
    ("giving back to a backreference", |plan| {
        let mut tests = plan.search.flow.iter().flat_map(|flow| flow.tests());
        tests.any(|test| matches!(test, Test::GiveBackToEcho { .. }))
    }),
    ("a table of words", |plan| plan.search.flow.iter().any(|flow| !flow.words.is_empty())),
    ("a stack", |plan| plan.search.flow.iter().any(|flow| flow.stacked.is_some())),
    ("a DFA", |plan| plan.dfa.is_some()),
    ("the Pike VM", |plan| plan.fallback.iter().any(|fallback| fallback.is_regular())),
    ("memoising", |plan| plan.fallback.iter().any(|fallback| !fallback.is_regular())),
    ("callouts", |plan| plan.with_callouts.is_some()),
];

#[test]
fn each_engine_and_prefilter_is_chosen_for_some_pattern() {
    let mut unseen = CHOICES.to_vec();
    for seed in 0..50_000 {
        if let (pattern, Some((hir, _))) = trial::draw(&Profile::ALL, seed) {
            let plan = plan::choose(&hir, &pattern.compiler_options()).unwrap();
            unseen.retain(|(_, is_chosen)| !is_chosen(&plan));
        }
        if unseen.is_empty() {
            return;
        }
    }
    panic!("never chosen: {:?}", unseen.iter().map(|choice| choice.0).collect::<Vec<_>>());
}
