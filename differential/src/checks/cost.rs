//! The proofs of linear time and of a bounded stack, attacked with haystacks that repeat a part.
//!
//! The graph's interpreter counts its work on `prefix · unitⁿ · suffix`, and that is held against
//! the very bound that the plan claims. While the work grows faster than the text, `n` is raised
//! until the bound either breaks or the growth ends.

use ctpcre::__private::{Flags, UNSET};
use ctpcre_compiler::flow::Bound;
use ctpcre_compiler::hir::Hir;

use super::machine::Machine;
use super::planned::Planned;
use super::verdict::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::search::Query;
use crate::text::Text;

/// Each is four times the last.
const REPEATS: [usize; 6] = [12, 48, 192, 768, 3072, 12_288];
/// A bound counts characters, and a run once although it may be scanned and then given back.
const WORK_PER_UNIT: u64 = 8;
/// The units that are tried in one haystack.
const MOST_UNITS: usize = 3;

pub fn prepare<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let planned = Planned::new(pattern, hir)?;
    let search = &planned.plan.search;
    let claim = search
        .iteration_bound
        .map(|bound| (bound, true))
        .or(search.bound.map(|bound| (bound, false)));
    let (bound, iterates) = claim.filter(|_| search.flow.is_some()).ok_or(Verdict::NOT_USED)?;
    Ok(Box::new(move |query, _| Attack { planned: &planned, hir, bound, iterates }.on(query)))
}

/// What the check makes of a claim that one search for `pattern` keeps within `bound`.
pub fn attack(pattern: &Pattern, hir: &Hir, bound: Bound, query: &Query) -> Verdict {
    Planned::new(pattern, hir).map_or_else(
        |error| error,
        |planned| Attack { planned: &planned, hir, bound, iterates: false }.on(query),
    )
}

struct Attack<'a> {
    planned: &'a Planned,
    hir: &'a Hir,
    bound: Bound,
    /// Whether the bound is on a whole iteration.
    iterates: bool,
}

impl Attack<'_> {
    fn on(&self, query: &Query) -> Verdict {
        let text = &query.haystack;
        let is_edge = |at: &usize| !Text::new(text, &self.hir.settings).is_inside_character(*at);
        let edges: Vec<usize> = (query.from..=text.len()).filter(is_edge).collect();
        let units: Vec<_> = (2..=4).flat_map(|edge_count| edges.windows(edge_count)).collect();
        // The haystack's length decides which of many are tried.
        let stride = units.len().div_ceil(MOST_UNITS).max(1);
        let mut verdicts = units.iter().skip(text.len() % stride).step_by(stride).map(|unit| {
            let (start, end) = (unit[0], unit[unit.len() - 1]);
            self.pump(&|repeats| {
                let haystack =
                    [&text[..start], &text[start..end].repeat(repeats), &text[end..]].concat();
                self.planned.with_own_flags(&Query { haystack, ..query.clone() })
            })
        });
        verdicts.find(|verdict| *verdict != Verdict::Agrees).unwrap_or(Verdict::Agrees)
    }

    fn pump(&self, pumped: &dyn Fn(usize) -> Query) -> Verdict {
        let mut last_work = 0;
        for repeats in REPEATS {
            let query = pumped(repeats);
            let Bound { once, per_char } = self.bound;
            let allowed =
                WORK_PER_UNIT * (once + (per_char + 1) * (query.haystack.len() as u64 + 1));
            let work = match self.work(query, allowed as usize) {
                Ok(work) => work,
                Err(fault) => {
                    return Verdict::Differs(format!("with a part {repeats} times, {fault}"));
                }
            };
            if work <= 5 * last_work {
                return Verdict::Agrees;
            }
            last_work = work;
        }
        Verdict::Excused("still within its large bound")
    }

    fn work(&self, mut query: Query, allowed: usize) -> Result<usize, String> {
        let (plan, prefilters) = (&self.planned.plan, self.planned.prefilters());
        let stack = plan.search.flow.as_ref().and_then(|flow| flow.cost.stack);
        let (mut state, mut work, flags) = (self.planned.state(), 0, query.flags);
        loop {
            let mut slots = vec![UNSET; self.hir.slot_count()];
            let mut machine =
                Machine::new((plan, &plan.search), &prefilters, &query, &mut slots, &mut state);
            (machine.steps_left, machine.work, machine.most_work) = (usize::MAX, work, allowed);
            let outcome = machine.run();
            if let Some(bound) = stack.filter(|&bound| machine.deepest > bound as usize) {
                return Err(format!("it stacks {} words, not {bound}", machine.deepest));
            }
            work = machine.work;
            match outcome {
                Err(_) => return Err(format!("it breaks its {:?}", self.bound)),
                Ok(true)
                    if self.iterates
                        && !flags.has(Flags::TO_END)
                        && query.advance_in(self.hir, flags, (slots[0], slots[1])) => {}
                Ok(_) => return Ok(work),
            }
        }
    }
}
