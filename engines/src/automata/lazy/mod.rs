//! A DFA that is built during the search, from the states that the text really reaches.
//!
//! A state is the list of the Pike VM's threads, without their slots. The first time that a state
//! meets a class of characters, the threads are run on the real text and the result is cached, so
//! that every later time costs one look-up. A full cache is emptied, and the search goes on.
//!
//! A test such as `\b` sees both neighbours. The next character is the class that is looked up;
//! of the last one a state keeps its *side*, which is all that any test asks of it. Where a test
//! could ask for more, as at the haystack's ends, the step is made and not cached.
//!
//! With `ab+` on `abbbbbb…`, the threads are run for the first few characters, until a `b` leads a
//! state back to itself. Each further `b` is a look-up of that entry.
//!
//! [`forward`] finds where the match ends, and [`reverse`] where it starts.

mod cache;
mod forward;
mod reverse;

use super::classes::Classes;
use super::program::Program;
use super::query::Query;
use crate::engine::forms::{Bytes, Form, Utf16, Utf32};
use crate::engine::protocol::{Flags, Stop};
use crate::prefilter::generated::{Prefilter, Starts};
pub use cache::Memory;
use cache::{Cache, ID, UNKNOWN};

/// What the lazy DFA needs beside the program.
#[derive(Clone, Copy, Debug)]
pub struct Alphabet<'a> {
    /// A character of the class `classes.count` is never cached.
    classes: Classes<'a>,
    /// The side of each class, and then the last side, which stands for any that is not known.
    sides: &'a [u8],
    /// Whether a test can tell CRLF from its halves. If so, the last two classes are the halves of
    /// such a pair, and the two before them are CR and LF alone.
    pairs_crlf: bool,
}

impl<'a> Alphabet<'a> {
    /// Reads the bytes that the compiler wrote.
    pub const fn new(classes: &'a [u8], sides: &'a [u8], pairs_crlf: bool) -> Self {
        Self { classes: Classes::new(classes), sides, pairs_crlf }
    }

    fn unknown_side(&self) -> u32 {
        self.side(self.classes.count)
    }

    fn side(&self, class: usize) -> u32 {
        self.sides.get(class).map_or(0, |&side| side.into())
    }

    /// The class of the character at `at`, and the position after it.
    #[inline]
    fn at(&self, program: &Program<'_>, haystack: &[u8], at: usize) -> (usize, usize) {
        let after = at + program.unit();
        match lead(program, haystack, at) {
            None => (self.classes.count, after),
            Some(0x80..) if program.splits(haystack, at) => (self.classes.count, after),
            Some(0x80..) if program.decodes() => {
                self.classes.of_found(program.character_at(haystack, at), after)
            }
            Some(lead) => (self.of_lead(lead, program, haystack, at), after),
        }
    }

    /// The class of the character before `at`, and its position.
    #[inline]
    fn before(&self, program: &Program<'_>, haystack: &[u8], at: usize) -> (usize, usize) {
        let start = at.wrapping_sub(program.unit());
        match lead(program, haystack, start) {
            None => (self.classes.count, 0),
            Some(0x80..) if program.decodes() => {
                self.classes.of_found(program.character_before(haystack, at), start)
            }
            Some(lead) => (self.of_lead(lead, program, haystack, start), start),
        }
    }

    fn of_lead(&self, lead: u8, program: &Program<'_>, haystack: &[u8], at: usize) -> usize {
        let (class, count) = (self.classes.bytes[usize::from(lead)].into(), self.classes.count);
        if class != count || !self.pairs_crlf {
            return class;
        }
        let paired = |middle| 2 * usize::from((program.is_inside_crlf)(haystack, middle));
        match program.character_at(haystack, at) {
            Some((0xD, after)) => count - 4 + paired(after),
            Some((0xA, _)) => count - 3 + paired(at),
            _ => class,
        }
    }
}

/// The [`Form::lead`] of the code unit at `at`.
#[inline]
fn lead(program: &Program<'_>, haystack: &[u8], at: usize) -> Option<u8> {
    match program.unit() {
        1 => Bytes::lead(haystack, at),
        2 => Utf16::lead(haystack, at),
        _ => Utf32::lead(haystack, at),
    }
}

/// One search.
struct Search<'a, 'h> {
    program: &'a Program<'a>,
    alphabet: &'a Alphabet<'a>,
    query: &'a mut Query<'h>,
    cache: Cache<'a>,
}

/// Whether `query` has a match, unless `memory` has no room for a few states. It is narrowed to
/// the match's end, and to its start if that is cheap.
pub fn search(
    (program, alphabet): (&Program<'_>, &Alphabet<'_>),
    (prefilters, starts): (&[Prefilter<'_>], &mut [Starts]),
    query: &mut Query<'_>,
    memory: Memory<'_>,
) -> Result<Option<bool>, Stop> {
    // One column for each class, one that is never filled, and those of `forward`.
    let columns = alphabet.classes.count + 2 + alphabet.unknown_side() as usize + 1;
    let Some(cache) = Cache::open(program, columns, memory) else { return Ok(None) };
    let mut search = Search { program, alphabet, query, cache };
    let end;
    (end, search.query.read_to) = search.forward(prefilters, starts)?;
    if let Some(end) = end.filter(|_| !search.query.flags.has(Flags::EARLIEST)) {
        search.query.end = end;
        search.reverse()?;
    }
    Ok(Some(end.is_some()))
}

impl Search<'_, '_> {
    /// The state in `column` of `state`, which `compute` leaves in the cache's draft if it is not
    /// known. It is remembered only if it is `reusable`.
    #[inline]
    fn transition(
        &mut self,
        state: u32,
        column: usize,
        reusable: bool,
        compute: impl FnOnce(&mut Self, u32),
    ) -> Result<u32, Stop> {
        let state = state & ID;
        let known = if reusable { self.cache.entry(state, column) } else { UNKNOWN };
        if known != UNKNOWN {
            return Ok(known);
        }
        compute(self, state);
        self.pay(0)?;
        Ok(self.cache.intern(reusable.then_some((state, column))))
    }

    /// The bytes of the longest newline. `$` can see past the next character within so many of the end.
    #[inline]
    fn end_zone(&self) -> usize {
        (2 * self.program.unit()).max(3)
    }

    /// Whether what `state` does at `at` with a character of `class` is what it always does.
    #[inline]
    fn is_reusable(&self, state: u32, class: usize, at: usize) -> bool {
        class < self.alphabet.classes.count
            && at + self.end_zone() < self.query.haystack.len()
            && self.cache.header(state & ID).side() != self.alphabet.unknown_side()
    }

    /// Whether a test, or the refusal of an empty match, can tell that `at` is the first start.
    #[inline]
    fn is_special(&self, at: usize) -> bool {
        let refuses = self.query.flags.has(Flags::NOT_EMPTY_AT_START);
        at == self.query.from && (refuses || self.program.sees_first_start)
    }

    #[inline]
    fn pay(&mut self, steps: usize) -> Result<(), Stop> {
        self.query.steps += steps as u64;
        if self.query.steps > self.program.step_limit { Err(Stop::Steps) } else { Ok(()) }
    }
}
