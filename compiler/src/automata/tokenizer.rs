//! A transducer that finds one match after another, for the runtime's `Tokenizer`.
//!
//! An attempt of the DFA may read past the end of its match before it knows that it has ended. So a
//! state here is a chain of attempts, each of which starts where the one before it ends *so far*:
//! at its last match, or one character on if it has none. When an attempt matches again, the
//! chain after it is dropped. When the first one dies, its end is final and is reported.
//!
//! With `'ll|\w+|.` on `'lo`, the chain after `'l` is an attempt from `'` and one from `l`. The `o`
//! kills the first, so that state reports an end, and a start, one character back.

use std::fmt;

use ctpcre_formats::automata::tokenizer::{self as format, DELAY, STOPPED};

use super::subsets::{self, DEAD, LAST_MATCH, Table};
use super::{builder, classes};
use crate::analysis::{Length, Usage};
use crate::hir::{Encoding, Hir};
use crate::ordered::Map;
use crate::source::byte_string;

const INITIAL: usize = format::INITIAL as usize;
/// A state is a byte. Any more, which are those furthest from the start, give up.
const MOST_STATES: usize = 256;
/// Each class takes a row of [`MOST_STATES`] bytes, and the rows should stay in the first cache.
const MOST_CLASSES: usize = 64;
/// About 20 ms, which the tokenizers of language models stay well within.
const WORK: usize = 200_000;

/// The tables of the runtime's type.
#[derive(Clone, Debug)]
pub struct Tokenizer {
    classes: Vec<u8>,
    /// For each class, the state that follows each state.
    next: Vec<[u8; MOST_STATES]>,
    states: Vec<State>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    chain: Vec<Attempt>,
    /// The DFA's first state for an attempt at the next character.
    fresh: u32,
    /// Bit `n` reports a start, or an end, `n` characters before the last one read.
    starts: u8,
    ends: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Attempt {
    state: u32,
    /// How many characters before the last one read it starts, until that has been reported.
    age: Option<u8>,
    has_matched: bool,
}

impl Tokenizer {
    /// The transducer of `hir`, if it has a small DFA, tries every start and cannot match the
    /// empty string.
    pub fn new(hir: &Hir) -> Option<Self> {
        let (settings, encoding) = (&hir.settings, hir.settings.encoding);
        if !matches!(encoding, Encoding::Utf8 | Encoding::Bytes | Encoding::Page(_))
            || settings.anchored
            || settings.firstline
            || settings.skips_crlf
            || Usage::of(&hir.root).verbs
            || Length::of(&hir.root, encoding).min == 0
        {
            return None;
        }
        let nfa = builder::build(hir).ok().filter(|nfa| nfa.irregular.is_none() && !nfa.keeps)?;
        let table = subsets::determinize(&nfa, WORK, MOST_STATES * MOST_CLASSES)
            .filter(|table| table.alphabet.len <= MOST_CLASSES)?;
        let will_match = will_match(&table);
        let mut next = vec![[STOPPED; MOST_STATES]; table.alphabet.len];
        let (mut states, mut numbers) = (vec![State::default(); INITIAL + 1], Map::default());
        let mut number = INITIAL;
        while number < states.len() {
            for (class, row) in next.iter_mut().enumerate() {
                let target = match number {
                    INITIAL => Some(State::after(&table, class)),
                    _ => states[number].step(&table, &will_match, class),
                };
                row[number] = target.map_or(STOPPED, |target| {
                    *numbers.get_or(&target, &mut || {
                        let unused = u8::try_from(states.len()).ok();
                        unused.inspect(|_| states.push(target.clone())).unwrap_or(STOPPED)
                    })
                });
            }
            number += 1;
        }
        Some(Self { classes: classes::encode_fully(&table.alphabet, encoding), next, states })
    }

    /// The arguments of the runtime's `Tokenizer::new`.
    pub fn tables(&self) -> (&[u8], &[u8], [u8; 2 * MOST_STATES]) {
        let mut reports = [0; 2 * MOST_STATES];
        for (number, state) in self.states.iter().enumerate() {
            (reports[number], reports[MOST_STATES + number]) = (state.starts, state.ends);
        }
        (&self.classes, self.next.as_flattened(), reports)
    }

    /// An expression of the runtime's type `Tokenizer`.
    pub fn to_rust(&self) -> String {
        let (classes, next, reports) = self.tables();
        format!("Tokenizer::new({})", [classes, next, &reports].map(byte_string).join(", "))
    }
}

/// Whether each state must match again before it dies, as that inside `\w+\b` must. Nothing need
/// be tried in the place of such an attempt.
fn will_match(table: &Table) -> Vec<bool> {
    let mut sure: Vec<bool> = (0..table.marked.len()).map(|it| it > LAST_MATCH as usize).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for state in (0..sure.len()).rev() {
            let may_die = |&next: &u32| !table.marked[next as usize] && !sure[next as usize];
            if sure[state] && table.row(state)[..table.alphabet.len].iter().any(may_die) {
                (sure[state], changed) = (false, true);
            }
        }
    }
    sure
}

impl State {
    /// No attempt yet, after a character of `class`.
    fn after(table: &Table, class: usize) -> Self {
        Self { fresh: table.start_after(class), ..Self::default() }
    }

    /// The state after one more character, unless it would owe a report for too long.
    fn step(&self, table: &Table, will_match: &[bool], class: usize) -> Option<Self> {
        let mut next = Self::after(table, class);
        let follow = |state| if state == DEAD { DEAD } else { table.row(state as usize)[class] };
        // An attempt with no match ends after its first character.
        let mut ends_here = self.chain.last().is_none_or(|last| last.age == Some(0));
        for attempt in &self.chain {
            let (state, age) = (follow(attempt.state), attempt.age.map(|age| age + 1));
            if age > Some(DELAY) {
                return None;
            }
            let (matches, goes_on) = (table.marked[state as usize], will_match[state as usize]);
            let state = if state == LAST_MATCH { DEAD } else { state };
            let has_matched = attempt.has_matched || matches || goes_on;
            next.chain.push(Attempt { state, age, has_matched });
            if matches || goes_on {
                ends_here = !goes_on;
                break;
            }
        }
        if ends_here {
            next.chain.push(Attempt {
                state: follow(self.fresh),
                age: Some(0),
                has_matched: false,
            });
        }
        next.report();
        Some(next)
    }

    /// Reports what can no longer change, and drops the attempts that are done with.
    fn report(&mut self) {
        while let [first, rest @ ..] = self.chain.as_mut_slice() {
            if let Some(age) = first.age.take_if(|_| first.has_matched) {
                self.starts |= 1 << age;
            }
            let (DEAD, [Attempt { age: Some(age), .. }, ..]) = (first.state, rest) else { return };
            self.ends |= u8::from(first.has_matched) << *age;
            self.chain.remove(0);
        }
    }
}

impl fmt::Display for Tokenizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (states, classes) = (self.states.len(), self.next.len());
        let bytes = self.classes.len() + (classes + 2) * MOST_STATES;
        write!(f, "transducer of {states} states and {classes} classes in {bytes} bytes")
    }
}
