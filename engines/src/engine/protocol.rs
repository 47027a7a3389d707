//! How a search is asked for, and how it answers.

use ctpcre_formats::flags;

/// The value of a slot that holds no position.
pub const UNSET: usize = usize::MAX;

/// What one search asks for beyond its pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags(pub u8);

impl Flags {
    /// Only the first start is tried.
    pub const ANCHORED: Self = Self(flags::ANCHORED);
    /// The haystack's start is not the start of a line.
    pub const NOT_BOL: Self = Self(flags::NOT_BOL);
    /// The haystack's end is not the end of a line.
    pub const NOT_EOL: Self = Self(flags::NOT_EOL);
    /// An empty match does not count.
    pub const NOT_EMPTY: Self = Self(flags::NOT_EMPTY);
    /// An empty match at the first start does not count.
    pub const NOT_EMPTY_AT_START: Self = Self(flags::NOT_EMPTY_AT_START);
    /// A match counts only if it ends at the haystack's end.
    pub const TO_END: Self = Self(flags::TO_END);
    /// Only whether there is a match is wanted: the slots may hold anything.
    pub const EARLIEST: Self = Self(flags::EARLIEST);

    /// Whether any of `flags` is set.
    #[inline]
    pub const fn has(self, flags: Self) -> bool {
        self.0 & flags.0 != 0
    }

    /// These flags and `flags`.
    #[inline]
    #[must_use]
    pub const fn with(self, flags: Self) -> Self {
        Self(self.0 | flags.0)
    }

    /// Whether `start..end` counts as a match of a search that began at `from`.
    #[inline]
    pub fn accept(self, haystack: &[u8], from: usize, start: usize, end: usize) -> bool {
        !self.refuse_empty(from, start, end) && self.accept_end(haystack, end)
    }

    /// Whether `start..end` does not count because it is empty.
    #[inline]
    pub fn refuse_empty(self, from: usize, start: usize, end: usize) -> bool {
        start == end
            && (self.has(Self::NOT_EMPTY) || start == from && self.has(Self::NOT_EMPTY_AT_START))
    }

    /// As [`accept`](Self::accept), for a match that is known not to be empty.
    #[inline]
    pub fn accept_end(self, haystack: &[u8], end: usize) -> bool {
        !self.has(Self::TO_END) || end == haystack.len()
    }
}

/// Why a search ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The step budget ran out.
    Steps,
    /// Working memory ran out.
    Memory,
    /// `(*LIMIT_RECURSION=…)` was reached.
    Depth,
    /// A callout aborted the search.
    Aborted,
}

/// Whether there is a match. If so, the slots describe it; if not, they may hold anything.
pub type Outcome = Result<bool, Stop>;

/// Where a search records its match: a start and an end for each group, group 0 first, and
/// then the index of the mark if the pattern has any. A search is given them all [`UNSET`].
///
/// An array too short for a slot ignores it, so a search for the span alone compiles to code
/// that records no groups.
pub trait Slots: Copy + AsRef<[usize]> + AsMut<[usize]> {
    /// The number of slots.
    const LEN: usize;
    /// Whether there are none but those of group 0.
    const SPAN_ONLY: bool = Self::LEN <= 2;
    /// Every slot unset.
    const EMPTY: Self;

    /// The value of a slot.
    fn read(&self, slot: usize) -> usize;

    /// Sets a slot.
    fn write(&mut self, slot: usize, value: usize);
}

impl<const N: usize> Slots for [usize; N] {
    const LEN: usize = N;
    const EMPTY: Self = [UNSET; N];

    #[inline]
    fn read(&self, slot: usize) -> usize {
        if slot < N { self[slot] } else { UNSET }
    }

    #[inline]
    fn write(&mut self, slot: usize, value: usize) {
        if slot < N {
            self[slot] = value;
        }
    }
}

/// A callout that a search has reached.
#[derive(Clone, Copy, Debug)]
pub struct CalloutVisit<'a> {
    /// Which of the pattern's callouts it is, counted from 0. One beyond them says only that a
    /// mark has been passed.
    pub index: usize,
    /// Where the match being tried starts.
    pub start: usize,
    /// Where it has got to.
    pub position: usize,
    /// The groups closed so far, and the mark. Until there is a match, slot 0 holds the number of
    /// the group that closed last.
    pub slots: &'a [usize],
}

/// Answers a callout: `Ok(true)` to continue, `Ok(false)` to fail here, or an error to stop.
pub type CalloutHandler<'a> = dyn FnMut(CalloutVisit<'_>) -> Outcome + 'a;

/// Tells `handler` that the callout `index` has been reached.
pub fn call_out<S: Slots>(
    handler: &mut CalloutHandler<'_>,
    index: usize,
    start: usize,
    position: usize,
    slots: &S,
) -> Outcome {
    handler(CalloutVisit { index, start, position, slots: slots.as_ref() })
}
