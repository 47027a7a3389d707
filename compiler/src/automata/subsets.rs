//! The subset construction, with the threads of each state in order of priority.
//!
//! A test of a position may depend on the next character, so a state holds its threads before
//! their closure is taken, and a match is seen one character late: a state is marked if a match
//! ended just before the character that led to it. What the tests need of the last character
//! is part of the state.
//!
//! With `ab?` on `abc`, the state after `a` is not marked. That after `b` is, for the match `a`,
//! and still has a thread. That after `c` is marked for `ab` and has none, so `ab` is the match.

use ctpcre_formats::automata::dfa::{self, END_COLUMNS};

use super::alphabet::{Alphabet, OTHER};
use super::nfa::{Nfa, Op, State, StateId};
use crate::options::Newline;
use crate::sets::CharSet;

/// The state with no threads.
pub const DEAD: u32 = dfa::DEAD as u32;
/// The marked state with no threads.
pub const LAST_MATCH: u32 = dfa::LAST_MATCH as u32;

/// A deterministic automaton as a plain table.
pub struct Table {
    pub alphabet: Alphabet,
    /// For each state, the state that each column leads to.
    pub targets: Vec<u32>,
    /// Whether each state is marked.
    pub marked: Vec<bool>,
    /// The first state: at the haystack's start, there under `not_bol`, and after each class.
    pub starts: Vec<u32>,
    /// The newline, if a test treats one that ends the haystack apart.
    pub final_newline: Option<u8>,
}

impl Table {
    /// The state that each column leads to from `state`.
    pub fn row(&self, state: usize) -> &[u32] {
        let columns = self.alphabet.len + END_COLUMNS;
        &self.targets[state * columns..][..columns]
    }

    /// The first state after a character of `class`.
    pub fn start_after(&self, class: usize) -> u32 {
        self.starts[2 + class]
    }
}

/// What lies on one side of a position.
#[derive(Clone, Copy, PartialEq)]
struct Side {
    /// A bit for each tested set that holds the character there.
    sets: u32,
    /// Whether the haystack ends there.
    edge: bool,
    /// Whether all that is left is one newline.
    final_newline: bool,
    /// Whether `not_bol` or `not_eol` applies.
    not_line: bool,
}

const NOTHING: Side = Side { sets: 0, edge: false, final_newline: false, not_line: false };
const EDGE: Side = Side { edge: true, ..NOTHING };

/// A state's identity: whether it is marked, its index in `behind`, and then its threads.
type Key = [u32];
const KEY_HEADER: usize = 2;

struct Builder<'a> {
    /// Each `Char` is a `Set` here, and each test's `arg` is its bit in [`Side::sets`].
    states: Vec<State>,
    start: StateId,
    members: &'a [Vec<u8>],
    budget: usize,
    /// Whether each state's closure holds a test of what lies behind.
    looks_back: Vec<u32>,
    /// The sides that can lie behind a position, and the index of the one for each class.
    behind: (Vec<Side>, Vec<u32>),
    /// The same for what lies ahead, for each column.
    ahead: (Vec<Side>, Vec<u32>),
    /// The class of each column that consumes a character.
    consumed: Vec<Option<u8>>,
    keys: Vec<Vec<u32>>,
    /// An open-addressed index of `keys`, holding each id plus one.
    index: Vec<u32>,
    /// For each state of the NFA, the last `round` in which it was met.
    met: Vec<u32>,
    round: u32,
}

/// The outcome of one closure.
struct Step {
    /// For each class, the threads that live on after it.
    threads: Vec<Vec<StateId>>,
    matched: bool,
    looked_ahead: bool,
}

/// The table of a regular `nfa`, unless it has an awkward test or takes too much work or room.
pub fn determinize(nfa: &Nfa, mut budget: usize, max_cells: usize) -> Option<Table> {
    budget = budget.checked_sub(2 * nfa.states.len())?;
    let Prepared { states, sets, tested, newline, final_newline } = prepare(nfa)?;
    let alphabet = Alphabet::new(&sets, &mut budget)?;
    let mut sides = vec![NOTHING; alphabet.len];
    for (bit, &set) in tested.iter().enumerate() {
        for &class in &alphabet.members[set as usize] {
            sides[usize::from(class)].sets |= 1 << bit;
        }
    }
    let newline_class = newline.map_or(OTHER, |byte| alphabet.classes_below(16)[usize::from(byte)]);
    let last = Side { final_newline: true, ..sides[usize::from(newline_class)] };
    let ends = [EDGE, Side { not_line: true, ..EDGE }, last, Side { not_line: true, ..last }];
    let mut consumed: Vec<_> = (0..alphabet.len as u8).map(Some).collect();
    consumed.extend([None, None, Some(newline_class), Some(newline_class)]);
    let mut builder = Builder {
        met: vec![0; states.len()],
        states,
        start: nfa.start,
        members: &alphabet.members,
        budget,
        looks_back: nfa
            .fold_closures(&|op, first, second| first | second | u32::from(looks_back(op))),
        behind: distinct(&[&sides[..], &ends[..2]].concat()),
        ahead: distinct(&[&sides[..], &ends].concat()),
        consumed,
        keys: Vec::new(),
        index: vec![0; 64],
        round: 0,
    };
    let (targets, starts) = builder.explore(max_cells)?;
    let marked = builder.keys.iter().map(|key| key[0] != 0).collect();
    let final_newline = newline.filter(|_| final_newline);
    Some(Table { alphabet, targets, marked, starts, final_newline })
}

