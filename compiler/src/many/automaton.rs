//! The deterministic automaton of a [`ByteNfa`].
//!
//! A state is a list of threads, in order of pattern and then of preference. When a thread matches,
//! those that it is preferred to are dropped: the rest of its own pattern's, and under
//! [`Contest::First`] all that follow. So the last match that a run sees is the one that is wanted.
//! A match is seen on the edge for the byte after it, which a test such as `\b` may need.
//!
//! A thread that reaches [`Step::Ask`] stays there. Once no other is left, or the budget is spent,
//! the run ends with a list of patterns for their own matchers to try.
//!
//! For `if` and `[a-z]+(?=\()`, the edge for `i` leads to a thread before `f` and one that asks.
//! On `if(` the run sees the first pattern match, and ends by asking the second.

use super::nfa::{Answer, ByteNfa, Contest, Peek, Step};
use crate::ordered::{Map, sort};
use crate::sets::ByteSet;

/// So few candidates for a whole haystack are tried sooner than told apart.
pub const FEW: usize = 2;

/// Where a run goes on some bytes, or at the haystack's end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    /// The pattern that matches up to here.
    pub accept: Option<u16>,
    pub target: usize,
}

#[derive(Clone, Debug)]
pub enum State {
    /// The run ends. These patterns may still match.
    Final(Vec<u16>),
    /// The run reads a byte. The target of `at_end` is final.
    Live { edges: Vec<(ByteSet, Edge)>, at_end: Edge },
}

#[derive(Clone, Debug)]
pub struct Automaton {
    /// The first is final and asks nothing.
    pub states: Vec<State>,
    /// The first state, by the byte before the start.
    pub starts: Vec<(ByteSet, usize)>,
    /// The first state at the haystack's start.
    pub first_start: usize,
    /// Whether the budget sufficed.
    pub is_complete: bool,
}

/// The most states and edges that an automaton may have, and the most visits to threads.
#[derive(Clone, Copy)]
pub struct Budget {
    pub states: usize,
    pub edges: usize,
    pub work: usize,
}

/// A state's identity.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    threads: Vec<usize>,
    /// A byte like the one behind, if there is one and a thread may test it.
    behind: Option<u8>,
    /// Whether nothing is consumed yet, where that matters.
    is_fresh: bool,
}

impl Automaton {
    pub fn new(nfa: &ByteNfa, contest: Contest, budget: Budget) -> Self {
        let peeks = nfa.states.iter().filter_map(|state| match state.0 {
            Step::Peek(peek, _) if peek.is_behind => Some([peek.holds, peek.unknown]),
            _ => None,
        });
        let behinds: Vec<_> = peeks.flatten().collect();
        let mut builder = Builder {
            nfa,
            contest,
            looks_back: !behinds.is_empty(),
            behinds: partition(vec![ByteSet::ALL], &behinds),
            states: Vec::new(),
            waiting: Vec::new(),
            live: Map::default(),
            finals: Map::default(),
            visited: vec![0; nfa.states.len()],
            round: 0,
            work: 0,
        };
        builder.finish(Vec::new());
        let threads: Vec<_> = nfa.patterns.iter().map(|pattern| pattern.1).collect();
        let is_fresh = contest == Contest::Longest;
        let first_start = builder.intern(threads.clone(), None, is_fresh);
        let mut starts = Vec::new();
        for bytes in builder.behinds.clone() {
            merge(&mut starts, bytes, builder.intern(threads.clone(), bytes.first(), is_fresh));
        }
        let (mut done, mut edges) = (0, 0);
        while done < builder.waiting.len()
            && builder.states.len() < budget.states
            && edges < budget.edges
            && builder.work < budget.work
        {
            let (index, key) = builder.waiting[done].clone();
            edges += builder.expand(index, &key);
            done += 1;
        }
        Self {
            is_complete: done == builder.waiting.len(),
            states: builder.states,
            starts,
            first_start,
        }
    }

