//! A fixed buffer that costs nothing to create.

use core::mem::MaybeUninit;

/// Up to `CAPACITY` words, of which only those in use are ever written or read.
pub(crate) struct Buffer<const CAPACITY: usize> {
    words: [MaybeUninit<usize>; CAPACITY],
    /// At most `CAPACITY`; the words below it are initialised.
    len: usize,
}

impl<const CAPACITY: usize> Buffer<CAPACITY> {
    #[inline]
    pub fn new() -> Self {
        Self { words: [const { MaybeUninit::uninit() }; CAPACITY], len: 0 }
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

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}