fn looks_back(op: Op) -> bool {
    use Op::{Boundary, Circumflex, LineStart, NotBoundary, NotPrevious, Previous, Start};
    matches!(op, Start | Circumflex | LineStart | Previous | NotPrevious | Boundary | NotBoundary)
}

/// The distinct sides, and the index among them of each of `sides`.
fn distinct(sides: &[Side]) -> (Vec<Side>, Vec<u32>) {
    let (mut known, mut indices) = (Vec::new(), Vec::new());
    for side in sides {
        indices.push(position_or_push(&mut known, *side));
    }
    (known, indices)
}

fn position_or_push<T: PartialEq>(known: &mut Vec<T>, value: T) -> u32 {
    let position = known.iter().position(|other| *other == value).unwrap_or(known.len());
    if position == known.len() {
        known.push(value);
    }
    position as u32
}

/// An NFA whose every character, and its newline, is a set.
struct Prepared {
    states: Vec<State>,
    sets: Vec<CharSet>,
    /// The sets that tests of a position use.
    tested: Vec<u32>,
    newline: Option<u8>,
    final_newline: bool,
}

fn prepare(nfa: &Nfa) -> Option<Prepared> {
    let (mut states, mut sets) = (nfa.states.clone(), nfa.sets.clone());
    let (mut characters, mut tested) = (Vec::new(), Vec::new());
    let (mut newline, mut final_newline) = (None, false);
    let mut set_of = |character: u32| {
        let number = position_or_push(&mut characters, character);
        (number < 256).then_some(nfa.sets.len() as u32 + number)
    };
    for state in &mut states {
        let set = match state.op {
            Op::Byte | Op::SearchStart | Op::NotBeforeCrLf => return None,
            Op::Set => continue,
            Op::Char => {
                (state.op, state.arg) = (Op::Set, set_of(state.arg)?);
                continue;
            }
            Op::EndOrFinalNewline | Op::Dollar | Op::LineStart | Op::LineEnd => {
                final_newline |= matches!(state.op, Op::EndOrFinalNewline | Op::Dollar);
                let byte = match nfa.settings.newline {
                    Newline::Lf => b'\n',
                    Newline::Cr => b'\r',
                    Newline::Nul => 0,
                    _ => return None,
                };
                newline = Some(byte);
                set_of(byte.into())?
            }
            op if op.has_set() => state.arg,
            _ => continue,
        };
        state.arg = 1u32.checked_shl(position_or_push(&mut tested, set))?;
    }
    sets.extend(characters.into_iter().map(CharSet::single));
    Some(Prepared { states, sets, tested, newline, final_newline })
}

/// Whether the test `op`, of the set with `bit`, holds between two sides.
fn holds(op: Op, bit: u32, behind: Side, ahead: Side) -> bool {
    let (before, after) = (behind.sets & bit != 0, ahead.sets & bit != 0);
    match op {
        Op::Start => behind.edge,
        Op::End => ahead.edge,
        Op::EndOrFinalNewline => ahead.edge || ahead.final_newline,
        Op::Circumflex => behind.edge && !behind.not_line,
        Op::LineStart => behind.edge && !behind.not_line || before && !ahead.edge,
        Op::Dollar => (ahead.edge || ahead.final_newline) && !ahead.not_line,
        Op::DollarEndOnly => ahead.edge && !ahead.not_line,
        Op::LineEnd => ahead.edge && !ahead.not_line || after,
        Op::Next => after,
        Op::NotNext => !after,
        Op::Previous => before,
        Op::NotPrevious => !before,
        Op::Boundary => before != after,
        Op::NotBoundary => before == after,
        _ => false,
    }
}

