//! The errors of the `linear` and `heapless` options.

use super::{Builds, Guarantees};
use crate::automata::{Fallback, HeapReason, Unsupported, UnsupportedReason};
use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::span::Span;

/// Fails if `options` demand more than `guarantees`. `stacked` is what needs the stack.
pub(super) fn check(
    options: &Options,
    guarantees: Guarantees,
    fallback: Option<&Result<Fallback, Unsupported>>,
    stacked: Option<Span>,
    whole: Span,
) -> Result<(), Diagnostic> {
    let linear =
        guarantees.linear.is_some_and(|builds| builds != Builds::WithHeap || !options.heapless);
    let (subject, demand) =
        match (options.linear && !linear, options.heapless && !guarantees.heapless) {
            (false, false) => return Ok(()),
            (true, false) if options.heapless => {
                ("`linear` with `heapless`", "linear time without the heap")
            }
            (true, _) => ("`linear`", "linear time"),
            (false, true) => ("`heapless`", "fixed memory"),
        };
    let heap = fallback.and_then(|fallback| fallback.as_ref().ok()?.needs_heap());
    let (span, culprit, help) = match (fallback, heap) {
        (Some(Err(Unsupported { span, reason })), _) => {
            (*span, reason.to_string(), rewrite_for(*reason).into())
        }
        (_, Some((span, reason))) => (span, reason.to_string(), heapless_rewrite_for(reason)),
        _ => (stacked.unwrap_or(whole), "this part".into(), "make it simpler".into()),
    };
    let message =
        format!("{subject} cannot be proven: {culprit} keeps the search from running in {demand}");
    let help = match stacked {
        Some(repeat) if subject == "`heapless`" && repeat != span => {
            format!("{help}; or make the repeat that can be backtracked into possessive or bounded")
        }
        _ => help,
    };
    Err(Diagnostic { message, span, help })
}

fn rewrite_for(reason: UnsupportedReason) -> &'static str {
    match reason {
        UnsupportedReason::Backreference => {
            "capture both texts and compare them in Rust, or write one branch for each text that the group can hold"
        }
        UnsupportedReason::GroupCondition => {
            "write one branch for each case: `\\(x\\)|x` in place of `(\\()?x(?(1)\\))`"
        }
        UnsupportedReason::Call => {
            "write the group out to the depth that you need, or count the nesting in Rust"
        }
        UnsupportedReason::Verb => {
            "drop the verb; to pass over some text, match it in a branch with no group and ignore those matches"
        }
        UnsupportedReason::ScriptRun => "name the scripts, as in `\\p{Latin}+|\\p{Greek}+`",
        UnsupportedReason::Scan => "search the group's text with a second pattern",
        UnsupportedReason::TooLarge => {
            "use `*` or `+` in place of a large count, and check the length in Rust"
        }
    }
}

fn heapless_rewrite_for(reason: HeapReason) -> String {
    match reason {
        HeapReason::Assertion => {
            "match that text and capture the part that you need, or test it with a second pattern"
                .into()
        }
        HeapReason::Atomic => "use an ordinary group or repeat: it takes linear time here".into(),
        HeapReason::Grapheme => "use `\\PM\\pM*`, a character with its marks".into(),
        HeapReason::Stack { needed } => {
            format!("set `stack = {needed}`, or lower the counts of its repeats")
        }
    }
}
