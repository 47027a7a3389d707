//! A nondeterministic automaton over characters, whose choices are ordered.
//!
//! No path returns to a state without consuming, and no state has a counter, so a state and a
//! position decide everything that can follow.

use std::cell::Cell;

pub use ctpcre_formats::automata::Op;
pub use ctpcre_formats::automata::program::KEEP_SLOT;

use crate::hir::{Kind, Node, Settings};
use crate::sets::CharSet;
use crate::span::Span;

/// An index into [`Nfa::states`].
pub type StateId = u32;

/// The state that every automaton starts its list with, an [`Op::Fail`].
pub const FAIL: StateId = 0;

/// The most states that an automaton may have. Counted repeats are unrolled and nested ones
/// multiply, so this bounds build time and the size of the program. It has room for a few repeats
/// at PCRE's greatest count, 65,535.
pub const MAX_STATES: usize = 400_000;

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

impl Scope {
    /// That of the states in an assertion's `body`.
    pub fn of_assertion(body: &Node) -> Self {
        if has_variable_step(body) { Self::VariableBehind } else { Self::Atomic }
    }
}

/// Whether the body of an assertion steps back by a distance that varies.
fn has_variable_step(body: &Node) -> bool {
    match &body.kind {
        Kind::Behind(behind) => behind.min < behind.max,
        Kind::Assertion(_) => false,
        _ => body.children().into_iter().any(has_variable_step),
    }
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
