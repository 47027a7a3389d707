//! The automaton of one attempt, for the runtime's `Table`, which describes its layout.
//!
//! A state is the places of the attempt's threads in order of priority, and what the last byte
//! tells the tests that look back. It is left out if the attempt is decided there: if no thread
//! that needs more text is better than one that matches. `a+?b` has the states "nothing read" and
//! "after an `a`", and no edge for `b`.
//!
//! A table is read only while more may come, when a test of the text's end can never succeed. It
//! waits for a byte and dies, and `$` may take a newline before it does so.

use ctpcre_formats::outline::{HEADER, Op};

use super::code::Code;
use crate::hir::Hir;
use crate::options::Newline;
use crate::ordered::Map;
use crate::sets::{ByteSet, CharSet};

/// An edge's number has 7 bits.
const MOST_EDGES: usize = 128;
/// A longer program would have too many.
const MOST_WORDS: usize = 256;
/// The place of a `$` that has taken its newline.
const AT_END: usize = 0;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    places: Vec<usize>,
    /// A byte that the tests cannot tell from the last one, or `None` at the start of the text.
    previous: Option<u8>,
    is_first: bool,
}

struct Builder<'a> {
    words: &'a [u32],
    /// For each place, the bytes of its character, set or newline.
    bytes: Vec<ByteSet>,
    /// The sets that tests ask the last byte about.
    behind: Vec<ByteSet>,
}

/// The table of a regular program, if it is small and reads each character by its first byte.
pub fn build(code: &Code, hir: &Hir) -> Option<Vec<u8>> {
    let builder = Builder::new(code, hir)?;
    let classes = builder.classes();
    let mut states = Vec::new();
    let mut numbers = Map::default();
    // State 0 is the decided attempt, and state 1 reads the byte before a start.
    let mut number = |states: &mut Vec<State>, state: State| match numbers.get(&state) {
        Some(&number) => number,
        None => {
            let is_waiting = !builder.closure(&state, None).is_empty();
            states.extend(is_waiting.then(|| state.clone()));
            *numbers.get_or(&state, &mut || if is_waiting { states.len() + 1 } else { 0 })
        }
    };
    let entry = |previous| State { places: vec![HEADER], previous, is_first: true };
    let at_start = number(&mut states, entry(builder.like(None)));
    let before = |&(_, byte): &(ByteSet, u8)| number(&mut states, entry(builder.like(Some(byte))));
    let targets: Vec<usize> = classes.iter().map(before).collect();
    let mut edges = vec![vec![(0, 0, 0)], edges_of(&classes, &targets)];
    while let Some(state) = states.get(edges.len() - 2).cloned() {
        let step = |&(_, byte): &(ByteSet, u8)| number(&mut states, builder.step(&state, byte));
        let targets: Vec<usize> = classes.iter().map(step).collect();
        edges.push(edges_of(&classes, &targets));
        if edges.iter().map(Vec::len).sum::<usize>() > MOST_EDGES {
            return None;
        }
    }
    let mut firsts = vec![0];
    edges.iter().for_each(|state| firsts.push(firsts[firsts.len() - 1] + state.len()));
    let mut table = vec![firsts[at_start] as u8, firsts[1] as u8, 1];
    for state in &edges[1..] {
        for (index, &(low, high, target)) in state.iter().enumerate() {
            table.extend([
                low,
                high,
                (firsts[target] << 1) as u8 | u8::from(index + 1 == state.len()),
            ]);
        }
    }
    (table.len() <= 3 * MOST_EDGES).then_some(table)
}

/// The edges of a state. The first that fits is taken, so the target with the most ranges can have
/// one edge for all that is left, if the others have theirs.
fn edges_of(classes: &[(ByteSet, u8)], targets: &[usize]) -> Vec<(u8, u8, usize)> {
    let mut bytes_of = Map::default();
    for (class, &target) in classes.iter().zip(targets) {
        *bytes_of.get_or(&target, &mut || ByteSet::EMPTY) |= class.0;
    }
    let ranges: Vec<_> = bytes_of.iter().map(|it| (it.0, it.1.ranges())).collect();
    let saved = |(target, ranges): &&(usize, Vec<_>)| ranges.len() + usize::from(*target == 0);
    let rest = ranges.iter().max_by_key(saved).map_or(0, |it| it.0);
    let listed = ranges.iter().filter(|it| it.0 != rest);
    let mut edges: Vec<_> =
        listed.flat_map(|(target, ranges)| ranges.iter().map(|it| (it.0, it.1, *target))).collect();
    if rest != 0 || edges.is_empty() {
        edges.push((0, 0xFF, rest));
    }
    edges
}

fn decode(word: u32) -> (Op, usize) {
    (Op::ALL[word as usize & 0xFF], word as usize >> 8)
}

