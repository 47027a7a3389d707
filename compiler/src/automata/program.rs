//! Writes an NFA in the layout of [`ctpcre_formats::automata::program`].

use ctpcre_formats::automata::program::{
    HeaderFields, LineEnds, PADDING, SET_BOUNDS, state_bytes, traits,
};
use ctpcre_formats::flags;

use super::memo_points::MemoRows;
use super::nfa::{Nfa, Op, Scope, State};
use crate::hir::{Encoding, Settings};
use crate::options::Newline;

/// The sizes of what an engine works in.
#[derive(Clone, Copy, Debug)]
pub enum Sizes {
    Pike {
        /// The most threads alive at once.
        threads: u32,
        /// The most entries on the stack of one closure.
        depth: u32,
    },
    Backtracker(MemoRows),
    None,
}

pub fn encode(nfa: &Nfa, sizes: Sizes) -> Vec<u8> {
    let (sets, offsets) = encode_sets(nfa);
    let arg =
        |state: &State| if state.op.has_set() { offsets[state.arg as usize] } else { state.arg };
    let mut bits = nfa.states.len() as u32 - 1;
    for state in &nfa.states {
        bits |= arg(state);
    }
    let width = if bits < 1 << 8 { 1 } else { 2 + u8::from(bits >= 1 << 16) };

    let settings = &nfa.settings;
    let [first_size, second_size] = match sizes {
        Sizes::Pike { threads, depth } => [threads, depth],
        Sizes::Backtracker(rows) => [rows.bits, rows.cells],
        Sizes::None => [0, 0],
    };
    let header = HeaderFields {
        width,
        traits: traits(nfa),
        line_ends: line_ends(nfa) as u8,
        implied_flags: implied_flags(nfa),
        state_count: nfa.states.len() as u32,
        start: nfa.start,
        first_size,
        second_size,
        reach: nfa.reach,
        heap_limit: settings.heap_limit.unwrap_or(u32::MAX),
        step_limit: settings.match_limit.unwrap_or(u64::MAX),
    };
    let mut bytes = header.record().to_vec();

    let (header, width) = (bytes.len(), usize::from(width));
    bytes.resize(header + nfa.states.len() * state_bytes(width), 0);
    let (code, mut at) = (bytes.as_mut_slice(), header);
    for state in &nfa.states {
        let mut fields = state.op as u64 | (arg(state) as u64) << 8;
        fields |= (state.next as u64) << (8 + 8 * width);
        let end = at + state_bytes(width);
        while at < end {
            code[at] = fields as u8;
            (at, fields) = (at + 1, fields >> 8);
        }
    }
    bytes.extend_from_slice(&sets);
    bytes.extend_from_slice(&PADDING);
    bytes
}

/// A bound on the bytes that the sets take. A field can address less than 16 MiB of them.
pub fn sets_size(nfa: &Nfa) -> usize {
    nfa.sets.iter().map(|set| SET_BOUNDS + 6 * set.ranges().len()).sum()
}

/// The table of sets, and where each one starts in it.
fn encode_sets(nfa: &Nfa) -> (Vec<u8>, Vec<u32>) {
    let (mut table, mut offsets) = (Vec::with_capacity(sets_size(nfa)), Vec::new());
    for set in &nfa.sets {
        offsets.push(table.len() as u32);
        let ascii = set.ranges().iter().take_while(|range| range.0 < 0x80);
        let bitmap = ascii.fold(0, |bitmap, &(low, high)| {
            bitmap | u128::MAX << low & u128::MAX >> (0x7F - high.min(0x7F))
        });
        table.extend_from_slice(&bitmap.to_le_bytes());
        let ranges = &set.ranges()[set.ranges().partition_point(|range| range.1 < 0x80)..];
        let mut push =
            |n: u32| table.extend_from_slice(&[n as u8, (n >> 8) as u8, (n >> 16) as u8]);
        push(6 * ranges.len() as u32);
        for &(low, high) in ranges {
            push(low);
            push(high + 1);
        }
    }
    (table, offsets)
}

fn traits(nfa: &Nfa) -> u8 {
    let Settings { encoding, firstline, skips_crlf, .. } = nfa.settings;
    let scopes = || nfa.states.iter().filter(|state| state.op == Op::SearchStart);
    let (tests_first_start, within) =
        (scopes().next().is_some(), scopes().any(|it| it.scope != Scope::Top));
    bits(&[
        (traits::UTF8, encoding.is_utf8()),
        (traits::BYTEWISE, nfa.bytewise),
        (traits::KEEPS, nfa.keeps),
        (traits::FIRSTLINE, firstline),
        (traits::SKIPS_CRLF, skips_crlf),
        (traits::TESTS_FIRST_START, tests_first_start),
        (traits::TESTS_FIRST_START_WITHIN, within),
        (traits::STEPS_BY_BYTE, nfa.settings.steps_by_byte()),
    ])
}

fn implied_flags(nfa: &Nfa) -> u8 {
    bits(&[
        (flags::ANCHORED, nfa.is_anchored),
        (flags::NOT_EMPTY, nfa.settings.not_empty),
        (flags::NOT_EMPTY_AT_START, nfa.settings.not_empty_at_start),
    ])
}

/// The bits that hold.
fn bits(each: &[(u8, bool)]) -> u8 {
    each.iter().fold(0, |all, &(bit, holds)| if holds { all | bit } else { all })
}

fn line_ends(Nfa { settings, states, .. }: &Nfa) -> LineEnds {
    match settings.newline {
        _ if !settings.firstline && !states.iter().any(|state| state.op.sees_lines()) => {
            LineEnds::Unused
        }
        Newline::Lf => LineEnds::Lf,
        Newline::Cr => LineEnds::Cr,
        Newline::CrLf => LineEnds::CrLf,
        Newline::AnyCrLf => LineEnds::AnyCrLf,
        Newline::Any if settings.encoding == Encoding::Bytes => LineEnds::Any,
        Newline::Any => LineEnds::AnyUtf8,
        Newline::Nul => LineEnds::Nul,
    }
}
