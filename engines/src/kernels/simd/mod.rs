//! The vector operations that kernels are written over, and the choice of instruction set.

/// Declares the items of the first arm whose condition holds.
macro_rules! select {
    (_ => { $($item:item)* }) => { $($item)* };
    ($condition:meta => { $($item:item)* } $($rest:tt)+) => {
        $(#[cfg($condition)] $item)*
        #[cfg(not($condition))]
        select! { $($rest)+ }
    };
}

select! {
    all(
        any(target_arch = "x86", target_arch = "x86_64"),
        target_feature = "sse2",
        not(any(target_os = "none", target_env = "sgx", miri)),
    ) => {
        mod shuffle;
        mod word;
        mod x86;
        mod x86_dispatch;
        use x86_dispatch as native;
    }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)) => {
        mod neon;
        mod shuffle;
        #[cfg(test)]
        mod word;
        use neon as native;
    }
    _ => {
        mod word;
        use word as native;
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod widest;

pub use native::dispatch;

use super::byte_set::ByteSet;

/// An instruction set. A value of the type proves that the processor has it.
///
/// A `u64` result has one bit for each lane, the first lane lowest. Tables are passed by
/// reference each time: the optimiser hoists their loads out of a kernel's loop.
pub trait Simd: Copy {
    /// A register of bytes.
    type Vector: Copy;
    /// The bytes in a vector: a power of two, at most 64.
    const LANES: usize;
    /// The bit of every lane.
    const EVERY_LANE: u64 = u64::MAX >> (64 - Self::LANES);

    /// The bytes at `pointer`.
    ///
    /// # Safety
    /// `LANES` bytes must be readable there.
    unsafe fn load(self, pointer: *const u8) -> Self::Vector;
    /// The bytes from `at` on, with zeros for any beyond the haystack.
    fn load_padded(self, haystack: &[u8], at: usize) -> Self::Vector;
    /// `byte` in every lane.
    fn splat(self, byte: u8) -> Self::Vector;
    /// The bits set in both.
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The bits set in either.
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The bits that differ.
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The lanes that hold zero.
    fn zeros(self, bytes: Self::Vector) -> u64;
    /// The lanes that hold 0x80 or more.
    fn non_ascii(self, bytes: Self::Vector) -> u64;
    /// Zero in the lanes whose byte is not in `set`, and only in those.
    fn members(self, set: &ByteSet, bytes: Self::Vector) -> Self::Vector;
    /// In each lane, the buckets of its byte by either form of the table.
    fn buckets(self, table: &BucketTable, bytes: Self::Vector) -> Self::Vector;

    /// As [`load_padded`](Self::load_padded), from an `offset` of at most 64 after `at`.
    #[inline(always)]
    fn load_padded_after(self, haystack: &[u8], at: usize, offset: u8) -> Self::Vector {
        self.load_padded(haystack, at + usize::from(offset))
    }

    /// Runs the seldom-needed part of a kernel. If that needs many registers, it is a call, so that
    /// the usual part does not pay to set them up.
    #[inline(always)]
    fn run_apart<K: Kernel>(self, kernel: K, haystack: &[u8], from: usize) -> K::Output {
        kernel.run(self, haystack, from)
    }

    /// The lanes that do not hold zero.
    #[inline(always)]
    fn non_zeros(self, bytes: Self::Vector) -> u64 {
        self.zeros(bytes) ^ Self::EVERY_LANE
    }
}

/// Maps a byte to a bit for each of eight sets that it may belong to, in two forms. Entries
/// 0 to 127 are indexed by the byte's low seven bits. The next 16 are indexed by its low nibble
/// and the last 16 by its high one, and a bit counts if both have it.
pub type BucketTable = [u8; 160];

/// An algorithm that runs on any instruction set.
pub trait Kernel: Copy {
    /// What it finds.
    type Output;
    /// Whether it calls [`Simd::members`] or [`Simd::buckets`], which SSE2 alone cannot do.
    #[allow(dead_code, reason = "only x86 asks")]
    const LOOKS_UP: bool = true;

    /// Searches `haystack` from `from` on. Implementations are `#[inline(always)]`, so that they
    /// are compiled with the caller's instruction set.
    fn run<S: Simd>(self, simd: S, haystack: &[u8], from: usize) -> Self::Output;
}

/// The lowest `count` bits, or all of them.
#[inline(always)]
pub fn low_bits(count: usize) -> u64 {
    if count < 64 { !(u64::MAX << count) } else { u64::MAX }
}

/// The 16 bytes from `at` on as a little-endian number, with zeros for any beyond the haystack.
/// Overlapping reads stand in for a copy, which would stall the load that follows it.
#[inline]
pub fn read_padded(haystack: &[u8], at: usize) -> u128 {
    let rest = haystack.get(at..).unwrap_or(&[]);
    if let Some(whole) = rest.first_chunk() {
        u128::from_le_bytes(*whole)
    } else if let Some(last) = haystack.last_chunk() {
        u128::from_le_bytes(*last).unbounded_shr(8 * (16 - rest.len() as u32))
    } else {
        read_short(rest)
    }
}

/// Fewer than 16 bytes as a little-endian number.
#[inline(never)]
fn read_short(bytes: &[u8]) -> u128 {
    let length = bytes.len();
    if length >= 4 {
        let four = |at: usize| {
            let at = at.min(length - 4);
            bytes[at..]
                .first_chunk()
                .map_or(0, |four| u128::from(u32::from_le_bytes(*four)) << (8 * at))
        };
        return four(0) | four(4) | four(8) | four(12);
    }
    let one = |at: usize| bytes.get(at).map_or(0, |&byte| u32::from(byte) << (8 * at));
    (one(0) | one(1) | one(2)).into()
}

/// What `kernel` finds with each instruction set that this processor has, by name.
#[cfg(test)]
pub fn on_every_level<K: Kernel>(
    kernel: K,
    haystack: &[u8],
    from: usize,
    check: &mut dyn FnMut(&str, K::Output),
) {
    check("word", word::dispatch(kernel, haystack, from));
    #[cfg(target_arch = "x86_64")]
    check("64 lanes", kernel.run(widest::Widest, haystack, from));
    native::on_every_level(kernel, haystack, from, check);
}
