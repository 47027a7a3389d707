//! Finds many short matches a block at a time, without a branch on the text.
//!
//! Code that finds one token mispredicts a branch or two, which costs more than reading the token.
//! A [`Tokenizer`] is a transducer that runs on across the ends of matches. It takes one look-up
//! for each character, and each of its states says which of the last four positions have turned
//! out to start or to end a match. Those bits are shifted into two words, which the iterator's
//! next searches only have to pop. For `\w+|[^\w\s]+`:
//!
//! ```text
//! text    I t ' s   o n .
//! starts  1 0 1 1 0 1 0 1
//! ends    0 0 1 1 1 0 0 1
//! ```
//!
//! Where a match would have to be taken back by more than [`DELAY`] characters, the transducer
//! stops. The pattern's code finds that match, as it does those at either end of the haystack and
//! wherever matches are too few to pay for reading every character.

use ctpcre_formats::automata::tokenizer::{self as format, INITIAL, STOPPED};

use super::classes::Classes;
use crate::engine::forms::Utf8;
use crate::engine::protocol::{Flags, Slots};
use crate::kernels::inline::Lanes;

/// How many characters late a state can report a position.
const DELAY: usize = format::DELAY as usize;
/// The bit of a block's first character. Those below are for the characters before the block, and
/// bit 0 is for a match that starts earlier still.
const FIRST: usize = DELAY + 1;
/// The bytes in a block. A character that starts in it ends within 64.
const BLOCK: usize = 64 - FIRST;
/// How far before a block its offsets are counted from.
const MARGIN: usize = 4 * DELAY;

/// The characters that the transducer reads in the time that code takes to find a short match.
const MATCH_WORTH: i32 = 7;
/// What a stop and the start after it cost, in the same unit.
const STOP_COST: i32 = 16;
/// The most gain or loss that is remembered: a few blocks.
const MOST_CREDIT: i32 = 256;
/// The first and the longest stretch that is left to the code, in bytes, as powers of two.
const REST: (u8, u8) = (8, 15);

/// A transducer from characters to the edges of matches.
#[derive(Clone, Copy, Debug)]
pub struct Tokenizer<'a> {
    /// The alphabet. In UTF-8, its index has every character of up to three bytes.
    classes: Classes<'a>,
    /// For each class, the state that follows each state.
    next: &'a [[u8; 256]],
    /// The starts of matches that each state reports, and then the ends. Bit `n` is for the position
    /// `n` characters before the last one read.
    reports: &'a [u8; 512],
}

/// How many [`Tokens`] a pattern with a tokenizer carries. Bare metal is spared their room.
pub const TOKENIZERS: usize = !cfg!(target_os = "none") as usize;

impl<'a> Tokenizer<'a> {
    /// Reads the tables that the compiler wrote.
    pub const fn new(classes: &'a [u8], next: &'a [u8], reports: &'a [u8; 512]) -> Self {
        Self { classes: Classes::new(classes), next: next.as_chunks().0, reports }
    }

    /// Writes the span of the first match from `from` on, unless the code must look for it.
    #[inline(always)]
    pub fn answers<S: Slots>(
        &self,
        haystack: &[u8],
        from: usize,
        flags: Flags,
        slots: &mut S,
        tokens: &mut [Tokens; TOKENIZERS],
    ) -> bool {
        if S::SPAN_ONLY
            && !flags.has(Flags::ANCHORED.with(Flags::TO_END))
            && let Some(tokens) = tokens.first_mut()
            && let Some([start, end]) = tokens.next(self, haystack, from)
        {
            slots.write(0, start);
            slots.write(1, end);
            return true;
        }
        false
    }
}

/// The matches that a [`Tokenizer`] has found ahead of an iteration.
#[derive(Clone, Debug)]
pub struct Tokens {
    edges: Edges,
    /// Where the search must begin that these matches answer.
    expected: usize,
    /// The start that bit 0 stands for.
    open: usize,
    /// The position of each other bit is `base` plus its offset.
    base: usize,
    offsets: [u8; 64],
    /// The first byte that has not been read, and the bit after the last character that has.
    at: usize,
    after_last: usize,
    /// Searches that begin before this position are the code's. It is 0 before the first.
    rests_until: usize,
    /// The time that recent blocks have saved, in characters.
    credit: i32,
    /// How many rests there have been since the last good stretch.
    rests: u8,
}