impl Builder<'_> {
    /// The targets of every state that can be reached, and the first states.
    fn explore(&mut self, max_cells: usize) -> Option<(Vec<u32>, Vec<u32>)> {
        let (classes, columns) = (self.consumed.len() - END_COLUMNS, self.consumed.len());
        self.intern(&[0, 0]);
        self.intern(&[1, 0]);
        let mut key = Vec::new();
        let mut starts = Vec::new();
        for side in [classes, classes + 1].into_iter().chain(0..classes) {
            starts.push(self.state(false, side, &[self.start], &mut key)?);
        }
        let mut targets = vec![DEAD; 2 * columns];
        let mut step =
            Step { threads: vec![Vec::new(); classes], matched: false, looked_ahead: false };
        while targets.len() < self.keys.len() * columns {
            if self.keys.len() * columns > max_cells {
                return None;
            }
            let first = targets.len();
            targets.resize(first + columns, DEAD);
            self.fill_row(first / columns, &mut targets[first..], &mut step, &mut key)?;
        }
        Some((targets, starts))
    }

    fn fill_row(
        &mut self,
        id: usize,
        row: &mut [u32],
        step: &mut Step,
        key: &mut Vec<u32>,
    ) -> Option<()> {
        for side in 0..self.ahead.0.len() {
            self.close(id, self.ahead.0[side], step)?;
            self.budget = self.budget.checked_sub(row.len())?;
            let ended = if step.matched { LAST_MATCH } else { DEAD };
            for (column, target) in row.iter_mut().enumerate() {
                if step.looked_ahead && self.ahead.1[column] as usize != side {
                    continue;
                }
                *target = match self.consumed[column] {
                    Some(class) => {
                        let threads = &step.threads[class as usize];
                        self.state(step.matched, class as usize, threads, key)?
                    }
                    None => ended,
                };
            }
            // A closure that never asked what lies ahead is the same whatever does.
            if !step.looked_ahead {
                break;
            }
        }
        Some(())
    }

    /// Follows the threads of a state, in order, as far as they go without consuming.
    fn close(&mut self, id: usize, ahead: Side, step: &mut Step) -> Option<()> {
        step.threads.iter_mut().for_each(Vec::clear);
        (step.matched, step.looked_ahead) = (false, false);
        self.round += 1;
        let behind = self.behind.0[self.keys[id][1] as usize];
        let mut waiting = self.keys[id][KEY_HEADER..].to_vec();
        waiting.reverse();
        let (states, met, mut work) = (self.states.as_slice(), self.met.as_mut_slice(), 0);
        while let Some(thread) = waiting.pop() {
            if met[thread as usize] == self.round {
                continue;
            }
            met[thread as usize] = self.round;
            work += 1;
            let State { op, arg, next, .. } = states[thread as usize];
            match op {
                Op::Set => {
                    for &class in &self.members[arg as usize] {
                        step.threads[class as usize].push(next);
                        work += 1;
                    }
                }
                Op::Split => waiting.extend_from_slice(&[arg, next]),
                Op::Save | Op::Mark => waiting.push(next),
                Op::Fail => {}
                Op::Match => {
                    step.matched = true;
                    break;
                }
                _ => {
                    step.looked_ahead |=
                        !matches!(op, Op::Start | Op::Circumflex | Op::Previous | Op::NotPrevious);
                    if holds(op, arg, behind, ahead) {
                        waiting.push(next);
                    }
                }
            }
        }
        self.budget = self.budget.checked_sub(work)?;
        Some(())
    }

    /// The state of `threads`, after what has the index `side` among classes and edges.
    fn state(
        &mut self,
        marked: bool,
        side: usize,
        threads: &[StateId],
        key: &mut Vec<u32>,
    ) -> Option<u32> {
        if threads.is_empty() {
            return Some(if marked { LAST_MATCH } else { DEAD });
        }
        self.budget = self.budget.checked_sub(4 + threads.len())?;
        self.round += 1;
        key.clear();
        key.extend_from_slice(&[marked.into(), 0]);
        for &thread in threads {
            if self.met[thread as usize] != self.round {
                self.met[thread as usize] = self.round;
                key.push(thread);
                if self.looks_back[thread as usize] != 0 {
                    key[1] = self.behind.1[side];
                }
            }
        }
        Some(self.intern(key))
    }

    fn intern(&mut self, key: &Key) -> u32 {
        let place = self.place(key);
        if self.index[place] != 0 {
            return self.index[place] - 1;
        }
        self.keys.push(key.to_vec());
        self.index[place] = self.keys.len() as u32;
        if 2 * self.keys.len() > self.index.len() {
            self.index = vec![0; 4 * self.index.len()];
            for id in 0..self.keys.len() {
                let place = self.place(&self.keys[id]);
                self.index[place] = id as u32 + 1;
            }
        }
        self.keys.len() as u32 - 1
    }

    /// Where `key` is in the index, or would go. Unoptimised, this is far quicker than `HashMap`.
    fn place(&self, key: &Key) -> usize {
        let mut hash = 0u64;
        for &word in key {
            hash = (hash >> 32 ^ word as u64 ^ 0x5BD1_E995) * 0x9E37_79B1;
            hash ^= hash << 32;
        }
        let mask = self.index.len() - 1;
        let mut place = (hash >> 40) as usize & mask;
        while self.index[place] != 0 && self.keys[self.index[place] as usize - 1] != key {
            place = (place + 1) & mask;
        }
        place
    }
}