    /// Leads every edge to the first of the states that behave as its target does. In `[a-z]\w*`
    /// beside `.`, the state after one letter is then that of the loop, and needs no code.
    ///
    /// Only states with equal edges are seen to be alike, which is far cheaper than minimising.
    pub fn bypass_twins(&mut self) {
        /// Each round joins one more state of two chains that end alike. Long ones are rare.
        const ROUNDS: usize = 8;
        for _ in 0..ROUNDS {
            let mut firsts = Map::default();
            let first = |(index, state): (usize, &State)| match state {
                State::Final(_) => index,
                State::Live { edges, at_end } => {
                    let mut edges = edges.clone();
                    sort(&mut edges);
                    *firsts.get_or(&(edges, *at_end), &mut || index)
                }
            };
            let first: Vec<_> = self.states.iter().enumerate().map(first).collect();
            let mut has_changed = false;
            for state in &mut self.states {
                let State::Live { edges, .. } = state else { continue };
                for (bytes, edge) in std::mem::take(edges) {
                    has_changed |= first[edge.target] != edge.target;
                    merge(edges, bytes, Edge { target: first[edge.target], ..edge });
                }
            }
            if !has_changed {
                return;
            }
        }
    }

    /// The patterns that some run may ask about.
    pub fn asked(&self) -> Vec<u16> {
        let lists = self.states.iter().filter_map(|state| match state {
            State::Final(asks) => Some(asks),
            State::Live { .. } => None,
        });
        let mut asked: Vec<_> = lists.flatten().copied().collect();
        sort(&mut asked);
        asked.dedup();
        asked
    }
}

/// Adds `bytes` to those that have `value`.
pub fn merge<T: PartialEq>(list: &mut Vec<(ByteSet, T)>, bytes: ByteSet, value: T) {
    match list.iter_mut().find(|known| known.1 == value) {
        Some(known) => known.0 |= bytes,
        None => list.push((bytes, value)),
    }
}

/// Splits `classes` until each lies inside or outside every one of `sets`.
pub fn partition(mut classes: Vec<ByteSet>, sets: &[ByteSet]) -> Vec<ByteSet> {
    for &set in sets {
        for at in 0..classes.len() {
            let class = classes[at];
            if class.intersects(set) && !class.is_subset(set) {
                classes[at] = class & set;
                classes.push(class & !set);
            }
        }
    }
    classes
}

struct Builder<'a> {
    nfa: &'a ByteNfa,
    contest: Contest,
    looks_back: bool,
    /// The classes of bytes that no test of what lies behind tells apart.
    behinds: Vec<ByteSet>,
    /// One that is not expanded yet is final, and asks about all its patterns.
    states: Vec<State>,
    waiting: Vec<(usize, Key)>,
    live: Map<Key, usize>,
    finals: Map<Vec<u16>, usize>,
    /// The round in which each of the NFA's states was last reached.
    visited: Vec<usize>,
    round: usize,
    work: usize,
}

