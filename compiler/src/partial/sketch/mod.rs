//! A sketch of the bytes that an attempt reads, by which the runtime's `horizon` rules on most of a
//! chunk at once. It may overstate what is read, which costs time, but never a match.
//!
//! A sketch has no priorities, groups or tests of a position, and its counts are only limits.
//! `\b"(?:[^"\\]|\\.)*"` is the word `"`, a loop of either a run or the word of `\` and another byte,
//! and the word `"`.

mod closer;
mod write;

use self::closer::{Rest, sure_word};
use super::rule::Rule;
use crate::hir::{Case, Condition, Encoding, Kind, Look, Node, Repeat};
use crate::sets::{ByteSet, CharSet};

/// More short branches than this are one run. Each costs a stream a few steps for every chunk.
const MOST_SHORT_BRANCHES: usize = 8;
/// A greater count of one character is a run, and not a word.
const MOST_SPELT_OUT: u32 = 16;
/// What lies deeper is one run, since the runtime's walk recurs.
const DEEPEST: usize = 10;

/// The sketch of `rules`, or nothing if the runtime cannot use one.
pub fn sketch(rules: &[Rule<'_>]) -> Vec<u8> {
    let mut branches = Vec::new();
    for rule in rules {
        if rule.hir.settings.encoding.is_wide() {
            return Vec::new();
        }
        let mut sketcher =
            Sketcher { rule, recalled: ByteSet::EMPTY, is_nullable: rule.is_nullable(rule.root()) };
        if !(rule.usage.read.is_empty() && rule.usage.called.is_empty()) {
            sketcher.recalled = Run::over(&sketcher.of(rule.root(), &Rest::Unknown, 0)).bytes;
        }
        branches.push(sketcher.of(rule.root(), &Rest::Nothing, 0));
    }
    let parts = choice(branches);
    let (encoding, merged) =
        (rules.first().map_or(Encoding::Bytes, |it| it.hir.settings.encoding), Run::over(&parts));
    write::table(&parts, encoding)
        .or_else(|| write::table(&[Part::Run(merged)], encoding))
        .unwrap_or_default()
}

enum Part {
    Run(Run),
    /// A run with no limit, in which the word begins nowhere.
    Until(ByteSet, Vec<ByteSet>),
    Word(Vec<ByteSet>),
    Choice(Vec<Vec<Part>>),
    /// A body, and the most times that it is repeated.
    Loop(Vec<Part>, Option<u32>),
    Peek(Vec<Part>),
}

/// Up to `most` of these bytes.
#[derive(Clone, Copy)]
struct Run {
    bytes: ByteSet,
    most: Option<u32>,
}

impl Run {
    const EMPTY: Self = Self { bytes: ByteSet::EMPTY, most: Some(0) };

    fn of_any(bytes: ByteSet) -> Self {
        Self { bytes, most: None }
    }

    /// The one run that covers all that `parts` read.
    fn over(parts: &[Part]) -> Self {
        let mut all = Self::EMPTY;
        for part in parts {
            all = all.then(match part {
                Part::Run(run) => *run,
                Part::Until(bytes, _) => Self::of_any(*bytes),
                Part::Word(word) => Self {
                    bytes: word.iter().fold(ByteSet::EMPTY, |all, &bytes| all | bytes),
                    most: Some(word.len() as u32),
                },
                Part::Choice(branches) => {
                    branches.iter().fold(Self::EMPTY, |all, branch| all.or(Self::over(branch)))
                }
                Part::Loop(body, _) => Self::of_any(Self::over(body).bytes),
                Part::Peek(body) => Self::over(body),
            });
        }
        all
    }

    fn then(self, next: Self) -> Self {
        let most = self.most.zip(next.most).and_then(|(a, b)| a.checked_add(b));
        Self { bytes: self.bytes | next.bytes, most }
    }

    fn or(self, other: Self) -> Self {
        let most = self.most.zip(other.most).map(|(a, b)| a.max(b));
        Self { bytes: self.bytes | other.bytes, most }
    }

    fn times(self, count: Option<u32>) -> Self {
        Self { most: self.most.zip(count).and_then(|(a, b)| a.checked_mul(b)), ..self }
    }
}

/// Neighbouring runs of limited length become one, which can only reach a few bytes further back.
fn push(parts: &mut Vec<Part>, part: Part) {
    match (parts.last_mut(), part) {
        (Some(Part::Word(word)), Part::Word(more)) => word.extend_from_slice(&more),
        (Some(Part::Run(last)), Part::Run(run))
            if last.most.is_some() && run.most.is_some() || last.bytes == run.bytes =>
        {
            *last = last.then(run);
        }
        (_, part) => parts.push(part),
    }
}

fn choice(branches: Vec<Vec<Part>>) -> Vec<Part> {
    let (mut kept, mut short, mut merged) = (Vec::new(), Vec::new(), Run::EMPTY);
    for branch in branches {
        let run = Run::over(&branch);
        if run.most.is_some() {
            merged = merged.or(run);
            short.push(branch);
        } else {
            kept.push(branch);
        }
    }
    if short.len() > MOST_SHORT_BRANCHES {
        short = vec![vec![Part::Run(merged)]];
    }
    kept.append(&mut short);
    if kept.len() == 1 { kept.remove(0) } else { vec![Part::Choice(kept)] }
}

/// Lets a loop's branch of one character take all of its kind at once, and not one for each
/// iteration.
fn stretch_lone_characters(body: &mut Vec<Part>) {
    let is_lone = match &mut body[..] {
        [Part::Choice(branches)] => return branches.iter_mut().for_each(stretch_lone_characters),
        [Part::Word(word)] => word.len() == 1,
        [Part::Word(word), Part::Run(run)] => word.len() == 1 && run.bytes == ByteSet::CONTINUATION,
        parts => matches!(parts, [Part::Run(_)]),
    };
    if is_lone {
        *body = vec![Part::Run(Run::of_any(Run::over(body).bytes))];
    }
}

struct Sketcher<'a> {
    rule: &'a Rule<'a>,
    /// The bytes that a backreference or a call can read.
    recalled: ByteSet,
    is_nullable: bool,
}

