//! The items of a matcher: its functions' signatures and locals, and its tables.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use super::statements::Speller;
use super::tables::Tables;
use super::{reducible, structure};
use crate::flow::{Action, Flow, Test, Var};
use crate::hir::Settings;
use crate::plan::{Budget, Plan, Recovery, Search};
use crate::prefilter::Prefilter;
use crate::sets::ByteSet;

/// Code that would nest more deeply than this is flattened, to spare rustc's stack.
const DEEPEST: usize = 160;
/// A search of at most this many blocks is offered for inlining into its callers.
const SMALL: usize = 40;
/// The places that must scan one set for the ends of its runs to be worth remembering.
const OFTEN: usize = 3;
const PARAMETERS: &str = "h: &[u8], from: usize, flags: Flags, slots: &mut S";
const STATE: &str = ", state: &mut State";

/// Rust source for one pattern.
#[derive(Clone, Debug)]
pub struct Matcher {
    /// Items for a module that imports the runtime's `__private::*`: the function `search`,
    /// `search_with_callouts` if the pattern has callouts, and what they refer to.
    pub source: String,
    /// Whether `search` needs every slot, even to find the span alone.
    pub reads_groups: bool,
    /// Whether a single search gains little from being inlined: it is large, or calls a kernel.
    pub bulky: bool,
}

/// Writes the code of `plan`.
pub fn matcher(plan: &Plan) -> Matcher {
    let mut tables = Tables::default();
    let mut source = if plan.prefilter.as_ref().is_some_and(Prefilter::refuses_most_lines)
        && is_large(&plan.search)
    {
        doorway() + &function("search_fully", STATE, &plan.search, plan, &mut tables)
    } else {
        function("search", STATE, &plan.search, plan, &mut tables)
    };
    if let Some(search) = &plan.with_callouts {
        let callout = ", callout: &mut CalloutHandler<'_>";
        source += &function("search_with_callouts", callout, search, plan, &mut tables);
    }
    _ = write!(source, "pub type State = Carried<{}>;", usize::from(plan.prefilter.is_some()));
    source += &tables.items();
    source.extend(plan.prefilter.iter().map(|prefilter| prefilter.to_rust()));
    source.extend(plan.dfa.iter().map(|dfa| dfa.to_rust()));
    source.extend(plan.fallback.iter().map(|fallback| fallback.to_rust()));
    let bulky = is_large(&plan.search) || plan.prefilter.is_some();
    Matcher { source, reads_groups: plan.reads_groups, bulky }
}

fn is_large(search: &Search) -> bool {
    search.flow.as_ref().is_some_and(|flow| flow.blocks.len() > SMALL)
}

/// Entering a large function costs as much as the prefilter's search of a line.
fn doorway() -> String {
    format!(
        "#[inline] pub fn search<S: Slots>({PARAMETERS}{STATE}) -> Outcome {{ \
         if PREFILTER.refuses_line(h, from, flags) {{ return Ok(false); }} \
         search_fully(h, from, flags, slots, state) }}"
    )
}

fn function(
    name: &str,
    more_parameters: &str,
    search: &Search,
    plan: &Plan,
    tables: &mut Tables,
) -> String {
    let inline = if is_large(search) { "" } else { "#[inline]" };
    let mut text =
        format!("{inline} pub fn {name}<S: Slots>({PARAMETERS}{more_parameters}) -> Outcome {{");
    let by_fallback = "hand_over(recover, h, from, from, flags, slots, Stop::Memory)";
    match &search.flow {
        None => text += by_fallback,
        Some(flow) => {
            text += &own_flags(&plan.settings);
            if !search.strategy.full_matches {
                _ = write!(text, "if flags.has(Flags::TO_END) {{ return {by_fallback}; }}");
            }
            text += &body(flow, search, &plan.settings, tables);
        }
    }
    text + "}"
}

fn own_flags(settings: &Settings) -> String {
    [(settings.not_empty, "NOT_EMPTY"), (settings.not_empty_at_start, "NOT_EMPTY_AT_START")]
        .iter()
        .filter(|(set, _)| *set)
        .map(|(_, flag)| format!("let flags = flags.with(Flags::{flag});"))
        .collect()
}

