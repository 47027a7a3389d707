//! Which bytes an attempt can read: before its start, at it, and after it.
//!
//! A stream uses the three answers to keep little text and to watch little of it. Each may
//! overstate what an attempt reads, which costs room or time, but never a match. For `\b\d+px`:
//!
//! - [`history`] is 1, for the byte that `\b` looks at: the buffer keeps that much before a start.
//! - [`idle`] is every byte but a digit: no attempt that starts at one need be watched.
//! - [`runs`] are any number of digits, and then at most two bytes of `p` and `x`. The runtime
//!   walks back over those from the end of the text, and every earlier attempt is decided.

use super::rule::Rule;
use crate::analysis::{Length, Openings, group_body};
use crate::hir::{Case, Encoding, Kind, Look, Node};
use crate::options::Newline;
use crate::ordered::Set;
use crate::sets::{ByteSet, CharSet};

/// More runs than this are merged into one. Each costs a stream a few steps for every chunk.
const MOST_RUNS: usize = 24;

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

/// Up to `most` of these bytes.
#[derive(Clone, Copy)]
struct Run {
    bytes: ByteSet,
    most: Option<u32>,
}

impl Run {
    const EMPTY: Self = Self { bytes: ByteSet::EMPTY, most: Some(0) };

    fn then(self, next: Self) -> Self {
        let most = self.most.zip(next.most).and_then(|(a, b)| a.checked_add(b));
        Self { bytes: self.bytes | next.bytes, most }
    }
}

/// The runs that the runtime's `horizon` reads, or nothing if they would tell it nothing.
pub fn runs(rules: &[Rule<'_>]) -> Vec<u8> {
    if rules.iter().any(|rule| rule.hir.settings.encoding.is_wide()) {
        return Vec::new();
    }
    let runs = either(rules.iter().map(|rule| {
        let mut summary = Summary { rule, recalled: ByteSet::EMPTY };
        if !(rule.usage.read.is_empty() && rule.usage.called.is_empty()) {
            summary.recalled = merged(&summary.of(rule.root())).bytes;
        }
        summary.of(rule.root())
    }));
    let mut table = Vec::new();
    for run in runs.iter().rev() {
        if run.most.is_none() && ByteSet::ASCII.is_subset(run.bytes) && run.bytes.contains(0xE0) {
            return Vec::new();
        }
        table.extend((!run.bytes).nibble_table());
        table.extend(run.most.unwrap_or(u32::MAX).to_le_bytes());
    }
    table
}

fn merged(runs: &[Run]) -> Run {
    runs.iter().copied().fold(Run::EMPTY, Run::then)
}

/// Neighbours of bounded length become one, which can only reach a few bytes further back.
fn push(runs: &mut Vec<Run>, run: Run) {
    debug_assert!(runs.len() <= MOST_RUNS, "runs are added only here");
    let is_full = runs.len() == MOST_RUNS;
    match runs.last_mut() {
        Some(last) if last.most.is_some() && run.most.is_some() || last.bytes == run.bytes => {
            *last = last.then(run);
        }
        _ if is_full => *runs = vec![merged(runs).then(run)],
        _ => runs.push(run),
    }
}

/// Any run may be empty, so the runs of each branch in turn cover a choice among them.
fn either(branches: impl Iterator<Item = Vec<Run>>) -> Vec<Run> {
    let (mut runs, mut bounded) = (Vec::new(), Run::EMPTY);
    for branch in branches {
        match branch[..] {
            [Run { bytes, most: most @ Some(_) }] => {
                bounded = Run { bytes: bounded.bytes | bytes, most: bounded.most.max(most) };
            }
            _ => branch.into_iter().for_each(|run| push(&mut runs, run)),
        }
    }
    push(&mut runs, bounded);
    runs
}

struct Summary<'a> {
    rule: &'a Rule<'a>,
    /// The bytes that a backreference or a call can read.
    recalled: ByteSet,
}

impl Summary<'_> {
    fn of(&self, node: &Node) -> Vec<Run> {
        let mut runs = Vec::new();
        self.add(node, &mut runs);
        runs
    }

    fn characters(&self, set: &CharSet, count: u32) -> Run {
        let encoding = self.rule.hir.settings.encoding;
        match *set.ranges() {
            [(low, high @ ..0x80)] if encoding.keeps_ascii() => {
                Run { bytes: ByteSet::range(low as u8, high as u8), most: Some(count) }
            }
            _ => {
                let width = encoding.width(set.greatest().unwrap_or(0)) as u32;
                Run { bytes: encoding.all_bytes(set), most: Some(width * count) }
            }
        }
    }

    fn add(&self, node: &Node, runs: &mut Vec<Run>) {
        let settings = &self.rule.hir.settings;
        let unbounded = |bytes| Run { bytes, most: None };
        let run = match &node.kind {
            Kind::Set(set) => self.characters(set, 1),
            Kind::CodeUnit => Run { bytes: ByteSet::ALL, most: Some(1) },
            Kind::Grapheme => unbounded(ByteSet::ALL),
            // These read a newline before they ask whether the text ends.
            Kind::Look(
                Look::EndOrFinalNewline | Look::Dollar | Look::LineEnd | Look::NotBeforeCrLf,
            ) => {
                let crlf = CharSet::from_ranges(vec![(0xA, 0xA), (0xD, 0xD)]);
                self.characters(&settings.newline.first_characters().union(&crlf), 2)
            }
            Kind::Backreference(reference) => {
                unbounded(match (reference.case, settings.encoding) {
                    (Case::Exact, _) => self.recalled,
                    (_, Encoding::Page(_)) => ByteSet::ALL,
                    _ => self.recalled | ByteSet::range(b'A', b'z') | !ByteSet::ASCII,
                })
            }
            Kind::Call { .. } => unbounded(self.recalled),
            Kind::Repeat(repeat) if repeat.max != Some(1) => {
                let Run { bytes, most } = merged(&self.of(&repeat.body));
                Run { bytes, most: most.zip(repeat.max).and_then(|(a, b)| a.checked_mul(b)) }
            }
            Kind::Alternation(branches) => {
                let branches = either(branches.iter().map(|branch| self.of(branch)));
                return branches.into_iter().for_each(|run| push(runs, run));
            }
            _ => return node.children().into_iter().for_each(|child| self.add(child, runs)),
        };
        push(runs, run);
    }
}
