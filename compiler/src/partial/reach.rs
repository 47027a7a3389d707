//! Which bytes an attempt can read: before its start, at it, and after it.

use super::rule::Rule;
use crate::analysis::{Length, Openings};
use crate::hir::{Case, Encoding, Kind, Look, Node};
use crate::options::Newline;
use crate::sets::{ByteSet, CharSet};

/// More runs than this are merged into one. Each costs a stream a few steps for every chunk.
const MOST_RUNS: usize = 24;

/// How many bytes before its start an attempt can read. The runtime keeps the whole of the
/// character that the first of them is in.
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
        _ => 0,
    };
    // A call can put any lookbehind inside any other.
    let join = if rule.usage.called.is_empty() { u32::max } else { u32::saturating_add };
    own.saturating_add(node.children().into_iter().map(|it| behind(rule, it)).fold(0, join))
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
