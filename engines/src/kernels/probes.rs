//! Finds a needle by two or three of its rarest bytes.

use super::simd::{Kernel, Simd};
use super::sweep::{Hits, Padded, Test, Window, forward, line};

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

/// Passes a position if `N` probes do. What a sweep asks of them all is worked out at build time.
#[derive(Clone, Copy, Debug)]
pub struct Probes<const N: usize> {
    each: [Probe; N],
    /// No offset is greater.
    reach: u8,
    may_overhang: bool,
}

impl<const N: usize> Probes<N> {
    /// The loads of the first are aligned.
    pub const fn new(each: [Probe; N]) -> Self {
        let (mut reach, mut may_overhang, mut index) = (0, false, 0);
        while index < N {
            let Probe { offset, ignored, value } = each[index];
            if offset >= reach {
                (reach, may_overhang) = (offset, ignored == value);
            }
            index += 1;
        }
        Self { each, reach, may_overhang }
    }
}

impl<const N: usize> Test for &Probes<N> {
    #[inline(always)]
    fn reach(self) -> u8 {
        self.reach
    }

    #[inline(always)]
    fn aligned_offset(self) -> u8 {
        self.each[0].offset
    }

    #[inline(always)]
    fn may_overhang(self) -> bool {
        self.may_overhang
    }

    #[inline(always)]
    fn passes<S: Simd, const PADDED: bool>(self, simd: S, window: Window<'_, PADDED>) -> u64 {
        let mut differences = simd.splat(0);
        for probe in &self.each {
            // SAFETY: the reach is the greatest of these offsets.
            differences = simd.or(differences, unsafe { probe.difference(simd, window) });
        }
        simd.zeros(differences)
    }
}

impl<const N: usize> Kernel for &Probes<N> {
    type Output = Hits;
    const LOOKS_UP: bool = false;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, haystack: &[u8], from: usize) -> Hits {
        forward(simd, self, haystack, from)
    }
}

/// The same for a line of text.
#[derive(Clone, Copy)]
pub struct ProbesLine<'a, const N: usize>(pub &'a Probes<N>);

impl<const N: usize> Kernel for ProbesLine<'_, N> {
    type Output = Hits;
    const LOOKS_UP: bool = false;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, haystack: &[u8], from: usize) -> Hits {
        match line(simd, self.0, haystack, from) {
            Ok(hits) => hits,
            Err(at) => simd.run_apart(Padded(self.0), haystack, at),
        }
    }
}