impl Sketcher<'_> {
    fn encoding(&self) -> Encoding {
        self.rule.hir.settings.encoding
    }

    fn of(&self, node: &Node, rest: &Rest<'_>, depth: usize) -> Vec<Part> {
        let mut parts = Vec::new();
        self.add(node, rest, depth + 1, &mut parts);
        if depth >= DEEPEST { vec![Part::Run(Run::over(&parts))] } else { parts }
    }

    fn run_of(&self, set: &CharSet) -> Run {
        let most = self.encoding().width(set.greatest().unwrap_or(0)) as u32;
        Run { bytes: self.encoding().all_bytes(set), most: Some(most) }
    }

    fn character(&self, set: &CharSet) -> Part {
        let encoding = self.encoding();
        match *set.ranges() {
            [(low, high @ ..0x80)] if encoding.keeps_ascii() => {
                Part::Word(vec![ByteSet::range(low as u8, high as u8)])
            }
            _ if encoding.is_narrow(set) => Part::Word(vec![encoding.narrow_bytes(set)]),
            [(low, high)] if low == high => {
                Part::Word(encoding.encode(low).into_iter().map(ByteSet::single).collect())
            }
            _ => Part::Word(vec![encoding.first_bytes(set)]),
        }
    }

    fn add(&self, node: &Node, rest: &Rest<'_>, depth: usize, parts: &mut Vec<Part>) {
        let settings = &self.rule.hir.settings;
        let part = match &node.kind {
            Kind::Set(set) => {
                push(parts, self.character(set));
                if settings.encoding.is_narrow(set) || set.len() == 1 {
                    return;
                }
                Part::Run(Run { bytes: ByteSet::CONTINUATION, most: Some(3) })
            }
            Kind::CodeUnit => Part::Word(vec![ByteSet::ALL]),
            Kind::Grapheme => Part::Run(Run::of_any(ByteSet::ALL)),
            // These read a newline before they ask whether the text ends.
            Kind::Look(
                Look::EndOrFinalNewline | Look::Dollar | Look::LineEnd | Look::NotBeforeCrLf,
            ) => {
                let crlf = CharSet::from_ranges(vec![(0xA, 0xA), (0xD, 0xD)]);
                let newline = self.run_of(&settings.newline.first_characters().union(&crlf));
                Part::Run(newline.times(Some(2)))
            }
            Kind::Backreference(reference) => {
                Part::Run(Run::of_any(match (reference.case, settings.encoding) {
                    (Case::Exact, _) => self.recalled,
                    (_, Encoding::Page(_)) => ByteSet::ALL,
                    _ => self.recalled | ByteSet::range(b'A', b'z') | !ByteSet::ASCII,
                }))
            }
            Kind::Call { .. } => Part::Run(Run::of_any(self.recalled)),
            Kind::Concat(nodes) => {
                for (index, node) in nodes.iter().enumerate() {
                    self.add(node, &Rest::Then(&nodes[index + 1..], rest), depth, parts);
                }
                return;
            }
            Kind::Capture(_, body) => return self.add(body, rest, depth, parts),
            Kind::Atomic(body) => return self.add(body, &Rest::Nothing, depth, parts),
            Kind::ScriptRun(body) => return self.add(body, &Rest::Unknown, depth, parts),
            Kind::Repeat(repeat) => return self.repeat(repeat, rest, depth, parts),
            Kind::Alternation(nodes) => {
                let branches = nodes.iter().map(|node| self.of(node, rest, depth)).collect();
                return choice(branches).into_iter().for_each(|part| push(parts, part));
            }
            Kind::Conditional(conditional) => {
                if let Condition::Assertion(test) = &conditional.condition {
                    self.add(test, rest, depth, parts);
                }
                let (yes, no) = (&conditional.yes, &conditional.no);
                Part::Choice(vec![self.of(yes, rest, depth), self.of(no, rest, depth)])
            }
            Kind::Assertion(assertion) => {
                let rest = if assertion.atomic { Rest::Nothing } else { Rest::Unknown };
                let body = self.of(&assertion.body, &rest, depth);
                let is_elsewhere = !assertion.scanned.is_empty();
                Part::Peek(if is_elsewhere { vec![Part::Run(Run::over(&body))] } else { body })
            }
            // Its words may lie before the first start, where the walk does not go.
            Kind::Behind(behind) => {
                Part::Run(Run::over(&self.of(&behind.body, &Rest::Unknown, depth)))
            }
            Kind::Empty | Kind::Look(_) | Kind::Keep | Kind::Verb(_) | Kind::Callout(_) => return,
        };
        push(parts, part);
    }

    fn repeat(&self, repeat: &Repeat, rest: &Rest<'_>, depth: usize, parts: &mut Vec<Part>) {
        let Repeat { ref body, min, max, greedy } = *repeat;
        if let Kind::Set(set) = &body.kind {
            if max == Some(min) && min <= MOST_SPELT_OUT {
                return (0..min).for_each(|_| self.add(body, rest, depth, parts));
            }
            let run = self.run_of(set);
            let closer = (!greedy && max.is_none()).then(|| sure_word(self.rule, &[], rest));
            let Some(closer) = closer.flatten() else {
                return push(parts, Part::Run(run.times(max)));
            };
            // The closer ends nothing before the least count, nor where the match would be empty.
            let least = min + u32::from(self.is_nullable);
            if least > 0 {
                push(parts, Part::Run(run.times(Some(least))));
            }
            return parts.push(Part::Until(run.bytes, closer));
        }
        let again = &Rest::Again(body, rest);
        let mut once = self.of(body, if min <= 1 { rest } else { again }, depth);
        let merged = Run::over(&once).times(max);
        if let Some((test, closer)) = self.tempering(body).filter(|_| max.is_none()) {
            parts.push(Part::Until(merged.bytes, closer));
            self.add(test, rest, depth, parts);
        } else if max == Some(1) {
            parts.push(Part::Choice(if min == 0 { vec![once, Vec::new()] } else { vec![once] }));
        } else if merged.most.is_none() && self.crosses_words(merged.bytes) {
            stretch_lone_characters(&mut once);
            parts.push(Part::Loop(once, max));
        } else {
            push(parts, Part::Run(merged));
        }
    }

    /// Whether a run of `bytes` can be long in ordinary text.
    fn crosses_words(&self, bytes: ByteSet) -> bool {
        bytes.contains(self.encoding().ascii_byte(b' '))
    }

    /// For a loop's body such as `(?!END).`, the lookahead and a word that it refuses.
    fn tempering<'n>(&self, body: &'n Node) -> Option<(&'n Node, Vec<ByteSet>)> {
        let Kind::Concat(nodes) = &body.kind else { return None };
        let [test, Node { kind: Kind::Set(_), .. }] = &nodes[..] else { return None };
        let Kind::Assertion(assertion) = &test.kind else { return None };
        if !assertion.negated || !assertion.scanned.is_empty() {
            return None;
        }
        Some((test, sure_word(self.rule, std::slice::from_ref(&assertion.body), &Rest::Nothing)?))
    }
}
