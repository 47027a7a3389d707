//! A nondeterministic automaton, read from the layout of [`ctpcre_formats::automata::program`], and
//! what its engines ask of it.

pub(super) use ctpcre_formats::automata::opcode as op;
use ctpcre_formats::automata::program::{
    self as format, Header, LineEnds, SET_BOUNDS, SET_LENGTH, state_bytes, traits,
};

use super::query::Query;
use super::{split, split_header, word_at};
use crate::engine::char_class::CharClass;
use crate::engine::forms::{Form, Found};
use crate::engine::lines::{Lines, Newline, is_inside_crlf};
use crate::engine::protocol::{Flags, UNSET};
use crate::engine::utf8::{decode, decode_back, is_inside_char};

/// Where the position of `\K` is kept until the match's end takes its place.
pub(super) const KEEP_SLOT: usize = format::KEEP_SLOT as usize;

/// One state of a [`Program`].
#[derive(Clone, Copy)]
pub(super) struct State {
    pub op: u8,
    pub arg: u32,
    pub next: u32,
}

/// How to read the bytes that are not the character of their number.
#[derive(Debug)]
pub(super) struct Decoder {
    at: fn(&[u8], usize) -> Found,
    before: fn(&[u8], usize) -> Found,
    is_inside: fn(&[u8], usize) -> bool,
    /// The bytes below this are such characters.
    plain_below: u8,
}

const UTF8: Decoder =
    Decoder { at: decode, before: decode_back, is_inside: is_inside_char, plain_below: 0x80 };

/// A pattern as data for the engines that take linear time.
///
/// What only some patterns need is behind pointers that are chosen at build time, so that
/// firmware links none of it unless one of its patterns does.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    /// The states and all that follows them.
    code: &'a [u8],
    sets: &'a [u8],
    width: u8,
    newline: Newline,
    implied: Flags,
    holds_at_line: fn(Newline, u8, &Query<'_>, usize) -> bool,
    last_start: fn(Newline, &[u8], usize) -> usize,
    firstline: bool,
    pub(super) is_inside_crlf: fn(&[u8], usize) -> bool,
    skips_crlf: bool,
    /// The bytes in a code unit.
    unit: u8,
    /// Whether a character can have several code units.
    has_sequences: bool,
    /// Whether a search may begin inside a character.
    steps_by_byte: bool,
    decoder: Option<&'static Decoder>,
    /// Whether every state that consumes takes one code unit, because the pattern has `\C`.
    pub(super) bytewise: bool,
    pub(super) keeps: bool,
    /// Whether a state can tell the first start from the others: by `\G`, or inside a CRLF.
    #[cfg(not(target_os = "none"))]
    pub(super) sees_first_start: bool,
    /// Whether `\G` stands inside an assertion or an atomic group.
    #[cfg(feature = "alloc")]
    pub(super) tests_first_start_within: bool,
    pub(super) state_count: u32,
    pub(super) start: u32,
    /// The Pike VM's threads and closure depth, or the backtracker's rows of bits and of cells.
    pub(super) sizes: [u32; 2],
    /// The most characters before a match's start that a lookbehind can reach.
    #[cfg(feature = "alloc")]
    pub(super) reach: u32,
    #[cfg(feature = "alloc")]
    heap_limit_kib: u32,
    pub(super) step_limit: u64,
}

impl<'a> Program<'a> {
    /// Reads the bytes that the compiler wrote.
    pub const fn new(bytes: &'a [u8]) -> Self {
        let (header, code) = split_header(bytes);
        let header = Header(header);
        let (width, state_count, bits) =
            (header.width() & 3, header.state_count(), header.traits());
        let line_ends = LineEnds::of(header.line_ends());
        Self {
            code,
            sets: split(code, (state_count as usize).saturating_mul(state_bytes(width as usize))).1,
            width,
            newline: match line_ends {
                LineEnds::Lf | LineEnds::Unused => Newline::Lf,
                LineEnds::Cr => Newline::Cr,
                LineEnds::CrLf => Newline::CrLf,
                LineEnds::AnyCrLf => Newline::AnyCrLf,
                LineEnds::Any => Newline::Any,
                LineEnds::AnyUtf8 => Newline::AnyUtf8,
                LineEnds::Nul => Newline::Nul,
            },
            implied: Flags(header.implied_flags()),
            unit: 1,
            has_sequences: bits & traits::UTF8 != 0,
            firstline: bits & traits::FIRSTLINE != 0,
            is_inside_crlf,
            decoder: if bits & traits::UTF8 != 0 { Some(&UTF8) } else { None },
            bytewise: bits & traits::BYTEWISE != 0,
            keeps: bits & traits::KEEPS != 0,
            #[cfg(not(target_os = "none"))]
            sees_first_start: bits & (traits::TESTS_FIRST_START | traits::SKIPS_CRLF) != 0,
            #[cfg(feature = "alloc")]
            tests_first_start_within: bits & traits::TESTS_FIRST_START_WITHIN != 0,
            holds_at_line: match line_ends {
                LineEnds::Lf => |_, op, query, at| holds_at_line(Newline::Lf, op, query, at),
                LineEnds::Unused => |_, _, _, _| false,
                _ => holds_at_line,
            },
            last_start: if bits & traits::FIRSTLINE != 0 {
                Newline::first_from
            } else {
                |_, haystack, _| haystack.len()
            },
            skips_crlf: bits & traits::SKIPS_CRLF != 0,
            steps_by_byte: bits & traits::STEPS_BY_BYTE != 0,
            state_count,
            start: header.start(),
            sizes: [header.first_size(), header.second_size()],
            #[cfg(feature = "alloc")]
            reach: header.reach(),
            #[cfg(feature = "alloc")]
            heap_limit_kib: header.heap_limit(),
            step_limit: header.step_limit(),
        }
    }

