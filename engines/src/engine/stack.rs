//! The explicit stack of loops and calls that can be backtracked into.
//!
//! It holds bare words, as generated code knows the size of each frame that it pops. They go into
//! an array on the call stack, and [`Overflow`] says what happens once that is full.
//!
//! On a long run of `ab`, the loop of `(?:a+b)*ab` pushes a word for each iteration, but goes back
//! to only the last. So its stack forgets the older half whenever it is full, and goes on counting
//! those words in its height. The code asks [`Stack::remembers`] before each pop. If the frame is
//! gone, the fallback finishes the search, or the attempt is made again with a stack that spills to
//! the heap.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::mem::MaybeUninit;

use super::bytes::size;
use super::protocol::{Slots, Stop};
use crate::kernels::inline::buffer::Buffer;
use crate::kernels::scans::SMALL;

/// The words kept on the call stack, unless the `stack` option says otherwise. That is 4 KiB on a
/// 64-bit host and 256 bytes on a 32-bit microcontroller: more would overflow later, but take more
/// of the caller's stack in each search.
pub const STACK_WORDS: usize = if cfg!(target_os = "none") { 64 } else { 512 };

/// The words of the first block that is taken from the heap. A search that has outgrown the call
/// stack is likely to go on, so it starts with twice as many.
#[cfg(feature = "alloc")]
const FIRST_SPILL: usize = 2 * STACK_WORDS;

/// The words in `bytes`, or in as many as the target can address.
pub const fn words(bytes: u64) -> usize {
    size(bytes) / size_of::<usize>()
}

/// What a full stack does with another frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overflow {
    /// It refuses it.
    Refuse,
    /// It puts it on the heap.
    Spill,
    /// It forgets the older half of its words. A long text that matches never goes back to
    /// them, and a search that does is finished by other means.
    Forget,
}

/// A stack whose first `INLINE` words are on the call stack, and whose others, at most
/// `HEAP_KIB` of them, are on the heap. It never holds more than `MOST` words.
pub struct Stack<'a, const INLINE: usize, const HEAP_KIB: u32, const MOST: u32> {
    inline: Buffer<'a, INLINE>,
    spill: Spill,
    overflow: Overflow,
    /// The words below those of `inline`.
    forgotten: usize,
    too_deep: bool,
}

impl<'a, const INLINE: usize, const HEAP_KIB: u32, const MOST: u32>
    Stack<'a, INLINE, HEAP_KIB, MOST>
{
    /// An empty stack. No memory is cleared or allocated.
    #[inline]
    pub fn new(storage: &'a mut [MaybeUninit<usize>; INLINE], overflow: Overflow) -> Self {
        let (inline, spill) = (Buffer::new(storage), Spill::default());
        Self { inline, spill, overflow, forgotten: 0, too_deep: false }
    }

    #[inline]
    fn spilled(&self) -> usize {
        if HEAP_KIB == 0 { 0 } else { self.spill.words().len() }
    }

    /// The number of words.
    #[inline]
    pub fn height(&self) -> usize {
        self.forgotten + self.inline.words().len() + self.spilled()
    }

    /// Pushes a frame, if there is room. A frame is never split.
    #[inline]
    #[expect(clippy::manual_memcpy, reason = "the words must be read one by one")]
    pub fn push<const N: usize>(&mut self, frame: [usize; N]) -> bool {
        if MOST != u32::MAX && (self.height() + N) as u64 > u64::from(MOST) {
            self.too_deep = true;
            return false;
        }
        // Words on the heap lie above all those inline, even if a smaller frame would fit there.
        if self.spilled() == 0 && self.inline.push(frame) {
            return true;
        }
        match self.overflow {
            Overflow::Spill if HEAP_KIB != 0 => {
                // If the frame itself were lent, every push would build it in memory and then
                // wait to read it back.
                let mut lent = [0; N];
                for index in 0..N {
                    lent[index] = frame[index];
                }
                self.spill.push(&lent, HEAP_KIB)
            }
            Overflow::Forget if !SMALL => {
                self.forgotten += self.inline.drop_older_half();
                self.inline.push(frame)
            }
            _ => false,
        }
    }

    /// Whether the last `words` have not been forgotten.
    #[inline]
    pub fn remembers(&self, words: usize) -> bool {
        SMALL || self.inline.words().len() + self.spilled() >= words
    }

    /// If groups are wanted, empties a stack that forgets and makes it spill from now on. Says
    /// whether it has.
    #[inline]
    pub fn restart_spilling<S: Slots>(&mut self) -> bool {
        let may =
            !SMALL && !S::SPAN_ONLY && cfg!(feature = "alloc") && HEAP_KIB != 0 && !self.too_deep;
        if !may || self.overflow != Overflow::Forget {
            return false;
        }
        self.overflow = Overflow::Spill;
        self.truncate(0);
        true
    }

    /// The frame that ends at `height`.
    #[inline]
    pub fn below<const N: usize>(&self, height: usize) -> [usize; N] {
        let (inline, height) = (self.inline.words(), height.wrapping_sub(self.forgotten));
        let words = match inline.get(..height) {
            None if HEAP_KIB != 0 => self.spill.words().get(..height - inline.len()),
            words => words,
        };
        words.and_then(<[usize]>::last_chunk).map_or([0; N], |frame| *frame)
    }

    /// Takes the last frame off.
    #[inline]
    pub fn pop<const N: usize>(&mut self) -> [usize; N] {
        let height = self.height();
        let frame = self.below(height);
        self.truncate(height.wrapping_sub(N));
        frame
    }

    /// Drops all above `height`.
    #[inline]
    pub fn truncate(&mut self, height: usize) {
        self.forgotten = self.forgotten.min(height);
        let height = height - self.forgotten;
        if self.spilled() != 0 {
            self.spill.truncate(height.saturating_sub(self.inline.words().len()));
        }
        self.inline.truncate(height);
    }

    /// Why a push or a pop has failed.
    #[inline]
    pub fn stop(&self) -> Stop {
        if self.too_deep { Stop::Depth } else { Stop::Memory }
    }
}

#[derive(Default)]
struct Spill {
    #[cfg(feature = "alloc")]
    words: Vec<usize>,
}

#[cfg(feature = "alloc")]
impl Spill {
    #[inline]
    fn words(&self) -> &[usize] {
        &self.words
    }

    #[inline(never)]
    fn push(&mut self, frame: &[usize], most_kib: u32) -> bool {
        let (needed, most) = (self.words.len() + frame.len(), words(u64::from(most_kib) << 10));
        if needed > self.words.capacity() {
            let more = needed
                .saturating_mul(2)
                .max(FIRST_SPILL)
                .min(most)
                .saturating_sub(self.words.len());
            if needed > most || self.words.try_reserve_exact(more).is_err() {
                return false;
            }
        }
        self.words.extend_from_slice(frame);
        true
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        self.words.truncate(len);
    }
}

#[cfg(not(feature = "alloc"))]
impl Spill {
    #[inline]
    fn words(&self) -> &[usize] {
        &[]
    }

    #[inline]
    fn push(&mut self, _frame: &[usize], _most_kib: u32) -> bool {
        false
    }

    #[inline]
    fn truncate(&mut self, _len: usize) {}
}
