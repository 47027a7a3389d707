//! The lazy DFA's memory: one array, on the call stack or on the heap.
//!
//! In order, it holds a few numbers that outlive a search; the scratch space of one step; a hash
//! index; and the states. A state is its key, the key's length, and its row. Its number is the
//! offset of the row. A key is a [`Header`], a number of doomed threads, and the threads.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::automata::program::Program;

/// The bits of a row's entry that hold a state's number. The others ask for the search's attention.
pub const ID: u32 = IDLE - 1;
/// The state has no threads, so the prefilter may skip ahead.
pub const IDLE: u32 = 1 << 29;
/// A match ended just before the character that led to the state.
pub const MATCHED: u32 = 1 << 30;
/// Nothing more can match.
pub const DEAD: u32 = 1 << 31;
/// The entry has not been worked out.
pub const UNKNOWN: u32 = !0;

/// The first cell of a key: the flags of the entries that lead to it, its own, and its side.
#[derive(Clone, Copy)]
pub struct Header(pub u32);

impl Header {
    /// A new thread begins at each position.
    pub const STARTING: u32 = 1 << 8;
    /// The doomed threads have already consumed the next character.
    pub const AHEAD: u32 = 1 << 9;
    /// The state is one of the reverse search.
    pub const REVERSE: u32 = 1 << 10;
    /// It is the first of those, at the match's end.
    pub const AT_END: u32 = 1 << 11;

    pub fn has(self, flag: u32) -> bool {
        self.0 & flag != 0
    }

    pub fn side(self) -> u32 {
        self.0 & 0xFF
    }
}

/// The cells of a key before its threads.
pub const KEY_HEADER: usize = 2;

// The cells that outlive a search. All are 0 in new memory.
const USED: usize = 0;
const KEPT: usize = 1;
const KEPT_AT: usize = 2;
const ROOTS: usize = 4;
const PREAMBLE: usize = 6;

/// The cells of the first block from the heap, and of the largest: 64 KiB and 4 MiB.
#[cfg(feature = "alloc")]
const HEAP_CELLS: (usize, usize) = (1 << 14, 1 << 20);

/// Where the cache may be.
pub struct Memory<'a> {
    /// Zeros on the call stack, for use until the heap has any.
    pub stack: &'a mut [u32],
    /// The heap, and the most bytes to take from it.
    #[cfg(feature = "alloc")]
    pub heap: (&'a mut Vec<u32>, usize),
}

impl Memory<'_> {
    #[inline]
    fn cells(&self) -> &[u32] {
        #[cfg(feature = "alloc")]
        if !self.heap.0.is_empty() {
            return self.heap.0;
        }
        self.stack
    }

    #[inline]
    fn cells_mut(&mut self) -> &mut [u32] {
        #[cfg(feature = "alloc")]
        if !self.heap.0.is_empty() {
            return self.heap.0;
        }
        self.stack
    }

    /// Grows to at least `least` cells if it can, keeping what it holds.
    #[cfg(feature = "alloc")]
    fn grow(&mut self, least: usize) {
        let (old, (heap, most_bytes)) = (self.cells().len(), &mut self.heap);
        let wanted = (4 * old).clamp(HEAP_CELLS.0, HEAP_CELLS.1).max(least).min(*most_bytes / 4);
        if wanted > old && wanted >= least && heap.try_reserve_exact(wanted - heap.len()).is_ok() {
            if heap.is_empty() {
                heap.extend_from_slice(self.stack);
            }
            heap.resize(wanted, 0);
        }
    }

    #[cfg(not(feature = "alloc"))]
    fn grow(&mut self, _least: usize) {}
}

pub struct Cache<'a> {
    memory: Memory<'a>,
    columns: usize,
    /// The cells of a set of the program's states, of the closure's stack, and of the longest key.
    sizes: [usize; 3],
    /// The length of the key that is being drafted.
    draft_len: usize,
}

/// The space in which one step is worked out.
pub struct Scratch<'a> {
    /// Two empty sets of the program's states.
    pub sets: [Bits<'a>; 2],
    pub stack: &'a mut [u32],
    /// The key of the state that the step leaves.
    pub key: &'a [u32],
    /// The key of the state that it leads to.
    pub draft: Draft<'a>,
}

pub struct Bits<'a>(&'a mut [u32]);

impl Bits<'_> {
    #[inline]
    pub fn contains(&self, id: u32) -> bool {
        self.0[id as usize / 32] >> (id % 32) & 1 != 0
    }

    /// Adds `id`, and says whether it is new.
    #[inline]
    pub fn insert(&mut self, id: u32) -> bool {
        let is_new = !self.contains(id);
        self.0[id as usize / 32] |= 1 << (id % 32);
        is_new
    }
}

pub struct Draft<'a> {
    cells: &'a mut [u32],
    len: &'a mut usize,
}

impl Draft<'_> {
    #[inline]
    pub fn push(&mut self, thread: u32) {
        self.cells[*self.len] = thread;
        *self.len += 1;
    }

    pub fn threads(&self) -> usize {
        *self.len - KEY_HEADER
    }

    pub fn finish(&mut self, header: u32, doomed: usize) {
        (self.cells[0], self.cells[1]) = (header, doomed as u32);
    }
}

impl<'a> Cache<'a> {
    /// The cache in `memory`, unless that cannot hold a few of the largest states.
    #[inline]
    pub fn open(program: &Program<'_>, columns: usize, memory: Memory<'a>) -> Option<Self> {
        let [threads, depth] = program.sizes.map(|size| size as usize);
        let sizes = [program.state_count.div_ceil(32) as usize, depth, KEY_HEADER + threads];
        let mut cache = Self { memory, columns, sizes, draft_len: 0 };
        if cache.cells().get(USED).is_none_or(|&used| used == 0) {
            let least = cache.index_start() + 4 * (sizes[2] + 1 + columns) + 16;
            if cache.cells().len() < least {
                cache.memory.grow(least);
            }
            if cache.cells().len() < least {
                return None;
            }
            cache.empty();
        }
        Some(cache)
    }

