//! Clues outside the match: in the text before it, and in the end of the haystack.

use super::clue::{Clue, Sought};
use super::gap::Gap;
use super::needle::{Needle, Needles, Place};
use super::survey::{Findings, Survey};
use crate::analysis::Length;
use crate::hir::{Encoding, Hir, Kind, Look, Node};
use crate::options::Newline;
use crate::sets::ByteSet;

/// Where a clue's gap starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Origin {
    /// How many bytes before the start of the match.
    pub behind: u32,
    /// Whether a match can also start the haystack, where those bytes are missing.
    pub starts_at_zero: bool,
}

/// The clues that the assertions before the first character give, together with `prefix`, which
/// is what the pattern starts with.
pub fn leading(survey: &mut Survey, hir: &Hir, prefix: &Needles) -> Vec<(Clue, Origin)> {
    /// Enough for any real pattern, and a bound on the work.
    const MOST_ASSERTIONS: usize = 4;
    let mut assertions = Vec::new();
    leading_assertions(survey, &hir.root, &mut assertions);
    let mut clues = Vec::new();
    for assertion in assertions.into_iter().take(MOST_ASSERTIONS) {
        if !hir.settings.encoding.is_wide()
            && let Some((bytes, starts_at_zero)) = previous_byte(assertion, hir, prefix)
        {
            let mut needles = prefix.clone();
            needles.prepend(&[Place::narrow(bytes, hir.settings.encoding)]);
            clues.push((survey.clue(needles, Gap::EMPTY), Origin { behind: 1, starts_at_zero }));
        } else if let Some((text, behind)) = lookbehind(assertion, hir.settings.encoding) {
            let found = survey.visit(&text, prefix.clone());
            let best = survey.best(&found.prefix, found.inner);
            clues.extend(best.map(|clue| (clue, Origin { behind, starts_at_zero: false })));
        }
    }
    clues
}

/// Collects the assertions that `node` starts with. Returns whether it holds nothing else.
fn leading_assertions<'a>(survey: &Survey, node: &'a Node, found: &mut Vec<&'a Node>) -> bool {
    match &node.kind {
        Kind::Concat(nodes) => nodes.iter().all(|node| leading_assertions(survey, node, found)),
        Kind::Capture(_, body) | Kind::Atomic(body) => leading_assertions(survey, body, found),
        Kind::Verb(_) => !survey.may_act(node),
        Kind::Look(_) | Kind::Assertion(_) if !survey.may_act(node) => {
            found.push(node);
            true
        }
        Kind::Alternation(_) if node.find(&|kind| !joins_looks(kind)).is_none() => {
            found.push(node);
            true
        }
        _ => false,
    }
}

fn joins_looks(kind: &Kind) -> bool {
    matches!(kind, Kind::Look(_) | Kind::Concat(_) | Kind::Alternation(_))
}

/// What the byte before `test`, which consumes nothing, can be, and whether there may be none.
fn previous_byte(test: &Node, hir: &Hir, prefix: &Needles) -> Option<(ByteSet, bool)> {
    let encoding = hir.settings.encoding;
    let mut of_parts = test.children().into_iter().map(|part| previous_byte(part, hir, prefix));
    let look = match &test.kind {
        Kind::Look(look) => look,
        Kind::Concat(_) => return of_parts.flatten().next(),
        Kind::Alternation(_) => {
            return of_parts.try_fold((ByteSet::EMPTY, false), |(bytes, none), branch| {
                branch.map(|branch| (bytes | branch.0, none | branch.1))
            });
        }
        _ => return None,
    };
    match look {
        Look::Start | Look::Circumflex => Some((ByteSet::EMPTY, true)),
        Look::Previous { set, negated: false } => Some((encoding.all_bytes(set), false)),
        Look::Previous { set, negated: true } => Some((!encoding.narrow_bytes(set), true)),
        Look::LineStart if hir.settings.newline == Newline::Lf => {
            Some((ByteSet::single(encoding.ascii_byte(b'\n')), true))
        }
        Look::WordBoundary { word, negated: false } => {
            let word = encoding.narrow_bytes(word);
            let starts_word = |needle: &Needle| needle.place(0).bytes.is_subset(word);
            prefix.0.iter().all(starts_word).then_some((!word, true))
        }
        _ => None,
    }
}

/// The text of a positive lookbehind and its length, if it has just one length in bytes.
fn lookbehind(node: &Node, encoding: Encoding) -> Option<(Node, u32)> {
    let Kind::Assertion(assertion) = &node.kind else { return None };
    if assertion.negated {
        return None;
    }
    let branches = match &assertion.body.kind {
        Kind::Alternation(branches) => branches,
        _ => std::slice::from_ref(&assertion.body),
    };
    let bodies = branches.iter().map(|branch| match &branch.kind {
        Kind::Behind(behind) => Some(behind.body.clone()),
        _ => None,
    });
    let text = Node::new(Kind::Alternation(bodies.collect::<Option<_>>()?), node.span);
    let splits = encoding.has_sequences() && text.find(&|kind| *kind == Kind::CodeUnit).is_some();
    let length = Length::of(&text, encoding).exact().filter(|_| !splits)?;
    Some((text, length))
}

/// The clue that the match ends where the haystack does, or at its last newline.
pub fn trailing(survey: &Survey, hir: &Hir, whole: &Findings) -> Option<Clue> {
    let newline = allows_final_newline(&hir.root, hir.settings.encoding).filter(|_| !whole.acts)?;
    let unit = hir.settings.encoding.unit() as u32;
    let up_to = |bytes, max| Gap::of(bytes, Length { min: 0, max: Some(max) });
    let mut gap = match (newline, hir.settings.newline) {
        (false, _) => Gap::EMPTY,
        (true, Newline::Lf) => up_to(ByteSet::single(b'\n'), unit),
        (true, _) => up_to(ByteSet::ALL, (2 * unit).max(3)),
    };
    gap.prepend(&whole.text);
    // There is one anchor in a haystack, which may be as short as a line. Only a gap that could
    // cover most of a line makes another clue the better one.
    let rate = if gap.length.max.is_some() || gap.starts() < 20.0 { 0.0 } else { 1e-3 };
    Some(survey.pricing.clue(Sought::End, gap, rate))
}

/// If `node` always ends with an end anchor, whether a newline can follow it.
fn allows_final_newline(node: &Node, encoding: Encoding) -> Option<bool> {
    match &node.kind {
        Kind::Look(Look::End | Look::DollarEndOnly) => Some(false),
        Kind::Look(Look::EndOrFinalNewline | Look::Dollar) => Some(true),
        Kind::Capture(_, body) | Kind::Atomic(body) => allows_final_newline(body, encoding),
        Kind::Alternation(branches) => branches
            .iter()
            .try_fold(false, |any, branch| Some(any | allows_final_newline(branch, encoding)?)),
        Kind::Concat(nodes) => {
            for node in nodes.iter().rev() {
                let answer = allows_final_newline(node, encoding);
                if answer.is_some() || Length::of(node, encoding) != Length::ZERO {
                    return answer;
                }
            }
            None
        }
        _ => None,
    }
}
