//! Finding the end of a run, or the last byte of a set. `RANGES` and `set` are the same
//! set of bytes; see [`Ranges`].
//!
//! A vector of 16 bytes becomes a bit for each byte that stops the run, and the run's length is the
//! count of trailing zeros. Near the haystack's end the last 16 bytes are loaded instead, and the
//! bits shifted. Bits beyond the end are always set, so the end stops a run with no test of its
//! own.
//!
//! For `[a-z]+` on `ab cd ef`, the bits are 2, 5, and all from 8 on, so the run at 0 ends at 2.
//! [`RunEnds`] keeps such bits for 64 bytes: shifted by 3, they show that the run at 3 ends at 5.

use super::lanes::{Lanes, VECTORS};
use super::ranges::Ranges;
use crate::engine::bytes::{head, lesser};
use crate::kernels::byte_set::ByteSet;
use crate::kernels::scans::{last_byte, last_in, skip_in, skip_to_byte};

/// The bytes that are looked at here before a run counts as long. More vectors put off the call of
/// a wider kernel, which only a long run repays. It must be a multiple of 16, as the loops stop at
/// exactly this distance.
const NEAR: usize = 48;

/// A haystack made ready for scans: one that is shorter than a vector is read from a copy.
#[derive(Clone, Copy, Debug)]
pub struct Scanner<'a> {
    /// With `VECTORS`, at least 16 bytes.
    bytes: &'a [u8],
    /// A bit for each lane of the last vector, and beyond, that is not part of the haystack.
    beyond: u32,
}

/// Where runs of one set end, within 64 bytes that have been looked at.
#[derive(Clone, Copy, Debug)]
pub struct RunEnds {
    base: usize,
    bits: u64,
    /// The start and the end of the last run that was longer.
    long: (usize, usize),
}

impl RunEnds {
    /// Nothing has been looked at.
    pub const UNKNOWN: Self = Self { base: 0, bits: 0, long: (0, 0) };
}

impl<'a> Scanner<'a> {
    /// The scanner of no text.
    pub const EMPTY: Self = Self { bytes: if VECTORS { &[0; 16] } else { &[] }, beyond: !0 };

    /// The scanner of `haystack`, which may use `copy`.
    #[inline]
    pub fn new(haystack: &'a [u8], copy: &'a mut [u8; 16]) -> Self {
        if VECTORS { Self::padded(haystack, copy) } else { Self { bytes: haystack, beyond: 0 } }
    }

    #[inline(always)]
    pub(super) fn padded(haystack: &'a [u8], copy: &'a mut [u8; 16]) -> Self {
        if haystack.len() >= 16 {
            return Self { bytes: haystack, beyond: !0 << 16 };
        }
        *copy = Lanes::from_short(haystack).to_bytes();
        Self { bytes: copy, beyond: !0 << haystack.len() }
    }

    /// The first position from `at` whose byte is not in the set, or else the haystack's end.
    #[inline]
    pub fn scan<const RANGES: u128>(self, at: usize, set: &ByteSet) -> usize {
        if VECTORS {
            // SAFETY: with `VECTORS`, every scanner is padded.
            unsafe { self.by_vectors::<RANGES>(at, None, set) }
        } else if cfg!(target_os = "none") {
            by_bytes::<RANGES>(self.bytes, at, set)
        } else {
            scan_set(self.bytes, at, usize::MAX, set)
        }
    }

    /// As [`scan`](Self::scan), but no further than `limit`.
    #[inline]
    pub fn scan_to<const RANGES: u128>(self, at: usize, limit: usize, set: &ByteSet) -> usize {
        if VECTORS {
            // SAFETY: with `VECTORS`, every scanner is padded.
            lesser(unsafe { self.by_vectors::<RANGES>(at, Some(limit), set) }, limit)
        } else {
            Self { bytes: head(self.bytes, limit), ..self }.scan::<RANGES>(at, set)
        }
    }

    /// As [`scan`](Self::scan), for a set that is scanned many times. Each scan would wait for
    /// the one before it to know where to load from; this is mostly a shift of `known`.
    #[inline]
    pub fn scan_again<const RANGES: u128>(
        self,
        known: &mut RunEnds,
        at: usize,
        set: &ByteSet,
    ) -> usize {
        if VECTORS {
            // SAFETY: with `VECTORS`, every scanner is padded.
            unsafe { self.by_run_ends::<RANGES>(known, at, set) }
        } else {
            self.scan::<RANGES>(at, set)
        }
    }

    /// The last position in `low..high` whose byte is in `set`, which is all but `OTHERS`.
    #[inline]
    pub fn last<const OTHERS: u128>(self, low: usize, high: usize, set: &ByteSet) -> Option<usize> {
        if VECTORS {
            // SAFETY: with `VECTORS`, every scanner is padded.
            unsafe { self.last_by_vectors::<OTHERS>(low, high, set) }
        } else {
            far_back::<OTHERS>(self.bytes, low, high, set)
        }
    }

