//! The known differences from PCRE2 10.46, each with its reason.

use ctpcre::__private::Flags;
use ctpcre_compiler::diagnostic::ErrorKind;
use ctpcre_compiler::hir::{Condition, GroupId, Hir, Kind, Look, Node, Verb};
use ctpcre_compiler::lower;
use ctpcre_compiler::options::{Dialect, Newline, Options};

use crate::pattern::Pattern;
use crate::pcre2::Pcre2;
use crate::search::{Found, Query};

const DIALECTS: &str = "the default dialect reads the pattern as PCRE 8 does";

/// Why we refuse a pattern that PCRE2 accepts.
pub fn refusal(pattern: &Pattern) -> Option<&'static str> {
    let Err(error) = lower::lower(&pattern.text, &as_pcre2(pattern)) else { return Some(DIALECTS) };
    match error.kind {
        ErrorKind::EndlessRecursion => Some("we refuse left recursion at build time"),
        ErrorKind::KeepInAssertion => Some(r"we refuse a `\K` that a lookaround calls"),
        _ => None,
    }
}

/// Why we accept a pattern that PCRE2 refuses with `message`.
pub fn acceptance(pattern: &Pattern, message: &str) -> Option<&'static str> {
    if lower::lower(&pattern.text, &as_pcre2(pattern)).is_err() {
        return Some(DIALECTS);
    }
    let unmeasured = ["(?[", "[]", "(?!)", "(?<!)"].iter().any(|part| holds(&pattern.text, part));
    if message.contains("is not limited") && unmeasured {
        return Some("PCRE2 cannot measure a set expression or an empty item in a lookbehind");
    }
    message.contains("is too large").then_some("too large for PCRE2")
}

/// Why PCRE2's answer to a search means nothing.
pub fn undefined(hir: &Hir, query: &Query) -> Option<&'static str> {
    if !hir.settings.encoding.is_utf8() || query.haystack.is_ascii() {
        None
    } else if str::from_utf8(&query.haystack).is_err() {
        Some("PCRE2 has other rules for invalid UTF-8")
    } else {
        has(&hir.root, &|kind| *kind == Kind::CodeUnit).then_some(r"`\C` may split a character")
    }
}

/// Why PCRE2 may find nothing where there is the match `found`.
pub fn missed(pcre2: &Pcre2, query: &Query, found: &Found) -> Option<&'static str> {
    let reason = "PCRE2 misjudges the least length, or a last byte";
    pcre2.rules_out(&query.haystack[found.span().0..]).then_some(reason)
}

/// Why PCRE2 may give another answer.
pub fn answer(pattern: &Pattern, hir: &Hir, pcre2: &Pcre2, query: &Query) -> Option<&'static str> {
    let anchored = pcre2.is_anchored() || query.flags.has(Flags::ANCHORED);
    let root = &hir.root;
    let reasons = [
        (dialects_differ(pattern, hir), DIALECTS),
        // The manual says that such a verb is ignored. PCRE2 ignores it by trying the same start
        // again, which it forgets to do at the last start that it may try, or in a call.
        (
            has(root, &is_named_skip)
                && (anchored || hir.settings.firstline || has(root, &is_call)),
            "PCRE2 does not ignore a `(*SKIP:name)` that has no mark",
        ),
        // It keeps the mark of a condition that ends in the ordinary way.
        (
            !hir.marks.is_empty() && has_inside(root, &is_conditional, &is_accept),
            "PCRE2 drops the mark at `(*ACCEPT)` in a condition",
        ),
        // It tells calls apart by their group, so an inner one that has returned takes the verb.
        (
            has(root, &is_cut) && has(root, &is_call) && recurses(root),
            "PCRE2 fails the wrong level of a recursion at a verb",
        ),
        // Each branch steps back as little as the shortest may, which only a verb can notice.
        (
            has(root, &is_variable_behind) && has_inside(root, &is_behind, &is_verb_or_call),
            "PCRE2 runs a lookbehind's verbs at lengths that their branch cannot have",
        ),
        // The manual confines an assertion's hold on the verb to a verb inside it.
        (
            has(root, &is_then) && has(root, &is_assertion),
            "PCRE2 stops `(*THEN)` at an assertion that has already ended",
        ),
        // The manual says that the verb ends the call.
        (
            has(root, &is_call) && has_inside(root, &is_assertion, &is_accept),
            "PCRE2 takes `(*ACCEPT)` in a called group to end the assertion that it is written in",
        ),
        // The manual says that the verb only decides the assertion.
        (
            has_inside(root, &confines_verbs, &is_named_skip),
            "PCRE2 lets `(*SKIP:name)` out of a negative assertion or a condition",
        ),
        // Looking past the group for the pattern's first item, it lands on the second branch.
        (
            has_inside(root, &is_never_run, &|kind| {
                matches!(kind, Kind::Alternation(_) | Kind::Conditional(_))
            }),
            "PCRE2 is anchored by a branch of a group that is repeated `{0}`",
        ),
        // The manual says that a match starts no later than the first newline.
        (
            hir.settings.firstline
                && has(root, &|kind| is_named_skip(kind) || *kind == Kind::Verb(Verb::Skip)),
            "PCRE2 lets `(*SKIP)` pass the first line",
        ),
        // It takes `.*` to cover the later starts of its line, as it would but for these.
        (
            (pcre2.is_anchored() || pcre2.starts_at_lines())
                && (hir.settings.newline == Newline::CrLf || has(root, &is_scan))
                && has(
                    root,
                    &|kind| matches!(kind, Kind::Repeat(it) if (it.min, it.max) == (0, None)),
                ),
            "PCRE2 is anchored by `.*` where a CRLF or a scan makes later starts differ",
        ),
        // It copies the calls that the minimum asks for out of the repeat.
        (has(root, &is_possessive_calls), "PCRE2 backtracks into a possessive repeat of a call"),
    ];
    reasons.into_iter().find(|reason| reason.0).map(|reason| reason.1)
}

