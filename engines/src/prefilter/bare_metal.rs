//! Bare metal has no prefilters: their kernels would cost more flash than they save time.

use super::Prefilter;

/// How far a prefilter has got. It lets every position through.
#[derive(Clone, Copy, Debug)]
pub struct Starts;

impl Starts {
    /// The state before a search.
    pub const NEW: Self = Self;

    #[inline]
    pub(super) fn next(&mut self, _: &Prefilter<'_>, haystack: &[u8], at: usize) -> Option<usize> {
        (at <= haystack.len()).then_some(at)
    }

    #[inline]
    pub(super) fn next_kept(&mut self, _: &Prefilter<'_>, _: &[u8], at: usize) -> usize {
        at
    }
}