    /// The same, for a code page or for wide units.
    pub const fn encoded<F: Form>(self) -> Self {
        Self {
            unit: F::UNIT as u8,
            has_sequences: F::HAS_SEQUENCES,
            decoder: Some(
                &const {
                    Decoder {
                        at: F::decode,
                        before: F::decode_back,
                        is_inside: F::is_inside_char,
                        plain_below: 0,
                    }
                },
            ),
            holds_at_line: |newline, op, query, at| {
                holds_at_line(newline.encoded::<F>(), op, query, at)
            },
            last_start: if self.firstline {
                |newline, haystack, from| newline.encoded::<F>().first_from(haystack, from)
            } else {
                self.last_start
            },
            is_inside_crlf: |haystack, at| {
                Newline::CrLf.encoded::<F>().is_inside_crlf(haystack, at)
            },
            ..self
        }
    }

    /// The bytes in a code unit.
    #[inline]
    pub(super) fn unit(&self) -> usize {
        self.unit.into()
    }

    #[inline]
    pub(super) fn state(&self, id: u32) -> State {
        let width = usize::from(self.width);
        let (at, mask) = (id as usize * state_bytes(width), (1 << (8 * width)) - 1);
        let first = word_at(self.code, at);
        let next = word_at(self.code, at + 1 + width) & mask;
        State { op: first as u8, arg: first >> 8 & mask, next }
    }

    /// The character at `at` and the position after it.
    #[inline]
    pub(super) fn character_at(&self, haystack: &[u8], at: usize) -> Found {
        match (*haystack.get(at)?, self.decoder) {
            (byte, Some(decoder)) if byte >= decoder.plain_below => (decoder.at)(haystack, at),
            (byte, _) => Some((byte.into(), at + 1)),
        }
    }

    /// The character before `at` and its position.
    #[inline(never)]
    pub(super) fn character_before(&self, haystack: &[u8], at: usize) -> Found {
        match (*haystack.get(at.wrapping_sub(1))?, self.decoder) {
            (byte, Some(decoder)) if byte >= decoder.plain_below => (decoder.before)(haystack, at),
            (byte, _) => Some((byte.into(), at - 1)),
        }
    }

    /// Whether a step takes a whole character of a UTF.
    #[inline]
    pub(super) fn decodes(&self) -> bool {
        (self.has_sequences || self.unit > 1) && !self.bytewise
    }

    /// The position one step after `at`, where `character` is.
    #[inline]
    pub(super) fn after(&self, character: Found, at: usize) -> usize {
        character.filter(|_| !self.bytewise).map_or(at + self.unit(), |(_, after)| after)
    }

    /// The position one step before `at`.
    pub(super) fn before(&self, haystack: &[u8], at: usize) -> usize {
        self.character_before(haystack, at)
            .filter(|_| self.decodes())
            .map_or(at - self.unit(), |found| found.1)
    }

    /// The position `count` characters before `at`.
    #[cfg(feature = "alloc")]
    pub(super) fn retreat(&self, haystack: &[u8], at: usize, count: u32) -> Option<usize> {
        (0..count).try_fold(at, |at, _| match self.has_sequences {
            true => Some(self.character_before(haystack, at)?.1),
            false => at.checked_sub(self.unit()),
        })
    }

    /// Whether a consuming state steps over `at`, where `character` is.
    #[inline]
    pub(super) fn consumes(
        &self,
        state: State,
        character: Found,
        query: &Query<'_>,
        at: usize,
    ) -> bool {
        match character {
            _ if state.op == op::BYTE => at < query.haystack.len(),
            Some((character, _)) => self.takes(state, character),
            None => false,
        }
    }

    /// The bytes that one search may take from the heap: 1 GiB, unless the pattern asks for less.
    #[cfg(feature = "alloc")]
    pub(super) fn heap_allowed(&self) -> usize {
        crate::engine::bytes::size(u64::from(self.heap_limit_kib.min(1 << 20)) << 10)
    }