/// Why PCRE2 may reach a callout more or less often, on its way to the same answer.
pub fn callouts(hir: &Hir) -> Option<&'static str> {
    let is_recounted = |kind: &Kind| {
        let Kind::Repeat(repeat) = kind else { return false };
        match &repeat.body.kind {
            Kind::Conditional(group) => group.condition == Condition::Constant(false),
            Kind::Call { .. } => repeat.max.is_none() && repeat.min > 0,
            kind => matches!(kind, Kind::Backreference(_)),
        }
    };
    let reasons = [
        (has(&hir.root, &is_named_skip), "PCRE2 starts again at a `(*SKIP:name)` that has no mark"),
        (
            has_inside(&hir.root, &is_assertion, &is_accept)
                && has(
                    &hir.root,
                    &|kind| matches!(kind, Kind::Assertion(outer) if has(&outer.body, &is_assertion)),
                ),
            "PCRE2 takes `(*ACCEPT)` to end an inner assertion that has already ended",
        ),
        (
            has(&hir.root, &is_recounted),
            "PCRE2 has its own count for an empty backreference, call or `DEFINE` that is repeated",
        ),
    ];
    reasons.into_iter().find(|reason| reason.0).map(|reason| reason.1)
}

/// Whether PCRE2 may forget which group closed last: it does so on leaving a condition, and an
/// assertion that `(*ACCEPT)` ends, though it keeps their groups.
pub fn forgets_last_group(hir: &Hir) -> bool {
    let captures = |node: &Node| has(node, &|kind| matches!(kind, Kind::Capture(..)));
    has_inside(&hir.root, &is_assertion, &is_accept)
        || has(&hir.root, &|kind| {
            matches!(kind, Kind::Conditional(group)
                if matches!(&group.condition, Condition::Assertion(test) if captures(test)))
        })
}

fn is_named_skip(kind: &Kind) -> bool {
    matches!(kind, Kind::Verb(Verb::SkipTo(_)))
}

fn is_cut(kind: &Kind) -> bool {
    use Verb::{Commit, Prune, Skip, SkipTo, Then};
    matches!(kind, Kind::Verb(Commit | Prune | Skip | SkipTo(_) | Then))
}

fn is_verb_or_call(kind: &Kind) -> bool {
    matches!(kind, Kind::Verb(_) | Kind::Call { .. })
}

fn is_behind(kind: &Kind) -> bool {
    matches!(kind, Kind::Behind(_))
}

fn is_variable_behind(kind: &Kind) -> bool {
    matches!(kind, Kind::Behind(behind) if behind.min < behind.max)
}

/// Whether a call may stand within a call.
fn recurses(root: &Node) -> bool {
    has(root, &|kind| matches!(kind, Kind::Call { group: GroupId::WHOLE, .. }))
        || has_inside(root, &|kind| matches!(kind, Kind::Capture(..)), &is_call)
}

fn is_then(kind: &Kind) -> bool {
    matches!(kind, Kind::Verb(Verb::Then))
}

fn is_assertion(kind: &Kind) -> bool {
    matches!(kind, Kind::Assertion(_) | Kind::Look(Look::Next { .. } | Look::Previous { .. }))
}

fn confines_verbs(kind: &Kind) -> bool {
    is_conditional(kind) || matches!(kind, Kind::Assertion(assertion) if assertion.negated)
}

fn is_scan(kind: &Kind) -> bool {
    matches!(kind, Kind::Assertion(assertion) if !assertion.scanned.is_empty())
}

fn is_never_run(kind: &Kind) -> bool {
    matches!(kind, Kind::Repeat(repeat) if repeat.max == Some(0))
}

fn is_possessive_calls(kind: &Kind) -> bool {
    matches!(kind, Kind::Atomic(body)
        if matches!(&body.kind, Kind::Repeat(repeat) if repeat.min > 0 && is_call(&repeat.body.kind)))
}

fn is_accept(kind: &Kind) -> bool {
    matches!(kind, Kind::Verb(Verb::Accept))
}

fn is_call(kind: &Kind) -> bool {
    matches!(kind, Kind::Call { .. })
}

fn is_conditional(kind: &Kind) -> bool {
    matches!(kind, Kind::Conditional(_))
}

/// Whether a node that passes `outer` holds one that passes `inner`.
fn has_inside(node: &Node, outer: &dyn Fn(&Kind) -> bool, inner: &dyn Fn(&Kind) -> bool) -> bool {
    outer(&node.kind) && has(node, inner)
        || node.children().into_iter().any(|child| has_inside(child, outer, inner))
}

fn as_pcre2(pattern: &Pattern) -> Options {
    Options { dialect: Dialect::Pcre2, ..pattern.compiler_options() }
}

/// Whether the dialects differ on the pattern in more than that calls are atomic.
fn dialects_differ(pattern: &Pattern, hir: &Hir) -> bool {
    fn open_calls(node: &mut Node) {
        if let Kind::Call { atomic, .. } = &mut node.kind {
            *atomic = false;
        }
        node.children_mut().into_iter().for_each(open_calls);
    }
    let mut root = hir.root.clone();
    open_calls(&mut root);
    let other = lower::lower(&pattern.text, &as_pcre2(pattern));
    !other.is_ok_and(|other| other.root == root && other.settings == hir.settings)
}

fn holds(text: &[u8], part: &str) -> bool {
    text.windows(part.len()).any(|window| window == part.as_bytes())
}

fn has(node: &Node, test: &dyn Fn(&Kind) -> bool) -> bool {
    node.find(test).is_some()
}
