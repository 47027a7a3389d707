//! The portable fallback: eight lanes in an integer.

use super::{BucketTable, ByteSet, Kernel, Simd, read_padded};

const ONES: u64 = u64::MAX / 255;

/// Plain integer arithmetic.
#[derive(Clone, Copy)]
struct Word;

/// Runs `kernel` without vector instructions.
#[inline]
pub fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], from: usize) -> K::Output {
    kernel.run(Word, haystack, from)
}

/// A target that has only this level has no others to try.
#[cfg(test)]
#[allow(dead_code, reason = "only targets without vectors call it")]
pub fn on_every_level<K: Kernel>(_: K, _: &[u8], _: usize, _: &mut dyn FnMut(&str, K::Output)) {}

impl Simd for Word {
    type Vector = u64;
    const LANES: usize = 8;

    #[inline]
    unsafe fn load(self, pointer: *const u8) -> u64 {
        // SAFETY: the caller promises eight readable bytes, and an array of them has no alignment.
        u64::from_le_bytes(unsafe { *pointer.cast() })
    }

    #[inline]
    fn load_padded(self, haystack: &[u8], at: usize) -> u64 {
        read_padded(haystack, at) as u64
    }

    #[inline]
    fn splat(self, byte: u8) -> u64 {
        ONES * u64::from(byte)
    }

    #[inline]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline]
    fn or(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline]
    fn zeros(self, bytes: u64) -> u64 {
        // The sum carries into a lane's top bit if any lower one is set, and never out of it.
        let low = self.splat(0x7F);
        self.non_ascii(!(((bytes & low) + low) | bytes))
    }

    #[inline]
    fn non_ascii(self, bytes: u64) -> u64 {
        // The product gathers the lowest bit of each lane in the top byte.
        (bytes >> 7 & ONES).wrapping_mul(0x0102_0408_1020_4080) >> 56
    }

    fn members(self, set: &ByteSet, bytes: u64) -> u64 {
        u64::from_le_bytes(bytes.to_le_bytes().map(|byte| set.contains(byte).into()))
    }

    fn buckets(self, table: &BucketTable, bytes: u64) -> u64 {
        u64::from_le_bytes(bytes.to_le_bytes().map(|byte| table[usize::from(byte & 127)]))
    }
}
