//! An automaton as the bytes that the runtime's `Program` reads. The layout is described there.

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
    let mut bytes = vec![width, traits(nfa), newline_number(nfa), implied_flags(nfa)];
    let sizes = match sizes {
        Sizes::Pike { threads, depth } => [threads, depth],
        Sizes::Backtracker(rows) => [rows.bits, rows.cells],
        Sizes::None => [0, 0],
    };
    let heap_limit = settings.heap_limit.unwrap_or(u32::MAX);
    for word in [nfa.states.len() as u32, nfa.start, sizes[0], sizes[1], nfa.reach, heap_limit] {
        bytes.extend_from_slice(&word.to_le_bytes());
    }
    bytes.extend_from_slice(&settings.match_limit.unwrap_or(u64::MAX).to_le_bytes());

    let (header, width) = (bytes.len(), usize::from(width));
    bytes.resize(header + nfa.states.len() * (1 + 2 * width), 0);
    let (code, mut at) = (bytes.as_mut_slice(), header);
    for state in &nfa.states {
        let mut fields = state.op as u64 | (arg(state) as u64) << 8;
        fields |= (state.next as u64) << (8 + 8 * width);
        let end = at + 1 + 2 * width;
        while at < end {
            code[at] = fields as u8;
            (at, fields) = (at + 1, fields >> 8);
        }
    }
    bytes.extend_from_slice(&sets);
    bytes.extend_from_slice(&[0; 3]);
    bytes
}

/// A bound on the bytes that the sets take. A field can address less than 16 MiB of them.
pub fn sets_size(nfa: &Nfa) -> usize {
    nfa.sets.iter().map(|set| 19 + 6 * set.ranges().len()).sum()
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
    let traits = [
        encoding.is_utf8(),
        nfa.bytewise,
        nfa.keeps,
        firstline,
        skips_crlf,
        tests_first_start,
        within,
        nfa.settings.steps_by_byte(),
    ];
    traits.iter().rev().fold(0, |bits, &holds| bits << 1 | u8::from(holds))
}

/// The runtime's `Flags` that every search has.
fn implied_flags(nfa: &Nfa) -> u8 {
    u8::from(nfa.is_anchored)
        | u8::from(nfa.settings.not_empty) << 3
        | u8::from(nfa.settings.not_empty_at_start) << 4
}

fn newline_number(Nfa { settings, states, .. }: &Nfa) -> u8 {
    match settings.newline {
        _ if !settings.firstline && !states.iter().any(|state| state.op.sees_lines()) => 7,
        Newline::Lf => 0,
        Newline::Cr => 1,
        Newline::CrLf => 2,
        Newline::AnyCrLf => 3,
        Newline::Any if settings.encoding == Encoding::Bytes => 4,
        Newline::Any => 5,
        Newline::Nul => 6,
    }
}
