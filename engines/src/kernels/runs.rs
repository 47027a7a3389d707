//! Finds long runs of one class, as in `\w{12,}`.
//!
//! Each block of 64 bytes becomes a bit for each member. Shifting that onto itself, twice as far
//! each time, leaves the positions where a whole run starts.
//!
//! For a length of 12, shifts by 1, 2 and 4 leave the starts of 8 members, and another by 4 those
//! of 12.

use super::byte_set::ByteSet;
use super::simd::{Kernel, Simd, low_bits};
use super::sweep::Hits;

/// A run of bytes from one set.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    set: ByteSet,
    shifts: [u8; 5],
    /// How much longer the run is where no member is ASCII.
    widening: u8,
    /// The positions of a block at which the longest run fits.
    stride: u8,
}

impl Run {
    /// At least `length` bytes of `set`, or `wide_length` if they are characters beyond ASCII.
    /// No more than 32 are checked, nor more than twice `length`.
    pub const fn new(set: ByteSet, length: u8, wide_length: u8) -> Self {
        const fn least(a: u8, b: u8) -> u8 {
            if a < b { a } else { b }
        }
        let (mut shifts, mut step, mut covered) = ([0; 5], 0, 1);
        while step < shifts.len() {
            shifts[step] = least(covered, length.saturating_sub(covered));
            covered += shifts[step];
            step += 1;
        }
        let widening = least(least(wide_length, 32).saturating_sub(covered), covered);
        Self { set, shifts, widening, stride: 65 - covered - widening }
    }
}

impl Kernel for &Run {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, haystack: &[u8], mut at: usize) -> Hits {
        while at < haystack.len() {
            let (mut members, mut non_ascii) = (0, 0);
            for vector in 0..64 / S::LANES {
                let lane = vector * S::LANES;
                let bytes = simd.load_padded(haystack, at + lane);
                members |= simd.non_zeros(simd.members(&self.set, bytes)) << lane;
                non_ascii |= simd.non_ascii(bytes) << lane;
            }
            let mut bits = members & low_bits(haystack.len() - at);
            let all_wide = bits & !non_ascii == 0;
            for shift in self.shifts {
                bits &= bits >> shift;
            }
            bits &= bits >> if all_wide { self.widening } else { 0 };
            if bits != 0 {
                return Hits { base: at, bits };
            }
            at += usize::from(self.stride);
        }
        Hits::NONE
    }
}