/// The transducer's registers. While it runs, the latest character has bit 0.
#[derive(Clone, Copy, Debug)]
struct Edges {
    state: u8,
    starts: u64,
    ends: u64,
}

impl Edges {
    /// Reads one character. Once stopped, it reports nothing.
    #[inline(always)]
    fn step(&mut self, tokenizer: &Tokenizer<'_>, class: usize) {
        self.state = tokenizer.next[class][usize::from(self.state)];
        let report =
            |edge: usize| u64::from(tokenizer.reports[256 * edge + usize::from(self.state)]);
        // No position is reported twice, so adding carries nothing.
        (self.starts, self.ends) = (2 * self.starts + report(0), 2 * self.ends + report(1));
    }

    /// Reads a block in which a byte is a character, and says how many it has read.
    #[inline(never)]
    fn read_bytes(&mut self, tokenizer: &Tokenizer<'_>, block: &[u8; 64]) -> usize {
        let (mut edges, mut count) = (*self, 0);
        for bytes in block[..BLOCK].as_chunks::<6>().0 {
            for &byte in bytes {
                edges.step(tokenizer, tokenizer.classes.bytes[usize::from(byte)].into());
            }
            count += bytes.len();
            if edges.state == STOPPED {
                break;
            }
        }
        *self = edges;
        count
    }

    /// The same for valid UTF-8, whose characters start at the bits of `leads`.
    #[inline(never)]
    fn read_characters(
        &mut self,
        tokenizer: &Tokenizer<'_>,
        block: &[u8; 64],
        mut leads: u64,
        offsets: &mut [u8; 64],
    ) -> usize {
        let (mut edges, mut bit) = (*self, FIRST);
        while leads != 0 && edges.state != STOPPED {
            let at = (leads.trailing_zeros() as usize).min(BLOCK);
            leads &= leads - 1;
            offsets[bit % 64] = (MARGIN + at) as u8;
            bit += 1;
            edges.step(tokenizer, tokenizer.classes.of_utf8(&block[at..]));
        }
        *self = edges;
        bit - FIRST
    }
}

impl Tokens {
    /// The state before any search.
    pub const NEW: Self = Self {
        edges: Edges { state: STOPPED, starts: 0, ends: 0 },
        expected: 0,
        open: 0,
        base: 0,
        offsets: [0; 64],
        at: 0,
        after_last: 0,
        rests_until: 0,
        credit: 0,
        rests: 0,
    };

    #[inline(always)]
    fn next(
        &mut self,
        tokenizer: &Tokenizer<'_>,
        haystack: &[u8],
        from: usize,
    ) -> Option<[usize; 2]> {
        if self.edges.ends == 0 || from != self.expected {
            // A single search pays for nothing.
            if self.rests_until == 0 {
                self.rests_until = from + 1;
            }
            if from < self.rests_until || !self.refill(tokenizer, haystack, from) {
                return None;
            }
        }
        let Edges { starts, ends, .. } = self.edges;
        let start =
            core::hint::select_unpredictable(starts & 1 != 0, self.open, self.first(starts));
        self.expected = self.first(ends);
        (self.edges.starts, self.edges.ends) = (starts & starts.wrapping_sub(1), ends & (ends - 1));
        Some([start, self.expected])
    }

    /// The position of the lowest of `bits`.
    #[inline(always)]
    fn first(&self, bits: u64) -> usize {
        self.base.wrapping_add(self.offsets[bits.trailing_zeros() as usize % 64].into())
    }

