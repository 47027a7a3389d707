//! A fixed buffer that costs nothing to create.

use core::mem::MaybeUninit;

/// A word of a buffer's storage, before it is used.
pub const UNUSED_WORD: MaybeUninit<usize> = MaybeUninit::uninit();

#[cold]
#[inline(never)]
fn move_down(words: &mut [MaybeUninit<usize>], from: usize, to: usize) {
    words.copy_within(from..to, 0);
}

/// Up to `CAPACITY` words, of which only those in use are ever written or read.
pub(crate) struct Buffer<'a, const CAPACITY: usize> {
    /// Borrowed, as an unoptimised build would copy it on the call stack at each move.
    words: &'a mut [MaybeUninit<usize>; CAPACITY],
    /// At most `CAPACITY`; the words below it are initialised.
    len: usize,
}

impl<'a, const CAPACITY: usize> Buffer<'a, CAPACITY> {
    #[inline]
    pub fn new(words: &'a mut [MaybeUninit<usize>; CAPACITY]) -> Self {
        Self { words, len: 0 }
    }

    #[inline]
    pub fn words(&self) -> &[usize] {
        // SAFETY: `push` alone raises `len`, and only over words that it has just written.
        unsafe { core::slice::from_raw_parts(self.words.as_ptr().cast(), self.len) }
    }

    /// Appends `frame`, if all of it fits.
    #[inline]
    pub fn push<const N: usize>(&mut self, frame: [usize; N]) -> bool {
        let Some(room) = self.words.get_mut(self.len..self.len + N) else { return false };
        for index in 0..N {
            room[index].write(frame[index]);
        }
        self.len += N;
        true
    }

    /// Drops the first half of the words, and says how many those are.
    #[inline]
    pub fn drop_older_half(&mut self) -> usize {
        let dropped = self.len / 2;
        move_down(self.words, dropped, self.len);
        self.len -= dropped;
        dropped
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}
