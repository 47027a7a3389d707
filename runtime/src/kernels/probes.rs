//! Finds a needle by two or three of its rarest bytes.

use super::simd::{Kernel, Simd};
use super::sweep::{Hits, Test, Window, forward};

/// Passes a position if the byte `offset` after it, with the `ignored` bits set, is `value`.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    /// How far after the position the byte lies: 64 at most.
    pub offset: u8,
    /// The bits in which the needle's bytes differ, such as the one for case.
    pub ignored: u8,
    /// The needle's byte with those bits set.
    pub value: u8,
}

impl Probe {
    /// Zero in the lanes that pass.
    ///
    /// # Safety
    /// The offset must be within the window's reach.
    #[inline(always)]
    unsafe fn difference<S: Simd, const PADDED: bool>(
        self,
        simd: S,
        window: Window<'_, PADDED>,
    ) -> S::Vector {
        // SAFETY: the caller promises the reach.
        let bytes = unsafe { window.bytes(simd, self.offset) };
        simd.xor(simd.or(bytes, simd.splat(self.ignored)), simd.splat(self.value))
    }
}

impl<const N: usize> Test for &[Probe; N] {
    #[inline(always)]
    fn reach(self) -> u8 {
        self.iter().fold(0, |reach, probe| reach.max(probe.offset))
    }

    #[inline(always)]
    fn aligned_offset(self) -> u8 {
        self[0].offset
    }

    #[inline(always)]
    fn may_overhang<S: Simd>(self, _: S) -> bool {
        self.iter().any(|probe| probe.ignored == probe.value)
    }

    #[inline(always)]
    fn passes<S: Simd, const PADDED: bool>(self, simd: S, window: Window<'_, PADDED>) -> u64 {
        let mut differences = simd.splat(0);
        for probe in self {
            // SAFETY: the reach is the greatest of these offsets.
            differences = simd.or(differences, unsafe { probe.difference(simd, window) });
        }
        simd.zeros(differences)
    }
}

impl<const N: usize> Kernel for &[Probe; N] {
    type Output = Hits;
    const LOOKS_UP: bool = false;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, haystack: &[u8], from: usize) -> Hits {
        forward(simd, self, haystack, from)
    }
}
