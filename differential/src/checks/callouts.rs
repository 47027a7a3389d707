//! The search that calls back, against PCRE2's: the same callouts in the same order, each seeing
//! the same, and then the same match or the same mark.
//!
//! `auto_callout` alone would hide every shortcut that the code takes between two callouts. So the
//! pattern is also tried as it is, and with a single `(?C1)` at each of several places.

use ctpcre::__private::{CalloutVisit, UNSET};
use ctpcre_compiler::analysis::Usage;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::lower;

use super::known;
use super::machine::Machine;
use super::planned::Planned;
use super::verdict::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::pcre2::Pcre2;
use crate::search::{Ending, Found, GaveUp, Query, Visit, closed_groups};

/// The options under which the callouts are to be PCRE2's.
const EXACT: [&str; 2] = ["no_start_optimize", "no_auto_possess"];
/// About how many places get a callout of their own. Each costs two plans.
const PLACES: usize = 8;

/// A pattern with its plan.
struct Compiled {
    pattern: Pattern,
    hir: Hir,
    planned: Planned,
}

/// One way to add callouts to a pattern.
struct Variant {
    exact: Compiled,
    /// The same without [`EXACT`].
    optimised: Compiled,
    pcre2: Pcre2,
}

pub fn prepare<'a>(pattern: &'a Pattern, _: &'a Hir) -> Result<Judge<'a>, Verdict> {
    if pattern.compiler_options().encoding.is_some() {
        return Err(Verdict::NOT_USED);
    }
    let plain = with(pattern, &["dialect = pcre2", "last_mark"]);
    let automatic = with(&plain, &["auto_callout"]);
    let hir = lower::parse(&automatic.text, &automatic.compiler_options());
    let places = hir.map_err(|_| Verdict::NOT_USED)?.callouts;
    let single = places.iter().step_by(places.len().div_ceil(PLACES)).map(|place| {
        let (before, after) = plain.text.split_at(place.pattern_offset);
        Pattern { text: [before, b"(?C1)", after].concat(), ..plain.clone() }
    });
    let patterns = [automatic, plain.clone()].into_iter().chain(single);
    let variants: Vec<Variant> = patterns.filter_map(Variant::new).collect();
    Ok(Box::new(move |query, _| {
        let verdicts = variants.iter().map(|variant| variant.compare(query));
        let worst = verdicts.max_by_key(|verdict| (verdict.differs(), *verdict != Verdict::Agrees));
        worst.unwrap_or(Verdict::NOT_USED)
    }))
}

fn with(pattern: &Pattern, options: &[&str]) -> Pattern {
    let mut pattern = pattern.clone();
    pattern.options.extend(options.iter().map(|&option| option.into()));
    pattern
}

/// In half of the haystacks, a callout fails the match at some positions.
fn goes_on(query: &Query, visit: &Visit) -> bool {
    query.haystack.len().is_multiple_of(2) || (visit.item.0 + visit.so_far.1) % 5 != 4
}

/// A callback that answers by [`goes_on`], and adds each callout to `visits`.
fn noting(query: &Query, visits: &mut Vec<Visit>) -> impl FnMut(Visit) -> bool {
    |visit| {
        let answer = goes_on(query, &visit);
        visits.push(visit);
        answer
    }
}

impl Variant {
    fn new(pattern: Pattern) -> Option<Self> {
        let exact = Compiled::new(with(&pattern, &EXACT))?;
        let pcre2 = Pcre2::new(&pattern.text, &exact.pattern.compiler_options()).ok()?;
        Some(Self { exact, optimised: Compiled::new(pattern)?, pcre2 })
    }

