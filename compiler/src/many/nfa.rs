//! Several patterns as one nondeterministic automaton over bytes, whose choices are ordered.
//!
//! It follows a regular pattern exactly. Where it cannot, it follows a wider one, and ends in
//! [`Step::Ask`] for the pattern's own matcher to decide: an assertion or a verb is passed, and a
//! long count is dropped. A backreference is asked about at once, and so is any character beyond
//! ASCII of a large Unicode class, which keeps the automaton small.

use super::shapes::{Shapes, is_bytewise};
use crate::analysis::Length;
use crate::hir::{Encoding, Hir, Kind, Look, Node, Repeat, Settings, Verb};
use crate::options::Newline;
use crate::sets::{ByteSet, CharSet};

/// Repeats are written out up to this count, which covers a UUID's parts and a hash in hex.
const MOST_COPIES: u32 = 40;
/// Past this many states, what remains of a pattern is asked about.
const MOST_STATES_PER_PATTERN: usize = 2_000;

/// What is asked of the patterns at one start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contest {
    /// The match of the first that has one.
    First,
    /// The longest of their matches that are not empty, and among equals the first.
    Longest,
    /// Which of them may match all of the haystack.
    Whole,
}

/// Whether a test holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    Yes,
    No,
    Unknown,
}

/// A test of the byte on one side of a position.
#[derive(Clone, Copy, Debug)]
pub struct Peek {
    pub is_behind: bool,
    pub holds: ByteSet,
    pub unknown: ByteSet,
    /// The answer where there is no byte.
    pub at_edge: Answer,
}

/// What a state does.
#[derive(Clone, Debug)]
pub enum Step {
    /// Consumes one of these bytes, and goes to that state.
    Byte(ByteSet, usize),
    /// Goes to each of these states, the preferred one first.
    Fork(Vec<usize>),
    /// Goes to that state if the test holds.
    Peek(Peek, usize),
    /// The pattern matches.
    Accept,
    /// The pattern may match, here or later.
    Ask,
}

/// The states of all the patterns.
#[derive(Debug, Default)]
pub struct ByteNfa {
    /// Each state, with the place of its pattern in `patterns`.
    pub states: Vec<(Step, usize)>,
    /// For each pattern: its number, its first state, and its [`Step::Ask`].
    pub patterns: Vec<(u16, usize, usize)>,
}

impl ByteNfa {
    /// Adds a pattern. Unless it `is_trusted`, all that it matches is asked about.
    pub fn add(
        &mut self,
        number: u16,
        hir: &Hir,
        is_trusted: bool,
        contest: Contest,
        shapes: &mut Shapes,
    ) {
        let (ask, Settings { encoding, newline, .. }) = (self.states.len(), &hir.settings);
        let newline = match newline {
            Newline::Lf => Some(b'\n'),
            Newline::Cr => Some(b'\r'),
            _ => None,
        };
        let mut builder = Builder {
            pattern: self.patterns.len(),
            states: &mut self.states,
            shapes,
            encoding: *encoding,
            newline: newline.map(|newline| ByteSet::single(encoding.encode(newline.into())[0])),
            contest,
            ask,
            is_exact: is_trusted,
        };
        builder.add(Step::Ask);
        let accept = builder.add(Step::Accept);
        let start = if is_bytewise(*encoding) { builder.node(&hir.root, accept) } else { ask };
        if !builder.is_exact && contest != Contest::Whole {
            self.states[accept].0 = Step::Fork(vec![ask]);
        }
        self.patterns.push((number, start, ask));
    }
}

/// Builds one pattern backwards: each method takes the state that follows, and returns the
/// state that starts.
struct Builder<'a> {
    states: &'a mut Vec<(Step, usize)>,
    shapes: &'a mut Shapes,
    pattern: usize,
    encoding: Encoding,
    /// The newline, if it is one byte.
    newline: Option<ByteSet>,
    contest: Contest,
    ask: usize,
    is_exact: bool,
}