fn body(flow: &Flow, search: &Search, settings: &Settings, tables: &mut Tables) -> String {
    let actions = || flow.blocks.iter().flat_map(|block| &block.actions);
    let cuts_haystack = actions().any(|action| matches!(action, Action::Set(Var::End, _)));
    let mut speller = Speller {
        settings,
        words: &flow.words,
        tables,
        counts_steps: search.budget.is_some(),
        recovers: search.recovery.map(recovers),
        cuts_haystack,
        often_scanned: if cuts_haystack || search.compact {
            Vec::new()
        } else {
            often_scanned(flow)
        },
        compact: search.compact,
        locals_in_memory: search.locals_in_memory,
        scans: !search.compact
            && actions()
                .any(|action| matches!(action, Action::ScanBytes(..) | Action::ScanChars(..))),
        locals: BTreeSet::new(),
    };
    let code = reducible::with_dispatchers(flow.clone())
        .and_then(|flow| structure::code(&flow, &mut speller, DEEPEST))
        .or_else(|| structure::code(&reducible::flatten(flow.clone()), &mut speller, usize::MAX))
        .unwrap_or_default();

    let mut text = String::from(if search.compact { "use compact::*;" } else { "" });
    text += "let mut at = from; let mut p = from;";
    if speller.cuts_haystack {
        text += "let whole = h; let mut h = h;";
    }
    match speller.locals.last() {
        Some(last) if search.locals_in_memory => {
            _ = write!(text, "let mut v = [0usize; {}]; black_box(&mut v);", last + 1);
        }
        _ => text.extend(speller.locals.iter().map(|local| format!("let mut v{local} = 0usize;"))),
    }
    if flow.tests().any(|test| *test == Test::Candidate) {
        text += "let [starts] = &mut state.starts;";
    }
    if let Some(budget) = search.budget {
        _ = write!(
            text,
            "const BUDGET: Budget = {}; let mut steps = Steps::new(from, &BUDGET);",
            spell(budget, search.recovery)
        );
    }
    if speller.scans {
        text += "let mut copy = [0; 16]; let mut scanner = Scanner::EMPTY;";
    }
    for index in 0..speller.often_scanned.len() {
        _ = write!(text, "let mut ends{index} = RunEnds::UNKNOWN;");
    }
    if flow.stacked.is_some() {
        let stack = search.stack;
        let words = stack.bytes.map_or("STACK_WORDS".into(), |bytes| format!("words({bytes})"));
        let (heap, depth) = (stack.heap_kib, stack.most_words.unwrap_or(u32::MAX));
        _ = write!(text, "let mut storage = [UNUSED_WORD; {words}];");
        _ = write!(text, "let mut stack = Stack::<_, {heap}, {depth}>::new(&mut storage);");
    }
    text + &code
}

fn often_scanned(flow: &Flow) -> Vec<ByteSet> {
    let mut sites = BTreeMap::<ByteSet, usize>::new();
    for action in flow.blocks.iter().flat_map(|block| &block.actions) {
        if let Action::ScanBytes(set, None) = action {
            *sites.entry(*set).or_default() += 1;
        }
    }
    // After giving back, a second loop over a set such as `.` scans the same text again.
    let gives_back = flow.tests().any(|test| matches!(test, Test::GiveBack { .. }));
    let least = |set: ByteSet| if gives_back && (!set).len() <= 2 { 2 } else { OFTEN };
    sites.into_iter().filter(|&(set, count)| count >= least(set)).map(|(set, _)| set).collect()
}

/// A constant that says whether this build has the fallback.
fn recovers(recovery: Recovery) -> &'static str {
    match recovery {
        Recovery::Always => "true",
        Recovery::UnlessTight => "HAS_ROOM",
        Recovery::WithHeap => "HAS_HEAP",
    }
}

fn spell(budget: Budget, recovery: Option<Recovery>) -> String {
    match budget {
        Budget::Share(limit) => {
            format!("Budget::share({}, {limit:?})", recovery.map_or("false", recovers))
        }
        Budget::Generous => "Budget::GENEROUS".into(),
        Budget::Exactly(limit) => format!("Budget::exactly({limit})"),
    }
}