    fn compare(&self, query: &Query) -> Verdict {
        let Compiled { pattern, hir, .. } = &self.exact;
        if let Some(reason) = known::undefined(hir, query) {
            return Verdict::Excused(reason);
        }
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        let (Ok(ending), Ok(expected)) = (
            self.exact.search(query, &mut noting(query, &mut ours)),
            self.pcre2.search_with_callouts(query, &mut noting(query, &mut theirs)),
        ) else {
            return Verdict::GAVE_UP;
        };
        let (has_keep, forgets) = (Usage::of(&hir.root).keep, known::forgets_last_group(hir));
        for (ours, theirs) in ours.iter().zip(&mut theirs) {
            // After a last `(?)`, PCRE2's item reaches past the pattern's end.
            theirs.item.1 = theirs.item.1.min(pattern.text.len());
            // Its manual says that `\K` moves the start, as it does here.
            if has_keep {
                theirs.so_far.0 = ours.so_far.0;
            }
            if forgets {
                theirs.last_group = ours.last_group;
            }
        }
        let difference = match (0..=ours.len()).find(|&at| ours.get(at) != theirs.get(at)) {
            Some(at) => format!("call {at} is {:?}; PCRE2's is {:?}", ours.get(at), theirs.get(at)),
            None if ending != expected => format!("gives {ending:?}; PCRE2 gives {expected:?}"),
            None => return self.compare_optimised(query, ending),
        };
        let reason =
            known::callouts(hir).or_else(|| known::answer(pattern, hir, &self.pcre2, query));
        reason.map_or(Verdict::Differs(format!("as {pattern}, {difference}")), Verdict::Excused)
    }

    /// The options change no answer, unless they change which starts a verb or a callout sees.
    fn compare_optimised(&self, query: &Query, mut expected: Ending) -> Verdict {
        let Compiled { pattern, hir, .. } = &self.optimised;
        let (usage, exact) = (Usage::of(&hir.root), &self.exact.hir);
        let is_same =
            |a: &Hir, b: &Hir| (&a.root, a.settings.anchored) == (&b.root, b.settings.anchored);
        if usage.verbs && !is_same(hir, exact) || hir.settings.anchored != exact.settings.anchored {
            return Verdict::Agrees;
        }
        let Ok(ending) = self.optimised.search(query, &mut |visit| goes_on(query, &visit)) else {
            return Verdict::GAVE_UP;
        };
        if ending.is_err() && expected.is_err() && usage.callouts {
            expected.clone_from(&ending);
        }
        match ending == expected {
            true => Verdict::Agrees,
            false => Verdict::Differs(format!("as {pattern}, gives {ending:?}, not {expected:?}")),
        }
    }
}

impl Compiled {
    /// `None` unless the pattern is valid and calls back.
    fn new(pattern: Pattern) -> Option<Self> {
        let options = pattern.compiler_options();
        let hir = lower::parse(&pattern.text, &options).ok().filter(Hir::calls_back)?;
        Some(Self { planned: Planned::new(&pattern, &hir).ok()?, pattern, hir })
    }

    fn search(
        &self,
        query: &Query,
        callback: &mut dyn FnMut(Visit) -> bool,
    ) -> Result<Ending, GaveUp> {
        let Self { hir, planned, .. } = self;
        let search = planned.plan.with_callouts.as_ref().expect("the pattern calls back");
        let mut mark = None;
        let mut callout = |visit: CalloutVisit<'_>| {
            let Some(callout) = hir.callouts.get(visit.index) else {
                mark = visit.slots.last().map(|&index| hir.marks[index].clone());
                return true;
            };
            callback(Visit {
                number: callout.number.into(),
                item: (callout.pattern_offset, callout.pattern_offset + callout.next_item_len),
                so_far: (visit.start, visit.position),
                groups: closed_groups(visit.slots),
                last_group: if visit.slots[0] == UNSET { 0 } else { visit.slots[0] },
                mark: mark.clone(),
            })
        };
        let query = &planned.with_own_flags(query);
        let found = Found::by(hir, |slots| {
            let state = &mut planned.state();
            let mut machine = Machine::new((&planned.plan, search), &[], query, slots, state);
            machine.callout = Some(&mut callout);
            machine.run()
        });
        Ok(found?.ok_or(mark))
    }
}
