//! Finishing a search that generated code has given up.
//!
//! For a regular pattern the lazy DFA finds the span, and the Pike VM then reads that span alone
//! if groups are wanted. Bare metal, and any other pattern, has one engine for both.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

#[cfg(not(target_os = "none"))]
use super::lazy::{self, Alphabet};
use super::program::Program;
use super::query::Query;
use crate::engine::forms::Form;
use crate::engine::protocol::{Flags, Outcome, Slots, Stop};
use crate::engine::steps::Meter;
#[cfg(not(target_os = "none"))]
use crate::prefilter::generated::next_start;
use crate::prefilter::generated::{Prefilter, Starts};

/// Finds the match of a query, with as many slots as it is given.
pub type Engine = fn(&Program<'_>, &mut Query<'_>, &mut [usize], &mut Kept) -> Outcome;

/// The engines behind one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Fallback<'a> {
    program: Program<'a>,
    #[cfg(not(target_os = "none"))]
    prefilters: &'a [Prefilter<'a>],
    #[cfg(not(target_os = "none"))]
    alphabet: Option<Alphabet<'a>>,
}

/// The count of an iteration's work, and what its fallback has learnt.
#[derive(Clone, Debug)]
pub struct SafetyNet {
    /// The count.
    pub meter: Meter,
    kept: Kept,
}

impl SafetyNet {
    /// The net before the first search.
    pub const NEW: Self = Self { meter: Meter::NEW, kept: Kept::NEW };
}

/// What the engines keep from one search of an iteration for the next. A copy starts afresh.
pub struct Kept {
    /// Where the first line from the last search's start ends, plus one; 0 before any search.
    line_end: usize,
    /// An array, since a `Vec` can report that it could not be allocated and then become one.
    #[cfg(feature = "alloc")]
    heap: Option<alloc::boxed::Box<[Heap; 1]>>,
}

#[cfg(feature = "alloc")]
#[derive(Default)]
pub(super) struct Heap {
    #[cfg(not(target_os = "none"))]
    lazy: Vec<u32>,
    pub pike: Vec<u32>,
    pub backtracker: Option<super::backtracker::Memory>,
}

impl Kept {
    /// Nothing.
    pub const NEW: Self = Self {
        line_end: 0,
        #[cfg(feature = "alloc")]
        heap: None,
    };

    #[cfg(feature = "alloc")]
    pub(super) fn heap(&mut self) -> Option<&mut Heap> {
        if self.heap.is_none() {
            let mut one = Vec::new();
            one.try_reserve_exact(1).ok()?;
            one.push(Heap::default());
            self.heap = one.try_into().ok();
        }
        self.heap.as_mut().map(|one| &mut one[0])
    }
}

/// Few searches take any heap, and the others should not pay for a call.
#[cfg(feature = "alloc")]
impl Drop for Kept {
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn release(heap: alloc::boxed::Box<[Heap; 1]>) {
            drop(heap);
        }
        if let Some(heap) = self.heap.take() {
            release(heap);
        }
    }
}

impl Clone for Kept {
    fn clone(&self) -> Self {
        Self::NEW
    }
}

impl core::fmt::Debug for Kept {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Kept").finish_non_exhaustive()
    }
}

impl<'a> Fallback<'a> {
    /// The fallback that runs `program`. A regular one also has the classes, the
    /// sides and the treatment of CRLF that the lazy DFA needs. Bare metal drops what it does not use.
    #[cfg_attr(target_os = "none", expect(unused_variables))]
    pub const fn new(
        program: &'a [u8],
        alphabet: Option<(&'a [u8], &'a [u8], bool)>,
        prefilters: &'a [Prefilter<'a>],
    ) -> Self {
        Self {
            program: Program::new(program),
            #[cfg(not(target_os = "none"))]
            prefilters,
            #[cfg(not(target_os = "none"))]
            alphabet: match alphabet {
                Some((classes, sides, pairs_crlf)) => {
                    Some(Alphabet::new(classes, sides, pairs_crlf))
                }
                None => None,
            },
        }
    }

    /// The same, for a code page or for wide units.
    #[must_use]
    pub const fn encoded<F: Form>(self) -> Self {
        Self { program: self.program.encoded::<F>(), ..self }
    }

    /// Finishes a search that has ruled out the starts before `at`. The engine is not a field, so
    /// that the optimiser sees every call of it.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(always))]
    pub fn take_over<S: Slots>(
        &self,
        engine: Engine,
        (haystack, from, at, flags): (&[u8], usize, usize, Flags),
        slots: &mut S,
        net: &mut SafetyNet,
        starts: &mut [Starts],
    ) -> Outcome {
        // A copy, so that the caller's slots have no address and can stay in registers.
        let mut copy = S::EMPTY;
        let outcome = self.search(
            engine,
            &mut Query::new(haystack, from, at, flags),
            copy.as_mut(),
            net,
            starts,
        );
        *slots = copy;
        outcome
    }

    /// Whether an attempt at `start` is likely to match: it knows of no flags.
    #[cfg_attr(target_os = "none", inline, expect(unused_variables))]
    pub fn matches_at(&self, haystack: &[u8], start: usize) -> bool {
        #[cfg(not(target_os = "none"))]
        if let Some(alphabet) = &self.alphabet {
            let flags = Flags::ANCHORED.with(Flags::EARLIEST);
            let (query, kept) =
                (&mut Query::new(haystack, start, start, flags), &mut { Kept::NEW });
            self.program.prepare(query, &mut kept.line_end);
            return self.lazily(alphabet, query, kept, &mut [], true) != Ok(Some(false));
        }
        true
    }

    /// As [`take_over`](Self::take_over), for slots of any number.
    ///
    /// On bare metal it folds to a call of the engine, which is then built for its one program.
    #[cfg_attr(not(target_os = "none"), cold, inline(never))]
    #[cfg_attr(target_os = "none", inline(always))]
    pub fn search(
        &self,
        engine: Engine,
        query: &mut Query<'_>,
        slots: &mut [usize],
        net: &mut SafetyNet,
        starts: &mut [Starts],
    ) -> Outcome {
        // A program that is too large for the address space has been left out.
        if cfg!(target_pointer_width = "16") && self.program.state_count == 0 {
            return Err(Stop::Memory);
        }
        let is_first = net.kept.line_end == 0;
        self.program.prepare(query, &mut net.kept.line_end);
        #[cfg(not(target_os = "none"))]
        return self.narrow_and_search(engine, query, slots, net, starts, is_first);
        #[cfg(target_os = "none")]
        {
            _ = (is_first, starts);
            let outcome = engine(&self.program, query, slots, &mut net.kept);
            #[cfg(feature = "alloc")]
            net.meter.yield_to_fallback(query.read_to, 0);
            outcome
        }
    }
}