    #[inline]
    pub fn cells(&self) -> &[u32] {
        self.memory.cells()
    }

    #[inline]
    pub fn entry(&self, state: u32, column: usize) -> u32 {
        self.cells()[state as usize + column]
    }

    #[inline]
    pub fn key(&self, state: u32) -> &[u32] {
        key_before(self.cells(), state as usize)
    }

    #[inline]
    pub fn header(&self, state: u32) -> Header {
        Header(self.key(state)[0])
    }

    /// The state that outlives emptying, or 0, and its position.
    #[inline]
    pub fn kept(&self) -> (u32, usize) {
        let cells = self.cells();
        (cells[KEPT], (u64::from(cells[KEPT_AT + 1]) << 32 | u64::from(cells[KEPT_AT])) as usize)
    }

    #[inline]
    pub fn keep(&mut self, state: u32, at: usize) {
        let cells = [state & ID, at as u32, (at as u64 >> 32) as u32];
        self.memory.cells_mut()[KEPT..ROOTS].copy_from_slice(&cells);
    }

    /// The state with no threads from which the first ones of a direction are reached.
    #[inline]
    pub fn root(&mut self, reverse: bool) -> u32 {
        let cell = ROOTS + usize::from(reverse);
        if self.cells()[cell] == 0 {
            self.scratch(0).draft.finish(DEAD | if reverse { Header::REVERSE } else { 0 }, 0);
            self.memory.cells_mut()[cell] = self.intern(None) & ID;
        }
        self.cells()[cell]
    }

    /// The space for a step from `state`, which may be 0 for none.
    pub fn scratch(&mut self, state: u32) -> Scratch<'_> {
        let ([set, depth, longest], index_start) = (self.sizes, self.index_start());
        let (scratch, states) = self.memory.cells_mut().split_at_mut(index_start);
        let (sets, rest) = scratch[PREAMBLE..].split_at_mut(2 * set);
        let (stack, rest) = rest.split_at_mut(depth);
        sets.fill(0);
        let (first, second) = sets.split_at_mut(set);
        self.draft_len = KEY_HEADER;
        Scratch {
            sets: [Bits(first), Bits(second)],
            stack,
            key: if state == 0 { &[] } else { key_before(states, state as usize - index_start) },
            draft: Draft { cells: &mut rest[..longest], len: &mut self.draft_len },
        }
    }

    /// The entry for the drafted state, which is also written to a state's column if one is given.
    pub fn intern(&mut self, source: Option<(u32, usize)>) -> u32 {
        let draft = self.index_start() - 2 * self.sizes[2];
        if let Some(entry) = self.find_or_add(draft, self.draft_len) {
            if let Some((state, column)) = source {
                self.memory.cells_mut()[state as usize + column] = entry;
            }
            return entry;
        }
        let (kept, spare) = (self.kept().0, draft + self.sizes[2]);
        let kept_len = if kept == 0 { 0 } else { self.key(kept).len() };
        let key_end = (kept as usize).saturating_sub(1);
        self.memory.cells_mut().copy_within(key_end - kept_len..key_end, spare);
        self.memory.grow(0);
        self.empty();
        if kept != 0 {
            self.memory.cells_mut()[KEPT] = self.find_or_add(spare, kept_len).unwrap_or(0) & ID;
        }
        self.find_or_add(draft, self.draft_len).expect("an empty cache has room for two states")
    }

    fn index_start(&self) -> usize {
        let [set, depth, longest] = self.sizes;
        PREAMBLE + 2 * set + depth + 2 * longest
    }

    /// A power of two, and more than there can be states.
    fn index_len(&self) -> usize {
        let most_states =
            (self.cells().len() - self.index_start()) / (self.columns + KEY_HEADER + 2);
        (most_states + 1).next_power_of_two()
    }

    fn empty(&mut self) {
        let (start, len) = (self.index_start(), self.index_len());
        let cells = self.memory.cells_mut();
        cells[start..start + len].fill(0);
        cells[ROOTS..PREAMBLE].fill(0);
        cells[USED] = (start + len) as u32;
    }

    /// The entry for the key at `start`, unless it is new and there is no room.
    fn find_or_add(&mut self, start: usize, len: usize) -> Option<u32> {
        let (index, mask, columns) = (self.index_start(), self.index_len() - 1, self.columns);
        let cells = self.memory.cells_mut();
        let key = &cells[start..start + len];
        let flags = key[0] & !ID;
        let mix = |hash: u32, &cell: &u32| (hash.rotate_left(13) ^ cell).wrapping_mul(0x9E37_79B1);
        let mut place = (key.iter().fold(0, mix) >> 12) as usize & mask;
        while let state @ 1.. = cells[index + place] {
            if key_before(cells, state as usize) == key {
                return Some(state | flags);
            }
            place = (place + 1) & mask;
        }
        let row = cells[USED] as usize + len + 1;
        cells.get_mut(row..row + columns)?.fill(UNKNOWN);
        cells.copy_within(start..start + len, row - 1 - len);
        (cells[row - 1], cells[index + place]) = (len as u32, row as u32);
        cells[USED] = (row + columns) as u32;
        Some(row as u32 | flags)
    }
}

#[inline]
fn key_before(cells: &[u32], row: usize) -> &[u32] {
    &cells[row - 1 - cells[row - 1] as usize..row - 1]
}