    /// Whether a state that is a [`op::CHAR`] or a [`op::SET`] takes `character`.
    #[inline]
    pub(super) fn takes(&self, state: State, character: u32) -> bool {
        if state.op == op::CHAR { state.arg == character } else { self.has(state.arg, character) }
    }

    #[inline]
    fn has(&self, set: u32, character: u32) -> bool {
        if character < 0x80 {
            let bits = self.sets.get(set as usize + (character >> 3) as usize);
            return bits.is_some_and(|bits| bits >> (character & 7) & 1 != 0);
        }
        self.has_beyond_ascii(set, character)
    }

    #[inline(never)]
    fn has_beyond_ascii(&self, set: u32, character: u32) -> bool {
        let len = word_at(self.sets, set as usize + SET_LENGTH) & 0xFF_FFFF;
        let bounds = split(split(self.sets, set as usize + SET_BOUNDS).1, len as usize).0;
        CharClass { index: &[], leaves: &[], bounds }.contains(character)
    }

    #[inline(never)]
    fn has_found(&self, set: u32, found: Found) -> bool {
        found.is_some_and(|(character, _)| self.has(set, character))
    }

    /// Whether `state` is a test of a position, and holds at `at`.
    #[inline(never)]
    pub(super) fn holds(&self, state: State, query: &Query<'_>, at: usize) -> bool {
        let Query { haystack, flags, .. } = *query;
        let after = || self.has_found(state.arg, self.character_at(haystack, at));
        let before = || self.has_found(state.arg, self.character_before(haystack, at));
        match state.op {
            op::START => at == 0,
            op::END => at == haystack.len(),
            op::SEARCH_START => at == query.from,
            op::CIRCUMFLEX => at == 0 && !flags.has(Flags::NOT_BOL),
            op::DOLLAR | op::DOLLAR_END_ONLY if flags.has(Flags::NOT_EOL) => false,
            op::DOLLAR_END_ONLY => at == haystack.len(),
            op::DOLLAR | op::END_OR_FINAL_NEWLINE | op::LINE_START | op::LINE_END => {
                (self.holds_at_line)(self.newline, state.op, query, at)
            }
            op::NOT_BEFORE_CRLF => !(self.is_inside_crlf)(haystack, at + self.unit()),
            op::NEXT | op::NOT_NEXT => after() == (state.op == op::NEXT),
            op::PREVIOUS | op::NOT_PREVIOUS => before() == (state.op == op::PREVIOUS),
            op::BOUNDARY | op::NOT_BOUNDARY => (before() != after()) == (state.op == op::BOUNDARY),
            _ => false,
        }
    }

    /// Adds to the query the flags that the pattern implies, and bounds its starts. `line_end` is
    /// one past where an earlier search found that its first line ends, or 0.
    #[inline]
    pub fn prepare(&self, query: &mut Query<'_>, line_end: &mut usize) {
        query.flags = query.flags.with(self.implied);
        if *line_end <= query.from {
            *line_end = (self.last_start)(self.newline, query.haystack, query.from) + 1;
        }
        query.last = *line_end - 1;
        if query.flags.has(Flags::ANCHORED) {
            query.last = query.last.min(query.at);
        }
    }

    /// Whether `at` lies inside a character.
    #[inline]
    pub(super) fn splits(&self, haystack: &[u8], at: usize) -> bool {
        match (haystack.get(at), self.decoder) {
            (Some(&byte), Some(decoder)) if byte >= decoder.plain_below => {
                (decoder.is_inside)(haystack, at)
            }
            _ => false,
        }
    }

    /// Whether a match may be tried from `at`, which is not past the last start.
    #[inline]
    pub(super) fn may_start(&self, query: &Query<'_>, at: usize) -> bool {
        let splits_crlf = self.skips_crlf && (self.is_inside_crlf)(query.haystack, at);
        let is_first = at == query.from;
        (is_first || !splits_crlf)
            && (is_first && self.steps_by_byte || !self.splits(query.haystack, at))
    }
}

#[inline]
fn holds_at_line(newline: impl Lines, test: u8, query: &Query<'_>, at: usize) -> bool {
    match test {
        op::LINE_START => newline.is_line_start(query.haystack, at, query.flags),
        op::LINE_END => newline.is_line_end(query.haystack, at, query.flags),
        _ => newline.is_end_or_final(query.haystack, at),
    }
}

/// Whether a match that ends at `end` counts. It is empty if it was tried from there, or if its
/// [`op::MATCH`] state says that `\K` has just been passed.
pub(super) fn counts(query: &Query<'_>, state: State, tried_from_end: bool, end: usize) -> bool {
    let start = if tried_from_end || state.arg != 0 { end } else { UNSET };
    query.flags.accept(query.haystack, query.from, start, end)
}

/// Writes the span of a match that was tried from `start`, once its other slots are written.
pub(super) fn write_span(slots: &mut [usize], start: usize, end: usize) {
    if let [first, second, ..] = slots {
        *first = if *second == UNSET { start } else { *second };
        *second = end;
    }
}
