//! A search that generated code has handed over.

use crate::engine::protocol::Flags;

/// What is left to do of one search.
#[derive(Clone, Copy, Debug)]
pub struct Query<'h> {
    pub(super) haystack: &'h [u8],
    pub(super) from: usize,
    pub(super) at: usize,
    pub(super) flags: Flags,
    pub(super) steps: u64,
}

impl<'h> Query<'h> {
    /// A search that began at `from` and has ruled out the starts before `at`. If it is
    /// anchored, `at` is the one start to try.
    #[inline]
    pub fn new(haystack: &'h [u8], from: usize, at: usize, flags: Flags) -> Self {
        Self { haystack, from, at, flags, steps: 0 }
    }

    /// How many states an engine has visited for it.
    #[inline]
    pub fn steps(&self) -> u64 {
        self.steps
    }
}
