//! Writes a DFA in the layout of [`ctpcre_formats::automata::dfa`].
//!
//! The subset construction gives the states. Here they are sorted by kind, so that the runtime
//! tells the plain ones from the rest by one comparison, and each is numbered by the offset of its
//! row. A state that nearly all text keeps where it is gets the set of those bytes, to skip by a
//! vector scan.
//!
//! In `"[^"]*"`, the state between the quotes skips. The first state is plain, and so is the one
//! after the closing quote, since a match is seen one character late. That leads to `LAST_MATCH`,
//! which needs no row.

use std::fmt;

use ctpcre_formats::automata::dfa::{
    DECODE, FIRST_ROW, HeaderFields, MOST_SHIFTED_CLASSES, MOST_SHIFTED_STATES, NO_NEWLINE, SKIP,
    UNIT, stride,
};

use super::subsets::{self, DEAD, LAST_MATCH, Table};
use super::{builder, classes, minimal};
use crate::hir::{Encoding, Hir};
use crate::prefilter::share;
use crate::sets::{ByteSet, CharSet};
use crate::source::byte_string;

/// As many as a state of 16 bits can reach.
const MAX_CELLS: usize = UNIT << 16;
/// A state that more of a text's bytes than this would end is left before a skip has paid for
/// its call, which takes as long as a dozen look-ups.
const MOST_EXITS: f32 = 0.08;

/// An automaton that finds where the match from a given start ends.
#[derive(Clone, Debug)]
pub struct Dfa {
    bytes: Vec<u8>,
    state_count: usize,
    class_count: usize,
    shifts: bool,
}

/// The kinds of state, in the order of their numbers.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Marked,
    MarkedSkipping,
    Skipping,
    Plain,
}

impl Dfa {
    /// The automaton of `hir`, unless that is not regular, has `\K`, `\G`, `\C`, `\R` or a test
    /// for a newline that is not one fixed byte, or exceeds `work_budget` or 512 KiB of table.
    ///
    /// A unit of work takes about 0.1 µs unoptimised.
    pub fn new(hir: &Hir, work_budget: usize) -> Option<Self> {
        let nfa = builder::build(hir).ok().filter(|nfa| nfa.irregular.is_none() && !nfa.keeps)?;
        let table = subsets::determinize(&nfa, work_budget, MAX_CELLS)?;
        Self::encode(&minimal::minimise(table), hir.settings.encoding)
    }

    /// The argument of the runtime's `Dfa::new`.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.state_count
    }

    /// Whether it reads a long match by shifts, several times as fast as by its table.
    pub fn shifts(&self) -> bool {
        self.shifts
    }

    /// An expression of the runtime's type `Dfa`.
    pub fn to_rust(&self) -> String {
        format!("Dfa::new({})", byte_string(&self.bytes))
    }

    fn encode(table: &Table, encoding: Encoding) -> Option<Self> {
        let layout = Layout::new(table, encoding)?;
        let classes = classes::encode(&table.alphabet, encoding, classes::THREE_BYTES);
        let same_start = table.starts.iter().all(|&start| start == table.starts[0]);
        let mut starts = Vec::new();
        for &start in &table.starts[..if same_start { 1 } else { table.starts.len() }] {
            starts.extend_from_slice(&layout.numbers[start as usize].to_le_bytes());
        }
        let (cells, skips) = layout.rows(table);

        let [_, first_skipping, first_unmarked, first_plain] = layout.firsts.map(|it| it as u32);
        let shifts = !encoding.is_wide() && layout.suits_shifts(table);
        let header = HeaderFields {
            shifts: shifts.into(),
            final_newline: table
                .final_newline
                .map_or(NO_NEWLINE, |it| encoding.ascii_byte(it).into()),
            first_skipping,
            first_unmarked,
            first_plain,
            classes_len: classes.len() as u32,
            starts_len: starts.len() as u32,
            skips_len: skips.len() as u32,
        };
        let bytes = [&header.record()[..], &classes, &starts, &skips, &cells].concat();
        Some(Self {
            bytes,
            state_count: table.marked.len(),
            class_count: table.alphabet.len,
            shifts,
        })
    }
}

/// Where each state's row goes.
struct Layout {
    /// The cells in a row.
    stride: usize,
    /// The states that have rows, in order, each with the bytes that it skips.
    order: Vec<(usize, Option<ByteSet>)>,
    /// The number of each state.
    numbers: Vec<u16>,
    /// The number of the first state of each [`Kind`].
    firsts: [usize; 4],
}

impl Layout {
    fn new(table: &Table, encoding: Encoding) -> Option<Self> {
        let stride = stride(table.alphabet.len);
        let class_bytes = ClassBytes::new(table, encoding);
        let mut by_kind = [const { Vec::new() }; 4];
        for state in LAST_MATCH as usize + 1..table.marked.len() {
            let skip = class_bytes.self_loop(table.row(state), state as u32);
            let kind = match (table.marked[state], skip) {
                (true, None) => Kind::Marked,
                (true, Some(_)) => Kind::MarkedSkipping,
                (false, Some(_)) => Kind::Skipping,
                (false, None) => Kind::Plain,
            };
            by_kind[kind as usize].push((state, skip));
        }
        let mut numbers = vec![DEAD as u16; table.marked.len()];
        numbers[LAST_MATCH as usize] = LAST_MATCH as u16;
        let (mut firsts, mut number) = ([0; 4], FIRST_ROW);
        for (first, states) in firsts.iter_mut().zip(&by_kind) {
            *first = number;
            for &(state, _) in states {
                numbers[state] = u16::try_from(number).ok()?;
                number += stride / UNIT;
            }
        }
        Some(Self { stride, order: by_kind.concat(), numbers, firsts })
    }

