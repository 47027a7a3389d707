//! Which bytes an attempt can read before its start, and at it.
//!
//! A stream uses the answers to keep little text and to watch little of it. Each may overstate what
//! an attempt reads, which costs room or time, but never a match. For `\b\d+px`:
//!
//! - [`history`] is 1, for the byte that `\b` looks at: the buffer keeps that much before a start.
//! - [`idle`] is every byte but a digit: no attempt that starts at one need be watched.

use super::rule::Rule;
use crate::analysis::{Length, Openings, group_body};
use crate::hir::{Kind, Look, Node};
use crate::options::Newline;
use crate::ordered::Set;
use crate::sets::ByteSet;

/// How many bytes before its start an attempt can read. The runtime keeps the whole of the
/// character that the first of them is in. No buffer will do if there is no bound.
pub fn history(rule: &Rule<'_>) -> u32 {
    let settings = &rule.hir.settings;
    behind(rule, rule.root()).max(settings.skips_crlf.into())
}

fn behind(rule: &Rule<'_>, node: &Node) -> u32 {
    let settings = &rule.hir.settings;
    let own = match &node.kind {
        Kind::Set(_) => return 0,
        Kind::Look(Look::LineStart) => 1 + u32::from(settings.newline == Newline::CrLf),
        Kind::Look(
            Look::Start | Look::Circumflex | Look::Previous { .. } | Look::WordBoundary { .. },
        ) => 1,
        Kind::Behind(behind) => {
            let widest = if settings.encoding.is_utf8() { 4 } else { 1 };
            let bytes = Length::of(&behind.body, settings.encoding).max;
            bytes.filter(|_| !rule.usage.verbs).unwrap_or(behind.max.saturating_mul(widest))
        }
        // Each iteration can scan what the last one has captured further back.
        Kind::Repeat(repeat) if repeat.body.find(&scans_behind).is_some() => {
            return behind(rule, &repeat.body).saturating_mul(repeat.max.unwrap_or(u32::MAX));
        }
        _ => 0,
    };
    let moves_back = matches!(node.kind, Kind::Behind(_)) || scans_behind(&node.kind);
    if moves_back && !rule.usage.called.is_empty() && recurs(rule, node) {
        return u32::MAX;
    }
    // A call or a scan can go on from where any lookbehind has got to.
    let is_nested = rule.usage.called.is_empty() && rule.usage.read.is_empty();
    let join = if is_nested { u32::max } else { u32::saturating_add };
    own.saturating_add(node.children().into_iter().map(|it| behind(rule, it)).fold(0, join))
}

/// Whether it is a scan that can capture text before the group that it scans.
fn scans_behind(kind: &Kind) -> bool {
    let Kind::Assertion(scan) = kind else { return false };
    let holds = |test: &dyn Fn(&Kind) -> bool| scan.body.find(test).is_some();
    !scan.scanned.is_empty()
        && holds(&|kind| matches!(kind, Kind::Behind(_)))
        && holds(&|kind| matches!(kind, Kind::Capture(..)))
}

/// Whether the calls in `node` can lead back to it.
fn recurs(rule: &Rule<'_>, node: &Node) -> bool {
    let (mut bodies, mut called, mut is_reached) = (node.children(), Set::default(), false);
    while let Some(body) = bodies.pop() {
        body.walk(&mut |inner| match inner.kind {
            Kind::Call { group, .. } if called.insert(group) => {
                bodies.push(group_body(rule.root(), group));
            }
            _ => is_reached |= std::ptr::eq(inner, node),
        });
    }
    is_reached
}

/// The set of the bytes at which every attempt fails, or nothing.
pub fn idle(rules: &[Rule<'_>]) -> Vec<u8> {
    let mut first = ByteSet::EMPTY;
    for rule in rules {
        let encoding = rule.hir.settings.encoding;
        if encoding.is_wide() || rule.is_nullable(rule.root()) {
            return Vec::new();
        }
        first |= Openings::new(rule.simple(), &rule.usage).of(rule.root()).any().bytes(encoding);
    }
    (!first).nibble_table().into()
}
