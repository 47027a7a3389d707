//! The loops that carry a test of one vector across a haystack.
//!
//! A [`Test`] gives a bit for each position of a vector, from the bytes up to its *reach* after
//! that position. The main loop tests two vectors in a round, and aligns its loads after the first.
//! No load may pass the haystack's end, so the last windows are moved back to overlap, or else
//! padded.
//!
//! With 16 lanes and a reach of 2, a haystack of 30 bytes takes a window at 0 and one at 12, whose
//! last load ends with the haystack. Their bits are joined into one [`Hits`]. Positions 28 and 29
//! take a padded window, and only if the test can pass with its reach beyond the end.

use super::simd::{Kernel, Simd, low_bits, read_padded};

/// Positions that a search found: the first, and every other up to the last that is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hits {
    /// The position of the lowest bit.
    pub base: usize,
    /// A bit for each position. It is zero if the search reached the end.
    pub bits: u64,
}

impl Hits {
    /// No position.
    pub const NONE: Self = Self { base: 0, bits: 0 };

    /// The least position.
    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        (self.bits != 0).then_some(self.base.wrapping_add(self.bits.trailing_zeros() as usize))
    }

    /// The least position from `from` on.
    #[inline]
    pub fn first_from(self, from: usize) -> Option<usize> {
        let passed = from.saturating_sub(self.base);
        Self { base: self.base, bits: self.bits & !low_bits(passed) }.first()
    }
}

/// A vector's worth of positions under test. Unless it is `PADDED`, the haystack holds every
/// byte within the test's reach.
#[derive(Clone, Copy)]
pub struct Window<'h, const PADDED: bool> {
    haystack: &'h [u8],
    at: usize,
}

impl<const PADDED: bool> Window<'_, PADDED> {
    /// The byte at each position, or zero beyond the haystack.
    #[inline(always)]
    pub fn first_bytes<S: Simd>(self, simd: S) -> S::Vector {
        if PADDED {
            return simd.load_padded(self.haystack, self.at);
        }
        // SAFETY: no reach is below zero.
        unsafe { self.bytes(simd, 0) }
    }

    /// The byte `offset` after each position, or zero beyond the haystack.
    ///
    /// # Safety
    /// `offset` must not exceed the reach of the test that was given this window.
    #[inline(always)]
    pub unsafe fn bytes<S: Simd>(self, simd: S, offset: u8) -> S::Vector {
        if PADDED {
            simd.load_padded_after(self.haystack, self.at, offset)
        } else {
            // SAFETY: the sweeps make such a window only a vector and a reach before the end.
            unsafe { simd.load(self.haystack.as_ptr().add(self.at + usize::from(offset))) }
        }
    }
}

/// A test of a position by the bytes at and after it.
pub trait Test: Copy {
    /// As [`Kernel::LOOKS_UP`].
    const LOOKS_UP: bool = true;

    /// The greatest offset that it reads.
    #[inline(always)]
    fn reach(self) -> u8 {
        0
    }

    /// The offset whose loads the sweep aligns.
    #[inline(always)]
    fn aligned_offset(self) -> u8 {
        0
    }

    /// Whether a position can pass although the haystack ends within its reach.
    #[inline(always)]
    fn may_overhang(self) -> bool {
        false
    }