    /// Reads blocks until a match ends, unless that is not possible or does not pay.
    #[inline(never)]
    fn refill(&mut self, tokenizer: &Tokenizer<'_>, haystack: &[u8], from: usize) -> bool {
        if from != self.expected {
            self.restart(tokenizer, haystack, from);
        }
        while self.edges.ends == 0 {
            // The last byte is not read, since `$` treats a newline there apart.
            let Some(block) = haystack.get(self.at..).and_then(<[u8]>::first_chunk) else {
                self.rests_until = usize::MAX;
                return false;
            };
            if self.credit < -MOST_CREDIT {
                self.rests_until = self.at.saturating_add(1 << (REST.0 + self.rests));
                (self.credit, self.rests) =
                    (-MOST_CREDIT / 2, (self.rests + 1).min(REST.1 - REST.0));
                return false;
            }
            if self.edges.state == STOPPED {
                self.credit -= STOP_COST;
                return false;
            }
            self.read(tokenizer, block);
        }
        true
    }

    fn restart(&mut self, tokenizer: &Tokenizer<'_>, haystack: &[u8], from: usize) {
        let classes = &tokenizer.classes;
        self.edges = Edges { state: INITIAL, starts: 0, ends: 0 };
        let class = match haystack.get(from - 1).map(|&byte| classes.bytes[usize::from(byte)]) {
            Some(class) if usize::from(class) < classes.count => class.into(),
            Some(_) => classes.decode_back::<Utf8>(haystack, from).0,
            None => 0,
        };
        self.edges.step(tokenizer, class);
        (self.expected, self.at, self.after_last) = (from, from, FIRST);
    }

    /// Reads the characters that start in the first [`BLOCK`] bytes of `block`, which is at `at`.
    fn read(&mut self, tokenizer: &Tokenizer<'_>, block: &[u8; 64]) {
        let is_open = self.edges.starts != 0;
        if self.edges.starts > 1 {
            self.open = self.first(self.edges.starts);
        }
        let base = self.at.wrapping_sub(MARGIN);
        let moved = base.wrapping_sub(self.base) as u8;
        for bit in 1..FIRST {
            self.offsets[bit] =
                self.offsets[(self.after_last - FIRST + bit) % 64].wrapping_sub(moved);
        }
        self.base = base;

        let mut edges = Edges { starts: 0, ends: 0, ..self.edges };
        let continuations = if tokenizer.classes.is_utf8() { continuations(block) } else { 0 };
        let count = if continuations == 0 {
            self.offsets[FIRST..].copy_from_slice(&IN_TURN);
            edges.read_bytes(tokenizer, block)
        } else {
            let leads = !continuations & ((1 << BLOCK) - 1);
            edges.read_characters(tokenizer, block, leads, &mut self.offsets)
        };
        self.at += BLOCK + (continuations >> BLOCK).trailing_ones() as usize;
        self.after_last = FIRST + count;
        let in_order = |bits: u64| bits.reverse_bits() >> (BLOCK - count);
        edges.starts = in_order(edges.starts) | u64::from(is_open);
        edges.ends = in_order(edges.ends);
        self.edges = edges;

        // Code is no quicker over characters that it must decode.
        let cost =
            if continuations != 0 && (is_open || edges.ends != 0) { 0 } else { count as i32 };
        self.credit += MATCH_WORTH * edges.ends.count_ones() as i32 - cost;
        if self.credit > MOST_CREDIT {
            (self.credit, self.rests) = (MOST_CREDIT, 0);
        }
    }
}

/// The offsets of a block in which a byte is a character.
const IN_TURN: [u8; BLOCK] = {
    let (mut offsets, mut index) = ([0; BLOCK], 0);
    while index < BLOCK {
        offsets[index] = (MARGIN + index) as u8;
        index += 1;
    }
    offsets
};

/// A bit for each byte that continues a character of UTF-8.
#[inline(always)]
fn continuations(block: &[u8; 64]) -> u64 {
    block.as_chunks().0.iter().rev().fold(0, |bits, bytes| {
        bits << 16
            | u64::from(Lanes::load(bytes).within(Lanes::splat(0x80), Lanes::splat(0x3F)).bits())
    })
}
