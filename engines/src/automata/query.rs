//! A search that generated code has handed over.

use crate::engine::protocol::Flags;

/// What is left to do of one search. An engine narrows it as it learns more.
#[derive(Clone, Copy, Debug)]
pub struct Query<'h> {
    pub(super) haystack: &'h [u8],
    pub(super) from: usize,
    /// The first start that is not ruled out.
    pub(super) at: usize,
    /// The last one.
    pub(super) last: usize,
    /// The match ends here or before.
    pub(super) end: usize,
    /// How far an engine that keeps what it learns has read.
    #[cfg(any(feature = "alloc", not(target_os = "none")))]
    pub(super) read_to: usize,
    pub(super) flags: Flags,
    pub(super) steps: u64,
}

impl<'h> Query<'h> {
    /// A search that began at `from` and has ruled out the starts before `at`. If it is
    /// anchored, `at` is the one start to try.
    #[inline]
    pub fn new(haystack: &'h [u8], from: usize, at: usize, flags: Flags) -> Self {
        let end = haystack.len();
        Self {
            haystack,
            from,
            at: at.min(end),
            last: end,
            end,
            #[cfg(any(feature = "alloc", not(target_os = "none")))]
            read_to: 0,
            flags,
            steps: 0,
        }
    }

    /// How many states an engine has visited for it, and bytes the lazy DFA has read.
    #[inline]
    pub fn steps(&self) -> u64 {
        self.steps
    }
}
