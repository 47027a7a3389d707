//! The items of a matcher: its functions and its tables.

use std::fmt::Write;

use super::locals::Locals;
use super::statements::{Speller, take_over};
use super::tables::Tables;
use super::{reducible, structure};
use crate::flow::{Action, Flow, FullMatches, Starts};
use crate::hir::{Encoding, Settings};
use crate::plan::{Allowance, Plan, Search};
use crate::prefilter::{Finder, Prefilter};

/// Code that would nest more deeply than this is flattened, to spare rustc's stack.
const DEEPEST: usize = 160;
const PARAMETERS: &str = "h: &[u8], from: usize, flags: Flags, slots: &mut S";

/// Rust source for one pattern.
#[derive(Clone, Debug)]
pub struct Matcher {
    /// Items for a module that imports the runtime's `__private::*`: the function `search`, its
    /// `State`, `search_with_callouts` if the pattern has callouts, and what they refer to.
    pub source: String,
    /// Whether `search` needs every slot, even to find the span alone.
    pub reads_groups: bool,
    /// Whether a single search gains little from being inlined: it is large, or calls a kernel.
    pub bulky: bool,
}

/// Writes the code of `plan`.
pub fn matcher(plan: &Plan) -> Matcher {
    let mut tables = Tables::new(plan.settings.annotated);
    let body = body(&plan.search, &plan.settings, !plan.required.is_empty(), &mut tables);
    let signature = format!("<S: Slots>({PARAMETERS}, state: &mut State) -> Outcome");
    let inline = if plan.search.layout.is_called { "" } else { "#[inline]" };
    let mut source = if plan.tokenizer.is_none() {
        format!("{inline} pub fn search{signature} {{ {body} }}")
    } else {
        format!(
            "#[inline] pub fn search{signature} {{ \
             if TOKENIZER.answers(h, from, flags, slots, &mut state.tokens) {{ return Ok(true); }} \
             search_fully(h, from, flags, slots, state) }} \
             {inline} fn search_fully{signature} {{ {body} }}"
        )
    };
    if let Some(search) = &plan.with_callouts {
        _ = write!(
            source,
            "pub fn search_with_callouts<S: Slots>({PARAMETERS}, callout: &mut CalloutHandler<'_>) \
             -> Outcome {{ let state = &mut {{ State::NEW }}; {} }}",
            self::body(search, &plan.settings, false, &mut tables)
        );
    }
    let data = data(plan, &mut tables);
    source += &(tables.items() + &data);
    let bulky = plan.search.layout.is_called || !plan.prefilters.is_empty();
    Matcher { source, reads_groups: plan.reads_groups, bulky }
}

/// The type of the state, and the engines that run from data.
fn data(plan: &Plan, tables: &mut Tables) -> String {
    let (filters, words, nets) =
        (plan.prefilters.len(), plan.settings.firstline, plan.fallback.is_some());
    let [words, nets] = [words, nets].map(u8::from);
    let tokens = if plan.tokenizer.is_some() { ", TOKENIZERS" } else { "" };
    let mut text = format!("pub type State = Carried<{filters}, {words}, {nets}{tokens}>;");
    if let Some(tokenizer) = &plan.tokenizer {
        _ = write!(text, "static TOKENIZER: Tokenizer<'static> = {};", tokenizer.to_rust());
    }
    if filters > 0 {
        let prefilters = list(plan.prefilters.iter().map(Prefilter::to_rust));
        _ = write!(text, "static PREFILTERS: [Prefilter<'static>; {filters}] = {prefilters};");
    }
    if !plan.required.is_empty() {
        let finders = list(plan.required.iter().map(Finder::to_rust));
        _ = write!(
            text,
            "fn promising_until(h: &[u8], at: usize) -> Option<usize> {{ all_ahead(const {{ &{finders} }}, h, at) }}"
        );
    }
    if let Some(dfa) = &plan.dfa {
        _ = write!(text, "static DFA: Dfa<'static> = {};", dfa.to_rust());
    }
    if let Some(fallback) = &plan.fallback {
        let offer_starts = matches!(plan.search.strategy.starts, Starts::Prefilter { .. });
        let encoding = plan.settings.encoding;
        let form =
            (encoding != Encoding::Bytes && !encoding.is_utf8()).then(|| tables.form(encoding));
        text += &fallback.to_rust(if offer_starts { "&PREFILTERS" } else { "&[]" }, form);
    }
    if plan.search.budget.is_some_and(|budget| budget.with_fallback == Allowance::BeforeDfa) {
        text += "fn matches_at(h: &[u8], at: usize) -> bool { FALLBACK.matches_at(h, at) }";
    }
    text
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

fn body(search: &Search, settings: &Settings, looks_ahead: bool, tables: &mut Tables) -> String {
    let Some(flow) = &search.flow else { return take_over("from") };
    let mut text = String::new();
    for (set, flag) in
        [(settings.not_empty, "NOT_EMPTY"), (settings.not_empty_at_start, "NOT_EMPTY_AT_START")]
    {
        if set {
            _ = write!(text, "let flags = flags.with(Flags::{flag});");
        }
    }
    if search.strategy.full_matches == FullMatches::Fallback {
        _ = write!(text, "if flags.has(Flags::TO_END) {{ return {}; }}", take_over("from"));
    }
    if search.layout.compact {
        text += "use compact::*;";
    }
    let scans = |action: &Action| matches!(action, Action::ScanBytes(..) | Action::ScanChars(..));
    let mut speller = Speller {
        settings,
        search,
        words: &flow.words,
        tables,
        locals: Locals::new(search, looks_ahead),
        cuts_haystack: flow.cuts_haystack(),
        has_scanner: !search.layout.compact && flow.actions().any(scans),
    };
    let code = statements(flow, &mut speller);
    format!("{text} let mut at = from; let mut p = from; {} {code}", speller.locals.declarations())
}

fn statements(flow: &Flow, speller: &mut Speller<'_>) -> String {
    let mut code = |flow: Flow, deepest| {
        if speller.settings.annotated {
            speller.locals.name_by_role(&flow);
        }
        structure::code(&flow, speller, deepest)
    };
    reducible::with_dispatchers(flow.clone())
        .and_then(|flow| code(flow, DEEPEST))
        .or_else(|| code(reducible::flatten(flow.clone()), usize::MAX))
        .unwrap_or_default()
}
