//! The proofs of linear time and of a bounded stack, against haystacks that repeat a part.

use ctpcre::__private::UNSET;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::plan;

use super::machine::{Machine, Program};
use super::prefilter::Loaded;
use super::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::search::Query;

/// Each is four times the last. Bounded repeats can look quadratic at the first few.
const REPEATS: [usize; 4] = [75, 300, 1200, 4800];
/// Linear work grows four times, and quadratic work sixteen.
const STEEP: usize = 10;

pub fn prepare<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let plan = plan::choose(hir, &pattern.compiler_options());
    let plan = plan.map_err(|error| Verdict::Differs(error.message))?;
    if plan.search.budget.is_some() {
        return Err(Verdict::NOT_USED);
    }
    let prefilter = plan.prefilter.clone().map(Loaded::new);
    Ok(Box::new(move |query, _| {
        let Some(flow) = &plan.search.flow else { return Verdict::NOT_USED };
        let program = Program { plan: &plan, search: &plan.search, prefilter: prefilter.as_ref() };
        let mut last_work = 0;
        for repeats in REPEATS {
            let (query, mut slots) = (pumped(query, repeats), vec![UNSET; hir.slot_count()]);
            let mut machine = Machine::new(program, flow, &query, &mut slots);
            _ = machine.run();
            if let Some(bound) = flow.cost.stack.filter(|&bound| machine.deepest > bound as usize) {
                return Verdict::Differs(format!("stacks {} words, not {bound}", machine.deepest));
            }
            if machine.work < STEEP * last_work {
                return Verdict::Agrees;
            }
            last_work = machine.work;
        }
        Verdict::Differs("is proven linear, but repeating a part costs more".into())
    }))
}

/// `query` with a few of its characters repeated. Its length decides which.
fn pumped(query: &Query, repeats: usize) -> Query {
    let text = &query.haystack;
    let is_edge = |at: &usize| text.get(*at).is_none_or(|byte| !(0x80..0xC0).contains(byte));
    let edges: Vec<usize> = (query.from..=text.len()).filter(is_edge).collect();
    let first = edges.len() * (text.len() % 3) / 4;
    let last = (first + 1 + text.len() / 3 % 3).min(edges.len() - 1);
    let (start, end) = (edges[first], edges[last]);
    let haystack = [&text[..start], &text[start..end].repeat(repeats), &text[end..]].concat();
    Query { haystack, ..query.clone() }
}
