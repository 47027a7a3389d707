//! SSE2 with SSSE3's shuffle, AVX2 and AVX-512.

#[cfg(target_arch = "x86")]
pub use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
pub use core::arch::x86_64 as arch;
use core::mem::transmute;

use arch::*;

use super::shuffle::{Shuffle, proven};
use super::{BucketTable, ByteSet, Kernel, Simd, low_bits, read_padded};

/// Defines an instruction set's proof, and its `Simd` methods that are one instruction each.
macro_rules! instruction_set {
    (
        $(#[$doc:meta])* $name:ident($vector:ident; $lanes:literal),
        [$load:ident, $splat:ident, $and:ident, $or:ident, $xor:ident, $top_bits:ident as $bits:ty],
        [$shuffle:ident, $shift:ident, $broadcast:path],
        $($rest:item)*
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name(());

        impl $name {
            /// The proof.
            ///
            /// # Safety
            /// The processor must have every instruction that the proof is used for.
            #[inline(always)]
            pub unsafe fn assume() -> Self {
                Self(())
            }
        }

        impl Simd for $name {
            type Vector = $vector;
            const LANES: usize = $lanes;

            #[inline(always)]
            unsafe fn load(self, pointer: *const u8) -> $vector {
                // SAFETY: `self` proves the instruction, and the caller promises the bytes.
                unsafe { $load(pointer.cast()) }
            }

            proven! {
                fn splat(byte: u8) -> $vector { $splat(byte as i8) }
                fn and(a: $vector, b: $vector) -> $vector { $and(a, b) }
                fn or(a: $vector, b: $vector) -> $vector { $or(a, b) }
                fn xor(a: $vector, b: $vector) -> $vector { $xor(a, b) }
                fn non_ascii(bytes: $vector) -> u64 { u64::from($top_bits(bytes) as $bits) }
            }

            #[inline(always)]
            fn members(self, set: &ByteSet, bytes: $vector) -> $vector {
                self.members_by_nibble(set, bytes)
            }

            $($rest)*
        }

        impl Shuffle for $name {
            proven! {
                fn lookup(table: &[u8; 16], indices: $vector) -> $vector {
                    $shuffle($broadcast(transmute::<[u8; 16], __m128i>(*table)), indices)
                }
                fn high_nibbles(bytes: $vector) -> $vector { $and($shift::<4>(bytes), $splat(15)) }
            }
        }
    };
}

/// 0, 1, 2 and so on.
const fn counting<const N: usize>() -> [u8; N] {
    let (mut bytes, mut index) = ([0; N], 0);
    while index < N {
        bytes[index] = index as u8;
        index += 1;
    }
    bytes
}

/// [`read_padded`] as a vector. It is out of line to keep the kernels quick to compile.
#[inline(never)]
fn load_padded_16(haystack: &[u8], at: usize) -> __m128i {
    // SAFETY: any 16 bytes are a valid vector.
    unsafe { transmute::<u128, __m128i>(read_padded(haystack, at)) }
}

/// As [`load_padded_16`], with no branch on the position: a load that would pass the end starts
/// earlier, and a shuffle moves its bytes down.
#[inline]
#[target_feature(enable = "ssse3")]
fn shift_into_place(haystack: &[u8], at: usize) -> __m128i {
    static LANES_FROM: [u8; 32] =
        *b"\0\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C\x0D\x0E\x0F\
        \x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80";
    let Some(last) = haystack.len().checked_sub(16) else { return load_padded_16(haystack, at) };
    let start = at.min(last);
    // SAFETY: both loads start at least 16 bytes before the end of what they read.
    unsafe {
        let lanes = _mm_loadu_si128(LANES_FROM.as_ptr().add((at - start).min(16)).cast());
        _mm_shuffle_epi8(_mm_loadu_si128(haystack.as_ptr().add(start).cast()), lanes)
    }
}

instruction_set! {
    /// SSE2, and SSSE3 for lookups.
    Sse(__m128i; 16),
    [_mm_loadu_si128, _mm_set1_epi8, _mm_and_si128, _mm_or_si128, _mm_xor_si128,
        _mm_movemask_epi8 as u32],
    [_mm_shuffle_epi8, _mm_srli_epi16, core::convert::identity],

    #[inline(always)]
    fn load_padded(self, haystack: &[u8], at: usize) -> __m128i {
        load_padded_16(haystack, at)
    }

    proven! {
        fn zeros(bytes: __m128i) -> u64 {
            u64::from(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_setzero_si128())) as u32)
        }
    }

    #[inline(always)]
    fn buckets(self, table: &BucketTable, bytes: __m128i) -> __m128i {
        self.buckets_by_nibble(table, bytes)
    }
}