    /// # Safety
    /// As for [`stops`](Self::stops).
    #[inline(always)]
    pub(super) unsafe fn last_by_vectors<const OTHERS: u128>(
        self,
        low: usize,
        mut high: usize,
        set: &ByteSet,
    ) -> Option<usize> {
        let far = high.saturating_sub(NEAR);
        loop {
            let base = high.saturating_sub(16);
            // SAFETY: the caller keeps the same contract.
            let (members, _) = unsafe { self.stops::<OTHERS>(base) };
            if let Some(lane) = (members & !(!0 << (high - base))).checked_ilog2() {
                return Some(base + lane as usize).filter(|&found| found >= low);
            }
            high = base;
            if high <= low {
                return None;
            }
            if high == far {
                return far_back::<OTHERS>(self.bytes, low, high, set);
            }
        }
    }

    /// # Safety
    /// As for [`stops`](Self::stops).
    #[inline(always)]
    pub(super) unsafe fn by_run_ends<const RANGES: u128>(
        self,
        known: &mut RunEnds,
        at: usize,
        set: &ByteSet,
    ) -> usize {
        let offset = at.wrapping_sub(known.base);
        let mut bits = known.bits.wrapping_shr(offset as u32);
        if offset >= 64 || bits == 0 {
            if known.long.0 <= at && at < known.long.1 {
                return known.long.1;
            }
            // SAFETY: the caller keeps the same contract.
            bits = unsafe { self.run_ends::<RANGES>(at) };
            (known.base, known.bits) = (at, bits);
            if bits == 0 {
                known.long = (at, long_run::<RANGES>(self.bytes, at.wrapping_add(64), set));
                return known.long.1;
            }
        }
        at.wrapping_add(bits.trailing_zeros() as usize)
    }

    /// # Safety
    /// As for [`stops`](Self::stops).
    #[inline(never)]
    unsafe fn run_ends<const RANGES: u128>(self, at: usize) -> u64 {
        let quarter = |offset: usize| {
            // SAFETY: the caller keeps the same contract.
            let (stops, passed) = unsafe { self.stops::<RANGES>(at.wrapping_add(offset)) };
            u64::from((stops >> lesser(passed, 16)) as u16) << offset
        };
        quarter(0) | quarter(16) | quarter(32) | quarter(48)
    }

    /// A bit for each byte of a vector that ends a run, and how far `at` lies after its first
    /// byte: near the haystack's end the last 16 bytes are read. Bits 16 to 31 are set.
    ///
    /// # Safety
    /// The scanner must be [`EMPTY`](Self::EMPTY) with `VECTORS`, or [`padded`](Self::padded).
    #[inline(always)]
    unsafe fn stops<const RANGES: u128>(self, at: usize) -> (u32, usize) {
        let base = lesser(at, self.bytes.len().wrapping_sub(16));
        // SAFETY: there are at least 16 bytes, so `base` is at least 16 before their end.
        let bytes = unsafe { &*self.bytes.as_ptr().add(base).cast() };
        let stops = Ranges::<RANGES>::outside(Lanes::load(bytes)) | self.beyond;
        // SAFETY: `beyond` always has its top bit set.
        unsafe { core::hint::assert_unchecked(stops >> 31 == 1) };
        (stops, at - base)
    }

    /// The end of the run, or any position in it from `limit` on.
    ///
    /// # Safety
    /// As for [`stops`](Self::stops).
    #[inline(always)]
    pub(super) unsafe fn by_vectors<const RANGES: u128>(
        self,
        mut at: usize,
        limit: Option<usize>,
        set: &ByteSet,
    ) -> usize {
        let far = at.wrapping_add(NEAR);
        loop {
            // SAFETY: the caller keeps the same contract.
            let (stops, passed) = unsafe { self.stops::<RANGES>(at) };
            let run = stops.wrapping_shr(passed as u32).trailing_zeros() as usize;
            at = at.wrapping_add(run);
            if run != 16 || matches!(limit, Some(limit) if at >= limit) {
                return at;
            }
            if at == far {
                let bytes =
                    if let Some(limit) = limit { head(self.bytes, limit) } else { self.bytes };
                return long_run::<RANGES>(bytes, at, set);
            }
        }
    }
}

/// As [`Scanner::scan_to`], for a set of too many ranges.
#[inline]
pub fn scan_set(haystack: &[u8], mut at: usize, limit: usize, set: &ByteSet) -> usize {
    let haystack = head(haystack, limit);
    let far = at.wrapping_add(8);
    while at < haystack.len() && set.contains(haystack[at]) {
        at += 1;
        if !cfg!(target_os = "none") && at == far {
            return skip_in(haystack, at, set);
        }
    }
    at
}

#[inline(always)]
fn by_bytes<const RANGES: u128>(haystack: &[u8], mut at: usize, set: &ByteSet) -> usize {
    while let Some(&byte) = haystack.get(at)
        && if Ranges::<RANGES>::FEW { Ranges::<RANGES>::contains(byte) } else { set.contains(byte) }
    {
        at += 1;
    }
    at
}

#[inline(always)]
fn long_run<const RANGES: u128>(haystack: &[u8], at: usize, set: &ByteSet) -> usize {
    match Ranges::<RANGES>::ALL_BUT {
        Some(byte) => skip_to_byte(haystack, at, byte),
        None => skip_in(haystack, at, set),
    }
}

#[inline(always)]
fn far_back<const OTHERS: u128>(
    haystack: &[u8],
    low: usize,
    high: usize,
    set: &ByteSet,
) -> Option<usize> {
    match Ranges::<OTHERS>::ALL_BUT {
        Some(byte) => last_byte(haystack, low, high, byte),
        None => last_in(haystack, low, high, set),
    }
}