impl Builder<'_> {
    fn finish(&mut self, asks: Vec<u16>) -> usize {
        *self.finals.get_or(&asks, &mut || {
            self.states.push(State::Final(asks.clone()));
            self.states.len() - 1
        })
    }

    fn patterns(&self, threads: &[usize]) -> Vec<u16> {
        let number = |&thread: &usize| self.nfa.patterns[self.nfa.states[thread].1].0;
        let mut patterns: Vec<_> = threads.iter().map(number).collect();
        patterns.dedup();
        patterns
    }

    fn intern(&mut self, threads: Vec<usize>, behind: Option<u8>, is_fresh: bool) -> usize {
        let patterns = self.patterns(&threads);
        if threads.iter().all(|&thread| matches!(self.nfa.states[thread].0, Step::Ask))
            || self.contest == Contest::Whole && patterns.len() <= FEW
        {
            return self.finish(patterns);
        }
        let behind = behind.filter(|_| self.looks_back && self.tests(&threads).1);
        let like = |byte| self.behinds.iter().find(|class| class.contains(byte))?.first();
        let key = Key { threads, behind: behind.and_then(like), is_fresh };
        *self.live.get_or(&key, &mut || {
            self.waiting.push((self.states.len(), key.clone()));
            self.states.push(State::Final(patterns.clone()));
            self.states.len() - 1
        })
    }

    /// The sets that the next byte may be tested for, and whether the last may be tested.
    fn tests(&mut self, threads: &[usize]) -> (Vec<ByteSet>, bool) {
        self.round += 1;
        let (mut pending, mut sets, mut looks_back) = (threads.to_vec(), Vec::new(), false);
        while let Some(state) = pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.visited[state], self.round) == self.round {
                continue;
            }
            match &self.nfa.states[state].0 {
                Step::Byte(bytes, _) => sets.push(*bytes),
                Step::Fork(targets) => pending.extend(targets),
                Step::Peek(peek, next) => {
                    looks_back |= peek.is_behind;
                    sets.extend([peek.holds, peek.unknown]);
                    pending.push(*next);
                }
                Step::Accept | Step::Ask => {}
            }
        }
        (sets, looks_back)
    }

    /// Gives a state its edges, and says how many ranges they have.
    fn expand(&mut self, index: usize, key: &Key) -> usize {
        let mut sets = self.tests(&key.threads).0;
        sort(&mut sets);
        sets.dedup();
        let mut edges = Vec::new();
        for bytes in partition(self.behinds.clone(), &sets) {
            let (accept, threads) = self.step(key, bytes.first());
            let target =
                if threads.is_empty() { 0 } else { self.intern(threads, bytes.first(), false) };
            merge(&mut edges, bytes, Edge { accept, target });
        }
        let (accept, threads) = self.step(key, None);
        let at_end = Edge { accept, target: self.finish(self.patterns(&threads)) };
        let ranges = edges.iter().map(|edge| edge.0.ranges().len()).sum();
        self.states[index] = State::Live { edges, at_end };
        ranges
    }

    /// The match before `ahead`, and the threads that live on after it.
    fn step(&mut self, key: &Key, ahead: Option<u8>) -> (Option<u16>, Vec<usize>) {
        let ByteNfa { states, patterns } = self.nfa;
        self.round += 1;
        let (mut accept, mut threads) = (None, Vec::new());
        let mut pending: Vec<_> = key.threads.iter().rev().copied().collect();
        let mut settled = usize::MAX;
        while let Some(state) = pending.pop() {
            self.work += 1;
            let (step, pattern) = (&states[state].0, states[state].1);
            if pattern == settled
                || std::mem::replace(&mut self.visited[state], self.round) == self.round
            {
                continue;
            }
            let (number, _, ask) = patterns[pattern];
            match *step {
                Step::Byte(bytes, next) => {
                    if ahead.is_some_and(|byte| bytes.contains(byte)) && !threads.contains(&next) {
                        threads.push(next);
                    }
                }
                Step::Fork(ref targets) => pending.extend(targets.iter().rev()),
                Step::Peek(peek, next) => match answer(peek, key.behind, ahead) {
                    Answer::Yes => pending.push(next),
                    Answer::No => {}
                    Answer::Unknown => pending.push(ask),
                },
                Step::Accept if self.contest == Contest::Whole => {
                    pending.extend(ahead.is_none().then_some(ask));
                }
                Step::Accept if key.is_fresh => {}
                Step::Accept => {
                    (accept, settled) = (accept.or(Some(number)), pattern);
                    if self.contest == Contest::First {
                        break;
                    }
                }
                Step::Ask => {
                    threads.retain(|&thread| states[thread].1 != pattern);
                    threads.push(ask);
                    settled = pattern;
                }
            }
        }
        (accept, threads)
    }
}

fn answer(peek: Peek, behind: Option<u8>, ahead: Option<u8>) -> Answer {
    match if peek.is_behind { behind } else { ahead } {
        None => peek.at_edge,
        Some(byte) if peek.holds.contains(byte) => Answer::Yes,
        Some(byte) if peek.unknown.contains(byte) => Answer::Unknown,
        Some(_) => Answer::No,
    }
}
