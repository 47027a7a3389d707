//! The tables of a set: the fields of the runtime's `Rules`, which describes each.

use ctpcre_formats::set::records::{NONE, Record};

use super::automaton::{Automaton, State, partition};
use super::fallbacks::Fallbacks;
use super::sieves::Sieve;
use crate::hir::{Encoding, Settings};
use crate::options::Newline;
use crate::ordered::{Map, sort};
use crate::sets::{ByteSet, CharSet};
use crate::source::CharClassTables;

/// The tables of a set.
#[derive(Debug, Default)]
#[expect(missing_docs, reason = "the runtime describes each")]
pub struct Tables {
    pub rules: Vec<Record>,
    pub steps: Vec<Record>,
    pub byte_sets: Vec<[u8; 32]>,
    pub classes: Vec<CharClassTables>,
    pub newlines: Vec<(Newline, Encoding)>,
    pub needles: Vec<Record>,
    pub sieves: Vec<Sieve>,
    pub near: u16,
    pub tiers: Vec<Tier>,
    pub sleepers: Vec<u16>,
    pub always_run: Vec<u8>,
    pub loners: Vec<u16>,
    pub automaton: Option<AutomatonTable>,
    pub fallbacks: Fallbacks,
    /// Whether every search is anchored.
    pub is_anchored: bool,
    /// The places that an iteration needs for rules' next matches.
    pub places: usize,
    byte_set_numbers: Map<ByteSet, u16>,
    class_numbers: Map<CharSet, u16>,
}

/// The runtime's `Tier`.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the runtime describes each")]
pub struct Tier {
    pub bytes: ByteSet,
    pub most: Option<u16>,
}

/// The runtime's `RuleAutomaton`.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the runtime describes each")]
pub struct AutomatonTable {
    pub columns: [u8; 256],
    pub edge: u16,
    pub starts: Vec<u16>,
    pub cells: Vec<[u8; 4]>,
    pub first_live: u16,
    pub asks: Vec<u16>,
    pub non_starts: u16,
    pub other_loners: u16,
    pub has_needles: bool,
}

impl Tables {
    /// Whether there is any program, needle or automaton.
    pub fn has_data(&self) -> bool {
        !self.steps.is_empty() || !self.needles.is_empty() || self.automaton.is_some()
    }

    /// The bytes of a bit for each rule, in whole words of 32.
    pub fn bit_bytes(&self) -> usize {
        4 * self.rules.len().div_ceil(32)
    }

    /// Whether every number that names a set has fitted its field.
    pub(super) fn fits(&self) -> bool {
        self.byte_sets.len().max(self.classes.len()) < usize::from(NONE)
    }

    pub(super) fn byte_set(&mut self, set: ByteSet) -> u16 {
        *self.byte_set_numbers.get_or(&set, &mut || {
            self.byte_sets.push(set.nibble_table());
            (self.byte_sets.len() - 1) as u16
        })
    }

    pub(super) fn class(&mut self, set: &CharSet) -> u16 {
        *self.class_numbers.get_or(set, &mut || {
            self.classes.push(CharClassTables::new(set));
            (self.classes.len() - 1) as u16
        })
    }

    pub(super) fn newline(&mut self, settings: &Settings) -> u16 {
        let newline = (settings.newline, settings.encoding);
        if !self.newlines.contains(&newline) {
            self.newlines.push(newline);
        }
        self.newlines.iter().take_while(|&&known| known != newline).count() as u16
    }

    /// `automaton` as a table, unless its states do not fit 16 bits.
    pub(super) fn tabulate(&mut self, automaton: &Automaton) -> Option<AutomatonTable> {
        let mut sets: Vec<_> = automaton.starts.iter().map(|start| start.0).collect();
        let (mut asks, mut ids, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for state in &automaton.states {
            ids.push(asks.len());
            match state {
                State::Final(rules) => asks.extend(rules.iter().copied().chain([NONE])),
                State::Live { edges, at_end } => {
                    sets.extend(edges.iter().map(|edge| edge.0));
                    rows.push((ids.len() - 1, edges, at_end));
                }
            }
        }
        sort(&mut sets);
        sets.dedup();
        let classes = partition(vec![ByteSet::ALL], &sets);
        let (first_live, width) = (asks.len(), classes.len() + 1);
        u16::try_from(first_live + rows.len() * width).ok()?;
        for (number, row) in rows.iter().enumerate() {
            ids[row.0] = first_live + number * width;
        }
        let mut columns = [0; 256];
        for (column, class) in classes.iter().enumerate() {
            class.iter().for_each(|byte| columns[usize::from(byte)] = column as u8);
        }
        let samples: Vec<_> = classes.iter().filter_map(|class| class.first()).collect();
        let (mut cells, mut firsts) = (vec![[0; 4]; first_live], ByteSet::EMPTY);
        for (_, edges, at_end) in &rows {
            let of =
                |&byte: &u8| edges.iter().find(|edge| edge.0.contains(byte)).map(|edge| &edge.1);
            for edge in samples.iter().filter_map(of).chain([*at_end]) {
                let accept = edge.accept.map_or(0, |rule| u32::from(rule) + 1);
                cells.push((accept << 16 | ids[edge.target] as u32).to_le_bytes());
            }
        }
        let after = |&byte: &u8| automaton.starts.iter().find(|start| start.0.contains(byte));
        let starts =
            samples.iter().filter_map(after).map(|start| start.1).chain([automaton.first_start]);
        for start in starts.clone() {
            firsts |= match &automaton.states[start] {
                State::Final(rules) if rules.is_empty() => ByteSet::EMPTY,
                State::Final(_) => ByteSet::ALL,
                State::Live { edges, .. } => {
                    let taken = edges.iter().filter(|edge| edge.1.target != 0);
                    taken.fold(ByteSet::EMPTY, |all, edge| all | edge.0)
                }
            };
        }
        Some(AutomatonTable {
            columns,
            edge: classes.len() as u16,
            starts: starts.map(|start| ids[start] as u16).collect(),
            cells,
            first_live: first_live as u16,
            asks,
            non_starts: self.byte_set(!firsts),
            other_loners: 0,
            has_needles: false,
        })
    }
}