    fn suits_shifts(&self, table: &Table) -> bool {
        if self.order.len() > MOST_SHIFTED_STATES || table.alphabet.len > MOST_SHIFTED_CLASSES {
            return false;
        }
        // Nothing is read after a final newline, so the states that only it leads to do not count.
        let (mut reached, mut next) = (table.starts.clone(), 0);
        while let Some(&state) = reached.get(next) {
            for &to in &table.row(state as usize)[..table.alphabet.len] {
                if to != DEAD && table.marked[state as usize] && !table.marked[to as usize] {
                    return false;
                }
                if !reached.contains(&to) {
                    reached.push(to);
                }
            }
            next += 1;
        }
        self.order.iter().all(|(_, skip)| skip.is_none())
    }

    /// The cells of all the rows, and the records of the bytes that states skip.
    fn rows(&self, table: &Table) -> (Vec<u8>, Vec<u8>) {
        let mut bytes = vec![0; 2 * (FIRST_ROW * UNIT + self.order.len() * self.stride)];
        let (cells, numbers) = (bytes.as_mut_slice(), self.numbers.as_slice());
        let (mut skips, mut known) = (Vec::new(), Vec::new());
        for &(state, skip) in &self.order {
            let mut at = 2 * UNIT * usize::from(numbers[state]);
            let mut put = |cell: u16| {
                (cells[at], cells[at + 1]) = (cell as u8, (cell >> 8) as u8);
                at += 2;
            };
            let (of_classes, of_ends) = table.row(state).split_at(table.alphabet.len);
            of_classes.iter().for_each(|&target| put(numbers[target as usize]));
            put(DECODE as u16);
            of_ends.iter().for_each(|&target| put(numbers[target as usize]));
            let Some(skip) = skip else { continue };
            put(known.iter().position(|&other| other == skip).unwrap_or_else(|| {
                known.push(skip);
                skips.extend_from_slice(&skip.nibble_table());
                let exit = (!skip).as_single();
                skips.extend_from_slice(&[exit.is_some().into(), exit.unwrap_or(0)]);
                debug_assert_eq!(skips.len(), SKIP * known.len());
                known.len() - 1
            }) as u16);
        }
        (bytes, skips)
    }
}

/// The bytes behind each class.
struct ClassBytes {
    /// For each class, its characters of one byte.
    narrow: Vec<ByteSet>,
    /// In valid UTF-8 and in wide units, the classes that have characters beyond ASCII.
    wide: Option<Vec<u8>>,
}

impl ClassBytes {
    fn new(table: &Table, encoding: Encoding) -> Self {
        let runs = &table.alphabet.runs;
        let end = if encoding == Encoding::Bytes { 0x100 } else { 0x80 };
        let (mut narrow, mut wide) = (vec![ByteSet::EMPTY; table.alphabet.len], Vec::new());
        for (run, &(first, class)) in runs.iter().enumerate() {
            let after = runs.get(run + 1).map_or(0x11_0000, |next| next.0);
            if let Encoding::Page(page) = encoding {
                narrow[usize::from(class)] |=
                    page.bytes(&CharSet::range(first, after.max(first + 1) - 1));
            } else if first < end {
                narrow[usize::from(class)] |=
                    ByteSet::range(first as u8, (after.min(end) - 1) as u8);
            }
            let surrogates = first >= 0xD800 && after <= 0xE000;
            if after > end.max(first) && !surrogates && !wide.contains(&class) {
                wide.push(class);
            }
        }
        Self { narrow, wide: (encoding == Encoding::Utf8 || encoding.is_wide()).then_some(wide) }
    }

    /// The bytes that keep `state` where it is, if they are worth skipping.
    fn self_loop(&self, row: &[u32], state: u32) -> Option<ByteSet> {
        if !row.contains(&state) {
            return None;
        }
        let mut bytes = ByteSet::EMPTY;
        for (&target, &narrow) in row.iter().zip(&self.narrow) {
            if target == state {
                bytes |= narrow;
            }
        }
        if let Some(wide) = &self.wide
            && wide.iter().all(|&class| row[usize::from(class)] == state)
        {
            bytes |= !ByteSet::ASCII;
        }
        (share(!bytes & ByteSet::ASCII) <= MOST_EXITS).then_some(bytes)
    }
}

impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { bytes, state_count, class_count, shifts } = self;
        let (size, how) = (bytes.len(), if *shifts { ", run by shifts," } else { "" });
        write!(f, "DFA of {state_count} states and {class_count} classes in {size} bytes{how}")
    }
}