impl<'a> Builder<'a> {
    fn new(code: &'a Code, hir: &Hir) -> Option<Self> {
        let (words, settings) = (&code.words[..], &hir.settings);
        if words.len() > MOST_WORDS {
            return None;
        }
        let bytes_of = |set: &CharSet| settings.encoding.run_bytes(set);
        let set_at = |place| code.sets.iter().find(|it| it.1 as usize == place).map(|it| &it.0);
        let is_one_byte = matches!(settings.newline, Newline::Lf | Newline::Cr | Newline::Nul);
        let newline = bytes_of(&settings.newline.first_characters()).filter(|_| is_one_byte);
        let mut builder =
            Self { words, bytes: vec![ByteSet::EMPTY; words.len()], behind: Vec::new() };
        let mut place = HEADER;
        while let Some(&word) = words.get(place) {
            let (op, argument) = decode(word);
            builder.bytes[place] = match op {
                Op::Char => bytes_of(&CharSet::single(argument as u32))?,
                Op::Set | Op::Next | Op::NotNext | Op::Previous | Op::NotPrevious => {
                    bytes_of(set_at(argument)?)?
                }
                Op::Boundary | Op::NotBoundary => bytes_of(set_at(argument)?)?,
                Op::Dollar | Op::EndOrFinalNewline | Op::LineStart | Op::LineEnd => newline?,
                Op::NotBeforeCrLf => return None,
                _ => ByteSet::EMPTY,
            };
            use Op::{Boundary, Circumflex, LineStart, NotBoundary, NotPrevious, Previous, Start};
            if let Start | Circumflex | LineStart | Previous | NotPrevious | Boundary
            | NotBoundary = op
            {
                builder.behind.push(builder.bytes[place]);
            }
            place += 1 + usize::from(op == Op::Leave);
        }
        Some(builder)
    }

    /// The sets of bytes that no instruction tells apart, each with a member.
    fn classes(&self) -> Vec<(ByteSet, u8)> {
        let mut classes = vec![ByteSet::ALL];
        for &bytes in &self.bytes {
            for index in 0..classes.len() {
                let class = classes[index];
                if class.intersects(bytes) && !class.is_subset(bytes) {
                    classes[index] = class & bytes;
                    classes.push(class & !bytes);
                }
            }
        }
        classes.into_iter().filter_map(|class| Some((class, class.first()?))).collect()
    }

    /// One byte for all that the tests which look back take for `byte`.
    fn like(&self, byte: Option<u8>) -> Option<u8> {
        let byte = byte.filter(|_| !self.behind.is_empty())?;
        let side = |set: &ByteSet| if set.contains(byte) { *set } else { !*set };
        self.behind.iter().fold(ByteSet::ALL, |alike, set| alike & side(set)).first()
    }

    fn step(&self, state: &State, byte: u8) -> State {
        let moved = |place: usize| match decode(self.words[place]).0 {
            Op::Char | Op::Set => place + 1,
            _ => AT_END,
        };
        let takers = self.closure(state, Some(byte)).into_iter();
        let mut places: Vec<_> =
            takers.filter(|&it| self.bytes[it].contains(byte)).map(moved).collect();
        places.dedup();
        State { places, previous: self.like(Some(byte)), is_first: false }
    }

    /// The places that wait for a byte and are better than any match. If the `next` byte is not
    /// known, a test of it waits too.
    fn closure(&self, state: &State, next: Option<u8>) -> Vec<usize> {
        let (mut waiting, mut seen) = (Vec::new(), vec![0_u16; self.words.len()]);
        // A context counts the enclosing iterations that are empty so far.
        let mut open: Vec<(usize, u32)> = state.places.iter().rev().map(|&it| (it, 0)).collect();
        while let Some((place, context)) = open.pop() {
            let (op, target) =
                if place == AT_END { (Op::End, 0) } else { decode(self.words[place]) };
            let bit = if matches!(op, Op::Char | Op::Set) { 1 } else { 1 << context };
            if seen[place] & bit != 0 {
                continue;
            }
            seen[place] |= bit;
            let (on, away) = ((place + 1, context), (target, context));
            match op {
                Op::Match => break,
                Op::Split => open.extend([away, on]),
                Op::SplitLazily => open.extend([on, away]),
                Op::Jump => open.push(away),
                Op::Enter => open.push((place + 1, context + 1)),
                Op::Leave if context > 0 => open.push((target, context - 1)),
                Op::Leave => open.push((place + 2, context)),
                _ => match self.holds(op, self.bytes[place], state, next) {
                    Some(holds) => open.extend(holds.then_some(on)),
                    None => waiting.push(place),
                },
            }
        }
        waiting
    }

    /// Whether a thread goes on from `op` at once, unless it waits.
    fn holds(&self, op: Op, bytes: ByteSet, state: &State, next: Option<u8>) -> Option<bool> {
        let before = state.previous.is_some_and(|byte| bytes.contains(byte));
        let after = next.map(|byte| bytes.contains(byte));
        Some(match op {
            Op::Name => true,
            Op::Fail => false,
            Op::SearchStart => state.is_first,
            Op::Start | Op::Circumflex | Op::LineStart if state.previous.is_none() => true,
            Op::Start | Op::Circumflex => false,
            Op::LineStart => before && next.map(|_| true)?,
            Op::LineEnd | Op::Next => after?,
            Op::NotNext => !after?,
            Op::Previous | Op::NotPrevious => before == (op == Op::Previous),
            Op::Boundary | Op::NotBoundary => (before != after?) == (op == Op::Boundary),
            _ => return None,
        })
    }
}
