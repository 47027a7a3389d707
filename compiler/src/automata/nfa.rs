//! A nondeterministic automaton over characters, whose choices are ordered.
//!
//! No path returns to a state without consuming, and no state has a counter, so a state and a
//! position decide everything that can follow.

use std::cell::Cell;

use crate::hir::Settings;
use crate::sets::CharSet;
use crate::span::Span;

/// An index into [`Nfa::states`].
pub type StateId = u32;

/// The state that every automaton starts its list with, an [`Op::Fail`].
pub const FAIL: StateId = 0;

/// The most states that an automaton may have.
pub const MAX_STATES: usize = 400_000;

/// The slot in which an engine keeps the position of `\K` until the match is found.
pub const KEEP_SLOT: u32 = 1;

/// What a state does before it goes on to `next`. The runtime's `op` has the same numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Consumes the character `arg`.
    Char,
    /// Consumes a character of the set `arg`.
    Set,
    /// Consumes a byte.
    Byte,
    /// Goes on to the state `arg` if `next` leads to no match.
    Split,
    /// Records the position in the slot `arg`.
    Save,
    /// Ends a match. `arg` is 1 if nothing has been consumed since a `\K`.
    Match,
    Fail,

    // The tests of a position, as in `hir::Look`. Those from `Next` on have a set in `arg`.
    Start,
    End,
    EndOrFinalNewline,
    SearchStart,
    Circumflex,
    LineStart,
    Dollar,
    DollarEndOnly,
    LineEnd,
    NotBeforeCrLf,
    Next,
    NotNext,
    Previous,
    NotPrevious,
    Boundary,
    NotBoundary,

    /// Consumes a grapheme cluster.
    Grapheme,
    /// Opens an atomic group.
    Atomic,
    /// Closes an atomic group.
    Commit,
    /// Opens an assertion whose body is the state `arg`. `next` is its `Outcomes`.
    Assert,
    /// Where an assertion leads: to `next` if its body matches, and else to the state `arg`.
    Outcomes,
    /// Ends an assertion's body.
    Succeed,
    /// Steps back `arg` characters.
    Back,
    /// Tests that the position is the one at which the innermost assertion began.
    AtOrigin,
    /// A memo point in [`Scope::Top`], with its row in `arg`.
    Seen,
    /// A memo point in [`Scope::Atomic`].
    Recall,
    /// A memo point in [`Scope::VariableBehind`].
    Stamp,
    /// Makes `arg` the mark that a match reports.
    Mark,

    /// Begins an iteration that may be empty. The product construction removes it.
    Enter,
    /// Ends that iteration: on to `next` if it was empty, and else to the state `arg`.
    Leave,
}

impl Op {
    /// Whether it moves past some text.
    pub fn consumes(self) -> bool {
        matches!(self, Self::Char | Self::Set | Self::Byte | Self::Grapheme)
    }

    /// Whether no state follows it.
    pub fn is_final(self) -> bool {
        matches!(self, Self::Match | Self::Fail | Self::Succeed)
    }

    /// Whether it depends on what a newline is.
    pub fn sees_lines(self) -> bool {
        matches!(self, Self::EndOrFinalNewline | Self::Dollar | Self::LineStart | Self::LineEnd)
    }

    /// Whether `arg` is a state.
    pub fn branches(self) -> bool {
        matches!(self, Self::Split | Self::Assert | Self::Outcomes | Self::Leave)
    }

    /// Whether `arg` is an index into [`Nfa::sets`].
    pub fn has_set(self) -> bool {
        self as u8 == Self::Set as u8
            || self as u8 >= Self::Next as u8 && self as u8 <= Self::NotBoundary as u8
    }
}

/// The innermost construct around a state, which decides what is worth remembering of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// None: to succeed from here is to end the search.
    Top,
    /// An atomic group or an assertion, whose end is reached in one way or not at all.
    Atomic,
    /// A lookbehind of variable length, where success depends on where it began.
    VariableBehind,
}

#[derive(Clone, Copy, Debug)]
pub struct State {
    pub op: Op,
    pub scope: Scope,
    pub arg: u32,
    pub next: StateId,
}

#[derive(Clone, Debug)]
pub struct Nfa {
    pub states: Vec<State>,
    pub start: StateId,
    pub sets: Vec<CharSet>,
    pub settings: Settings,
    /// The first construct that only the backtracker can run.
    pub irregular: Option<(Span, Irregular)>,
    /// The repeat that unrolls to the most states, or else the whole pattern.
    pub largest: Span,
    /// Whether there is a `\K`.
    pub keeps: bool,
    /// Whether no start but the first can match.
    pub is_anchored: bool,
    /// Whether `\C` can stop inside a character, so that sets consume byte by byte too.
    pub bytewise: bool,
    /// A bound on how many characters before a match's start its lookbehinds can reach.
    pub reach: u32,
}

/// The constructs that a Pike VM cannot run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Irregular {
    Assertion,
    Atomic,
    Grapheme,
}

impl Nfa {
    /// A value for each state, made from those of `next` and of `arg`. Where either is no state
    /// that is reached without consuming, its value is 0.
    pub fn fold_closures(&self, value: &dyn Fn(Op, u32, u32) -> u32) -> Vec<u32> {
        const UNKNOWN: u32 = u32::MAX;
        let mut known = vec![UNKNOWN; self.states.len()];
        let (values, states) = (known.as_mut_slice(), self.states.as_slice());
        let mut waiting = Vec::new();
        for root in 0..states.len() {
            let mut id = root;
            while values[root] == UNKNOWN {
                let State { op, arg, next, .. } = states[id];
                let first = if op.consumes() || op.is_final() { 0 } else { values[next as usize] };
                let second = if op.branches() { values[arg as usize] } else { 0 };
                if first == UNKNOWN || second == UNKNOWN {
                    waiting.push(id);
                    id = if first == UNKNOWN { next } else { arg } as usize;
                } else {
                    values[id] = value(op, first, second);
                    id = waiting.pop().unwrap_or(root);
                }
            }
        }
        known
    }

    /// Numbers the states so that one that consumes nothing leads only to lower numbers.
    pub fn sort(&mut self) {
        let count = Cell::new(0);
        let numbers = self.fold_closures(&|_, _, _| count.replace(count.get() + 1));
        let mut sorted = self.states.clone();
        for (&state, &number) in self.states.iter().zip(&numbers) {
            let arg = if state.op.branches() { numbers[state.arg as usize] } else { state.arg };
            sorted[number as usize] = State { arg, next: numbers[state.next as usize], ..state };
        }
        (self.states, self.start) = (sorted, numbers[self.start as usize]);
    }
}
