//! NEON, which the target is known to have.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::shuffle::{Shuffle, proven};
use super::{BucketTable, ByteSet, Kernel, Simd, read_padded};

#[derive(Clone, Copy)]
struct Neon;

/// Runs `kernel` with NEON.
#[inline(always)]
pub fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], from: usize) -> K::Output {
    kernel.run(Neon, haystack, from)
}

/// What `kernel` finds with NEON.
#[cfg(test)]
pub fn on_every_level<K: Kernel>(
    kernel: K,
    haystack: &[u8],
    from: usize,
    check: &mut dyn FnMut(&str, K::Output),
) {
    check("NEON", dispatch(kernel, haystack, from));
}

#[inline(always)]
fn vector(bytes: u128) -> uint8x16_t {
    // SAFETY: any 16 bytes are a valid vector.
    unsafe { transmute(bytes) }
}

/// A bit for each lane of a comparison's result.
#[inline]
#[target_feature(enable = "neon")]
fn lane_bits(lanes: uint8x16_t) -> u64 {
    let bits = vandq_u8(lanes, vector(0x8040_2010_0804_0201_8040_2010_0804_0201));
    let pairs = vpaddq_u8(bits, bits);
    let quads = vpaddq_u8(pairs, pairs);
    vgetq_lane_u16::<0>(vreinterpretq_u16_u8(vpaddq_u8(quads, quads))).into()
}

impl Simd for Neon {
    type Vector = uint8x16_t;
    const LANES: usize = 16;

    #[inline(always)]
    unsafe fn load(self, pointer: *const u8) -> uint8x16_t {
        // SAFETY: the target has NEON, and the caller promises the bytes.
        unsafe { vld1q_u8(pointer) }
    }

    #[inline(always)]
    fn load_padded(self, haystack: &[u8], at: usize) -> uint8x16_t {
        vector(read_padded(haystack, at))
    }

    proven! {
        fn splat(byte: u8) -> uint8x16_t { vdupq_n_u8(byte) }
        fn and(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vandq_u8(a, b) }
        fn or(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vorrq_u8(a, b) }
        fn xor(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { veorq_u8(a, b) }
        fn zeros(bytes: uint8x16_t) -> u64 { lane_bits(vceqzq_u8(bytes)) }
        fn non_ascii(bytes: uint8x16_t) -> u64 { lane_bits(vcgeq_u8(bytes, vdupq_n_u8(0x80))) }
    }

    #[inline(always)]
    fn members(self, set: &ByteSet, bytes: uint8x16_t) -> uint8x16_t {
        self.members_by_nibble(set, bytes)
    }

    #[inline(always)]
    fn buckets(self, table: &BucketTable, bytes: uint8x16_t) -> uint8x16_t {
        self.buckets_by_nibble(table, bytes)
    }
}

impl Shuffle for Neon {
    proven! {
        fn lookup(table: &[u8; 16], indices: uint8x16_t) -> uint8x16_t {
            vqtbl1q_u8(vector(u128::from_le_bytes(*table)), vandq_u8(indices, vdupq_n_u8(0x8F)))
        }
        fn high_nibbles(bytes: uint8x16_t) -> uint8x16_t { vshrq_n_u8::<4>(bytes) }
    }
}