/// Runs `kernel` with AVX2.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
pub fn with_avx2<K: Kernel>(kernel: K, haystack: &[u8], from: usize) -> K::Output {
    // SAFETY: this function has the features.
    kernel.run(unsafe { Avx2::assume() }, haystack, from)
}

instruction_set! {
    /// AVX2, with BMI1, BMI2 and LZCNT.
    Avx2(__m256i; 32),
    [_mm256_loadu_si256, _mm256_set1_epi8, _mm256_and_si256, _mm256_or_si256, _mm256_xor_si256,
        _mm256_movemask_epi8 as u32],
    [_mm256_shuffle_epi8, _mm256_srli_epi16, _mm256_broadcastsi128_si256],

    proven! {
        fn load_padded(haystack: &[u8], at: usize) -> __m256i {
            let second = shift_into_place(haystack, at.wrapping_add(16));
            _mm256_set_m128i(second, shift_into_place(haystack, at))
        }
        fn zeros(bytes: __m256i) -> u64 {
            u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_setzero_si256())) as u32)
        }
    }

    #[inline(never)]
    fn run_apart<K: Kernel>(self, kernel: K, haystack: &[u8], from: usize) -> K::Output {
        // SAFETY: `self` proves the features.
        unsafe { with_avx2(kernel, haystack, from) }
    }

    #[inline(always)]
    fn buckets(self, table: &BucketTable, bytes: __m256i) -> __m256i {
        self.buckets_by_nibble(table, bytes)
    }
}

instruction_set! {
    /// AVX-512 with BW and VBMI.
    Avx512(__m512i; 64),
    [_mm512_loadu_si512, _mm512_set1_epi8, _mm512_and_si512, _mm512_or_si512, _mm512_xor_si512,
        _mm512_movepi8_mask as u64],
    [_mm512_shuffle_epi8, _mm512_srli_epi16, _mm512_broadcast_i32x4],

    #[inline(always)]
    fn load_padded(self, haystack: &[u8], at: usize) -> __m512i {
        let present = low_bits(haystack.len().saturating_sub(at));
        // SAFETY: `self` proves the instruction, which reads only the lanes that are present.
        unsafe { _mm512_maskz_loadu_epi8(present, haystack.as_ptr().wrapping_add(at).cast()) }
    }

    proven! {
        fn zeros(bytes: __m512i) -> u64 { _mm512_testn_epi8_mask(bytes, bytes) }
    }

    /// All offsets share the same two loads, since a mask costs more than a permutation.
    #[inline(always)]
    fn load_padded_after(self, haystack: &[u8], at: usize, offset: u8) -> __m512i {
        static LANES_FROM: [u8; 256 + 64] = counting();
        let (near, far) = (self.load_padded(haystack, at), self.load_padded(haystack, at + 64));
        // SAFETY: `self` proves the instruction, and the table has a vector at every offset.
        unsafe {
            _mm512_permutex2var_epi8(near, self.load(LANES_FROM.as_ptr().add(offset.into())), far)
        }
    }

    #[inline(always)]
    fn buckets(self, table: &BucketTable, bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions, and the table is longer than two vectors.
        unsafe {
            let (low, high) = (self.load(table.as_ptr()), self.load(table.as_ptr().add(64)));
            _mm512_permutex2var_epi8(low, bytes, high)
        }
    }
}