impl Builder<'_> {
    fn add(&mut self, step: Step) -> usize {
        self.states.push((step, self.pattern));
        self.states.len() - 1
    }

    fn widened(&mut self, state: usize) -> usize {
        self.is_exact = false;
        state
    }

    fn node(&mut self, node: &Node, next: usize) -> usize {
        if self.states.len() - self.ask > MOST_STATES_PER_PATTERN {
            return self.ask;
        }
        match &node.kind {
            Kind::Empty | Kind::Callout(_) | Kind::Verb(Verb::Name(_)) => next,
            Kind::Set(set) => self.set(set, next),
            Kind::Look(_) if self.contest == Contest::Whole => next,
            Kind::Look(look) => self.look(look, next).unwrap_or_else(|| self.widened(next)),
            Kind::Concat(nodes) => nodes.iter().rfold(next, |next, node| self.node(node, next)),
            Kind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.node(branch, next)).collect();
                self.add(Step::Fork(starts))
            }
            Kind::Conditional(conditional) => {
                let starts = [&conditional.yes, &conditional.no].map(|node| self.node(node, next));
                let fork = self.add(Step::Fork(starts.to_vec()));
                self.widened(fork)
            }
            Kind::Repeat(repeat) => self.repeat(repeat, next),
            Kind::Capture(_, body) => self.node(body, next),
            Kind::Atomic(body) | Kind::ScriptRun(body) => {
                let after = match (&node.kind, &body.kind) {
                    (Kind::Atomic(_), Kind::Repeat(run)) if run.greedy && run.max.is_none() => {
                        self.after_run(&run.body, next)
                    }
                    _ => self.widened(next),
                };
                self.node(body, after)
            }
            Kind::CodeUnit
            | Kind::Grapheme
            | Kind::Backreference(_)
            | Kind::Call { .. }
            | Kind::Verb(Verb::Accept) => self.widened(self.ask),
            // An `(*ACCEPT)` in an assertion ends only that.
            Kind::Assertion(_) | Kind::Behind(_) | Kind::Keep | Kind::Verb(_) => self.widened(next),
        }
    }

    /// What follows a possessive run: `a*+` is `a*(?!a)`.
    fn after_run(&mut self, body: &Node, next: usize) -> usize {
        match &body.kind {
            Kind::Set(set) if self.contest != Contest::Whole => {
                self.neighbour(set, false, true, next)
            }
            _ => self.widened(next),
        }
    }

    fn set(&mut self, set: &CharSet, next: usize) -> usize {
        let shape = self.shapes.of(set, self.encoding);
        let mut ways = Vec::new();
        if shape.is_narrow() || !shape.narrow.is_empty() {
            ways.push(self.add(Step::Byte(shape.narrow, next)));
        }
        if let Some(wide) = &shape.wide {
            for bytes in wide {
                let byte = |next, &byte| self.add(Step::Byte(ByteSet::single(byte), next));
                ways.push(bytes.iter().rfold(next, byte));
            }
        } else if self.encoding.run_bytes(set).is_some() {
            let rest = self.run_of(ByteSet::CONTINUATION, true, next);
            ways.push(self.add(Step::Byte(shape.first & !ByteSet::ASCII, rest)));
        } else {
            ways.push(self.add(Step::Byte(shape.first & !shape.narrow, self.ask)));
        }
        if let [only] = ways[..] { only } else { self.add(Step::Fork(ways)) }
    }

    /// Any number of `bytes` of valid UTF-8, up to the end of a character.
    fn run_of(&mut self, bytes: ByteSet, greedy: bool, next: usize) -> usize {
        let (holds, unknown) = (!ByteSet::CONTINUATION, ByteSet::EMPTY);
        let stop = self
            .add(Step::Peek(Peek { is_behind: false, holds, unknown, at_edge: Answer::Yes }, next));
        let more = self.add(Step::Byte(bytes, stop + 2));
        self.add(Step::Fork(if greedy { vec![more, stop] } else { vec![stop, more] }))
    }

    fn neighbour(&mut self, set: &CharSet, is_behind: bool, negated: bool, next: usize) -> usize {
        let shape = self.shapes.of(set, self.encoding);
        let members = self.encoding.run_bytes(set).unwrap_or(shape.narrow);
        let unknown = if is_behind { shape.last } else { shape.first } & !members;
        let (holds, at_edge) =
            if negated { (!members & !unknown, Answer::Yes) } else { (members, Answer::No) };
        self.add(Step::Peek(Peek { is_behind, holds, unknown, at_edge }, next))
    }

    fn look(&mut self, look: &Look, next: usize) -> Option<usize> {
        let none = ByteSet::EMPTY;
        // A set's search can say that the haystack's ends are not those of a line.
        let at_line = if self.contest == Contest::First { Answer::Unknown } else { Answer::Yes };
        let (is_behind, holds, unknown, at_edge) = match look {
            Look::Next { set, negated } => return Some(self.neighbour(set, false, *negated, next)),
            Look::Previous { set, negated } => {
                return Some(self.neighbour(set, true, *negated, next));
            }
            Look::WordBoundary { word, negated } => {
                let ways = [false, true].map(|not_behind| {
                    let ahead = self.neighbour(word, false, not_behind == *negated, next);
                    self.neighbour(word, true, not_behind, ahead)
                });
                return Some(self.add(Step::Fork(ways.to_vec())));
            }
            Look::LineStart => {
                let peek =
                    |is_behind, holds, at_edge| Peek { is_behind, holds, unknown: none, at_edge };
                let goes_on = self.add(Step::Peek(peek(false, ByteSet::ALL, Answer::No), next));
                let after = self.add(Step::Peek(peek(true, self.newline?, Answer::No), goes_on));
                let first = self.add(Step::Peek(peek(true, none, at_line), next));
                return Some(self.add(Step::Fork(vec![first, after])));
            }
            Look::Start => (true, none, none, Answer::Yes),
            Look::Circumflex => (true, none, none, at_line),
            Look::End => (false, none, none, Answer::Yes),
            Look::DollarEndOnly => (false, none, none, at_line),
            Look::EndOrFinalNewline => (false, none, self.newline?, Answer::Yes),
            Look::Dollar => (false, none, self.newline?, at_line),
            Look::LineEnd => (false, self.newline?, none, at_line),
            Look::SearchStart | Look::NotBeforeCrLf => return None,
        };
        Some(self.add(Step::Peek(Peek { is_behind, holds, unknown, at_edge }, next)))
    }

    fn repeat(&mut self, repeat: &Repeat, next: usize) -> usize {
        let Repeat { ref body, min, max, greedy } = *repeat;
        let ordered = |more| Step::Fork(if greedy { vec![more, next] } else { vec![next, more] });
        self.is_exact &= min.max(max.unwrap_or(0)) <= MOST_COPIES;
        let wide_run = match &body.kind {
            Kind::Set(set) if !self.encoding.is_narrow(set) => self.encoding.run_bytes(set),
            _ => None,
        };
        let (mut start, mut copies) = (next, min.min(MOST_COPIES));
        if let Some(max) = max.filter(|&max| max <= MOST_COPIES) {
            for _ in min..max {
                let more = self.node(body, start);
                start = self.add(ordered(more));
            }
        } else if let Some(bytes) = wide_run {
            start = self.run_of(bytes, greedy, next);
        } else {
            // PCRE leaves a loop after an empty iteration, which no closure does.
            self.is_exact &= Length::of(body, self.encoding).min > 0;
            start = self.add(Step::Fork(Vec::new()));
            let more = self.node(body, start);
            self.states[start].0 = ordered(more);
            if copies > 0 {
                (start, copies) = (more, copies - 1);
            }
        }
        for _ in 0..copies {
            let before = self.states.len();
            let copy = self.node(body, start);
            // Copies of a body that adds no state would cost time that no budget counts.
            if self.states.len() == before {
                return copy;
            }
            start = copy;
        }
        start
    }
}