    /// The lanes that pass.
    fn passes<S: Simd, const PADDED: bool>(self, simd: S, window: Window<'_, PADDED>) -> u64;
}

/// The first positions from `at` on that pass `test`.
#[inline(always)]
pub fn forward<S: Simd>(simd: S, test: impl Test, haystack: &[u8], mut at: usize) -> Hits {
    let whole = |at| Window::<false> { haystack, at };
    // Short haystacks skip straight to the last loop.
    if haystack.len().saturating_sub(at) > 2 * S::LANES
        && let Some(last) = haystack.len().checked_sub(usize::from(test.reach()) + 2 * S::LANES)
    {
        let address = haystack.as_ptr().addr() + at + usize::from(test.aligned_offset());
        let mut step = 2 * S::LANES - address % S::LANES;
        while at <= last {
            let near = test.passes(simd, whole(at));
            let far = test.passes(simd, whole(at + S::LANES));
            if near | far != 0 {
                return join::<S>(at, near, far);
            }
            at += step;
            step = 2 * S::LANES;
        }
    }
    // Without masked loads padding is slow, so the last windows are moved back to fit instead.
    if S::LANES < 64
        && let Some(last) = haystack.len().checked_sub(usize::from(test.reach()) + S::LANES)
    {
        while at < last + S::LANES {
            let (near, far) = (at.min(last), (at + S::LANES).min(last));
            let near_bits = test.passes(simd, whole(near));
            let bits = (near_bits | test.passes(simd, whole(far)) << (far - near)) >> (at - near);
            if bits != 0 {
                return Hits { base: at, bits };
            }
            at = far + S::LANES;
        }
        if !test.may_overhang() {
            return Hits::NONE;
        }
    }
    simd.run_apart(Padded(test), haystack, at)
}

/// As [`forward`] for a line of text, without its loops' setup. Four windows make a round, of
/// which the last ones are moved back to fit. An error is where [`Padded`] must go on.
#[inline(always)]
pub fn line<S: Simd>(
    simd: S,
    test: impl Test,
    haystack: &[u8],
    mut at: usize,
) -> Result<Hits, usize> {
    let last = haystack.len().checked_sub(usize::from(test.reach()) + S::LANES);
    let Some(last) = last.filter(|&last| S::LANES < 64 && at <= last) else { return Err(at) };
    loop {
        let (mut starts, mut bits) = ([0; 4], [0; 4]);
        for index in 0..4 {
            starts[index] = (at + index * S::LANES).min(last);
            bits[index] = test.passes(simd, Window::<false> { haystack, at: starts[index] });
        }
        if bits[0] | bits[1] | bits[2] | bits[3] != 0 {
            let pair = |index: usize| Hits {
                base: starts[index],
                bits: bits[index] | bits[index + 1] << (starts[index + 1] - starts[index]),
            };
            return Ok(core::hint::select_unpredictable(bits[0] | bits[1] != 0, pair(0), pair(2)));
        }
        if starts[3] == last {
            return if test.may_overhang() { Err(last + S::LANES) } else { Ok(Hits::NONE) };
        }
        at += 4 * S::LANES;
    }
}

/// The end of a sweep, where loads must be padded.
#[derive(Clone, Copy)]
pub struct Padded<T>(pub T);

impl<T: Test> Kernel for Padded<T> {
    type Output = Hits;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S, haystack: &[u8], from: usize) -> Hits {
        padded(simd, self.0, haystack, from)
    }
}

/// As [`forward`], with every load padded. With masked loads, a line of text takes one round
/// whatever its length, which the processor can predict.
#[inline(always)]
fn padded<S: Simd>(simd: S, test: impl Test, haystack: &[u8], from: usize) -> Hits {
    let mut at = from.min(haystack.len());
    // Without masked loads, a very short haystack is padded once and not for each load.
    let copy;
    let text = if S::LANES < 64 && haystack.len() < 16 {
        copy = read_padded(haystack, 0).to_le_bytes();
        &copy
    } else {
        haystack
    };
    let round = if S::LANES == 64 { 128 } else { S::LANES };
    let needless = if S::LANES == 64 || test.may_overhang() { 0 } else { test.reach().into() };
    loop {
        let rest = haystack.len() - at;
        let padded = |at| Window::<true> { haystack: text, at };
        let near = test.passes(simd, padded(at)) & low_bits(rest);
        let far = match S::LANES {
            64 => test.passes(simd, padded(at + 64)) & low_bits(rest.saturating_sub(64)),
            _ => 0,
        };
        if near | far != 0 {
            return join::<S>(at, near, far);
        }
        if rest <= round + needless {
            return Hits::NONE;
        }
        at += round;
    }
}

/// The hits of two adjacent vectors, or of the first that has any if both do not fit.
#[inline(always)]
fn join<S: Simd>(at: usize, near: u64, far: u64) -> Hits {
    if S::LANES < 64 {
        return Hits { base: at, bits: near | far << (S::LANES % 64) };
    }
    let (near, far) = (Hits { base: at, bits: near }, Hits { base: at + S::LANES, bits: far });
    core::hint::select_unpredictable(near.bits != 0, near, far)
}

/// The last position that passes `test`.
#[inline(always)]
pub fn backward<S: Simd>(simd: S, test: impl Test, haystack: &[u8]) -> Option<usize> {
    let whole = |at| Window::<false> { haystack, at };
    let mut end = haystack.len();
    while end > 0 {
        let at = end.saturating_sub(S::LANES);
        let bits = test.passes(simd, Window::<true> { haystack, at }) & low_bits(end - at);
        if let Some(lane) = bits.checked_ilog2() {
            return Some(at + lane as usize);
        }
        end = at;
        while end >= 2 * S::LANES && usize::from(test.reach()) <= haystack.len() - end {
            let at = end - 2 * S::LANES;
            if test.passes(simd, whole(at)) | test.passes(simd, whole(at + S::LANES)) != 0 {
                break;
            }
            end = at;
        }
    }
    None
}