#[cfg(not(target_os = "none"))]
impl Fallback<'_> {
    /// The lazy DFA's cache on the call stack: 24 KiB, as much as the Pike VM may have.
    const STACK_CELLS: usize = 6 << 10;

    fn narrow_and_search(
        &self,
        engine: Engine,
        query: &mut Query<'_>,
        slots: &mut [usize],
        net: &mut SafetyNet,
        starts: &mut [Starts],
        is_first: bool,
    ) -> Outcome {
        if query.at < query.last && !self.prefilters.is_empty() {
            let first = next_start(self.prefilters, starts, query.haystack, query.at);
            let first = first.unwrap_or(usize::MAX - 4);
            query.at =
                (first..).find(|&at| !self.program.splits(query.haystack, at)).unwrap_or(first);
        }
        if query.at > query.last {
            return Ok(false);
        }
        let finding = match &self.alphabet {
            Some(alphabet) => self.lazily(alphabet, query, &mut net.kept, starts, is_first)?,
            None => None,
        };
        let (before, mut outcome) = (query.steps, Ok(finding != Some(false)));
        let is_span = slots.len() == 2 && !self.program.keeps && query.at == query.last;
        if finding.is_some() && (is_span || query.flags.has(Flags::EARLIEST)) {
            slots.iter_mut().zip([query.at, query.end]).for_each(|(slot, value)| *slot = value);
        } else if outcome == Ok(true) {
            outcome = engine(&self.program, query, slots, &mut net.kept);
        }
        net.meter.yield_to_fallback(
            query.read_to,
            if finding.is_some() { query.steps - before } else { 0 },
        );
        outcome
    }

    /// One search keeps off the heap for as long as it can. An iteration needs its cache kept.
    fn lazily(
        &self,
        alphabet: &Alphabet<'_>,
        query: &mut Query<'_>,
        kept: &mut Kept,
        starts: &mut [Starts],
        is_first: bool,
    ) -> Result<Option<bool>, Stop> {
        let (automaton, filters) = ((&self.program, alphabet), self.prefilters);
        #[cfg(feature = "alloc")]
        {
            let allowed = self.program.heap_allowed();
            if !is_first
                && allowed > 0
                && let Some(heap) = kept.heap()
                && let memory = (lazy::Memory { stack: &mut [], heap: (&mut heap.lazy, allowed) })
                && let found @ Some(_) =
                    lazy::search(automaton, (filters, &mut *starts), query, memory)?
            {
                return Ok(found);
            }
            with_zeros(&mut |stack| {
                let memory = lazy::Memory { stack, heap: (&mut Vec::new(), allowed) };
                lazy::search(automaton, (filters, &mut *starts), query, memory)
            })
        }
        #[cfg(not(feature = "alloc"))]
        {
            _ = (kept, is_first);
            with_zeros(&mut |stack| {
                lazy::search(automaton, (filters, &mut *starts), query, lazy::Memory { stack })
            })
        }
    }
}

/// A frame of its own, which the Pike VM's does not add to.
#[cfg(not(target_os = "none"))]
#[inline(never)]
fn with_zeros<T>(run: &mut dyn FnMut(&mut [u32]) -> T) -> T {
    run(&mut [0; Fallback::STACK_CELLS])
}
