//! A loose automaton of several patterns: it accepts every text that one of them matches whole,
//! and may accept more.
//!
//! Whatever is not regular is widened. An assertion or a verb holds everywhere, a backreference
//! or a call matches any text, and a long counted repeat loses its count.

use crate::hir::{Encoding, Hir, Kind, Node, Repeat, Verb};
use crate::sets::{ByteSet, CharSet};

/// Repeats are written out up to this count.
const MAX_COPIES: u32 = 16;
/// Past this many states, what remains of a pattern matches any text.
const MAX_STATES_PER_PATTERN: usize = 2_000;

/// What a state does.
#[derive(Clone, Debug)]
pub enum Step {
    /// Consumes one of these bytes, and goes to that state.
    Byte(ByteSet, usize),
    /// Goes to each of these states.
    Fork(Vec<usize>),
    /// The pattern may end here.
    Accept,
}

/// The states of all the patterns.
#[derive(Debug, Default)]
pub struct Outline {
    /// Each state, with the index of its pattern. Those of one pattern stand together.
    pub states: Vec<(Step, usize)>,
    /// Where each pattern starts.
    pub starts: Vec<usize>,
}

impl Outline {
    /// The outline of `patterns`.
    pub fn of(patterns: &[&Hir]) -> Self {
        let mut outline = Self::default();
        for (pattern, hir) in patterns.iter().enumerate() {
            let accept = outline.states.len();
            let encoding = hir.settings.encoding;
            let mut builder = Builder { states: &mut outline.states, pattern, encoding, accept };
            builder.add(Step::Accept);
            let start = builder.node(&hir.root, accept);
            outline.starts.push(start);
        }
        outline
    }
}

/// Builds one pattern backwards: each method takes the state that follows, and returns the
/// state that starts.
struct Builder<'a> {
    states: &'a mut Vec<(Step, usize)>,
    pattern: usize,
    encoding: Encoding,
    accept: usize,
}

impl Builder<'_> {
    fn add(&mut self, step: Step) -> usize {
        self.states.push((step, self.pattern));
        self.states.len() - 1
    }

    fn node(&mut self, node: &Node, next: usize) -> usize {
        if self.states.len() - self.accept > MAX_STATES_PER_PATTERN {
            return self.run_of(ByteSet::ALL, self.accept);
        }
        match &node.kind {
            Kind::Set(set) => self.set(set, next),
            Kind::CodeUnit => self.add(Step::Byte(ByteSet::ALL, next)),
            Kind::Concat(nodes) => nodes.iter().rfold(next, |next, node| self.node(node, next)),
            Kind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.node(branch, next)).collect();
                self.add(Step::Fork(starts))
            }
            Kind::Conditional(conditional) => {
                let starts = [&conditional.yes, &conditional.no].map(|node| self.node(node, next));
                self.add(Step::Fork(starts.to_vec()))
            }
            Kind::Repeat(repeat) => self.repeat(repeat, next),
            Kind::Capture(_, body) | Kind::Atomic(body) | Kind::ScriptRun(body) => {
                self.node(body, next)
            }
            Kind::Grapheme | Kind::Backreference(_) | Kind::Call { .. } => {
                self.run_of(ByteSet::ALL, next)
            }
            Kind::Verb(Verb::Accept) => self.accept,
            Kind::Empty
            | Kind::Look(_)
            | Kind::Assertion(_)
            | Kind::Behind(_)
            | Kind::Keep
            | Kind::Verb(_)
            | Kind::Callout(_) => next,
        }
    }

    fn set(&mut self, set: &CharSet, next: usize) -> usize {
        if let &[(low, high)] = set.ranges()
            && low == high
        {
            let bytes = self.encoding.encode(low).into_iter();
            return bytes
                .rfold(next, |next, byte| self.add(Step::Byte(ByteSet::single(byte), next)));
        }
        let narrow = self.encoding.narrow_bytes(set);
        let one_byte = self.add(Step::Byte(narrow, next));
        if self.encoding.is_narrow(set) {
            return one_byte;
        }
        let tail = self.run_of(ByteSet::CONTINUATION, next);
        let wide = self.add(Step::Byte(self.encoding.first_bytes(set) & !narrow, tail));
        self.add(Step::Fork(vec![one_byte, wide]))
    }

    fn run_of(&mut self, bytes: ByteSet, next: usize) -> usize {
        let again = self.states.len() + 1;
        let byte = self.add(Step::Byte(bytes, again));
        self.add(Step::Fork(vec![byte, next]))
    }

    fn repeat(&mut self, repeat: &Repeat, next: usize) -> usize {
        let mut start = next;
        if let Some(max) = repeat.max.filter(|&max| max <= MAX_COPIES) {
            for _ in repeat.min..max {
                let body = self.node(&repeat.body, start);
                start = self.add(Step::Fork(vec![body, next]));
            }
        } else {
            start = self.add(Step::Fork(Vec::new()));
            let body = self.node(&repeat.body, start);
            self.states[start].0 = Step::Fork(vec![body, next]);
        }
        for _ in 0..repeat.min.min(MAX_COPIES) {
            let before = self.states.len();
            let copy = self.node(&repeat.body, start);
            // Copies of a body that adds no state would cost time that no budget counts.
            if self.states.len() == before {
                return copy;
            }
            start = copy;
        }
        start
    }
}
